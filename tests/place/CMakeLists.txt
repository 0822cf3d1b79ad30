foreach(topic exact leaders crowds)
  labelsat_unit_test(place_${topic} SOURCES test_${topic}.c oracle.c LIBRARIES stage_place)
endforeach()
