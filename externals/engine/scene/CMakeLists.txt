orz_add_library(scene LINKS orz_acoustics)
