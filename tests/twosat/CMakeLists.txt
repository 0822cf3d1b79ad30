labelsat_unit_test(twosat_small SOURCES test_small.c oracle.c LIBRARIES solver_twosat)
