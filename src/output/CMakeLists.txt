target_sources(stage_output PRIVATE changes.c glyphs.c group.c looks.c output.c portions.c
  scenery.c setting.c steady.c surface.c tints.c)
target_link_libraries(stage_output PUBLIC stage_svg stage_text PkgConfig::LABELSAT_PAINT)
