orz_add_library(retrospat SYSTEM LINKS orz_hrtf)
orz_embed(orz_retrospat cue_table_bytes ${PROJECT_SOURCE_DIR}/hrtf_db/cues.csv)
