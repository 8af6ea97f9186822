orz_add_test(retrospat)
add_dependencies(retrospat_test pd_folder orz)
