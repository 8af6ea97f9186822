orz_add_library(osc LINKS orz_speakers)
