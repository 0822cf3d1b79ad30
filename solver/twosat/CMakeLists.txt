target_sources(solver_twosat PRIVATE ../twosat.h)
set_target_properties(solver_twosat PROPERTIES LINKER_LANGUAGE C)
