orz_add_test(room)
