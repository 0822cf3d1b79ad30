/* A plain copy of a formula's constraints, and answers worked out from it without the library. */
#ifndef LABELSAT_TESTS_ORACLE_H
#define LABELSAT_TESTS_ORACLE_H

#include "twosat.h"

enum { MOST_VARIABLES = 10, MOST_RULES = 30, MOST_LITERALS = 9 };

typedef enum { XOR, EQUAL, UNIT, OR, IMPLIES, NOT_BOTH, AT_MOST_ONE, RULE_KINDS } RuleKind;

typedef struct {
    RuleKind kind;
    twosat_literal literals[MOST_LITERALS];
    size_t count;
} Rule;

typedef struct {
    int32_t variables;
    Rule rules[MOST_RULES];
    size_t count;
} Problem;

/* Bit v - 1 is the value of variable v. */
typedef uint32_t Assignment;

twosat_literal random_literal(uint64_t *seed, int32_t variables);

/* Uses the kinds from `first` to `last`. Literals repeat freely, even within a rule. */
Problem random_problem(uint64_t *seed, RuleKind first, RuleKind last);

twosat *formula_of(const Problem *problem);
Assignment model_of(const twosat *formula);

bool satisfies(const Problem *problem, Assignment assignment);
bool has_model(const Problem *problem);

/* Whether the steps join up, pass from x to -x and back, and each follows from the rule it cites.
 */
bool is_contradiction(const Problem *problem, const twosat_step *steps, size_t count);

/* The steps of the shortest contradiction through `variable`, or SIZE_MAX. */
size_t shortest_contradiction(const Problem *problem, int32_t variable);

#endif
