target_sources(stage_geom PRIVATE box.h)
target_link_libraries(stage_geom PUBLIC stage_base)
