# Has the build refuse a link or an include that points up the layers of externals/CMakeLists.txt.

# The folders of `target`, and of all that it links.
function(orz_reachable_folders result target)
  get_target_property(folders ${target} SOURCE_DIR)
  get_target_property(links ${target} LINK_LIBRARIES)
  list(FILTER links INCLUDE REGEX "^orz_")
  foreach(link ${links})
    if(NOT TARGET ${link})
      message(FATAL_ERROR "${target} links ${link}, which is not in a layer below it")
    endif()
    get_target_property(below ${link} ORZ_REACHABLE_FOLDERS)
    list(APPEND folders ${below})
  endforeach()
  list(TRANSFORM ORZ_SUBFOLDERS PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/ OUTPUT_VARIABLE nested)
  list(APPEND folders ${nested})
  list(REMOVE_DUPLICATES folders)
  set(${result} ${folders} PARENT_SCOPE)
endfunction()

function(orz_check_includes target)
  orz_reachable_folders(folders ${target})
  set_target_properties(${target} PROPERTIES ORZ_REACHABLE_FOLDERS "${folders}")
  orz_folder_files(files *.?pp)
  set(script ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake)
  set(stamp ${CMAKE_CURRENT_BINARY_DIR}/${target}_includes.checked)
  add_custom_command(OUTPUT ${stamp} DEPENDS ${files} ${script} VERBATIM
                     COMMENT "Checking the includes of ${target}"
                     COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR}/externals
                             "-DALLOWED=${folders}" -DSTAMP=${stamp} "-DSUBFOLDERS=${ORZ_SUBFOLDERS}"
                             -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR} -P ${script})
  target_sources(${target} PRIVATE ${stamp})
endfunction()
