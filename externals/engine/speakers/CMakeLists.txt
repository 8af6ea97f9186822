orz_add_library(speakers LINKS orz_render)
