include(${PROJECT_SOURCE_DIR}/cmake/LinkedLibraries.cmake)
find_package(Boost 1.83 REQUIRED CONFIG GLOBAL)
find_package(nlohmann_json 3.11 REQUIRED GLOBAL)
find_path(OSMIUM_INCLUDE_DIR osmium/version.hpp REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
add_library(routewright_core STATIC ${sources})
build_by_folder(routewright_core "dispatch.*" "exact.*" "lp.*" "papers.*" "rules.*" "search.*" "solver/week.*"
  "api|studies" "roads|addresses|travel" "solver|solver/proving"
  "io|io/exports" "io/scenario|io/merging" "io/text|io/csv|io/workbook|io/benchmarks"
)
target_precompile_headers(routewright_core PRIVATE
  <algorithm> <chrono> <cmath> <expected> <filesystem> <functional> <future> <map> <ranges> <set> <fmt/core.h>
  domain/scenario.h include/routewright/plan.h
)
add_library(Routewright::core ALIAS routewright_core)
set_target_properties(routewright_core PROPERTIES EXPORT_NAME core)
target_compile_features(routewright_core PUBLIC cxx_std_23)
target_include_directories(routewright_core PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> PRIVATE .)
target_link_libraries(routewright_core
  PUBLIC Threads::Threads
  PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
    PkgConfig::ROUTEWRIGHT_LINKED
)
target_include_directories(routewright_core SYSTEM PRIVATE ${OSMIUM_INCLUDE_DIR})
target_compile_definitions(routewright_core PRIVATE ROUTEWRIGHT_VERSION="${PROJECT_VERSION}")

# The compiler cache cannot see what the assembler includes, hence the hash.
set(towns ${PROJECT_SOURCE_DIR}/resources/basemap/towns.bin)
file(SHA1 ${towns} towns_hash)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${towns})
set_source_files_properties(addresses/towns.cpp PROPERTIES
  COMPILE_DEFINITIONS "ROUTEWRIGHT_TOWNS_FILE=\"${towns}\";ROUTEWRIGHT_TOWNS_HASH=${towns_hash}"
)

# The solvers spend their time in these; elsewhere -O3 only lengthens the build.
set(hot ${sources})
list(FILTER hot INCLUDE REGEX "^solver/workers/|completion_bounds|positions\\.cpp$|multi_day_solution|_evaluator|loading/search|insertion_order|shift_rule")
list(FILTER hot EXCLUDE REGEX "^io/|workers\\.cpp")
set_source_files_properties(${hot} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)

# Only without errno can square roots be taken in vectors. No vector crosses a call, so their ABI does not matter.
set_source_files_properties(
  search/sketch/crossing.cpp
  search/sketch/scan.cpp
  search/sketch/sketch.cpp
  search/sketch/sketch_inserter.cpp
  search/sketch/sketch_route.cpp
  search/sketch/sketcher.cpp
  PROPERTIES COMPILE_OPTIONS "$<$<CONFIG:Release>:-O3>;-fno-math-errno;-Wno-psabi" SKIP_PRECOMPILE_HEADERS ON
)

# The project's own programs and tests may also use the headers outside include/, which carry no promise.
add_library(routewright_internals INTERFACE)
target_include_directories(routewright_internals INTERFACE .)
target_link_libraries(routewright_internals INTERFACE routewright_core fmt::fmt)
target_compile_definitions(routewright_internals INTERFACE ROUTEWRIGHT_VERSION="${PROJECT_VERSION}")
