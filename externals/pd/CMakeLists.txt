find_path(PDINCLUDEDIR m_pd.h PATH_SUFFIXES pd)
if(NOT PDINCLUDEDIR AND MAX_SDK)
  return()  # The Max package needs no Pd.
elseif(NOT PDINCLUDEDIR)
  message(FATAL_ERROR "m_pd.h is missing: run `make setup`, or give its folder as PDINCLUDEDIR")
endif()

set(ORZ_PD_SUFFIX .pd_linux CACHE STRING "How the names of Pd externals end")
option(ORZ_PD_DOUBLE "Build externals for double-precision Pd too" OFF)
set(folder ${ORZ_OUTPUT}/orz)

# Makes the adapter orz_<variant>, and with it the external <variant>_<symbol> of each object.
macro(add_pd_externals variant float_bits suffix)
  orz_add_library(${variant} LINKS orz_objects)
  target_include_directories(orz_${variant} SYSTEM PUBLIC ${PDINCLUDEDIR})
  target_compile_definitions(orz_${variant} PRIVATE PD_FLOATSIZE=${float_bits})
  get_property(symbols GLOBAL PROPERTY ORZ_OBJECT_SYMBOLS)
  foreach(symbol ${symbols})
    string(REPLACE _tilde "~" name ${symbol})
    set(target ${variant}_${symbol})
    configure_file(external.cpp.in ${symbol}.cpp)
    add_library(${target} MODULE ${CMAKE_CURRENT_BINARY_DIR}/${symbol}.cpp)
    target_link_libraries(${target} PRIVATE orz_${variant})
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} PREFIX "" SUFFIX ${suffix}
                          LIBRARY_OUTPUT_DIRECTORY ${folder} UNITY_BUILD OFF)
    orz_export_only(${target} ${symbol}_setup)
    list(APPEND externals ${target})
  endforeach()
endmacro()

include(${PROJECT_SOURCE_DIR}/cmake/exports.cmake)
add_pd_externals(pd 32 ${ORZ_PD_SUFFIX})
if(ORZ_PD_DOUBLE)
  string(REPLACE x86_64 amd64 processor ${CMAKE_SYSTEM_PROCESSOR})
  string(REPLACE aarch64 arm64 processor ${processor})
  string(TOLOWER .${CMAKE_SYSTEM_NAME}-${processor}-64.so double_suffix)
  set(ORZ_PD_DOUBLE_SUFFIX ${double_suffix} CACHE STRING "How those of double-precision Pd end")
  add_pd_externals(pd64 64 ${ORZ_PD_DOUBLE_SUFFIX})
endif()

# The rest of the library folder. Example patches lie beside the externals, and so find them.
configure_file(orz-meta.pd.in ${folder}/orz-meta.pd)
file(GLOB extras CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/help/* ${PROJECT_SOURCE_DIR}/patches/*)
add_custom_target(pd_folder ALL DEPENDS ${externals} VERBATIM
  COMMAND ${CMAKE_COMMAND} -E copy_if_different ${extras} ${PROJECT_SOURCE_DIR}/README.md
          ${PROJECT_SOURCE_DIR}/LICENSE ${folder}
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${PROJECT_SOURCE_DIR}/hrtf_db ${folder}/hrtf_db)
