/* Reads DIMACS, and checks the solver's answer to whatever is accepted. */
#include "dimacs.h"

#include <stdlib.h>

enum { MOST_VARIABLES_SOLVED = 10000 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition) {
    if (!condition)
        abort();
}

static bool is_satisfied(void *formula, twosat_literal a, twosat_literal b) {
    return twosat_value(formula, a) || twosat_value(formula, b);
}

static void check_answer(const Dimacs *dimacs, size_t last_line) {
    if (twosat_solve(dimacs->formula) == TWOSAT_SATISFIABLE) {
        require(twosat_each_clause(dimacs->formula, is_satisfied, dimacs->formula));
        return;
    }
    const twosat_step *steps;
    size_t count;
    require(twosat_contradiction(dimacs->formula, &steps, &count) == TWOSAT_OK);
    bool meets_negation = false;
    for (size_t i = 0; i < count; i++) {
        require(steps[i].to == steps[(i + 1) % count].from);
        require(dimacs_line(dimacs, steps[i].constraint) <= last_line);
        meets_negation |= steps[i].to == -steps[0].from;
    }
    require(meets_negation);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Scanner scanner = scanner_of_memory(data, size);
    Dimacs dimacs;
    if (!dimacs_read(&scanner, &dimacs)) {
        require(scanner.status == READ_BAD_INPUT && scanner.error_line > 0 && scanner.error[0]);
        return 0;
    }
    if (twosat_variables(dimacs.formula) <= MOST_VARIABLES_SOLVED) {
        check_answer(&dimacs, scanner.line);
        twosat_set_algorithm(dimacs.formula, TWOSAT_KOSARAJU);
        check_answer(&dimacs, scanner.line);
    }
    dimacs_free(&dimacs);
    return 0;
}
