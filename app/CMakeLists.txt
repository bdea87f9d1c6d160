find_package(CLI11 REQUIRED)

add_executable(routewright-cli
  cli/check.cpp
  cli/columns.cpp
  cli/console.cpp
  cli/convert.cpp
  cli/delivery.cpp
  cli/generate.cpp
  cli/interrupt.cpp
  cli/main.cpp
  cli/roads.cpp
  cli/solve.cpp
  cli/summary.cpp
  cli/sweep.cpp
  cli/template.cpp
  cli/traffic.cpp
  cli/wave.cpp
)
build_by_folder(routewright-cli)
# Its time goes to the core, so more optimising would only lengthen the build.
target_compile_options(routewright-cli PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(routewright-cli PRIVATE routewright_internals CLI11::CLI11)
set_target_properties(routewright-cli PROPERTIES AUTOMOC OFF AUTOUIC OFF)

qt_add_executable(routewright window/main.cpp)
target_link_libraries(routewright PRIVATE routewright_ui)
