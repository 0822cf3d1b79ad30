target_sources(solver_choice PRIVATE
  enumerate.c graph.c model.c optimise.c pairs.c piles.c problem.c ranking.c run.c scratch.c
  settle.c solve.c units.c)
