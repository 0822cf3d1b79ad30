/* The techniques that find and bound a heaviest independent set. Each takes a selection in
 * `picked`, and returns false when memory runs out or the run is cancelled. */
#ifndef CHOICE_SEARCH_H
#define CHOICE_SEARCH_H

#include "graph.h"
#include "run.h"

typedef struct {
    choice_effort effort;
    uint64_t seed;
    int64_t bonus, grain; /* as in Units */
    const uint32_t *cost; /* by vertex, or NULL if it does not matter */
    bool all_or_nothing;  /* give up once some group is sure to go unserved */
    double done;          /* the share of the run that is over afterwards */
} Goal;

/* All the techniques below, in order. The selection never gets worse. */
bool ch_optimise(Run *run, const Graph *graph, const Goal *goal, bool *picked, int64_t *bound);

/* Serves every group if each is down to two vertices of equal weight and 2-SAT finds a way. */
bool ch_try_pairs(const Graph *graph, bool *picked);

/* Branch and bound on bit sets, for up to BITSET_VERTICES. Looks for a selection that is heavier
 * than both `picked` and `floor`, and has seen them all if `steps` stays positive. */
enum { BITSET_VERTICES = 1280 };
bool ch_enumerate(const Graph *graph, int64_t floor, int64_t *steps, bool *picked);

#endif
