/* Branch and reduce. Each node applies the reductions, falls into components, and bounds each with
 * the relaxation, which starts from the parent's rows and prices. */
#include "ranking.h"
#include "search.h"

#include <string.h>

enum {
    MOST_DEPTH = TINY_OPTIONS + 40,
    ENUMERATED = 40,
    ITERATIONS = 25,
    NODE_STEPS = 20000,
    STEPS_A_SPAN = 75
};

static const Reach REACH = {64, 32};

typedef struct {
    const Search *search;
    int64_t steps; /* left */
    uint64_t random;
    uint32_t depth;
} Tree;

typedef struct {
    Piece piece;
    Relaxation lp;
    bool is_open; /* not solved yet; `lp` is in use */
    int64_t bound;
} Component;

static bool split(Tree *tree, const Relaxation *lp, int64_t floor, bool *picked);

static bool bound_component(Tree *tree, const Relaxation *parent, const Partition *parts,
                            uint32_t part, Component *component) {
    Piece *piece = &component->piece;
    if (piece->graph.count <= ENUMERATED) {
        bool ok = ch_enumerate(&piece->graph, 0, &tree->steps, piece->picked);
        component->bound = ch_weight_of(&piece->graph, piece->picked);
        return ok;
    }
    Relaxation *lp = &component->lp;
    component->is_open = true;
    bool ok = ch_relax_inherit(parent, parts, part, piece, lp) &&
              ch_relax_iterate(lp, ITERATIONS) &&
              ch_relax_tighten(lp, 2 * ITERATIONS, &tree->random);
    component->bound =
        MIN(round_down(tree->search, lp->bound), ch_weight_of_groups(&piece->graph, NULL));
    tree->steps -= lp->steps;
    return ok;
}

/* `slack` is how far the bounds together exceed the floor. Each component, from the smallest, uses
 * up what it falls short of its bound. */
static bool solve_components(Tree *tree, Component *components, uint32_t count, Ranked *ranking,
                             int64_t *slack) {
    for (uint32_t i = 0; i < count; i++)
        ranking[i] = (Ranked){-(double)components[i].piece.graph.count, i};
    bool ok = ch_rank(ranking, count);
    for (uint32_t i = 0; ok && i<count && * slack> 0; i++) {
        Component *component = &components[ranking[i].item];
        if (!component->is_open)
            continue;
        Piece *piece = &component->piece;
        ok = split(tree, &component->lp, component->bound - *slack, piece->picked);
        *slack -= component->bound - ch_weight_of(&piece->graph, piece->picked);
    }
    return ok;
}

/* Replaces `picked` if `graph`, which is the parent's less some vertices, beats the floor. */
static bool visit(Tree *tree, const Relaxation *parent, const Graph *graph, int64_t floor,
                  bool *picked) {
    tree->steps -= NODE_STEPS + STEPS_A_SPAN * (int64_t)graph->first[graph->count];
    Scratch scratch = {0};
    Reduction reduction = {0};
    Partition parts = {0};
    bool ok = ch_run_advance(tree->search->run, 0) &&
              ch_reduce(graph, NULL, REACH, INT64_MAX, &scratch, &reduction) &&
              ch_components(&reduction.kernel, 1, &scratch, &parts);
    Component *components = TAKE(&scratch, Component, parts.count);
    Ranked *ranking = TAKE(&scratch, Ranked, parts.count);
    ok = ok && components && ranking;
    int64_t slack = reduction.weight - floor;
    for (uint32_t i = 0; ok && i < parts.count; i++) {
        ok = ch_extract(&reduction.kernel, NULL, &parts, i, &scratch, &components[i].piece) &&
             bound_component(tree, parent, &parts, i, &components[i]);
        slack += components[i].bound;
    }
    ok = ok && solve_components(tree, components, parts.count, ranking, &slack);
    if (ok && slack > 0) {
        for (uint32_t i = 0; i < parts.count; i++)
            ch_put_back(&components[i].piece, reduction.picked);
        ok = ch_extend(&reduction);
        memcpy(picked, reduction.picked, graph->count * sizeof *picked);
    }
    for (uint32_t i = 0; components && i < parts.count; i++)
        ch_relax_close(&components[i].lp);
    ch_release(&scratch);
    return ok;
}

/* An undecided vertex among much undecided weight moves the bound most, whichever way it goes. */
static uint32_t choose_vertex(const Relaxation *lp, const Graph *graph) {
    uint32_t best = NONE;
    double most = -1;
    for (uint32_t v = 0; v < graph->count; v++) {
        double doubt = MAX(lp->share[v] * (1 - lp->share[v]), 0), around = 1;
        if (doubt > 0.01)
            EACH_NEAR (u, graph, v)
                around += MAX(MIN(lp->share[u], 1 - lp->share[u]), 0) * (double)graph->weight[u];
        if (graph->weight[v] && doubt * around > most) {
            most = doubt * around;
            best = v;
        }
    }
    return best;
}

/* Clears the vertices whose loss alone would take the bound down to the floor. */
static void keep_affordable(const Tree *tree, const Relaxation *lp, int64_t floor,
                            int64_t *weight) {
    int64_t affordable = lp->bound - floor - tree->search->grain;
    for (uint32_t v = 0; v < lp->graph->count; v++)
        weight[v] = -lp->profit[v] > affordable ? 0 : lp->graph->weight[v];
}

static bool split(Tree *tree, const Relaxation *lp, int64_t floor, bool *picked) {
    Graph graph = *lp->graph;
    Scratch scratch = {0};
    graph.weight = TAKE(&scratch, int64_t, graph.count);
    bool *rounded = TAKE(&scratch, bool, graph.count);
    bool ok = !scratch.failed &&
              ch_round_shares(lp->graph, lp->share, random_next(&tree->random), rounded) &&
              ch_merge(lp->graph, rounded, picked);
    tree->steps = ++tree->depth > MOST_DEPTH ? 0 : tree->steps;
    uint32_t vertex = NONE;
    for (int side = 0; ok && side < 2 && tree->steps > 0; side++) {
        int64_t reached = ch_weight_of(lp->graph, picked);
        floor = MAX(floor, reached);
        if (round_down(tree->search, lp->bound) <= floor)
            break;
        keep_affordable(tree, lp, floor, graph.weight);
        vertex = side == 0 ? choose_vertex(lp, &graph) : vertex;
        if (vertex == NONE)
            break;
        if (side == 0)
            EACH_NEAR (u, &graph, vertex)
                graph.weight[u] = u == vertex ? graph.weight[u] : 0;
        else
            graph.weight[vertex] = 0;
        ok = visit(tree, lp, &graph, floor, picked);
    }
    tree->depth--;
    ch_release(&scratch);
    return ok;
}

bool ch_branch(const Search *search, const Relaxation *lp, int64_t floor, int64_t *steps,
               bool *picked) {
    Tree tree = {search, *steps, search->seed, 0};
    bool ok = split(&tree, lp, floor, picked);
    *steps = tree.steps;
    return ok;
}
