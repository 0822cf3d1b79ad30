/* Seats one delegate from each pair, keeping apart those who refuse to sit together.
 * Variable p is true when pair p sends delegate 2p - 1, and false when it sends 2p. */
#include "example.h"

#include <stdio.h>

static twosat_literal seated(int delegate) {
    return delegate % 2 ? (delegate + 1) / 2 : -delegate / 2;
}

static int delegate_of(twosat_literal literal) {
    return literal > 0 ? 2 * literal - 1 : -2 * literal;
}

static void explain(twosat *formula) {
    const twosat_step *steps;
    size_t count;
    if (twosat_contradiction(formula, &steps, &count) != TWOSAT_OK)
        give_up(EXIT_BROKEN, "out of memory");
    for (const twosat_step *step = steps; step < steps + count; step++)
        printf("if %d sits, %d will not (refusal %zu), so %d sits\n", delegate_of(step->from),
               delegate_of(-step->to), step->constraint + 1, delegate_of(step->to));
}

int main(void) {
    int pairs = read_number("a number of pairs", 1, 1000000);
    twosat *formula = twosat_new(pairs);
    for (int left = read_number("a number of refusals", 0, 10000000); left > 0; left--) {
        int one = read_number("a delegate", 1, 2 * pairs);
        int other = read_number("a delegate", 1, 2 * pairs);
        twosat_add_not_both(formula, seated(one), seated(other));
    }
    bool solved = solve(formula);
    for (int pair = 1; solved && pair <= pairs; pair++)
        printf("%d\n", delegate_of(twosat_value(formula, pair) ? pair : -pair));
    if (!solved)
        explain(formula);
    return finish(formula, solved);
}
