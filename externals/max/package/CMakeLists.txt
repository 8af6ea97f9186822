orz_folder_sources(sources)
add_executable(write_max_package ${sources})
target_link_libraries(write_max_package PRIVATE orz_max)
target_compile_definitions(write_max_package PRIVATE ORZ_VERSION="${PROJECT_VERSION}"
                           ORZ_DESCRIPTION="${PROJECT_DESCRIPTION}")
target_compile_options(write_max_package PRIVATE -O0)

set(root ${PROJECT_SOURCE_DIR})
add_custom_target(max_package VERBATIM
  COMMAND write_max_package ${ORZ_MAX_PACKAGE}
  COMMAND ${CMAKE_COMMAND} -E copy_if_different ${root}/README.md ${ORZ_MAX_PACKAGE}/readme.md
  COMMAND ${CMAKE_COMMAND} -E copy_if_different ${root}/LICENSE ${ORZ_MAX_PACKAGE}/license.txt
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${root}/hrtf_db ${ORZ_MAX_PACKAGE}/media/hrtf_db)
