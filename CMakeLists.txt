cmake_minimum_required(VERSION 3.25)

find_program(CCACHE ccache)
if(CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

project(orz VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Spatial audio for Pure Data and Max")

option(ORZ_REMOTE "Build the page's server into the orz command" ON)
option(ORZ_TESTS "Build the tests and benchmarks" OFF)
set(ORZ_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")
set(ORZ_OUTPUT ${CMAKE_BINARY_DIR} CACHE PATH "Where bin/ and the Pd folder orz/ are left")

include(cmake/compiler.cmake)
include(cmake/dependencies.cmake)
include(cmake/exports.cmake)
include(cmake/layers.cmake)
include(cmake/targets.cmake)

add_subdirectory(externals)
if(ORZ_REMOTE)
  add_subdirectory(remote)
endif()

if(ORZ_TESTS)
  enable_testing()
  include(cmake/tests.cmake)
  if(ORZ_LIBRARIES)
    # The rest need Debian's tools, and reach this build from there: see make/platform_tests.mk.
    foreach(folder harness engine max pd platforms)
      add_subdirectory(tests/${folder})
    endforeach()
  else()
    file(GLOB folders CONFIGURE_DEPENDS tests/*/CMakeLists.txt)
    list(TRANSFORM folders REPLACE "/CMakeLists.txt$" "")
    foreach(folder ${folders})
      add_subdirectory(${folder})
    endforeach()
  endif()
endif()
