orz_add_library(ambisonics LINKS orz_acoustics)
