target_sources(stage_existing PRIVATE check.c edges.c existing.c figure.c furniture.c layout.c
  marks.c nearest.c notices.c offsets.c order.c pairing.c phrases.c script.c sites.c
  surroundings.c survey.c)
target_link_libraries(stage_existing PUBLIC stage_svg stage_text)
