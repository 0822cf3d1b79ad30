/* The conflict graph: a vertex for each option, in which a selection is an independent set. */
#ifndef CHOICE_GRAPH_H
#define CHOICE_GRAPH_H

#include "scratch.h"

#include <stdint.h>

#define NONE UINT32_MAX

/* Lists of numbers, one after another: list i runs from first[i] to first[i + 1]. */
typedef struct {
    uint32_t count;
    size_t *first;
    uint32_t *items;
} Lists;

#define EACH(item, lists, index)                                                                   \
    for (const uint32_t *(item) = (lists).items + (lists).first[index],                            \
                        *item##_end = (lists).items + (lists).first[(index) + 1];                  \
         (item) < item##_end; (item)++)

static inline uint32_t list_size(const Lists *lists, uint32_t index) {
    return (uint32_t)(lists->first[index + 1] - lists->first[index]);
}

/* For each number below `limit`, the lists that hold it. */
bool ch_lists_invert(const Lists *lists, uint32_t limit, Scratch *scratch, Lists *inverse);

/* A vertex of weight 0 counts as absent. The vertices of a group are consecutive, and neighbours
 * of each other. Weights add up to less than 2^62, taking the heaviest of each group. */
typedef struct {
    uint32_t count;
    Lists edges;
    int64_t *weight;
    uint32_t *group;
} Graph;

/* The vertex after the group that `vertex` is in. */
static inline uint32_t group_end(const Graph *graph, uint32_t vertex) {
    uint32_t end = vertex + 1;
    while (end < graph->count && graph->group[end] == graph->group[vertex])
        end++;
    return end;
}

static inline uint32_t group_start(const Graph *graph, uint32_t vertex) {
    while (vertex > 0 && graph->group[vertex - 1] == graph->group[vertex])
        vertex--;
    return vertex;
}

int64_t ch_weight_of(const Graph *graph, const bool *picked);

/* The weight if every group were served by its heaviest vertex. */
int64_t ch_weight_of_groups(const Graph *graph, uint32_t *group_count);

/* Disjoint parts of a graph. Part i has members[starts[i]] up to members[starts[i + 1]], in
 * ascending order; `place` leads from a vertex back into `members`, or is NONE. */
typedef struct {
    uint32_t count;
    uint32_t *starts, *members, *place;
} Partition;

static inline uint32_t part_size(const Partition *parts, uint32_t part) {
    return parts->starts[part + 1] - parts->starts[part];
}

/* Splits the present vertices into connected components. A component of more than about `most`
 * vertices is cut into compact regions of whole groups, differently for each `seed`. */
bool ch_partition(const Graph *graph, uint32_t most, uint64_t seed, Scratch *scratch,
                  Partition *parts);

/* A part as a graph of its own, with a selection. */
typedef struct {
    Graph graph;
    const uint32_t *origin;
    bool *picked;
    bool is_cut; /* some edges to other parts were left out */
} Piece;

/* `picked` may be NULL, for an empty selection. */
bool ch_extract(const Graph *graph, const bool *picked, const Partition *parts, uint32_t part,
                Scratch *scratch, Piece *piece);
void ch_put_back(const Piece *piece, bool *picked);

#endif
