target_sources(solver_choice PRIVATE
  anneal.c branch.c cheapen.c cliques.c cooling.c enumerate.c graph.c guide.c kernel.c lists.c
  matrix.c merge.c model.c optimise.c pairs.c partition.c pass.c piles.c plan.c problem.c
  ranking.c reduce.c relax.c rows.c run.c scratch.c settle.c solve.c units.c windows.c)
