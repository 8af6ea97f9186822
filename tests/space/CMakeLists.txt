orz_add_test(space)
add_dependencies(space_test pd_folder orz)
