/* The order of objectives, as passes over one graph: the required groups alone, then weight, then
 * the groups too light to have counted. */
#include "model.h"
#include "numbers.h"
#include "search.h"
#include "units.h"

#include <string.h>

enum { MOST_LIGHT_PASSES = 3, LIGHT_UNITS = 1 << 20 };

/* Adding doubles loses this share of their sum, so smaller differences cannot be told apart. */
static const double SUM_PRECISION = 0x1p-50;

typedef struct {
    choice *problem;
    Run run;
    Scratch scratch;
    Model model;
    bool *picked;    /* by option */
    Demand *demands; /* by group, for the present pass */
    int64_t *units;
    Units scale;
    int64_t bound, reached; /* of the last pass */
} Solver;

static uint32_t pick_of(const Group *group, const bool *picked) {
    for (uint32_t option = group->first; option < group->end; option++)
        if (picked[option])
            return option;
    return NONE;
}

static void spread_units(Solver *solver) {
    Graph *graph = &solver->model.graph;
    for (uint32_t v = 0; v < graph->count; v++) {
        graph->weight[v] = solver->units[graph->group[v]];
        solver->picked[v] &= graph->weight[v] > 0;
    }
}

static bool search_thinned(Solver *solver, Goal goal) {
    Scratch scratch = {0};
    Graph graph = solver->model.graph;
    int64_t unproven;
    bool ok = ch_piles_thin(&solver->model, solver->picked, goal.seed, graph.weight) &&
              ch_model_unfold(&solver->model, &scratch, &graph) &&
              ch_optimise(&solver->run, &graph, &goal, solver->picked, &unproven);
    ch_release(&scratch);
    spread_units(solver);
    return ok;
}

/* The bound is that of the piles plus that of everything else. */
static bool search_with_piles(Solver *solver, Goal goal) {
    static const int ROUNDS[] = {[CHOICE_FAST] = 1, [CHOICE_NORMAL] = 2, [CHOICE_MAX] = 8};
    const Graph *graph = &solver->model.graph;
    Scratch scratch = {0};
    bool *unused = TAKE(&scratch, bool, graph->count);
    Goal rest = {.effort = CHOICE_FAST, .bonus = goal.bonus, .grain = goal.grain};
    int64_t everything = ch_weight_of_groups(graph, NULL), of_piles = 0, of_rest = 0;
    bool ok = unused && ch_piles_bound(&solver->model, graph->weight, &of_piles) &&
              ch_optimise(&solver->run, graph, &rest, unused, &of_rest);
    ch_release(&scratch);
    spread_units(solver);
    solver->bound = MIN(everything, of_piles + of_rest);
    if (goal.all_or_nothing && solver->bound < everything)
        return ok;
    int rounds = ROUNDS[goal.effort];
    goal.share /= rounds;
    goal.effort = MIN(goal.effort, CHOICE_NORMAL);
    goal.all_or_nothing = false;
    for (int round = 0; ok && round < rounds; round++) {
        goal.seed = random_branch(goal.seed, 0);

        ok = search_thinned(solver, goal) && ch_settle(&solver->model, solver->picked);
        spread_units(solver);
        if (ch_weight_of(graph, solver->picked) == solver->bound)
            break;
    }
    return ok;
}

/* Improves the selection for `demands`, and drops the picks of groups that have none. */
static bool run_pass(Solver *solver, Goal goal) {
    solver->scale = ch_to_units(solver->problem, solver->demands, solver->units);
    spread_units(solver);
    goal.effort = solver->run.settings.effort;
    goal.seed = solver->run.settings.seed;
    goal.bonus = solver->scale.bonus;
    goal.grain = solver->scale.grain;
    const Graph *graph = &solver->model.graph;
    bool ok = solver->model.piles.count
                  ? search_with_piles(solver, goal)
                  : ch_optimise(&solver->run, graph, &goal, solver->picked, &solver->bound);
    solver->reached = ch_weight_of(graph, solver->picked);
    return ok;
}

