# solver_twosat and solver_choice hold the code; tests link them to reach internal functions.
foreach(part twosat choice)
  add_library(solver_${part} STATIC)
  target_include_directories(solver_${part} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(solver_${part} PUBLIC Threads::Threads m)
endforeach()
target_link_libraries(solver_choice PUBLIC solver_twosat)

add_subdirectory(twosat)
add_subdirectory(choice)
add_subdirectory(cli)
