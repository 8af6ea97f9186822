orz_add_library(acoustics LINKS orz_dsp orz_geometry)