/* Tries to serve all groups, or the required ones. The selection may change either way. */
static choice_status serve_all(Solver *solver, bool required_only, double share) {
    const choice *problem = solver->problem;
    uint32_t wanted = 0, served = 0, pairs = 0;
    for (uint32_t index = 0; index < problem->group_count; index++) {
        const Group *group = &problem->groups[index];
        bool counts = group->required || !required_only;
        solver->demands[index] = (Demand){counts, false};
        if (counts && group->first == group->end)
            return CHOICE_IMPOSSIBLE;
        wanted += counts;
        served += counts && pick_of(group, solver->picked) != NONE;
        pairs += counts && group->end - group->first <= 2;
    }
    if (served == wanted)
        return CHOICE_COMPLETE;
    choice_status status =
        pairs ? ch_serve_pairs(&solver->model, required_only, solver->picked) : CHOICE_COMPLETE;
    if (status != CHOICE_COMPLETE || pairs == wanted)
        return status;
    if (!run_pass(solver, (Goal){.all_or_nothing = true, .share = share}))
        return CHOICE_NO_MEMORY;
    int64_t needed = wanted * solver->scale.grain;
    if (solver->reached == needed)
        return CHOICE_COMPLETE;
    return solver->bound < needed ? CHOICE_IMPOSSIBLE : CHOICE_NOT_FOUND;
}

typedef struct {
    uint32_t required, served, weightless;
    long double weight;
    uint64_t cost;
} Tally;

static Tally tally_of(const choice *problem, const bool *picked) {
    Tally tally = {0};
    for (uint32_t index = 0; index < problem->group_count; index++) {
        const Group *group = &problem->groups[index];
        uint32_t pick = picked ? pick_of(group, picked) : group->first;
        if (picked && pick == NONE)
            continue;
        tally.required += group->required;
        tally.served++;
        tally.weightless += group->weight == 0;
        tally.weight += group->weight;
        tally.cost += picked ? problem->costs.items[pick] : 0;
    }
    return tally;
}

static bool beats(Tally a, Tally b) {
    if (a.required != b.required)
        return a.required > b.required;
    if (a.weight != b.weight)
        return a.weight > b.weight;
    return a.weightless != b.weightless ? a.weightless > b.weightless : a.cost < b.cost;
}

static void keep_better(Solver *solver, const bool *other) {
    if (beats(tally_of(solver->problem, other), tally_of(solver->problem, solver->picked)))
        memcpy(solver->picked, other, solver->model.graph.count * sizeof *other);
}

/* Readies a pass for the groups that the last one could not weigh: those rounded coarsely, or
 * else those of weight 0. The other served groups stay served. False if there is no need. */
static bool demand_light_groups(Solver *solver, bool weightless) {
    const choice *problem = solver->problem;
    double light = solver->scale.rounded ? ch_from_units(&solver->scale, LIGHT_UNITS) : 0;
    bool needed = false;
    for (uint32_t index = 0; index < problem->group_count; index++) {
        const Group *group = &problem->groups[index];
        bool served = pick_of(group, solver->picked) != NONE;
        double weight = weightless ? group->weight == 0 : group->weight < light ? group->weight : 0;
        weight = group->required ? 0 : weight;
        solver->demands[index] = (Demand){weight, served && weight == 0};
        needed |= weight > 0 && !served && group->first < group->end;
    }
    return needed;
}

static bool serve_light_groups(Solver *solver) {
    Goal goal = {.cost = solver->problem->costs.items};
    bool ok = true;
    for (int pass = 0; ok && pass < MOST_LIGHT_PASSES && demand_light_groups(solver, false); pass++)
        ok = run_pass(solver, goal);
    return ok && (!demand_light_groups(solver, true) || run_pass(solver, goal));
}

static bool has_pairs_only(const choice *problem) {
    for (uint32_t index = 0; index < problem->group_count; index++)
        if (problem->groups[index].end - problem->groups[index].first > 2)
            return false;
    return true;
}

/* The search may miss a full selection that 2-SAT cannot. It is asked when the bound leaves room
 * for one, which on a crowded problem saves its time. */
static bool weigh(Solver *solver) {
    const choice *problem = solver->problem;
    Goal goal = {.cost = problem->costs.items, .share = ch_run_left(&solver->run)};
    for (uint32_t index = 0; index < problem->group_count; index++)
        solver->demands[index] =
            (Demand){problem->groups[index].weight, problem->groups[index].required};
    if (!run_pass(solver, goal))
        return false;
    int64_t everything = ch_weight_of_groups(&solver->model.graph, NULL);
    if (solver->bound < everything || !has_pairs_only(problem) ||
        tally_of(problem, solver->picked).served == problem->group_count)
        return true;
    choice_status status = ch_serve_pairs(&solver->model, false, solver->picked);
    if (status == CHOICE_COMPLETE && solver->reached < everything)
        return run_pass(solver, goal);
    return status != CHOICE_NO_MEMORY;
}

