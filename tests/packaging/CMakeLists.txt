orz_add_ruby_test(packaging packaging_test.rb)
set_tests_properties(packaging PROPERTIES LABELS packaging TIMEOUT 600)

orz_add_ruby_test(recipe recipe_test.rb)
# make test-windows asks for it, with -C cross.
orz_add_ruby_test(windows_package windows_package_test.rb CONFIGURATIONS cross)

# Only so that the compiler's warnings and clang-tidy see it: the test builds it as users do.
add_executable(game_loop ${PROJECT_SOURCE_DIR}/examples/game_loop.c)
set_target_properties(game_loop PROPERTIES UNITY_BUILD OFF)
target_link_libraries(game_loop PRIVATE liborz m)
