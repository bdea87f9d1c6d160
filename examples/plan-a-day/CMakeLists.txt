cmake_minimum_required(VERSION 3.25)
project(PlanADay LANGUAGES CXX)

set(ROUTEWRIGHT_GIT_URL "" CACHE STRING "Fetch Routewright from here, and do not look for an installed one")
set(ROUTEWRIGHT_GIT_TAG main CACHE STRING "The branch or commit to fetch")

if(ROUTEWRIGHT_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(Routewright GIT_REPOSITORY ${ROUTEWRIGHT_GIT_URL} GIT_TAG ${ROUTEWRIGHT_GIT_TAG})
  FetchContent_MakeAvailable(Routewright)
elseif(NOT TARGET Routewright::core)
  find_package(Routewright 0.1 REQUIRED)
endif()

add_executable(plan-a-day main.cpp)
target_link_libraries(plan-a-day PRIVATE Routewright::core)
