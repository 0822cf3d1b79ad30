target_sources(stage_base PRIVATE arena.c array.c buffer.c diag.c file.c names.c number.c sort.c)
target_link_libraries(stage_base PUBLIC m Threads::Threads)
