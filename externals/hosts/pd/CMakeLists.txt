find_path(PDINCLUDEDIR m_pd.h PATH_SUFFIXES pd)
if(NOT PDINCLUDEDIR AND MAX_SDK)
  return()  # The Max package needs no Pd.
elseif(NOT PDINCLUDEDIR)
  message(FATAL_ERROR "m_pd.h is missing: run `make setup`, or give its folder as PDINCLUDEDIR")
endif()

# Those for single precision are the names that Pd 0.53 knows too.
if(WIN32)
  set(suffixes .m_amd64 .windows-amd64-64.dll)
elseif(APPLE)
  set(suffixes .d_fat .darwin-fat-64.so)
else()
  set(suffixes .pd_linux .linux-${ORZ_PROCESSOR}-64.so)
endif()
list(POP_FRONT suffixes single_suffix double_suffix)
set(ORZ_PD_SUFFIX ${single_suffix} CACHE STRING "How the names of Pd externals end")
set(ORZ_PD_DOUBLE_SUFFIX ${double_suffix} CACHE STRING "How those of double-precision Pd end")
set(folder ${ORZ_OUTPUT}/orz)

# Makes the adapter orz_<variant>, and with it the external <variant>_<symbol> of each object.
macro(add_pd_externals variant float_bits suffix)
  orz_add_library(${variant} LINKS orz_objects)
  target_include_directories(orz_${variant} SYSTEM PUBLIC ${PDINCLUDEDIR})
  target_compile_definitions(orz_${variant} PRIVATE PD_FLOATSIZE=${float_bits})
  if(WIN32)
    find_library(${variant}_PATH ${variant} REQUIRED)
    target_link_libraries(orz_${variant} PUBLIC ${${variant}_PATH})
  elseif(APPLE)
    target_link_options(orz_${variant} INTERFACE LINKER:-undefined,dynamic_lookup)
  endif()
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

add_pd_externals(pd 32 ${ORZ_PD_SUFFIX})
add_pd_externals(pd64 64 ${ORZ_PD_DOUBLE_SUFFIX})

# The rest of the library folder. Example patches lie beside the externals, and so find them.
configure_file(orz-meta.pd.in ${folder}/orz-meta.pd)
file(GLOB extras CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/help/* ${PROJECT_SOURCE_DIR}/patches/*)
add_custom_target(pd_folder ALL DEPENDS ${externals} VERBATIM COMMENT "Filling ${folder}"
  COMMAND ${CMAKE_COMMAND} -E copy_if_different ${extras} ${PROJECT_SOURCE_DIR}/README.md
          ${PROJECT_SOURCE_DIR}/LICENSE ${folder}
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${PROJECT_SOURCE_DIR}/hrtf_db ${folder}/hrtf_db)
orz_make_self_contained(pd_folder ${folder} bin)
