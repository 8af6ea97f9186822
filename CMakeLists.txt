cmake_minimum_required(VERSION 3.25)

find_program(CCACHE ccache)
if(CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

project(orz VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Spatial audio for Pure Data and Max")

option(ORZ_TESTS "Build the tests and benchmarks" OFF)
set(ORZ_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")
set(ORZ_OUTPUT ${CMAKE_BINARY_DIR} CACHE PATH "Where bin/ and the Pd folder orz/ are left")

include(cmake/compiler.cmake)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

# The adapters come last: they link whatever the folders before them have declared.
orz_add_folders(externals LAST objects cli pd max)
add_subdirectory(remote)

if(ORZ_TESTS)
  enable_testing()
  include(cmake/tests.cmake)
  orz_add_folders(tests)
endif()
