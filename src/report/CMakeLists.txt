target_sources(stage_report PRIVATE cnf.c json.c kept.c overlay.c phrases.c summary.c words.c)
target_link_libraries(stage_report PUBLIC stage_place PkgConfig::LABELSAT_JSON)
