target_sources(stage_api PRIVATE ../labelsat.h)
target_link_libraries(stage_api PUBLIC stage_existing stage_place stage_output)
