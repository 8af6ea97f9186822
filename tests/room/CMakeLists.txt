orz_add_test(room)
add_dependencies(room_test pd_vmic_tilde orz)
