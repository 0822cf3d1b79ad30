target_sources(stage_text PRIVATE text.h)
target_link_libraries(stage_text PUBLIC stage_geom PkgConfig::LABELSAT_TEXT)
