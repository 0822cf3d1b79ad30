/* The linear relaxation: each vertex is picked by a share, and the shares within a row add up to
 * no more than its limit. Any prices for the rows prove a bound, however far from converged. */
#ifndef CHOICE_RELAX_H
#define CHOICE_RELAX_H

#include "partition.h"

typedef struct {
    double price;
    uint32_t limit;
    uint64_t hash;
} Row;

typedef struct {
    const Graph *graph;
    Lists members; /* by row; a vertex listed twice counts twice */
    Row *rows;
    size_t member_capacity, first_capacity, row_capacity;
    float *share;    /* by vertex */
    int64_t *profit; /* by vertex: its weight less the prices of its rows, when last bounded */
    int64_t bound;   /* from those prices */
    int64_t steps;   /* spent so far */
    int64_t towering;
    bool failed;
} Relaxation;

/* Starts with the groups as rows, and the shares of `picked`. Close it even if this fails. */
bool ch_relax_open(const Graph *graph, const bool *picked, int64_t towering, Relaxation *lp);

/* Starts from what is known about the graph that the piece came from. */
bool ch_relax_inherit(const Relaxation *parent, const Partition *parts, uint32_t part,
                      const Piece *piece, Relaxation *lp);
void ch_relax_close(Relaxation *lp);

/* Sets `failed` when memory runs out. */
void ch_relax_add_row(Relaxation *lp, const uint32_t *members, uint32_t count, uint32_t limit);

/* Drops repeated rows, and those that have no price and room to spare. */
bool ch_relax_prune(Relaxation *lp);

/* Moves shares and prices towards the optimum, then sets `bound` and `profit`. */
bool ch_relax_iterate(Relaxation *lp, uint32_t iterations);

/* Adds violated rows, drops idle ones and iterates. */
bool ch_relax_tighten(Relaxation *lp, uint32_t iterations, bool odd_sets, uint64_t *random);

/* Adds rows that the shares violate. `everywhere` adds a clique at each vertex that has a share. */
bool ch_separate_cliques(Relaxation *lp, bool everywhere, uint64_t *random);
bool ch_separate_odd_sets(Relaxation *lp);

#endif
