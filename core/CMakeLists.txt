find_package(Threads REQUIRED)
find_package(Boost 1.83 REQUIRED CONFIG GLOBAL)
find_package(fmt 10 REQUIRED GLOBAL)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(CBC REQUIRED IMPORTED_TARGET cbc)
pkg_check_modules(UCHARDET REQUIRED IMPORTED_TARGET uchardet)
pkg_check_modules(WORKBOOKS REQUIRED IMPORTED_TARGET expat freexl minizip xlsxwriter)
pkg_check_modules(ROADS REQUIRED IMPORTED_TARGET libcurl zlib)
find_path(OSMIUM_INCLUDE_DIR osmium/version.hpp REQUIRED)

add_library(routewright_core STATIC
  addresses/gazetteer.cpp
  addresses/geocoder.cpp
  addresses/located_rows.cpp
  addresses/towns.cpp
  addresses/words.cpp
  api/load.cpp
  api/solve.cpp
  check/audit.cpp
  check/battery_rules.cpp
  check/consistency.cpp
  check/crowd_figures.cpp
  check/electric_range.cpp
  check/flexible_figures.cpp
  check/goods_rules.cpp
  check/haul_figures.cpp
  check/hours_rules.cpp
  check/leftover_reasons.cpp
  check/obstacles.cpp
  check/offer_rules.cpp
  check/pin_rules.cpp
  check/route_line.cpp
  check/route_under_check.cpp
  check/shape_rules.cpp
  check/time_rules.cpp
  check/travel_rules.cpp
  check/wave_figures.cpp
  check/wave_reasons.cpp
  check/wave_rules.cpp
  domain/address_columns.cpp
  domain/driver_names.cpp
  domain/headings.cpp
  domain/problem.cpp
  domain/problems.cpp
  domain/scenario_index.cpp
  domain/settings_table.cpp
  domain/synonyms.cpp
  domain/table.cpp
  domain/vocabulary.cpp
  domain/wording.cpp
  exact/branch_candidates.cpp
  exact/column_generation.cpp
  exact/cost_grid.cpp
  exact/cuts/multistar_cuts.cpp
  exact/cuts/set_cuts.cpp
  exact/cuts/subset_rows.cpp
  exact/dive.cpp
  exact/first_master.cpp
  exact/labelling/network.cpp
  exact/labelling/prospects.cpp
  exact/master.cpp
  exact/ng_sets.cpp
  exact/node.cpp
  exact/prices.cpp
  exact/problem.cpp
  exact/route_list.cpp
  exact/route_space.cpp
  exact/row.cpp
  exact/strong_branching.cpp
  exact/tree.cpp
  io/benchmarks/benchmark_reader.cpp
  io/benchmarks/benchmark_text.cpp
  io/benchmarks/convrp.cpp
  io/benchmarks/cordeau.cpp
  io/benchmarks/keyword_file.cpp
  io/benchmarks/li_lim.cpp
  io/benchmarks/schneider.cpp
  io/benchmarks/solomon.cpp
  io/benchmarks/vrplib.cpp
  io/cache_folder.cpp
  io/csv/csv_reader.cpp
  io/csv/csv_writer.cpp
  io/csv/text_guard.cpp
  io/exports/export_plan.cpp
  io/exports/plan_json.cpp
  io/exports/plan_maps.cpp
  io/exports/plan_tables.cpp
  io/extract_path.cpp
  io/import/dates.cpp
  io/import/grid.cpp
  io/import/limits.cpp
  io/import/pairs.cpp
  io/import/starter.cpp
  io/import/tidying.cpp
  io/import/totals.cpp
  io/project_file.cpp
  io/scenario/build_scenario.cpp
  io/scenario/cell.cpp
  io/scenario/place_book.cpp
  io/scenario/plausibility.cpp
  io/scenario/read_customers.cpp
  io/scenario/read_dispatch.cpp
  io/scenario/read_drivers.cpp
  io/table_editor.cpp
  io/scenario/read_flexibility.cpp
  io/scenario/read_matrix.cpp
  io/scenario/read_pins.cpp
  io/scenario/read_settings.cpp
  io/scenario/read_sites.cpp
  io/scenario/sheet.cpp
  io/table_files.cpp
  io/text/checksum.cpp
  io/text/days.cpp
  io/text/encoding.cpp
  io/text/files.cpp
  io/text/numbers.cpp
  io/text/strings.cpp
  io/text/times.cpp
  io/text/unit_book.cpp
  io/workbook/isolation.cpp
  io/workbook/ods_reader.cpp
  io/workbook/package.cpp
  io/workbook/sheet_builder.cpp
  io/workbook/workbook.cpp
  io/workbook/xls_reader.cpp
  io/workbook/xlsx_reader.cpp
  io/workbook/xlsx_writer.cpp
  lp/benders/master.cpp
  lp/benders/split.cpp
  lp/binary_program.cpp
  lp/linear_program.cpp
  lp/program_builder.cpp
  models/consistent/advice.cpp
  models/consistent/consistent.cpp
  models/consistent/generate.cpp
  models/consistent/milp/arc_model.cpp
  models/consistent/phases.cpp
  models/consistent/proof/arranger.cpp
  models/consistent/proof/day_plans.cpp
  models/consistent/proof/day_relaxation.cpp
  models/consistent/proof/order_book.cpp
  models/consistent/proof/route_choice.cpp
  models/consistent/proof/schedule_list.cpp
  models/consistent/proof/schedule_master.cpp
  models/consistent/proof/schedule_pricer.cpp
  models/consistent/proof/staffing.cpp
  models/consistent/proof/week_proof.cpp
  models/consistent/search/berths.cpp
  models/consistent/search/mender.cpp
  models/consistent/search/placer.cpp
  models/consistent/search/retimer.cpp
  models/consistent/search/roster.cpp
  models/consistent/search/shaker.cpp
  models/consistent/search/week_worker.cpp
  models/consistent/timetabler.cpp
  models/consistent/week.cpp
  models/consistent/week_plan.cpp
  models/crowd/crowd.cpp
  models/crowd/generate.cpp
  models/crowd/loader.cpp
  models/crowd/margins.cpp
  models/crowd/pricing/exact_problem.cpp
  models/crowd/pricing/pool.cpp
  models/crowd/pricing/pool_pricer.cpp
  models/crowd/rules_of_thumb.cpp
  models/crowd/workers.cpp
  models/crowd/workers_capacity.cpp
  models/crowd/workers_full.cpp
  models/dispatch/dispatch.cpp
  models/dispatch/estimate.cpp
  models/dispatch/future.cpp
  models/dispatch/generate.cpp
  models/dispatch/learning/curve_store.cpp
  models/dispatch/learning/learner.cpp
  models/dispatch/learning/past_wave.cpp
  models/dispatch/live.cpp
  models/dispatch/objections.cpp
  models/dispatch/policy.cpp
  models/dispatch/proof/absence_master.cpp
  models/dispatch/proof/trip_pricer.cpp
  models/dispatch/proof/wave_problem.cpp
  models/dispatch/proof/wave_proof.cpp
  models/dispatch/replay.cpp
  models/dispatch/search/annealer.cpp
  models/dispatch/search/draft.cpp
  models/dispatch/search/rider_sweep.cpp
  models/dispatch/side_by_side.cpp
  models/dispatch/wave.cpp
  models/dispatch/wave_solver.cpp
  models/flexible/decomposed_model.cpp
  models/flexible/flexible.cpp
  models/flexible/generate.cpp
  models/flexible/rigid_day.cpp
  models/flexible/single_level.cpp
  models/longhaul/appraiser.cpp
  models/longhaul/generate.cpp
  models/longhaul/leftovers.cpp
  models/longhaul/longhaul.cpp
  models/longhaul/milp/arc_model.cpp
  models/longhaul/milp/fleet_flows.cpp
  models/longhaul/pricing/exact_problem.cpp
  models/longhaul/schedule_book.cpp
  models/longhaul/scheduling/charging_network.cpp
  models/longhaul/scheduling/course.cpp
  models/longhaul/scheduling/detour_search.cpp
  models/longhaul/scheduling/events.cpp
  models/longhaul/scheduling/itinerary.cpp
  models/longhaul/scheduling/reach.cpp
  models/longhaul/scheduling/scheduler.cpp
  models/longhaul/scheduling/truck.cpp
  models/longhaul/scheduling/way_finder.cpp
  models/longhaul/workers.cpp
  models/model.cpp
  models/objections.cpp
  models/pins.cpp
  models/proving/arc_method.cpp
  models/proving/core_sharing.cpp
  models/proving/dive_method.cpp
  models/proving/effort.cpp
  models/proving/part.cpp
  models/proving/prover.cpp
  models/proving/search_and_prove.cpp
  models/proving/standings.cpp
  models/standard/formulation.cpp
  models/standard/load_rules.cpp
  models/standard/milp/route_program.cpp
  models/standard/outlining.cpp
  models/standard/plan_builder.cpp
  models/standard/pricing/delay_pricer.cpp
  models/standard/pricing/exact_problem.cpp
  models/standard/pricing/fleet_cuts.cpp
  models/standard/pricing/fleet_layout.cpp
  models/standard/pricing/fleet_limits.cpp
  models/standard/pricing/fleet_times.cpp
  models/standard/pricing/full_pricer.cpp
  models/standard/pricing/path_times.cpp
  models/standard/pricing/plain_pricer.cpp
  models/standard/scheduler.cpp
  models/standard/standard.cpp
  models/standard/time_rule.cpp
  models/standard/tour_judge.cpp
  models/standard/warm_start.cpp
  models/standard/workers.cpp
  models/standard/workers_capacity.cpp
  models/standard/workers_delayed.cpp
  planning/place_edits.cpp
  models/standard/workers_full.cpp
  models/standard/workers_pickup.cpp
  models/standard/workers_timed.cpp
  planning/differences.cpp
  planning/draft.cpp
  planning/pinning.cpp
  planning/placing.cpp
  planning/plain_times.cpp
  planning/plan_reader.cpp
  planning/replan.cpp
  planning/route_timer.cpp
  planning/week_timer.cpp
  roads/cache_file.cpp
  roads/contraction.cpp
  roads/extract.cpp
  roads/hierarchy.cpp
  roads/http.cpp
  roads/leg_source.cpp
  roads/network.cpp
  roads/osrm.cpp
  roads/paths.cpp
  roads/profile.cpp
  roads/road_travel.cpp
  roads/router.cpp
  roads/snapper.cpp
  roads/turn_bans.cpp
  roads/turn_graph.cpp
  roads/watch.cpp
  search/breeding/breeder.cpp
  search/breeding/generations.cpp
  search/breeding/nursery.cpp
  search/breeding/region_program.cpp
  search/budget.cpp
  search/cost_scale.cpp
  search/crew.cpp
  search/division.cpp
  search/fleet_shrinker.cpp
  search/insertion_order.cpp
  search/instance.cpp
  search/region.cpp
  search/route_pool.cpp
  search/search.cpp
  search/sketch/crossing.cpp
  search/sketch/outline.cpp
  search/sketch/scan.cpp
  search/sketch/sketch.cpp
  search/sketch/sketch_inserter.cpp
  search/sketch/sketch_route.cpp
  search/sketch/sketcher.cpp
  studies/catalogue.cpp
  studies/postponing.cpp
  studies/sweep.cpp
  studies/thinning.cpp
  studies/variation.cpp
  travel/leg_table.cpp
  travel/neighbours.cpp
  travel/rough_legs.cpp
  travel/travel.cpp
)
add_library(Routewright::core ALIAS routewright_core)
target_include_directories(routewright_core PUBLIC include PRIVATE .)
target_link_libraries(routewright_core
  PUBLIC Threads::Threads
  PRIVATE Boost::headers fmt::fmt nlohmann_json::nlohmann_json PkgConfig::CBC PkgConfig::ROADS PkgConfig::UCHARDET
    PkgConfig::WORKBOOKS
)
target_include_directories(routewright_core SYSTEM PRIVATE ${OSMIUM_INCLUDE_DIR})
set_source_files_properties(roads/http.cpp roads/router.cpp PROPERTIES COMPILE_DEFINITIONS ROUTEWRIGHT_VERSION="${PROJECT_VERSION}")

