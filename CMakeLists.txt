cmake_minimum_required(VERSION 3.22)
project(labelsat VERSION 0.1.0 LANGUAGES C
  DESCRIPTION "Puts labels on maps and diagrams so that none overlap")

option(LABELSAT_TESTS "Build the tests and examples (needs CUnit)" OFF)
option(LABELSAT_WERROR "Treat compiler warnings as errors" OFF)
set(LABELSAT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Toolchain.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(solver)
add_subdirectory(src)

include(cmake/Libraries.cmake)
include(cmake/LabelsatAddMap.cmake)
include(cmake/Install.cmake)

if(LABELSAT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
