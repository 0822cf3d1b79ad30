/* The search for weight: reduce, then give each component ever costlier methods until its
 * selection meets its bound or the plan is spent. */
#include "search.h"

#include <string.h>

enum {
    ENUMERATED = 64,
    ENUMERATION_STEPS = 400, /* a vertex */
    ALWAYS_BRANCHED = 2 * TINY_OPTIONS,
    LARGEST_BRANCHED = 4000,
    WIDEST_GAP = 8, /* in picks; branching cannot close more */
    WINDOWS_A_GUIDE = 4
};

typedef struct {
    Search search;
    const Graph *graph;
    bool *picked;
    int64_t everything, bound;
    Relaxation lp;
    bool ok;
} Component;

static bool note_if_hopeless(const Component *component) {
    atomic_bool *hopeless = component->search.hopeless;
    if (hopeless && component->bound < component->everything)
        *hopeless = true;
    return hopeless && *hopeless;
}

static bool is_open(const Component *component) {
    return component->ok && !note_if_hopeless(component) &&
           ch_weight_of(component->graph, component->picked) < component->bound;
}

/* A fresh stream of random numbers for the next method, and its part of the progress. */
static Search next_step(Component *component, double fraction) {
    Search *search = &component->search;
    component->ok &= ch_run_advance(search->run, search->share * fraction);
    search->share *= 1 - fraction;
    return search_part(search, random_next(&search->seed), 0);
}

/* What a selection must beat to be of any use. */
static int64_t floor_of(const Component *component) {
    return component->search.hopeless ? component->everything - component->search.grain : 0;
}

static void conclude(Component *component, int64_t steps_left) {
    int64_t reached = ch_weight_of(component->graph, component->picked);
    if (steps_left > 0)
        component->bound = MAX(reached, floor_of(component));
}

static int64_t steps_for(const Component *component, double steps_a_vertex) {
    return (int64_t)MIN(steps_a_vertex * component->graph->count, 1e18);
}

static void enumerate(Component *component, double steps_a_vertex) {
    int64_t steps = steps_for(component, steps_a_vertex);
    component->ok = ch_enumerate(component->graph, floor_of(component), &steps, component->picked);
    conclude(component, steps);
}

static void anneal(Component *component) {
    Search step = next_step(component, 0);
    Cooling cooling = ch_cooling(component->graph, step.towering, step.plan->sweeps, 0);
    component->ok &=
        ch_reanneal(component->graph, &cooling, step.plan->anneals, step.seed, component->picked);
}

static void relax(Component *component) {
    const Plan *plan = component->search.plan;
    Relaxation *lp = &component->lp;
    uint64_t random = next_step(component, 0).seed;
    component->ok &=
        ch_relax_open(component->graph, component->picked, component->search.towering, lp) &&
        ch_separate_cliques(lp, true, &random) && ch_relax_iterate(lp, plan->iterations);
    for (uint32_t round = 1; component->ok; round++) {
        component->bound = MIN(component->bound, round_down(&component->search, lp->bound));
        if (round >= plan->relax_rounds || !is_open(component))
            return;
        component->ok = ch_run_advance(component->search.run, 0) &&
                        ch_relax_tighten(lp, plan->iterations, &random);
    }
}

static void guide(Component *component, double fraction) {
    Search step = next_step(component, fraction);
    component->ok &= ch_guide(&step, &component->lp, step.plan->trial_batches, component->picked);
}

static bool is_worth_branching(const Component *component) {
    const Graph *graph = component->graph;
    double picks = 0, weight = 0;
    for (uint32_t v = 0; v < graph->count; v++) {
        bool counts = component->picked[v] && graph->weight[v] <= component->search.towering;
        picks += counts;
        weight += counts ? (double)graph->weight[v] : 0;
    }
    int64_t reached = ch_weight_of(graph, component->picked);
    double gap = (double)(component->bound - MAX(reached, floor_of(component)));
    return graph->count <= ALWAYS_BRANCHED ||
           (graph->count <= LARGEST_BRANCHED && gap * picks <= WIDEST_GAP * weight);
}

