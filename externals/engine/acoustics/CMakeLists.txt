orz_add_library(acoustics LINKS orz_geometry)
orz_embed(orz_acoustics cue_table_bytes ${PROJECT_SOURCE_DIR}/hrtf_db/cues.csv)
