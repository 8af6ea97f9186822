orz_add_test(tables LINKS GTest::gmock)
add_dependencies(tables_test orz)

if(ORZ_SANITIZE MATCHES fuzzer)
  add_executable(table_fuzzer fuzz_target.cpp)
  target_link_libraries(table_fuzzer PRIVATE orz_hrtf)
  target_link_options(table_fuzzer PRIVATE -fsanitize=fuzzer)
endif()
