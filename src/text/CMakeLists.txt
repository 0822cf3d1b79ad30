target_sources(stage_text PRIVATE families.c fonts.c labels.c shape.c)
target_link_libraries(stage_text PUBLIC stage_geom PkgConfig::LABELSAT_TEXT)