static void branch(Component *component, double portion) {
    Search step = next_step(component, 0);
    int64_t steps = steps_for(component, step.plan->exact_steps * portion);
    if (steps == 0 || !is_worth_branching(component))
        return;
    component->ok &=
        ch_branch(&step, &component->lp, floor_of(component), &steps, component->picked);
    conclude(component, steps);
}

static void search_windows(Component *component) {
    uint32_t rounds = component->search.plan->window_rounds;
    for (uint32_t round = 0; round < rounds && is_open(component); round++) {
        Search step = next_step(component, 0.8 / (rounds - round));
        component->ok &= ch_search_windows(&step, component->graph, component->picked);
        if (round % WINDOWS_A_GUIDE == WINDOWS_A_GUIDE - 1 && is_open(component))
            guide(component, 0);
    }
}

static void search_component(Component *component) {
    const Plan *plan = component->search.plan;
    if (component->graph->count <= ENUMERATED && is_open(component))
        enumerate(component, ENUMERATION_STEPS);
    if (is_open(component))
        component->ok = ch_try_pairs(component->graph, component->picked);
    if (is_open(component))
        anneal(component);
    if (plan->relax_rounds == 0)
        return;
    if (is_open(component))
        relax(component);

    if (plan->trial_batches && is_open(component))
        guide(component, plan->window_rounds ? 0.1 : 0.5);
    if (plan->window_rounds && is_open(component)) {
        branch(component, 0.1);
        search_windows(component);
    }
    if (is_open(component))
        branch(component, 1);
}

typedef struct {
    const Search *search;
    Reduction reduction;
    Partition parts;
    atomic_llong bound;
} Kernel;

static bool search_part_of_kernel(void *context, uint32_t part) {
    Kernel *kernel = context;
    const Partition *parts = &kernel->parts;
    Scratch scratch = {0};
    Piece piece;
    bool ok = ch_extract(&kernel->reduction.kernel, kernel->reduction.picked, parts, part, &scratch,
                         &piece);
    if (ok) {
        double fraction = (double)piece.graph.count / parts->starts[parts->count];
        int64_t everything = ch_weight_of_groups(&piece.graph, NULL);
        Component component = {search_part(kernel->search, part, fraction),
                               &piece.graph,
                               piece.picked,
                               everything,
                               everything,
                               .ok = true};
        search_component(&component);
        note_if_hopeless(&component);
        ok = component.ok && ch_run_advance(kernel->search->run, component.search.share);
        ch_relax_close(&component.lp);
        ch_put_back(&piece, kernel->reduction.picked);
        kernel->bound += component.bound;
    }
    ch_release(&scratch);
    return ok;
}

bool ch_search(const Search *search, const Graph *graph, bool *picked, int64_t *bound) {
    Scratch scratch = {0};
    Kernel kernel = {.search = search};
    Reduction *reduction = &kernel.reduction;
    Partition *parts = &kernel.parts;
    bool ok =
        ch_reduce(graph, picked, search->plan->reach, search->towering, &scratch, reduction) &&
        ch_components(&reduction->kernel, 1, &scratch, parts);
    if (ok && search->hopeless &&
        reduction->weight + ch_weight_of_groups(&reduction->kernel, NULL) <
            ch_weight_of_groups(graph, NULL))
        *search->hopeless = true;
    ok = ok && ch_run_advance(search->run, parts->count ? 0 : search->share) &&
         ch_run_tasks(search->run,
                      (Tasks){search_part_of_kernel, &kernel, parts->starts, parts->count, true}) &&
         ch_extend(reduction) && ch_merge(graph, picked, reduction->picked);
    if (ok)
        memcpy(picked, reduction->picked, graph->count * sizeof *picked);
    *bound = reduction->weight + kernel.bound;
    ch_release(&scratch);
    return ok;
}
