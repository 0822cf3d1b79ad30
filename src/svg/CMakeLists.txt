target_sources(stage_svg PRIVATE svg.h)
target_link_libraries(stage_svg PUBLIC stage_geom PkgConfig::LABELSAT_XML)
