/* Building a formula, and handing its clauses out. */
#include "formula.h"

#include "arrays.h"

#include <stdlib.h>
#include <string.h>

const char *twosat_status_text(twosat_status status) {
    switch (status) {
    case TWOSAT_OK:
        return "no error";
    case TWOSAT_SATISFIABLE:
        return "satisfiable";
    case TWOSAT_UNSATISFIABLE:
        return "unsatisfiable";
    case TWOSAT_NO_MEMORY:
        return "out of memory";
    case TWOSAT_INVALID:
        return "invalid argument";
    }
    return "unknown status";
}

void twosat_forget_answer(twosat *formula) {
    twosat_release(formula->holds);
    twosat_release(formula->component);
    twosat_release(formula->steps);
    formula->holds = NULL;
    formula->component = NULL;
    formula->steps = NULL;
    formula->verdict = TWOSAT_OK;
}

/* Every change begins here. */
static inline twosat_status begin_change(twosat *formula) {
    if (!formula)
        return TWOSAT_NO_MEMORY;
    if (formula->verdict != TWOSAT_OK)
        twosat_forget_answer(formula);
    return formula->failure;
}

static twosat_status fail(twosat *formula, twosat_status failure) {
    formula->failure = failure;
    return failure;
}

twosat *twosat_new(int32_t variables) {
    twosat *formula = calloc(1, sizeof *formula);
    twosat_reset(formula, variables);
    return formula;
}

void twosat_free(twosat *formula) {
    if (!formula)
        return;
    twosat_forget_answer(formula);
    twosat_release(formula->constraints);
    twosat_release(formula->members.nodes);
    twosat_release(formula->preferences.nodes);
    free(formula);
}

twosat_status twosat_reset(twosat *formula, int32_t variables) {
    if (!formula)
        return TWOSAT_NO_MEMORY;
    twosat_forget_answer(formula);
    formula->variables = formula->helpers = 0;
    formula->clauses = formula->constraint_count = 0;
    formula->members.count = formula->preferences.count = 0;
    if (variables < 0)
        return fail(formula, TWOSAT_INVALID);
    if (variables > TWOSAT_MAX_SIZE)
        return fail(formula, TWOSAT_NO_MEMORY);
    formula->variables = (uint32_t)variables;
    formula->failure = TWOSAT_OK;
    return TWOSAT_OK;
}

twosat_literal twosat_add_variable(twosat *formula) {
    if (begin_change(formula) != TWOSAT_OK)
        return 0;
    if (formula->variables + formula->helpers >= TWOSAT_MAX_SIZE) {
        fail(formula, TWOSAT_NO_MEMORY);
        return 0;
    }
    return (twosat_literal)++formula->variables;
}

/* Returns the larger array, or NULL with the old one untouched. */
static void *grow(void *items, size_t *capacity, size_t needed, size_t item_size) {
    size_t wanted = 32;
    while (wanted < needed && wanted < TWOSAT_MAX_SIZE)
        wanted *= 2;
    if (wanted > TWOSAT_MAX_SIZE)
        wanted = TWOSAT_MAX_SIZE;
    void *larger = needed <= wanted ? twosat_allocate(wanted, item_size) : NULL;
    if (!larger)
        return NULL;
    if (items)
        memcpy(larger, items, *capacity * item_size);
    twosat_release(items);
    *capacity = wanted;
    return larger;
}

static twosat_status append_literals(twosat *formula, NodeList *list,
                                     const twosat_literal *literals, size_t count) {
    if (count > list->capacity - list->count) {
        Node *nodes = grow(list->nodes, &list->capacity, list->count + count, sizeof *nodes);
        if (!nodes)
            return fail(formula, TWOSAT_NO_MEMORY);
        list->nodes = nodes;
    }
    for (size_t i = 0; i < count; i++) {
        if (!is_known(formula, literals[i]))
            return fail(formula, TWOSAT_INVALID);
        list->nodes[list->count++] = node_of(literals[i]);
    }
    return TWOSAT_OK;
}

static inline twosat_status append_constraint(twosat *formula, Constraint constraint,
                                              size_t clauses) {
    if (clauses > TWOSAT_MAX_SIZE - formula->clauses)
        return fail(formula, TWOSAT_NO_MEMORY);
    if (formula->constraint_count == formula->constraint_capacity) {
        Constraint *grown = grow(formula->constraints, &formula->constraint_capacity,
                                 formula->constraint_count + 1, sizeof *grown);
        if (!grown)
            return fail(formula, TWOSAT_NO_MEMORY);
        formula->constraints = grown;
    }
    formula->constraints[formula->constraint_count++] = constraint;
    formula->clauses += clauses;
    return TWOSAT_OK;
}

