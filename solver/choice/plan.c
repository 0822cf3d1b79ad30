/* The budgets of each effort. All grow with the problem, so that time is linear in its size. */
#include "search.h"

enum {
    MOST_SPANS_BOUNDED_FAST = 4000000, /* beyond it, a fast run has no time for a relaxation */
    LEISURELY_VERTICES = 500000,       /* smaller problems get more rounds of windows, */
    MOST_LEISURE = 4                   /* up to this many times more */
};

static const Plan WINDOW_PLAN = {.reach = {64, 32},
                                 .anneals = 1,
                                 .sweeps = 24,
                                 .relax_rounds = 6,
                                 .iterations = 30,
                                 .trial_batches = 2,
                                 .trial_sweeps = 150,
                                 .exact_steps = 20000};

static const Plan PLANS[] = {[CHOICE_FAST] = {.reach = {20, 10},
                                              .anneals = 2,
                                              .sweeps = 60,
                                              .relax_rounds = 3,
                                              .iterations = 4,
                                              .cost_anneals = 1,
                                              .cost_sweeps = 16,
                                              .cost_steps = 100},
                             [CHOICE_NORMAL] = {.reach = {48, 24},
                                                .anneals = 1,
                                                .sweeps = 150,
                                                .relax_rounds = 8,
                                                .iterations = 24,
                                                .trial_batches = 5,
                                                .trial_sweeps = 100,
                                                .exact_steps = 5000,
                                                .cost_anneals = 4,
                                                .cost_sweeps = 48,
                                                .cost_steps = 500},
                             [CHOICE_MAX] = {.reach = {256, 96},
                                             .anneals = 2,
                                             .sweeps = 500,
                                             .relax_rounds = 40,
                                             .iterations = 80,
                                             .trial_batches = 10,
                                             .trial_sweeps = 600,
                                             .window_rounds = 24,
                                             .window_size = 1000,
                                             .for_windows = &WINDOW_PLAN,
                                             .exact_steps = 1000000,
                                             .cost_anneals = 30,
                                             .cost_sweeps = 200,
                                             .cost_steps = 20000}};

/* Steps of exact search that any problem may take, however small. */
static const double FREE_STEPS[] = {[CHOICE_FAST] = 0, [CHOICE_NORMAL] = 2e7, [CHOICE_MAX] = 2e10};
static const double TINY_STEPS[] = {
    [CHOICE_FAST] = 2e8, [CHOICE_NORMAL] = 1e9, [CHOICE_MAX] = 2e10};

Plan ch_plan(const Goal *goal, const Graph *graph, uint32_t vertices) {
    uint32_t groups;
    ch_weight_of_groups(graph, &groups);
    if (groups <= TINY_GROUPS) {
        Plan plan = PLANS[MAX(goal->effort, CHOICE_NORMAL)];
        plan.exact_steps =
            vertices <= TINY_OPTIONS ? INFINITY : TINY_STEPS[goal->effort] / vertices;
        plan.cost_steps = PLANS[CHOICE_MAX].cost_steps;
        return plan;
    }
    Plan plan = PLANS[goal->effort];
    plan.exact_steps += FREE_STEPS[goal->effort] / vertices;
    plan.window_rounds *= MIN(LEISURELY_VERTICES / vertices + 1, MOST_LEISURE);
    if (goal->effort == CHOICE_FAST && !goal->all_or_nothing &&
        graph->first[graph->count] > MOST_SPANS_BOUNDED_FAST)
        plan.relax_rounds = 0;
    return plan;
}
