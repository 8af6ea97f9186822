orz_add_library(hall LINKS orz_scene orz_ambisonics)
