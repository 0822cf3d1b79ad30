#include "model.h"
#include "search.h"

static void fill(const Graph *graph, bool *picked) {
    for (uint32_t v = 0; v < graph->count; v++) {
        bool is_free = graph->weight[v] > 0;
        EACH (u, graph->edges, v)
            is_free &= !picked[*u];
        picked[v] |= is_free;
    }
}

bool ch_optimise(Run *run, const Graph *graph, const Goal *goal, bool *picked, int64_t *bound) {
    Scratch scratch = {0};
    Partition parts;
    bool ok = ch_partition(graph, NONE, goal->seed, &scratch, &parts);
    *bound = 0;
    fill(graph, picked);
    for (uint32_t part = 0; ok && part < parts.count; part++) {
        Scratch own = {0};
        Piece piece;
        ok = ch_extract(graph, picked, &parts, part, &own, &piece) && ch_run_continues(run);
        if (ok) {
            int64_t steps = graph->count <= TINY_OPTIONS ? INT64_MAX : 100000;
            bool small = piece.graph.count <= TINY_OPTIONS;
            ok = !small || ch_enumerate(&piece.graph, 0, &steps, piece.picked);
            *bound += small && steps > 0 ? ch_weight_of(&piece.graph, piece.picked)
                                         : ch_weight_of_groups(&piece.graph, NULL);
            ch_put_back(&piece, picked);
        }
        ch_release(&own);
    }
    ch_release(&scratch);
    return ok;
}
