foreach(topic usage files explain maps)
  labelsat_script_test(cli_${topic} test_${topic}.py)
endforeach()
