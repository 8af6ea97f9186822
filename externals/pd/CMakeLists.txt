find_path(PDINCLUDEDIR m_pd.h PATH_SUFFIXES pd REQUIRED)
set(ORZ_PD_SUFFIX .pd_linux CACHE STRING "How the names of Pd externals end")
set(folder ${ORZ_OUTPUT}/orz)

orz_add_library(pd LINKS orz_objects)
target_include_directories(orz_pd SYSTEM PUBLIC ${PDINCLUDEDIR})

get_property(symbols GLOBAL PROPERTY ORZ_OBJECT_SYMBOLS)
foreach(symbol ${symbols})
  string(REPLACE _tilde "~" name ${symbol})
  configure_file(external.cpp.in ${symbol}.cpp)
  add_library(pd_${symbol} MODULE ${CMAKE_CURRENT_BINARY_DIR}/${symbol}.cpp)
  target_link_libraries(pd_${symbol} PRIVATE orz_pd)
  set_target_properties(pd_${symbol} PROPERTIES OUTPUT_NAME ${name} PREFIX ""
                        SUFFIX ${ORZ_PD_SUFFIX} LIBRARY_OUTPUT_DIRECTORY ${folder} UNITY_BUILD OFF)
  if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    # Pd loads externals with global symbols, so nothing but the setup function may show.
    set(exports ${CMAKE_CURRENT_BINARY_DIR}/${symbol}.exports)
    file(CONFIGURE OUTPUT ${exports} CONTENT "{ global: ${symbol}_setup; local: *; };\n")
    target_link_options(pd_${symbol} PRIVATE LINKER:--version-script=${exports})
  endif()
  list(APPEND externals pd_${symbol})
endforeach()

# The rest of the library folder. Example patches lie beside the externals, and so find them.
configure_file(orz-meta.pd.in ${folder}/orz-meta.pd)
file(GLOB extras CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/help/* ${PROJECT_SOURCE_DIR}/patches/*)
add_custom_target(pd_folder ALL DEPENDS ${externals} VERBATIM
  COMMAND ${CMAKE_COMMAND} -E copy_if_different ${extras} ${PROJECT_SOURCE_DIR}/README.md
          ${PROJECT_SOURCE_DIR}/LICENSE ${folder}
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${PROJECT_SOURCE_DIR}/hrtf_db ${folder}/hrtf_db)
