/* Kosaraju's strongly connected components. The reversed graph needs no storage: a implies b
 * exactly when not-b implies not-a. */
#include "graph.h"

#define SEEN UINT32_MAX

typedef struct {
    Node node;
    uint32_t next_entry;
} Frame;

/* Marks every node SEEN, and lists them in the order a depth-first search leaves them. */
static uint32_t list_by_finish(const Graph *graph, uint32_t *mark, Frame *path, Node *finished) {
    uint32_t count = 0;
    for (Node start = 0; start < graph->nodes; start++) {
        graph_prefetch(graph, start, mark);
        if (mark[start] == SEEN)
            continue;
        mark[start] = SEEN;
        path[0] = (Frame){start, graph->first[start]};
        for (uint32_t depth = 1; depth > 0;) {
            Frame *top = &path[depth - 1];
            if (top->next_entry == graph->first[top->node + 1]) {
                finished[count++] = top->node;
                depth--;
                continue;
            }
            Node reached = graph->entries[top->next_entry++];
            if (mark[reached] != SEEN) {
                mark[reached] = SEEN;
                path[depth++] = (Frame){reached, graph->first[reached]};
            }
        }
    }
    return count;
}

static void number_ancestors(const Graph *graph, uint32_t *component, Frame *stack, Node root,
                             uint32_t number) {
    component[root] = number;
    stack[0].node = root;
    for (uint32_t count = 1; count > 0;) {
        Node mirror = negated(stack[--count].node);
        for (uint32_t i = graph->first[mirror]; i < graph->first[mirror + 1]; i++) {
            Node source = negated(graph->entries[i]);
            if (component[source] == SEEN) {
                component[source] = number;
                stack[count++].node = source;
            }
        }
    }
}

bool twosat_kosaraju(const Graph *implications, uint32_t *component) {
    Frame *path = twosat_allocate(implications->nodes, sizeof *path);
    Node *finished = twosat_allocate(implications->nodes, sizeof *finished);
    bool ok = path && finished;
    uint32_t left = ok ? list_by_finish(implications, component, path, finished) : 0;
    for (uint32_t number = 0; left > 0; left--)
        if (component[finished[left - 1]] == SEEN)
            number_ancestors(implications, component, path, finished[left - 1], ++number);
    twosat_release(path);
    twosat_release(finished);
    return ok;
}
