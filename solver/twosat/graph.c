/* Adjacency arrays by counting sort: count each node's entries, sum, then fill. */
#include "graph.h"

/* Node n is counted in first[n + 2] and filled through first[n + 1], which thereby ends up where
 * node n + 1 starts. */
static bool graph_begin(Graph *graph, uint32_t nodes, size_t entries) {
    graph->nodes = nodes;
    graph->first = twosat_allocate_zeroed((size_t)nodes + 2 + entries, sizeof *graph->first);
    graph->entries = graph->first ? graph->first + nodes + 2 : NULL;
    return graph->first != NULL;
}

static void sum_counts(Graph *graph) {
    uint32_t *first = graph->first, sum = 0;
    for (size_t i = 2, end = (size_t)graph->nodes + 2; i < end; i++)
        first[i] = sum += first[i];
}

static inline void count_entry(Graph *graph, Node node, uint32_t entry) {
    (void)entry;
    graph->first[node + 2]++;
}

static inline void fill_entry(Graph *graph, Node node, uint32_t entry) {
    graph->entries[graph->first[node + 1]++] = entry;
}

static inline bool count_clause(void *graph, Node a, Node b) {
    count_entry(graph, negated(a), b);
    count_entry(graph, negated(b), a);
    return true;
}

static inline bool fill_clause(void *graph, Node a, Node b) {
    fill_entry(graph, negated(a), b);
    fill_entry(graph, negated(b), a);
    return true;
}

bool twosat_graph_of_implications(Graph *graph, const twosat *formula) {
    if (!graph_begin(graph, 2 * (formula->variables + formula->helpers), 2 * formula->clauses))
        return false;
    visit_clauses(formula, count_clause, graph);
    sum_counts(graph);
    visit_clauses(formula, fill_clause, graph);
    return true;
}

static inline void visit_triggers(Graph *graph, const twosat *formula,
                                  void (*visit)(Graph *, Node, uint32_t)) {
    for (uint32_t i = 0; i < formula->constraint_count; i++) {
        Constraint constraint = formula->constraints[i];
        uint32_t a = constraint.a, b = constraint.b;
        if (constraint.is_group) {
            for (uint32_t member = 0; b > 1 && member < b; member++)
                visit(graph, formula->members.nodes[a + member], i);
        } else if (a != negated(b)) { /* which holds whatever the value */
            visit(graph, negated(a), i);
            visit(graph, negated(b), i);
            if (constraint.is_xor) {
                visit(graph, a, i);
                visit(graph, b, i);
            }
        }
    }
}

bool twosat_graph_of_triggers(Graph *graph, const twosat *formula) {
    /* No constraint has more triggers than implications. */
    if (!graph_begin(graph, 2 * formula->variables, 2 * formula->clauses))
        return false;
    visit_triggers(graph, formula, count_entry);
    sum_counts(graph);
    visit_triggers(graph, formula, fill_entry);
    return true;
}
