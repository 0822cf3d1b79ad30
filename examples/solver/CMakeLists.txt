add_library(example_support STATIC example.c)
target_link_libraries(example_support PUBLIC solver_twosat)

foreach(name cards committee routes schedule streets strings)
  add_executable(example-${name} ${name}.c)
  target_link_libraries(example-${name} PRIVATE example_support)
  set_target_properties(example-${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endforeach()

pkg_check_modules(EXAMPLE_CAIRO REQUIRED IMPORTED_TARGET cairo-svg)
target_link_libraries(example-routes PRIVATE PkgConfig::EXAMPLE_CAIRO)
