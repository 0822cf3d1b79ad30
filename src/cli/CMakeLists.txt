add_executable(labelsat arguments.c console.c help.c main.c)
target_link_libraries(labelsat PRIVATE labelsat_static)
set_target_properties(labelsat PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
