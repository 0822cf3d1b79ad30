target_sources(stage_existing PRIVATE existing.h)
target_link_libraries(stage_existing PUBLIC stage_svg stage_text)
