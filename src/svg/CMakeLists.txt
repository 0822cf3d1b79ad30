target_sources(stage_svg PRIVATE cascade.c color.c css.c decode.c edit.c label.c load.c marker.c
  match.c outline.c page.c path_data.c points.c selector.c settings.c sheet.c stamp.c style.c
  trace.c tree.c values.c vertices.c visit.c walk.c)
# Pango has the names of the colours.
target_link_libraries(stage_svg PUBLIC stage_geom PkgConfig::LABELSAT_XML PkgConfig::LABELSAT_TEXT)
