target_sources(solver_choice PRIVATE ../choice.h)
set_target_properties(solver_choice PROPERTIES LINKER_LANGUAGE C)
