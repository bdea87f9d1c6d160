cmake_minimum_required(VERSION 3.25)
project(Routewright VERSION 0.1.0 LANGUAGES CXX)

option(ROUTEWRIGHT_PROGRAMS "Build the programs and the tests, which need Qt" ${PROJECT_IS_TOP_LEVEL})
option(ROUTEWRIGHT_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})

include(cmake/BuildByFolder.cmake)
include(cmake/CompilerSettings.cmake)
include(GNUInstallDirs)

add_subdirectory(core)

if(ROUTEWRIGHT_PROGRAMS)
  find_package(Qt6 6.5 REQUIRED COMPONENTS Concurrent Location Network Positioning Quick QuickWidgets Svg Test Widgets)
  qt_standard_project_setup(REQUIRES 6.5)
  # moc needs nothing from the standard library, and would spend most of its time reading it.
  list(FILTER CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES EXCLUDE REGEX "/c\\+\\+/")

  enable_testing()
  add_subdirectory(tests)

  # After the tests, which may write plain string literals.
  add_compile_definitions(QT_NO_CAST_FROM_ASCII QT_DISABLE_DEPRECATED_UP_TO=0x060500)
  add_subdirectory(maps)
  add_subdirectory(ui)
  add_subdirectory(app)
  add_subdirectory(examples/plan-a-day)
endif()

if(ROUTEWRIGHT_INSTALL)
  include(cmake/Install.cmake)
endif()
