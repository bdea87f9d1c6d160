# Tests spend their time in the libraries, and build far sooner unoptimised.
add_compile_options(-O0)
# The library and the programs share a precompiled header only if they share their flags.
unset(CMAKE_POSITION_INDEPENDENT_CODE)

add_library(test_support STATIC
  support/exhaustive.cpp
  support/exhaustive_waves.cpp
  support/exhaustive_week.cpp
  support/fingerprint.cpp
  support/log_by_ticks.cpp
  support/osm_file.cpp
  support/random_crowd.cpp
  support/random_flexible.cpp
  support/random_haul.cpp
  support/random_models.cpp
  support/random_rounds.cpp
  support/random_rules.cpp
  support/random_scenario.cpp
  support/random_traffic.cpp
  support/random_waves.cpp
  support/random_week.cpp
  support/scenarios.cpp
  support/tick_by_tick.cpp
)
target_include_directories(test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC routewright_internals Boost::headers Qt6::Test)
target_precompile_headers(test_support PRIVATE <QTest> <algorithm> <filesystem> <ranges>)
set_source_files_properties(support/exhaustive.cpp support/exhaustive_waves.cpp support/exhaustive_week.cpp
  support/log_by_ticks.cpp support/tick_by_tick.cpp PROPERTIES COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON)

# add_qt_test(SOURCE [LIBRARY...])
function(add_qt_test source)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support ${ARGN})
  if(NOT ARGN)
    target_precompile_headers(${name} REUSE_FROM test_support)
  endif()
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "QT_QPA_PLATFORM=offscreen;QT_QUICK_BACKEND=software;LC_ALL=C.UTF-8")
endfunction()

add_qt_test(check/check_test.cpp)
add_qt_test(check/crowd_check_test.cpp)
add_qt_test(check/haul_check_test.cpp)
add_qt_test(check/hours_check_test.cpp)
add_qt_test(check/leftovers_test.cpp)
add_qt_test(check/remedies_test.cpp)
add_qt_test(check/wave_check_test.cpp)
add_qt_test(check/wave_reasons_test.cpp)
add_qt_test(check/week_check_test.cpp)
add_qt_test(cli/cli_test.cpp)
add_qt_test(dispatch/dispatch_methods_test.cpp)
add_qt_test(dispatch/dispatch_test.cpp)
add_qt_test(dispatch/postponing_test.cpp)
add_qt_test(exact/concurrency_test.cpp)
add_qt_test(exact/labelling_test.cpp)
add_qt_test(exact/methods_test.cpp)
add_qt_test(exact/multistar_test.cpp)
add_qt_test(exact/own_model_test.cpp)
add_qt_test(exact/proof_test.cpp)
add_qt_test(fuzz/corpus_test.cpp)
target_sources(corpus_test PRIVATE fuzz/entry.cpp fuzz/targets.cpp)
add_qt_test(io/benchmarks_test.cpp)
add_qt_test(io/export_folder_test.cpp)
add_qt_test(io/exports_test.cpp)
add_qt_test(io/import_test.cpp)
add_qt_test(io/large_input_test.cpp PkgConfig::ROUTEWRIGHT_LINKED)
add_qt_test(io/magnitudes_test.cpp)
add_qt_test(io/matrix_shapes_test.cpp)
add_qt_test(io/merging_test.cpp)
add_qt_test(io/migrations_test.cpp)
add_qt_test(io/planners_sheets_test.cpp)
add_qt_test(io/recognition_test.cpp)
add_qt_test(io/sheet_shapes_test.cpp)
add_qt_test(io/shift_headings_test.cpp)
add_qt_test(io/project_test.cpp)
add_qt_test(io/scenario_test.cpp)
add_qt_test(io/text_test.cpp)
add_qt_test(io/workbook_test.cpp)
add_qt_test(lp/binary_program_test.cpp)
add_qt_test(lp/linear_program_test.cpp)
add_qt_test(maps/map_test.cpp routewright_maps routewright_mapsplugin Qt6::Network Qt6::Positioning Qt6::QuickWidgets)
add_qt_test(planning/pins_test.cpp)
add_qt_test(planning/repair_test.cpp)
add_qt_test(planning/replan_test.cpp)
add_qt_test(planning/rounds_test.cpp)
add_qt_test(roads/addresses_test.cpp)
add_qt_test(roads/download_test.cpp Qt6::Network)
add_qt_test(roads/http_test.cpp Qt6::Network)
add_qt_test(roads/regions_and_cuts_test.cpp Qt6::Network)
add_qt_test(roads/road_matrix_test.cpp)
add_qt_test(roads/road_rules_test.cpp)
add_qt_test(roads/road_scenario_test.cpp z)
add_qt_test(roads/servers_test.cpp Qt6::Network)
add_qt_test(roads/street_names_test.cpp)
add_qt_test(rules/delivery_day_test.cpp)
add_qt_test(rules/features_test.cpp)
add_qt_test(rules/legal_haul_test.cpp)
add_qt_test(rules/limits_test.cpp)
add_qt_test(rules/mixed_rules_test.cpp)
add_qt_test(rules/mixed_shifts_test.cpp)
add_qt_test(rules/patterns_test.cpp)
add_qt_test(rules/profiles_test.cpp)
add_qt_test(rules/traffic_mixes_test.cpp)
add_qt_test(rules/traffic_test.cpp)
add_qt_test(rules/usual_test.cpp)
add_qt_test(search/deadline_test.cpp)
add_qt_test(search/moves_test.cpp)
add_qt_test(search/regions_test.cpp)
add_qt_test(search/sketch_test.cpp)
add_qt_test(search/solve_test.cpp)
add_qt_test(soak/soak_test.cpp)
add_qt_test(solver/consistent_test.cpp)
add_qt_test(solver/crowd_methods_test.cpp)
add_qt_test(solver/crowd_test.cpp)
add_qt_test(solver/flexible_methods_test.cpp)
add_qt_test(solver/flexible_test.cpp)
add_qt_test(solver/haul_methods_test.cpp)
add_qt_test(solver/legal_labels_test.cpp)
add_qt_test(solver/longhaul_test.cpp)
add_qt_test(solver/roster_test.cpp)
add_qt_test(solver/scheduler_test.cpp)
add_qt_test(solver/standard_test.cpp)
add_qt_test(solver/week_methods_test.cpp)
add_qt_test(structure/layers_test.cpp)
add_qt_test(studies/sweep_test.cpp)
add_qt_test(travel/longitudes_test.cpp)
add_qt_test(travel/travel_test.cpp)
foreach(name dispatch_views_test files_test model_views_test window_test)
  add_qt_test(ui/${name}.cpp routewright_ui Qt6::QuickWidgets)
  target_sources(${name} PRIVATE ui/window_fixture.h)
endforeach()
foreach(name data_editing_test importing_test keeping_test plan_editing_test plans_test
    roads_views_test week_editing_test wholesaler_test)
  add_qt_test(ui/${name}.cpp routewright_ui Qt6::Network Qt6::QuickWidgets)
  target_sources(${name} PRIVATE ui/editing_fixture.h ui/window_fixture.h)
endforeach()
add_qt_test(ui/help_test.cpp routewright_ui)
add_dependencies(cli_test routewright-cli)

add_executable(window_bench bench/window_bench.cpp)
target_link_libraries(window_bench PRIVATE test_support routewright_ui Qt6::QuickWidgets)

add_executable(screenshots screenshots/screenshots.cpp ui/editing_fixture.h ui/window_fixture.h)
target_link_libraries(screenshots PRIVATE test_support routewright_ui Qt6::QuickWidgets)
