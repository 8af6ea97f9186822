orz_folder_sources(sources)
add_library(liborz SHARED ${sources})
target_link_libraries(liborz PRIVATE orz_hrtf)
orz_check_includes(liborz)
target_include_directories(liborz INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
set_target_properties(liborz PROPERTIES OUTPUT_NAME orz VERSION ${PROJECT_VERSION} SOVERSION 0
                      INSTALL_NAME_DIR @rpath BUILD_WITH_INSTALL_NAME_DIR ON
                      LIBRARY_OUTPUT_DIRECTORY ${ORZ_OUTPUT}/lib
                      RUNTIME_OUTPUT_DIRECTORY ${ORZ_OUTPUT}/lib
                      ARCHIVE_OUTPUT_DIRECTORY ${ORZ_OUTPUT}/lib)
orz_export_only(liborz orz_*)

# Both find the library and header from where they lie, so an installed copy can be moved.
include(CMakePackageConfigHelpers)
configure_file(orz.pc.in ${ORZ_OUTPUT}/lib/pkgconfig/orz.pc @ONLY)
configure_file(orz-config.cmake ${ORZ_OUTPUT}/lib/cmake/orz/orz-config.cmake COPYONLY)
write_basic_package_version_file(${ORZ_OUTPUT}/lib/cmake/orz/orz-config-version.cmake
                                 COMPATIBILITY AnyNewerVersion)