# The compiler cache cannot see what the assembler includes, hence the hash.
set(towns ${PROJECT_SOURCE_DIR}/resources/basemap/towns.bin)
file(SHA1 ${towns} towns_hash)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${towns})
set_source_files_properties(addresses/towns.cpp PROPERTIES
  COMPILE_DEFINITIONS "ROUTEWRIGHT_TOWNS_FILE=\"${towns}\";ROUTEWRIGHT_TOWNS_HASH=${towns_hash}"
)

# The solvers spend their time in these; elsewhere -O3 only lengthens the build.
set_source_files_properties(
  exact/labelling/prospects.cpp
  models/consistent/search/berths.cpp
  models/crowd/loader.cpp
  models/crowd/workers_capacity.cpp
  models/crowd/workers_full.cpp
  models/longhaul/appraiser.cpp
  models/longhaul/workers.cpp
  models/standard/workers_capacity.cpp
  models/standard/workers_delayed.cpp
  models/standard/workers_full.cpp
  models/standard/workers_pickup.cpp
  models/standard/workers_timed.cpp
  search/insertion_order.cpp
  PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>
)

# Only without errno can square roots be taken in vectors. No vector crosses a call, so their ABI does not matter.
set_source_files_properties(
  search/sketch/crossing.cpp
  search/sketch/scan.cpp
  search/sketch/sketch.cpp
  search/sketch/sketch_inserter.cpp
  search/sketch/sketch_route.cpp
  search/sketch/sketcher.cpp
  PROPERTIES COMPILE_OPTIONS "$<$<CONFIG:Release>:-O3>;-fno-math-errno;-Wno-psabi"
)

# The project's own programs and tests may also use the headers outside include/, which carry no promise.
add_library(routewright_internals INTERFACE)
target_include_directories(routewright_internals INTERFACE .)
target_link_libraries(routewright_internals INTERFACE routewright_core fmt::fmt)
target_compile_definitions(routewright_internals INTERFACE ROUTEWRIGHT_VERSION="${PROJECT_VERSION}")
