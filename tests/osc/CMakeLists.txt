orz_add_test(osc)
add_dependencies(osc_test pd_folder)
