orz_add_library(geometry LINKS orz_dsp)
target_link_libraries(orz_geometry PRIVATE lib::cgal)