enum { NEGATE_A = 1, NEGATE_B = 2, EXCLUSIVE = 4 };

static inline twosat_status add_pair(twosat *formula, twosat_literal a, twosat_literal b,
                                     unsigned form) {
    twosat_status status = begin_change(formula);
    if (status != TWOSAT_OK)
        return status;
    if (!is_known(formula, a) || !is_known(formula, b))
        return fail(formula, TWOSAT_INVALID);
    Constraint pair = {.a = node_of(form & NEGATE_A ? -a : a) & INT32_MAX,
                       .b = node_of(form & NEGATE_B ? -b : b) & INT32_MAX,
                       .is_xor = (form & EXCLUSIVE) != 0};
    return append_constraint(formula, pair, pair.is_xor ? 2 : 1);
}

twosat_status twosat_add_unit(twosat *formula, twosat_literal a) {
    return add_pair(formula, a, a, 0);
}

twosat_status twosat_add_or(twosat *formula, twosat_literal a, twosat_literal b) {
    return add_pair(formula, a, b, 0);
}

twosat_status twosat_add_implies(twosat *formula, twosat_literal a, twosat_literal b) {
    return add_pair(formula, a, b, NEGATE_A);
}

twosat_status twosat_add_not_both(twosat *formula, twosat_literal a, twosat_literal b) {
    return add_pair(formula, a, b, NEGATE_A | NEGATE_B);
}

twosat_status twosat_add_xor(twosat *formula, twosat_literal a, twosat_literal b) {
    return add_pair(formula, a, b, EXCLUSIVE);
}

twosat_status twosat_add_equal(twosat *formula, twosat_literal a, twosat_literal b) {
    return add_pair(formula, a, b, EXCLUSIVE | NEGATE_B);
}

twosat_status twosat_add_at_most_one(twosat *formula, const twosat_literal *literals,
                                     size_t count) {
    twosat_status status = begin_change(formula);
    if (status != TWOSAT_OK)
        return status;
    if (!literals && count > 0)
        return fail(formula, TWOSAT_INVALID);
    bool ladder = count > MOST_MEMBERS_PAIRED;
    size_t helpers = ladder ? count - 2 : 0;
    if (helpers > TWOSAT_MAX_SIZE - formula->variables - formula->helpers)
        return fail(formula, TWOSAT_NO_MEMORY);
    Constraint group = {
        .a = formula->members.count & INT32_MAX, .b = count & INT32_MAX, .is_group = true};
    status = append_literals(formula, &formula->members, literals, count);
    if (status == TWOSAT_OK)
        status =
            append_constraint(formula, group, ladder ? 3 * count - 5 : count * (count - 1) / 2);
    if (status == TWOSAT_OK)
        formula->helpers += (uint32_t)helpers;
    return status;
}

twosat_status twosat_prefer(twosat *formula, twosat_literal literal) {
    twosat_status status = begin_change(formula);
    return status != TWOSAT_OK ? status
                               : append_literals(formula, &formula->preferences, &literal, 1);
}

twosat_status twosat_set_algorithm(twosat *formula, twosat_algorithm algorithm) {
    if (formula && (algorithm == TWOSAT_TARJAN || algorithm == TWOSAT_KOSARAJU)) {
        formula->algorithm = algorithm;
        return formula->failure;
    }
    twosat_status status = begin_change(formula);
    return status != TWOSAT_OK ? status : fail(formula, TWOSAT_INVALID);
}

int32_t twosat_variables(const twosat *formula) {
    return formula ? (int32_t)formula->variables : 0;
}

size_t twosat_constraints(const twosat *formula) {
    return formula ? formula->constraint_count : 0;
}

int32_t twosat_encoded_variables(const twosat *formula) {
    return formula ? (int32_t)(formula->variables + formula->helpers) : 0;
}

size_t twosat_encoded_clauses(const twosat *formula) {
    return formula ? formula->clauses : 0;
}

typedef struct {
    bool (*visit)(void *context, twosat_literal a, twosat_literal b);
    void *context;
} Export;

static bool export_clause(void *context, Node a, Node b) {
    const Export *export = context;
    return export->visit(export->context, literal_of(a), literal_of(b));
}

bool twosat_each_clause(const twosat *formula,
                        bool (*visit)(void *context, twosat_literal a, twosat_literal b),
                        void *context) {
    Export export = {visit, context};
    return formula && formula->failure == TWOSAT_OK && visit &&
           visit_clauses(formula, export_clause, &export);
}
