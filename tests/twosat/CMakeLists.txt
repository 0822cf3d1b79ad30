labelsat_unit_test(twosat_small SOURCES test_small.c oracle.c LIBRARIES solver_twosat)
labelsat_unit_test(twosat_large SOURCES test_large.c LIBRARIES solver_twosat)
labelsat_unit_test(twosat_calls SOURCES test_calls.c LIBRARIES solver_twosat)
labelsat_unit_test(twosat_readers SOURCES test_readers.c LIBRARIES solver_readers)
labelsat_script_test(twosat_command test_command.py)

add_subdirectory(${PROJECT_SOURCE_DIR}/examples/solver examples)
labelsat_script_test(twosat_examples test_examples.py)
