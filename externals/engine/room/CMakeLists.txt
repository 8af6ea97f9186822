orz_add_library(room LINKS orz_acoustics)
target_link_libraries(orz_room PRIVATE lib::cgal)
