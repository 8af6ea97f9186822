find_package(GTest REQUIRED)

# Makes the GoogleTest program <name>_test of the current folder.
function(orz_add_test name)
  cmake_parse_arguments(arg "" "" "LINKS" ${ARGN})
  orz_folder_sources(sources)
  add_executable(${name}_test ${sources})
  target_link_libraries(${name}_test PRIVATE orz_testing GTest::gmock GTest::gtest_main ${arg_LINKS})
  # Tests take longer to compile than to run.
  target_compile_options(${name}_test PRIVATE -Og)
  add_test(NAME ${name} COMMAND ${name}_test --gtest_brief=1)
  set_tests_properties(${name} PROPERTIES LABELS native TIMEOUT 600)
endfunction()
