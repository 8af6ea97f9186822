if(NOT TARGET orz::orz)
  get_filename_component(orz_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." REALPATH)
  add_library(orz::orz SHARED IMPORTED)
  set_target_properties(orz::orz PROPERTIES
    IMPORTED_LOCATION "${orz_prefix}/lib/liborz${CMAKE_SHARED_LIBRARY_SUFFIX}"
    INTERFACE_INCLUDE_DIRECTORIES "${orz_prefix}/include")
  unset(orz_prefix)
endif()
