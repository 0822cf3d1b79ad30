/* With everything around it held still, a region is a small problem of its own, which reduces
 * further and has a tighter relaxation than it had as part of the whole. */
#include "search.h"

#include <string.h>

typedef struct {
    Search search;
    const Graph *graph;
    Partition regions;
    bool *before, *picked;
} Windows;

/* Regions are searched at the same time, so of two unpicked neighbours across a border only the
 * one in the earlier region may be picked. */
static bool is_barred(const Windows *windows, uint32_t region, uint32_t vertex) {
    const Partition *regions = &windows->regions;
    uint32_t start = regions->starts[region], end = regions->starts[region + 1];
    if (windows->before[vertex])
        return false;
    EACH_NEAR_IN (u, windows->graph, vertex, regions->present)
        if (regions->place[u] < start || (regions->place[u] >= end && windows->before[u]))
            return true;
    return false;
}

static bool search_window(void *context, uint32_t region) {
    Windows *windows = context;
    Scratch scratch = {0};
    Piece piece;
    bool ok =
        ch_extract(windows->graph, windows->before, &windows->regions, region, &scratch, &piece);
    for (uint32_t v = 0; ok && v < piece.graph.count; v++)
        if (is_barred(windows, region, piece.origin[v]))
            piece.graph.weight[v] = 0;
    Search search = search_part(&windows->search, region, 0);
    int64_t local_bound;
    ok = ok && ch_search(&search, &piece.graph, piece.picked, &local_bound);
    if (ok)
        ch_put_back(&piece, windows->picked);
    ch_release(&scratch);
    return ok;
}

bool ch_search_windows(const Search *search, const Graph *graph, bool *picked) {
    Scratch scratch = {0};
    Windows windows = {*search, graph, .before = TAKE(&scratch, bool, graph->count), picked};
    windows.search.plan = search->plan->for_windows;
    windows.search.hopeless = NULL;
    uint64_t seed = search->seed;
    uint32_t size = search->plan->window_size;
    size = MIN(size / 2 + random_below(&seed, size), graph->count / 2 + 1);
    Partition *regions = &windows.regions;
    bool ok = ch_regions(graph, size, seed, &scratch, regions);
    if (ok) {
        memcpy(windows.before, picked, graph->count * sizeof *picked);
        ok = ch_run_tasks(search->run,
                          (Tasks){search_window, &windows, regions->starts, regions->count, false});
    }
    ch_release(&scratch);
    return ok;
}
