orz_folder_sources(sources)
add_executable(orz ${sources})
target_link_libraries(orz PRIVATE orz_offline lib::cli11 lib::json)
orz_check_includes(orz)
target_compile_definitions(orz PRIVATE ORZ_VERSION="${PROJECT_VERSION}")
# The work is done in the libraries, and CLI11 is slow to optimise.
target_compile_options(orz PRIVATE -O0 $<$<BOOL:${MINGW}>:-Wa,-mbig-obj>)
set_target_properties(orz PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${ORZ_OUTPUT}/bin)
