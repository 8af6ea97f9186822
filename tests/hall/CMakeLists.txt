orz_add_test(hall)
add_dependencies(hall_test pd_folder orz)
