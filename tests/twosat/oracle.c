#include "oracle.h"

#include "harness.h"

#include <stdlib.h>

twosat_literal random_literal(uint64_t *seed, int32_t variables) {
    twosat_literal variable = 1 + (twosat_literal)test_random_below(seed, (uint32_t)variables);
    return test_random_below(seed, 2) ? variable : -variable;
}

Problem random_problem(uint64_t *seed, RuleKind first, RuleKind last) {
    Problem problem = {.variables = 1 + (int32_t)test_random_below(seed, MOST_VARIABLES)};
    problem.count = test_random_below(seed, 2 * (uint32_t)problem.variables + 1);
    for (size_t i = 0; i < problem.count; i++) {
        Rule *rule = &problem.rules[i];
        rule->kind = (RuleKind)(first + test_random_below(seed, last - first + 1));
        rule->count = rule->kind == AT_MOST_ONE ? test_random_below(seed, MOST_LITERALS + 1)
                      : rule->kind == UNIT      ? 1
                                                : 2;
        for (size_t j = 0; j < rule->count; j++)
            rule->literals[j] = random_literal(seed, problem.variables);
    }
    return problem;
}

twosat *formula_of(const Problem *problem) {
    static twosat_status (*const add_pair[RULE_KINDS])(twosat *, twosat_literal, twosat_literal) = {
        [XOR] = twosat_add_xor,
        [EQUAL] = twosat_add_equal,
        [OR] = twosat_add_or,
        [IMPLIES] = twosat_add_implies,
        [NOT_BOTH] = twosat_add_not_both};
    twosat *formula = twosat_new(problem->variables);
    for (const Rule *rule = problem->rules; rule < problem->rules + problem->count; rule++) {
        if (rule->kind == UNIT)
            twosat_add_unit(formula, rule->literals[0]);
        else if (rule->kind == AT_MOST_ONE)
            twosat_add_at_most_one(formula, rule->literals, rule->count);
        else
            add_pair[rule->kind](formula, rule->literals[0], rule->literals[1]);
    }
    return formula;
}

Assignment model_of(const twosat *formula) {
    Assignment model = 0;
    for (int32_t variable = 1; variable <= twosat_variables(formula); variable++)
        model |= (Assignment)twosat_value(formula, variable) << (variable - 1);
    return model;
}

static bool is_true(twosat_literal literal, Assignment assignment) {
    return (assignment >> (abs(literal) - 1) & 1) == (literal > 0);
}

static bool rule_holds(const Rule *rule, Assignment assignment) {
    size_t true_count = 0;
    for (size_t i = 0; i < rule->count; i++)
        true_count += is_true(rule->literals[i], assignment);
    switch (rule->kind) {
    case XOR:
        return true_count == 1;
    case EQUAL:
        return true_count != 1;
    case UNIT:
    case OR:
        return true_count >= 1;
    case IMPLIES:
        return !is_true(rule->literals[0], assignment) || is_true(rule->literals[1], assignment);
    default:
        return true_count <= 1;
    }
}

bool satisfies(const Problem *problem, Assignment assignment) {
    for (size_t i = 0; i < problem->count; i++)
        if (!rule_holds(&problem->rules[i], assignment))
            return false;
    return true;
}

bool has_model(const Problem *problem) {
    for (Assignment assignment = 0; assignment < 1U << problem->variables; assignment++)
        if (satisfies(problem, assignment))
            return true;
    return false;
}

/* Whether the rule says, in so many words, that p and q are not both true. */
static bool forbids(const Rule *rule, twosat_literal p, twosat_literal q) {
    twosat_literal a = rule->literals[0], b = rule->literals[1];
    switch (rule->kind) {
    case XOR:
        return (p == a && q == b) || (p == -a && q == -b);
    case EQUAL:
        return (p == a && q == -b) || (p == -a && q == b);
    case UNIT:
        return p == -a && q == -a;
    case OR:
        return p == -a && q == -b;
    case IMPLIES:
        return p == a && q == -b;
    default:
        for (size_t i = 0; i < rule->count; i++)
            for (size_t j = i + 1; j < rule->count; j++)
                if (p == rule->literals[i] && q == rule->literals[j])
                    return true;
        return false;
    }
}

static bool leads(const Rule *rule, twosat_literal from, twosat_literal to) {
    return forbids(rule, from, -to) || forbids(rule, -to, from);
}

bool is_contradiction(const Problem *problem, const twosat_step *steps, size_t count) {
    bool meets_negation = false;
    for (size_t i = 0; i < count; i++) {
        if (steps[i].constraint >= problem->count || steps[i].to != steps[(i + 1) % count].from ||
            !leads(&problem->rules[steps[i].constraint], steps[i].from, steps[i].to))
            return false;
        meets_negation |= steps[i].to == -steps[0].from;
    }
    return meets_negation;
}

/* Steps from `start` to its negation, or 0. */
static size_t distance_to_negation(const Problem *problem, twosat_literal start) {
    size_t storage[2 * MOST_VARIABLES + 1] = {0}, *level = storage + MOST_VARIABLES;
    twosat_literal queue[2 * MOST_VARIABLES] = {start};
    level[start] = 1;
    for (size_t done = 0, count = 1; done < count; done++)
        for (twosat_literal to = -problem->variables; to <= problem->variables; to++)
            for (size_t i = 0; to != 0 && level[to] == 0 && i < problem->count; i++)
                if (leads(&problem->rules[i], queue[done], to)) {
                    level[to] = level[queue[done]] + 1;
                    queue[count++] = to;
                }
    return level[-start] ? level[-start] - 1 : 0;
}

size_t shortest_contradiction(const Problem *problem, int32_t variable) {
    size_t there = distance_to_negation(problem, variable);
    size_t back = there ? distance_to_negation(problem, -variable) : 0;
    return back ? there + back : SIZE_MAX;
}