static void publish(Solver *solver, double bound) {
    choice *problem = solver->problem;
    for (uint32_t index = 0; index < problem->group_count; index++)
        problem->groups[index].picked = pick_of(&problem->groups[index], solver->picked);
    problem->weight = (double)tally_of(problem, solver->picked).weight;
    problem->bound = MAX(problem->weight, MIN(bound, (double)tally_of(problem, NULL).weight));
}

static choice_status solve(Solver *solver) {
    choice *problem = solver->problem;
    Tally all = tally_of(problem, NULL);
    bool *offered = TAKE(&solver->scratch, bool, option_count(problem));
    if (!offered)
        return CHOICE_NO_MEMORY;
    memcpy(offered, solver->picked, option_count(problem) * sizeof *offered);
    choice_status required = serve_all(solver, true, 0.3);
    keep_better(solver, offered);
    if (required < 0 || !ch_pick_offered(&solver->model, solver->picked) || !weigh(solver))
        return CHOICE_NO_MEMORY;
    int64_t spare = solver->bound - all.required * solver->scale.bonus;
    double bound = ch_from_units(&solver->scale, spare);
    bool proven = solver->bound == solver->reached;
    if (solver->scale.rounded || solver->scale.divisor > 1)
        bound += proven ? 0 : bound * SUM_PRECISION;
    if (!serve_light_groups(solver))
        return CHOICE_NO_MEMORY;
    keep_better(solver, offered);
    if (!ch_settle(&solver->model, solver->picked))
        return CHOICE_NO_MEMORY;
    Tally tally = tally_of(problem, solver->picked);
    publish(solver, bound);
    if (tally.required < all.required)
        return required == CHOICE_IMPOSSIBLE || spare < 0 ? CHOICE_IMPOSSIBLE : CHOICE_NOT_FOUND;
    if (tally.served < problem->group_count && bound - tally.weight > all.weight * SUM_PRECISION &&
        !(proven && problem->group_count <= TINY_GROUPS))
        return CHOICE_BEST_FOUND;
    if (tally.served < problem->group_count && !proven && bound > problem->weight)
        return CHOICE_BEST_FOUND;
    problem->bound = problem->weight;
    return tally.served == problem->group_count ? CHOICE_COMPLETE : CHOICE_OPTIMAL;
}

static choice_status decide(Solver *solver) {
    choice_status status = serve_all(solver, false, 1);
    if (status < 0 || !ch_settle(&solver->model, solver->picked))
        return CHOICE_NO_MEMORY;
    publish(solver, INFINITY);
    bool complete =
        tally_of(solver->problem, solver->picked).served == solver->problem->group_count;
    return complete ? CHOICE_COMPLETE : status;
}

static choice_status run(choice *problem, choice_status (*method)(Solver *)) {
    if (!problem || problem->failure != CHOICE_OK)
        return problem ? problem->failure : CHOICE_NO_MEMORY;
    Solver solver = {.problem = problem,
                     .run = {.settings = problem->settings, .caller = pthread_self()}};
    Scratch *scratch = &solver.scratch;
    choice_status status = CHOICE_NO_MEMORY;
    if (ch_run_advance(&solver.run, 0) && ch_model_build(problem, scratch, &solver.model)) {
        solver.model.graph.weight = TAKE(scratch, int64_t, option_count(problem));
        solver.picked = TAKE(scratch, bool, option_count(problem));
        solver.demands = TAKE(scratch, Demand, problem->group_count);
        solver.units = TAKE(scratch, int64_t, problem->group_count);
        if (!scratch->failed && ch_pick_offered(&solver.model, solver.picked))
            status = method(&solver);
    }
    ch_release(scratch);
    return status < 0 && solver.run.cancelled ? CHOICE_CANCELLED : status;
}

choice_status choice_solve(choice *problem) {
    return run(problem, solve);
}

choice_status choice_decide(choice *problem) {
    return run(problem, decide);
}
