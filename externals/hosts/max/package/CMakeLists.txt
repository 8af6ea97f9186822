orz_folder_sources(sources)
add_executable(write_max_package ${sources})
target_link_libraries(write_max_package PRIVATE orz_max lib::json)
target_compile_definitions(write_max_package PRIVATE ORZ_VERSION="${PROJECT_VERSION}"
                           ORZ_DESCRIPTION="${PROJECT_DESCRIPTION}")
target_compile_options(write_max_package PRIVATE -O0)

set(ORZ_MAX_WRITER write_max_package CACHE STRING "In a cross build, a native write_max_package")
set(root ${PROJECT_SOURCE_DIR})
add_custom_target(max_package VERBATIM COMMENT "Filling ${ORZ_MAX_PACKAGE}"
  COMMAND ${ORZ_MAX_WRITER} ${ORZ_MAX_PACKAGE}
  COMMAND ${CMAKE_COMMAND} -E copy_if_different ${root}/README.md ${ORZ_MAX_PACKAGE}/readme.md
  COMMAND ${CMAKE_COMMAND} -E copy_if_different ${root}/LICENSE ${ORZ_MAX_PACKAGE}/license.txt
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${root}/hrtf_db ${ORZ_MAX_PACKAGE}/media/hrtf_db)
orz_make_self_contained(max_package ${ORZ_MAX_PACKAGE} support)
