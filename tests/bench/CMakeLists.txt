pkg_check_modules(openal REQUIRED IMPORTED_TARGET openal)
find_library(ZITA_CONVOLVER_LIBRARY zita-convolver REQUIRED)

orz_folder_sources(sources)
add_executable(bench EXCLUDE_FROM_ALL ${sources})
target_link_libraries(bench PRIVATE orz_testing PkgConfig::openal ${ZITA_CONVOLVER_LIBRARY})
