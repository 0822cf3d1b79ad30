labelsat_unit_test(base SOURCES test_base.c LIBRARIES stage_base)
