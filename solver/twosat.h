/* twosat: 2-satisfiability in linear time, with contradictions a caller can explain.
 *
 * A formula is used by one thread at a time; separate formulas share nothing. */
#ifndef TWOSAT_H
#define TWOSAT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define TWOSAT_API __attribute__((visibility("default")))

typedef struct twosat twosat;

/* As in DIMACS: variables count from 1, and -v is "not v". */
typedef int32_t twosat_literal;

typedef enum {
    TWOSAT_OK = 0,
    TWOSAT_SATISFIABLE = 10,
    TWOSAT_UNSATISFIABLE = 20,
    TWOSAT_NO_MEMORY = -1,
    TWOSAT_INVALID = -2
} twosat_status;

/* Returns NULL when memory runs out. */
TWOSAT_API twosat *twosat_new(int32_t variables);
TWOSAT_API void twosat_free(twosat *formula);

/* Constraints are numbered from 0 in the order they are added. The first failure sticks and is
 * returned by twosat_solve too, so checking that call alone is enough. */
TWOSAT_API twosat_status twosat_add_unit(twosat *formula, twosat_literal a);
TWOSAT_API twosat_status twosat_add_or(twosat *formula, twosat_literal a, twosat_literal b);
TWOSAT_API twosat_status twosat_add_implies(twosat *formula, twosat_literal a, twosat_literal b);
TWOSAT_API twosat_status twosat_add_not_both(twosat *formula, twosat_literal a, twosat_literal b);
TWOSAT_API twosat_status twosat_add_xor(twosat *formula, twosat_literal a, twosat_literal b);
TWOSAT_API twosat_status twosat_add_equal(twosat *formula, twosat_literal a, twosat_literal b);
TWOSAT_API twosat_status twosat_add_at_most_one(twosat *formula, const twosat_literal *literals,
                                                size_t count);

/* Asks for a model in which `literal` holds where it can. */
TWOSAT_API twosat_status twosat_prefer(twosat *formula, twosat_literal literal);

TWOSAT_API twosat_status twosat_solve(twosat *formula);

/* After TWOSAT_SATISFIABLE: whether the model makes `literal` true. */
TWOSAT_API bool twosat_value(const twosat *formula, twosat_literal literal);

/* By constraint number `constraint`, `from` being true makes `to` true. */
typedef struct {
    twosat_literal from, to;
    size_t constraint;
} twosat_step;

/* After TWOSAT_UNSATISFIABLE: a short chain from some x to -x and back to x, over the caller's
 * own variables. The formula owns the steps. */
TWOSAT_API twosat_status twosat_contradiction(twosat *formula, const twosat_step **steps,
                                              size_t *count);

/* The clauses that the constraints stand for, helper variables included; a unit has a == b.
 * Stops when `visit` returns false. */
TWOSAT_API int32_t twosat_encoded_variables(const twosat *formula);
TWOSAT_API size_t twosat_encoded_clauses(const twosat *formula);
TWOSAT_API bool twosat_each_clause(const twosat *formula,
                                   bool (*visit)(void *context, twosat_literal a, twosat_literal b),
                                   void *context);

#ifdef __cplusplus
}
#endif

#endif
