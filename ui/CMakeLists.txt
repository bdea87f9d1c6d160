qt_add_library(routewright_ui STATIC
  details/details_panel.cpp
  details/plan_rows.cpp
  document/cards.cpp
  document/descriptions.cpp
  document/document.cpp
  document/loader.cpp
  document/projects.cpp
  document/revisions.cpp
  document/sample_loading.cpp
  document/shown_plan.cpp
  document/slow_work.cpp
  editing/destinations.cpp
  editing/map_editor.cpp
  editing/move_preview.cpp
  editing/plan_actions.cpp
  editing/stop_drag.cpp
  editing/stop_surfaces.cpp
  fleet/fleet_model.cpp
  fleet/fleet_table.cpp
  help/help_window.cpp
  help/manual.cpp
  help/page_view.cpp
  import/found_addresses.cpp
  import/import_dialog.cpp
  import/import_outcome.cpp
  import/importer.cpp
  import/merge_chooser.cpp
  import/question_list.cpp
  import/remembered_choices.cpp
  import/sheet_preview.cpp
  import/staging.cpp
  live/live_dialog.cpp
  live/returns_table.cpp
  log/log_grid.cpp
  log/log_view.cpp
  map/address_review.cpp
  map/day_player.cpp
  map/map_panel.cpp
  map/moment_scene.cpp
  map/scene_builder.cpp
  map/streets.cpp
  offers/iteration_chart.cpp
  offers/offer_list.cpp
  plans/compare_dialog.cpp
  plans/plan_figures.cpp
  plans/plans_panel.cpp
  plans/queue_panel.cpp
  plans/showing.cpp
  problems/problem_list.cpp
  roads/address_dialog.cpp
  roads/road_getter.cpp
  roads/roads_bar.cpp
  roads/speed_chart.cpp
  roads/traffic_dialog.cpp
  sidebar/method_chooser.cpp
  sidebar/policy_chooser.cpp
  sidebar/settings_form.cpp
  sidebar/sidebar.cpp
  solve/solve_runner.cpp
  start/sample_card.cpp
  start/samples.cpp
  start/start_page.cpp
  studies/site_list.cpp
  studies/study_chart.cpp
  studies/study_runner.cpp
  studies/what_if_panel.cpp
  summary/cost_curve.cpp
  summary/fleet_split.cpp
  summary/flexibility_gains.cpp
  summary/relief_note.cpp
  summary/summary_panel.cpp
  summary/week_measures.cpp
  summary/working_days.cpp
  tables/clipboard_cells.cpp
  tables/row_filter.cpp
  tables/sheet_view.cpp
  tables/table_model.cpp
  tables/tables_panel.cpp
  tables/typed_cells.cpp
  theme/theme.cpp
  theme/themed_icon.cpp
  timeline/route_curves.cpp
  timeline/timeline.cpp
  timeline/timeline_painter.cpp
  waves/bar_chart.cpp
  waves/policy_panel.cpp
  waves/waves_panel.cpp
  week/week_delegate.cpp
  week/week_header.cpp
  week/week_model.cpp
  week/week_panel.cpp
  week/week_surfaces.cpp
  widgets/explained_choice.cpp
  widgets/extract_chooser.cpp
  widgets/roles.cpp
  widgets/row_list.cpp
  widgets/toast.cpp
  window/driver_sheets.cpp
  window/exporter.cpp
  window/main_window.cpp
  window/preferences.cpp
  window/progress_strip.cpp
  window/project_keeper.cpp
  window/solve_bar.cpp
  window/workspace.cpp
)
build_by_folder(routewright_ui "details|problems|sidebar|solve|summary" "timeline|live|offers|waves|week"
  "widgets|help|start|theme" "plans|studies|tables" "editing|map"
)
# Its time goes to Qt and the core, so more optimising would only lengthen the build.
target_compile_options(routewright_ui PRIVATE $<$<CONFIG:Release>:-O1>)
set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB_RECURSE resource_files CONFIGURE_DEPENDS ${resources}/icons/*.svg ${resources}/samples/*.csv
  ${resources}/samples/*.pbf
)
qt_add_resources(routewright_ui resources BASE ${resources} FILES ${resources}/style.qss ${resource_files})
file(GLOB manual_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*)
qt_add_resources(routewright_ui manual BIG_RESOURCES PREFIX /manual BASE ${PROJECT_SOURCE_DIR}
  FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CHANGELOG.md ${PROJECT_SOURCE_DIR}/LICENSE
    ${manual_files}
)
target_link_libraries(routewright_ui
  PUBLIC routewright_internals routewright_maps Qt6::Widgets
  PRIVATE routewright_mapsplugin Qt6::Concurrent Qt6::Svg
)
target_precompile_headers(routewright_ui PRIVATE
  <QApplication> <QBoxLayout> <QComboBox> <QHeaderView> <QLabel> <QPainter> <QPushButton> <QTimer> <QtConcurrentRun>
  <filesystem> <ranges> <fmt/core.h> ${PROJECT_SOURCE_DIR}/core/check/audit.h
)
