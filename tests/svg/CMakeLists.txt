labelsat_unit_test(svg_values SOURCES test_values.c LIBRARIES stage_svg)
foreach(topic geometry reading forms limits obstacles)
  labelsat_script_test(svg_${topic} test_${topic}.py)
endforeach()
