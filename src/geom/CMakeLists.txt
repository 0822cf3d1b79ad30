target_sources(stage_geom PRIVATE curve.c overlap.c path.c piles.c region.c shapes.c stroke.c sweep.c tree.c
  ../place/problem.c)
target_link_libraries(stage_geom PUBLIC stage_base)
