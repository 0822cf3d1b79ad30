foreach(topic library failures threads)
  labelsat_unit_test(api_${topic} SOURCES test_${topic}.c LIBRARIES stage_api)
endforeach()

set(locale ${CMAKE_CURRENT_BINARY_DIR}/de_DE.UTF-8)
add_custom_command(OUTPUT ${locale}/LC_NUMERIC COMMAND localedef -i de_DE -f UTF-8 ${locale})
target_sources(test_api_library PRIVATE ${locale}/LC_NUMERIC)
set_tests_properties(api_library PROPERTIES ENVIRONMENT LOCPATH=${CMAKE_CURRENT_BINARY_DIR})
