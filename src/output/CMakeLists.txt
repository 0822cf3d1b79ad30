target_sources(stage_output PRIVATE output.h)
target_link_libraries(stage_output PUBLIC stage_svg stage_text PkgConfig::LABELSAT_PAINT)
