orz_add_library(hrtf LINKS orz_render orz_sofa lib::zlib)
orz_embed(orz_hrtf default_table_bytes ${PROJECT_SOURCE_DIR}/hrtf_db/kemar.orz)
