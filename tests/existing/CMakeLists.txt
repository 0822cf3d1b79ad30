foreach(topic reading pairing)
  labelsat_unit_test(existing_${topic} SOURCES test_${topic}.c reading.c LIBRARIES stage_existing)
endforeach()
labelsat_script_test(existing_repair test_repair.py)
