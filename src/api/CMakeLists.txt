target_sources(stage_api PRIVATE geometry.c job.c options.c results.c solve.c write.c)
target_link_libraries(stage_api PUBLIC stage_existing stage_output stage_report)
