/* Takes each connected part through the search for weight and for cost. */
#include "search.h"

#include <string.h>

enum { SMALLEST_TASK = 2048 };

static const double COST_SHARE = 0.1;

/* Required vertices are left alone only while all are served; otherwise they are the contest. */
static int64_t towering_weight(const Graph *graph, const bool *picked, int64_t bonus) {
    for (uint32_t v = 0; v < graph->count;) {
        bool towers = false, served = false;
        for (uint32_t end = group_end(graph, v); v < end; v++) {
            towers |= graph->weight[v] >= bonus;
            served |= picked[v];
        }
        if (towers && !served)
            return INT64_MAX;
    }
    return bonus / 2;
}

typedef struct {
    Search search;
    const Graph *graph;
    const Goal *goal;
    Partition parts;
    const bool *earlier;
    bool *picked;
    atomic_llong bound;
} Whole;

static bool optimise_piece(Whole *whole, Search search, Piece *piece, Scratch *scratch) {
    const Graph *graph = &piece->graph;
    const Goal *goal = whole->goal;
    bool *earlier = TAKE(scratch, bool, graph->count);
    uint32_t *cost = TAKE(scratch, uint32_t, goal->cost ? graph->count : 0);
    if (scratch->failed)
        return false;
    memcpy(earlier, piece->picked, graph->count * sizeof *earlier);
    search.towering = towering_weight(graph, earlier, goal->bonus);
    double cost_share = search.share * COST_SHARE;
    search.share -= cost_share;
    int64_t bound;
    if (!ch_search(&search, graph, piece->picked, &bound))
        return false;
    whole->bound += bound;
    for (uint32_t v = 0; goal->cost && v < graph->count; v++)
        cost[v] = goal->cost[piece->origin[v]];
    return (!goal->cost || ch_cheapen(&search, graph, cost, earlier, piece->picked)) &&
           ch_run_advance(search.run, cost_share);
}

static bool optimise_part(void *context, uint32_t part) {
    Whole *whole = context;
    if (whole->search.hopeless && *whole->search.hopeless)
        return true;
    const Partition *parts = &whole->parts;
    double fraction = (double)part_size(parts, part) / parts->starts[parts->count];
    Scratch scratch = {0};
    Piece piece;
    bool ok = ch_extract(whole->graph, whole->earlier, parts, part, &scratch, &piece) &&
              optimise_piece(whole, search_part(&whole->search, part, fraction), &piece, &scratch);
    if (ok)
        ch_put_back(&piece, whole->picked);
    ch_release(&scratch);
    return ok;
}

bool ch_optimise(Run *run, const Graph *graph, const Goal *goal, bool *picked, int64_t *bound) {
    Scratch scratch = {0};
    Plan plan;
    atomic_bool hopeless = false;
    Whole whole = {.search = {run, &plan, goal->seed, goal->share, goal->grain,
                              .hopeless = goal->all_or_nothing ? &hopeless : NULL},
                   .graph = graph,
                   .goal = goal,
                   .earlier = picked,
                   .picked = TAKE(&scratch, bool, graph->count)};
    Partition *parts = &whole.parts;
    bool ok = ch_components(graph, SMALLEST_TASK, &scratch, parts);
    if (ok) {
        plan = ch_plan(goal, graph, parts->starts[parts->count]);
        ok = ch_run_tasks(run, (Tasks){optimise_part, &whole, parts->starts, parts->count, true});
    }
    /* How far the other threads had got when one gave up is chance, so none of it is kept. */
    if (ok && !hopeless)
        memcpy(picked, whole.picked, graph->count * sizeof *picked);
    *bound = hopeless ? ch_weight_of_groups(graph, NULL) - goal->grain : whole.bound;
    ch_release(&scratch);
    return ok;
}
