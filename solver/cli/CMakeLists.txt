# The readers stand apart so that tests and fuzzers can call them on memory.
add_library(solver_readers STATIC conflicts.c dimacs.c scanner.c)
target_include_directories(solver_readers PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(solver_readers PUBLIC solver_twosat)

add_executable(labelsat-solve main.c options.c values.c)
target_link_libraries(labelsat-solve PRIVATE solver_readers solver_choice)
set_target_properties(labelsat-solve PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
