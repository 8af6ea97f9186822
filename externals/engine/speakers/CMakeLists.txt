orz_add_library(speakers LINKS orz_render)
target_link_libraries(orz_speakers PRIVATE lib::json lib::pugixml)
