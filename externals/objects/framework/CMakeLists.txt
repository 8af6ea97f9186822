orz_add_library(framework LINKS orz_dsp)
