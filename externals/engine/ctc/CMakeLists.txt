orz_add_library(ctc LINKS orz_hrtf orz_speakers)
