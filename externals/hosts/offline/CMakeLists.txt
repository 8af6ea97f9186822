orz_add_library(offline LINKS orz_objects)
