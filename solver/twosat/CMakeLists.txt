target_sources(solver_twosat PRIVATE
  arrays.c contradiction.c formula.c graph.c kosaraju.c prefer.c settle.c solve.c tarjan.c)
