target_sources(stage_place PRIVATE arrange.c candidates.c conflicts.c explain.c fit.c footprint.c
  formula.c keep.c model.c occupancy.c offers.c place.c settle.c spots.c thin.c work.c)
target_link_libraries(stage_place PUBLIC stage_geom solver_choice)
