/* The two graphs of a formula, and the algorithms that run on them. */
#ifndef TWOSAT_GRAPH_H
#define TWOSAT_GRAPH_H

#include "formula.h"

#include <stdlib.h>

/* The entries of node n run from entries[first[n]] up to entries[first[n + 1]]. */
typedef struct {
    uint32_t nodes;
    uint32_t *first, *entries;
} Graph;

/* For each literal, helpers included, the literals that it implies. */
bool twosat_graph_of_implications(Graph *graph, const twosat *formula);

/* For each of the caller's literals, the constraints by which its being true forces something;
 * a constraint is listed once for each way it does. */
bool twosat_graph_of_triggers(Graph *graph, const twosat *formula);

static inline void graph_free(Graph *graph) {
    free(graph->first);
}

/* What `from` forces by a constraint of two literals that lists it as a trigger. */
static inline Node forced_by_pair(Constraint pair, Node from) {
    if (negated(from) == pair.a)
        return pair.b;
    if (negated(from) == pair.b)
        return pair.a;
    return negated(from == pair.a ? pair.b : pair.a);
}

/* Uninitialised, so that the part of a stack that is never reached costs nothing. */
static inline void *allocate_array(size_t count, size_t item_size) {
    return count < SIZE_MAX / item_size ? malloc((count + 1) * item_size) : NULL;
}

/* Both fill the zeroed `component` with numbers from 1 to graph->nodes that never fall along an
 * implication, and return false when memory runs out. */
bool twosat_tarjan(const Graph *implications, uint32_t *component);
bool twosat_kosaraju(const Graph *implications, uint32_t *component);

/* Moves formula->holds towards the preferences and counts the flips. */
bool twosat_apply_preferences(twosat *formula, const Graph *implications,
                              const uint32_t *component);

/* Changes formula->holds until no `wanted` literal could be made true alone. */
bool twosat_settle(twosat *formula, const bool *wanted);

#endif
