orz_add_test(hosts LINKS GTest::gmock)
add_dependencies(hosts_test pd_folder)
