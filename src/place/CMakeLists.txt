target_sources(stage_place PRIVATE place.h)
target_link_libraries(stage_place PUBLIC stage_geom solver_choice)
