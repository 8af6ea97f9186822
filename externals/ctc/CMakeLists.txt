orz_add_library(ctc SYSTEM LINKS orz_hrtf)
