orz_add_test(engine)
