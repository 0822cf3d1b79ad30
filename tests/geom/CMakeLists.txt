labelsat_unit_test(sweep SOURCES test_sweep.c LIBRARIES stage_geom)
labelsat_unit_test(shapes SOURCES test_shapes.c LIBRARIES stage_geom)
