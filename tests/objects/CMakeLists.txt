orz_add_test(objects LINKS liborz)
add_dependencies(objects_test orz pd_folder)
