find_package(GTest REQUIRED)
if(WIN32 AND CMAKE_CROSSCOMPILING)
  set(CMAKE_CROSSCOMPILING_EMULATOR ${PROJECT_SOURCE_DIR}/scripts/emulate windows)
endif()

# Makes the GoogleTest program <name>_test of the current folder.
function(orz_add_test name)
  cmake_parse_arguments(arg "" "" "LINKS" ${ARGN})
  orz_folder_sources(sources)
  add_executable(${name}_test ${sources})
  target_link_libraries(${name}_test PRIVATE orz_testing GTest::gmock GTest::gtest_main ${arg_LINKS})
  # Tests take longer to compile than to run.
  target_compile_options(${name}_test PRIVATE -Og $<$<BOOL:${MINGW}>:-Wa,-mbig-obj>)
  add_test(NAME ${name} COMMAND ${name}_test --gtest_brief=1)
  set_tests_properties(${name} PROPERTIES LABELS native TIMEOUT 600)
endfunction()

# Makes a test of a Minitest script. Further arguments are for add_test.
function(orz_add_ruby_test name script)
  add_test(NAME ${name} ${ARGN} COMMAND ruby ${CMAKE_CURRENT_SOURCE_DIR}/${script} --verbose)
endfunction()

# In the build of `make fuzz`, makes <name>_fuzzer of the current folder's fuzz_target.cpp.
function(orz_add_fuzzer name library)
  if(ORZ_SANITIZE MATCHES fuzzer)
    add_executable(${name}_fuzzer fuzz_target.cpp)
    target_link_libraries(${name}_fuzzer PRIVATE ${library})
    target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
  endif()
endfunction()
