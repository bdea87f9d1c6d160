qt_add_library(routewright_maps STATIC
  base_map.cpp
  base_painter.cpp
  camera.cpp
  label_placer.cpp
  map_controller.cpp
  map_furniture.cpp
  map_style.cpp
  map_view.cpp
  marker_painter.cpp
  painted_layer.cpp
  renderer.cpp
  scene_layout.cpp
  scene_painter.cpp
  street_map.cpp
  thumbnail.cpp
  tile_source.cpp
)
build_by_folder(routewright_maps)
qt_add_qml_module(routewright_maps
  URI Routewright.Maps
  OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/qml/Routewright/Maps
  DEPENDENCIES QtQuick QtPositioning
  NO_CACHEGEN
  QML_FILES FollowingMap.qml PlanMap.qml
)
qt_add_resources(routewright_maps base_map
  BIG_RESOURCES
  BASE ${PROJECT_SOURCE_DIR}/resources
  FILES ${PROJECT_SOURCE_DIR}/resources/basemap/world.bin
  OPTIONS --no-compress
)
# Qt's generated type registration includes headers by their bare names.
target_include_directories(routewright_maps PUBLIC ${PROJECT_SOURCE_DIR} PRIVATE .)
target_compile_definitions(routewright_maps PRIVATE ROUTEWRIGHT_VERSION="${PROJECT_VERSION}")
target_link_libraries(routewright_maps
  PUBLIC Qt6::Widgets
  PRIVATE Qt6::Concurrent Qt6::Location Qt6::Network Qt6::Positioning Qt6::Quick Qt6::QuickWidgets
)
