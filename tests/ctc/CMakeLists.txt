orz_add_test(ctc)
add_dependencies(ctc_test pd_ctc_tilde orz)
