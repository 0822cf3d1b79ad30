# One page builds the project anew, which sanitizers would add nothing to.
if(NOT LABELSAT_SANITIZE)
  labelsat_script_test(docs test_docs.py)
  set_tests_properties(docs PROPERTIES COST 100)
endif()
