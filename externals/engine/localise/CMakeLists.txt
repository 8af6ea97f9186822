orz_add_library(localise LINKS orz_hrtf orz_speakers)
