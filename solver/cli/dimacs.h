/* Reads DIMACS CNF with clauses of at most two literals. */
#ifndef SOLVER_DIMACS_H
#define SOLVER_DIMACS_H

#include "scanner.h"
#include "twosat.h"

/* Every variable costs memory and output, so a file may declare only this many beyond those that
 * its clauses could mention. */
enum { DIMACS_SPARE_VARIABLES = 10000000 };

/* From this constraint on, each starts one line after the one before. */
typedef struct {
    size_t constraint, line;
} LineRun;

typedef struct {
    twosat *formula;          /* one constraint for each clause that is not empty */
    size_t empty_clause_line; /* of the first, or 0 */
    LineRun *runs;
    size_t run_count, run_capacity;
} Dimacs;

/* On failure the scanner holds the cause, and there is nothing to free. */
bool dimacs_read(Scanner *scanner, Dimacs *dimacs);
void dimacs_free(Dimacs *dimacs);

/* The line on which a constraint's clause starts. */
size_t dimacs_line(const Dimacs *dimacs, size_t constraint);

#endif
