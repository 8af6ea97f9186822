orz_add_test(objects)
add_dependencies(objects_test orz pd_folder)
