orz_add_test(pd)
add_dependencies(pd_test pd_folder)
