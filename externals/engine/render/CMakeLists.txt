orz_add_library(render LINKS orz_hall)
