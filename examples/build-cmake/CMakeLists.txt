# Labels a map as part of a build. Set LABELSAT_GIT_URL to build labelsat too, in place of using an
# installed one.
cmake_minimum_required(VERSION 3.22)
project(labelled_maps NONE)

if(LABELSAT_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(labelsat GIT_REPOSITORY ${LABELSAT_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(labelsat)
else()
  enable_language(C) # so that CMake knows where this system keeps its libraries
  find_package(labelsat REQUIRED)
endif()

labelsat_add_map(towns
  INPUT towns.svg
  OUTPUTS towns.svg towns.pdf
  REPORT towns.json KEEP
  OPTIONS --halo white --strict)
