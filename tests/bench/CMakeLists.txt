orz_dependency(openal AL/al.h LIBRARIES openal)
orz_dependency(zita zita-convolver.h LIBRARIES zita-convolver)

orz_folder_sources(sources)
add_executable(bench EXCLUDE_FROM_ALL ${sources})
target_link_libraries(bench PRIVATE orz_testing liborz lib::openal lib::zita)
