orz_add_library(room LINKS orz_acoustics orz_sofa)
target_link_libraries(orz_room PRIVATE lib::cgal)
