/* twosat: 2-satisfiability in linear time, with contradictions a caller can explain.
 *
 *     twosat *formula = twosat_new(3);
 *     twosat_add_or(formula, 1, 2);
 *     twosat_add_implies(formula, 1, -3);
 *     twosat_prefer(formula, 3);
 *     if (twosat_solve(formula) == TWOSAT_SATISFIABLE)
 *         use(twosat_value(formula, 1), twosat_value(formula, 2));
 *     twosat_free(formula);
 *
 * Errors. The first failure of a call that builds a formula sticks: later calls that build, and
 * twosat_solve, return it too. A NULL formula counts as one that ran out of memory. Checking what
 * twosat_solve returns is therefore enough.
 *
 * Cost. Time and memory are linear in the variables plus the literals of all constraints. Nothing
 * recurses, so a small stack will do.
 *
 * Threads. A formula is used by one thread at a time; separate formulas share nothing. The same
 * calls always give the same answers. */
#ifndef TWOSAT_H
#define TWOSAT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define TWOSAT_API __attribute__((visibility("default")))

/* The limit on twosat_encoded_variables, on twosat_encoded_clauses and on constraints. */
#define TWOSAT_MAX_SIZE 1000000000

typedef struct twosat twosat;

/* As in DIMACS: variables count from 1, and -v is "not v". */
typedef int32_t twosat_literal;

typedef enum {
    TWOSAT_OK = 0,
    TWOSAT_SATISFIABLE = 10,
    TWOSAT_UNSATISFIABLE = 20,
    TWOSAT_NO_MEMORY = -1, /* also when the formula outgrows TWOSAT_MAX_SIZE */
    TWOSAT_INVALID = -2    /* an unknown variable, a bad argument, or a call out of turn */
} twosat_status;

/* A few English words, never NULL. */
TWOSAT_API const char *twosat_status_text(twosat_status status);

/* ---- Formulas and variables ---- */

/* A formula over variables 1 to `variables`, which may be 0. Returns NULL when memory runs out. */
TWOSAT_API twosat *twosat_new(int32_t variables);
TWOSAT_API void twosat_free(twosat *formula);

/* Forgets the constraints, the preferences and any failure; keeps the algorithm and the memory. */
TWOSAT_API twosat_status twosat_reset(twosat *formula, int32_t variables);

/* Returns the new variable, or 0 on failure. */
TWOSAT_API twosat_literal twosat_add_variable(twosat *formula);
TWOSAT_API int32_t twosat_variables(const twosat *formula);

/* ---- Constraints ----
 *
 * Each call adds one constraint. They are numbered from 0 in the order they are added. */

TWOSAT_API twosat_status twosat_add_unit(twosat *formula, twosat_literal a);
TWOSAT_API twosat_status twosat_add_or(twosat *formula, twosat_literal a, twosat_literal b);
TWOSAT_API twosat_status twosat_add_implies(twosat *formula, twosat_literal a, twosat_literal b);
TWOSAT_API twosat_status twosat_add_not_both(twosat *formula, twosat_literal a, twosat_literal b);
TWOSAT_API twosat_status twosat_add_xor(twosat *formula, twosat_literal a, twosat_literal b);
TWOSAT_API twosat_status twosat_add_equal(twosat *formula, twosat_literal a, twosat_literal b);

/* Copies `literals`, and costs fewer than 3 * count clauses. A literal listed twice counts twice,
 * so it must be false. */
TWOSAT_API twosat_status twosat_add_at_most_one(twosat *formula, const twosat_literal *literals,
                                                size_t count);

/* How many there are, which is also the number that the next one gets. */
TWOSAT_API size_t twosat_constraints(const twosat *formula);

/* ---- Preferences ----
 *
 * A variable is "flipped" when the model denies it its preferred value. Preferences never change
 * the verdict. In every model returned, no flipped variable could return to its preferred value
 * alone. Where all constraints are xor, equal or unit, no model has fewer flips; in general that
 * is NP-hard, and preferences stated earlier tend to win. */

/* Asks for a model in which `literal` holds where it can. The last call on a variable counts. */
TWOSAT_API twosat_status twosat_prefer(twosat *formula, twosat_literal literal);

/* After TWOSAT_SATISFIABLE: how many variables are flipped, and whether it is proven that no model
 * has fewer. Otherwise 0 and false. */
TWOSAT_API size_t twosat_flips(const twosat *formula);
TWOSAT_API bool twosat_flips_are_fewest(const twosat *formula);

/* ---- Solving ---- */

/* How strongly connected components are found. Tarjan's, the default, needs one pass less. */
typedef enum { TWOSAT_TARJAN, TWOSAT_KOSARAJU } twosat_algorithm;
TWOSAT_API twosat_status twosat_set_algorithm(twosat *formula, twosat_algorithm algorithm);

/* Returns TWOSAT_SATISFIABLE, TWOSAT_UNSATISFIABLE or a failure. The answer can be read until a
 * variable, constraint or preference is added; solving again then starts afresh. Running out of
 * memory here leaves the formula intact. */
TWOSAT_API twosat_status twosat_solve(twosat *formula);

/* After TWOSAT_SATISFIABLE: whether the model makes `literal` true. Otherwise false. */
TWOSAT_API bool twosat_value(const twosat *formula, twosat_literal literal);

/* ---- Contradictions ---- */

/* By constraint number `constraint`, `from` being true makes `to` true. A unit constraint on `a`
 * appears as the step from -a to a. */
typedef struct {
    twosat_literal from, to;
    size_t constraint;
} twosat_step;

/* After TWOSAT_UNSATISFIABLE: a short chain from some x to -x and back to x, over the caller's
 * own variables; an at-most-one is crossed in one step. No chain through that x is shorter. Other
 * variables are tried within a linear budget, which on small formulas covers them all. The formula
 * owns the steps, until it is changed or solved again. Returns TWOSAT_OK or a failure. */
TWOSAT_API twosat_status twosat_contradiction(twosat *formula, const twosat_step **steps,
                                              size_t *count);

/* After TWOSAT_UNSATISFIABLE: whether a chain leads from `literal` to its negation and back. */
TWOSAT_API bool twosat_is_contradictory(const twosat *formula, twosat_literal literal);

/* ---- Export ---- */

/* The clauses that the constraints stand for; a unit has a == b. The helper variables of
 * at-most-one constraints follow the caller's, and show nowhere else. twosat_each_clause stops and
 * returns false when `visit` does, and returns false for a formula whose building failed. */
TWOSAT_API int32_t twosat_encoded_variables(const twosat *formula);
TWOSAT_API size_t twosat_encoded_clauses(const twosat *formula);
TWOSAT_API bool twosat_each_clause(const twosat *formula,
                                   bool (*visit)(void *context, twosat_literal a, twosat_literal b),
                                   void *context);

#ifdef __cplusplus
}
#endif

#endif
