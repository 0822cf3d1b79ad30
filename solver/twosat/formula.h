/* How a formula is stored, and the clauses that its constraints stand for. */
#ifndef TWOSAT_FORMULA_H
#define TWOSAT_FORMULA_H

#include "twosat.h"

/* A literal as an index: 2(v - 1) is "not v" and the next is v. */
typedef uint32_t Node;

static inline Node node_of(twosat_literal literal) {
    return 2 * (Node)(literal < 0 ? -literal : literal) - 2 + (literal > 0);
}

static inline twosat_literal literal_of(Node node) {
    twosat_literal variable = (twosat_literal)(node / 2 + 1);
    return node & 1 ? variable : -variable;
}

static inline Node negated(Node node) {
    return node ^ 1;
}

/* "a or b" unless a flag says otherwise. A group is the at-most-one over `b` members from `a`. */
typedef struct {
    unsigned a : 31, is_xor : 1;
    unsigned b : 31, is_group : 1;
} Constraint;

typedef struct {
    Node *nodes;
    size_t count, capacity;
} NodeList;

struct twosat {
    uint32_t variables, helpers;
    size_t clauses;
    Constraint *constraints;
    size_t constraint_count, constraint_capacity;
    NodeList members, preferences;
    twosat_algorithm algorithm;
    twosat_status failure;

    twosat_status verdict; /* TWOSAT_OK while there is none */
    bool *holds;           /* satisfiable: the model, by node */
    size_t flips;
    bool flips_are_fewest;
    uint32_t *component; /* unsatisfiable: by node */
    twosat_step *steps;
    size_t step_count;
};

static inline bool is_known(const twosat *formula, twosat_literal literal) {
    int32_t variables = (int32_t)formula->variables;
    return literal != 0 && literal >= -variables && literal <= variables;
}

void twosat_forget_answer(twosat *formula);

/* Up to this size a group has no more pairs than its ladder has clauses. */
enum { MOST_MEMBERS_PAIRED = 5 };

typedef bool ClauseVisitor(void *context, Node a, Node b);

static inline bool visit_pairs(const Node *members, uint32_t count, ClauseVisitor *visit,
                               void *context) {
    for (uint32_t i = 1; i < count; i++)
        for (uint32_t j = 0; j < i; j++)
            if (!visit(context, negated(members[j]), negated(members[i])))
                return false;
    return true;
}

/* Each of the count - 2 helpers from `helper` on means "some member so far is true". */
static inline bool visit_ladder(const Node *members, uint32_t count, Node helper,
                                ClauseVisitor *visit, void *context) {
    Node earlier = members[0];
    for (uint32_t i = 1; i + 1 < count; i++, helper += 2) {
        if (!visit(context, negated(earlier), negated(members[i])) ||
            !visit(context, negated(earlier), helper) ||
            !visit(context, negated(members[i]), helper))
            return false;
        earlier = helper;
    }
    return visit(context, negated(earlier), negated(members[count - 1]));
}

/* Always inlined, so that `visit` is too. */
__attribute__((always_inline)) static inline bool
visit_clauses(const twosat *formula, ClauseVisitor *visit, void *context) {
    Node helper = 2 * formula->variables + 1;
    bool more = true;
    for (size_t i = 0; more && i < formula->constraint_count; i++) {
        Constraint constraint = formula->constraints[i];
        uint32_t a = constraint.a, b = constraint.b;
        if (!constraint.is_group) {
            more = visit(context, a, b) &&
                   (!constraint.is_xor || visit(context, negated(a), negated(b)));
        } else if (b > MOST_MEMBERS_PAIRED) {
            more = visit_ladder(formula->members.nodes + a, b, helper, visit, context);
            helper += 2 * (b - 2);
        } else if (b > 0) {
            more = visit_pairs(formula->members.nodes + a, b, visit, context);
        }
    }
    return more;
}

#endif
