/* Problems that need the whole method. */
#include "sample.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Score score;
    double bound;
    choice_status status;
    uint32_t picks[MOST_GROUPS];
} Outcome;

static Outcome finish(const Sample *sample, choice *problem) {
    Outcome outcome = {.status = choice_solve(problem)};
    outcome.score = sample_check(sample, problem, outcome.status);
    outcome.bound = choice_bound(problem);
    for (uint32_t group = 0; group < sample->groups; group++)
        outcome.picks[group] = choice_picked(problem, group);
    choice_free(problem);
    return outcome;
}

static Outcome solve(const Sample *sample, choice_effort effort, unsigned jobs) {
    choice *problem = sample_load(sample, effort);
    choice_set_jobs(problem, jobs);
    return finish(sample, problem);
}

static void crowded_maps_come_close_to_their_bound(void) {
    uint64_t random = 1;
    for (Weights kind = EQUAL; kind < WEIGHT_KINDS; kind++) {
        Sample *sample = sample_map(&random, 400, 2U << kind % 3, 0.9);
        sample_weigh(sample, &random, kind);
        Outcome fast = solve(sample, CHOICE_FAST, 1), normal = solve(sample, CHOICE_NORMAL, 1);
        CU_ASSERT(normal.score.weight >= 0.96 * normal.bound);
        CU_ASSERT(fast.score.weight >= 0.96 * normal.score.weight);
        CU_ASSERT(fast.bound >= normal.score.weight && normal.bound >= fast.score.weight);
        free(sample);
    }
}

static void jobs_do_not_change_the_result(void) {
    uint64_t random = 2;
    for (choice_effort effort = CHOICE_FAST; effort <= CHOICE_MAX; effort++) {
        Sample *sample = effort == CHOICE_MAX
                             ? sample_map(&random, 1200, 2, 0.6)
                             : sample_map(&random, 1200, 4, 0.3 + 0.5 * (int)effort);
        sample_weigh(sample, &random, SMALL_WHOLE);
        Outcome alone = solve(sample, effort, 1), shared = solve(sample, effort, 5);
        CU_ASSERT(memcmp(alone.picks, shared.picks, sizeof alone.picks) == 0);
        CU_ASSERT(alone.bound == shared.bound && alone.status == shared.status);
        CU_ASSERT(effort != CHOICE_MAX || alone.status == CHOICE_OPTIMAL);
        free(sample);
    }
}

/* Gives each group an option at random, and clears the conflicts among those. */
static void plant_full_selection(Sample *sample, uint64_t *random, uint32_t *planted) {
    sample->sets = 0;
    memset(sample->in_sets, 0, sizeof sample->in_sets);
    for (uint32_t group = 0; group < sample->groups; group++) {
        uint32_t options = sample->first[group + 1] - sample->first[group];
        uint32_t a = planted[group] = sample->first[group] + test_random_below(random, options);
        for (uint32_t other = 0; other < group; other++) {
            uint32_t b = planted[other];
            sample->pairs[a][b / 8] &= (uint8_t) ~(1 << b % 8);
            sample->pairs[b][a / 8] &= (uint8_t) ~(1 << a % 8);
        }
    }
}

static void a_full_selection_of_pairs_is_always_found(void) {
    uint64_t random = 3;
    for (Weights kind = EQUAL; kind < WEIGHT_KINDS; kind++) {
        Sample *sample = sample_map(&random, 600, 2, 2);
        uint32_t planted[MOST_GROUPS];
        plant_full_selection(sample, &random, planted);
        sample_weigh(sample, &random, kind);
        CU_ASSERT_EQUAL(solve(sample, CHOICE_FAST, 1).status, CHOICE_COMPLETE);
        free(sample);
    }
}

static void required_groups_are_served_before_heavy_ones(void) {
    uint64_t random = 4;
    for (uint32_t positions = 2; positions <= 8; positions *= 2) {
        Sample *sample = sample_map(&random, 400, positions, 1);
        Outcome some = solve(sample, CHOICE_FAST, 1);
        sample_weigh(sample, &random, POPULATIONS);
        for (uint32_t group = 0; group < sample->groups; group++)
            sample->required[group] = some.picks[group] != CHOICE_NONE && group % 2;
        Outcome outcome = solve(sample, CHOICE_NORMAL, 1);
        CU_ASSERT(outcome.status <= CHOICE_BEST_FOUND);
        CU_ASSERT(outcome.score.weight >= 0.97 * outcome.bound);
        memset(sample->required, true, sizeof sample->required);
        outcome = solve(sample, CHOICE_FAST, 1);
        CU_ASSERT_EQUAL(outcome.status, CHOICE_IMPOSSIBLE);
        CU_ASSERT(outcome.score.served >= 0.96 * some.score.served);
        free(sample);
    }
}

static Outcome solve_from(const Sample *sample, const Outcome *earlier) {
    choice *problem = sample_load(sample, CHOICE_FAST);
    for (uint32_t group = 0; group < sample->groups; group++)
        if (earlier->picks[group] != CHOICE_NONE)
            choice_start_with(problem, earlier->picks[group]);
    return finish(sample, problem);
}

static void a_start_is_never_made_worse(void) {
    uint64_t random = 5;
    for (Weights kind = EQUAL; kind <= POPULATIONS; kind++) {
        Sample *sample = sample_map(&random, 400, 4, 0.8);
        sample_weigh(sample, &random, kind);
        Outcome good = solve(sample, CHOICE_NORMAL, 1), again = solve_from(sample, &good);
        CU_ASSERT(again.score.weight > good.score.weight ||
                  (again.score.weight == good.score.weight && again.score.cost <= good.score.cost));
        free(sample);
    }
}

static void picks_that_cost_nothing_stay(void) {
    uint64_t random = 6;
    Sample *sample = sample_map(&random, 500, 8, 0.7);
    uint32_t planted[MOST_GROUPS] = {0};
    plant_full_selection(sample, &random, planted);
    for (uint32_t option = 0; option < sample->options; option++)
        sample->cost[option] = planted[option / 8] == option ? 0 : (1U << 24) + option % 8;
    for (choice_effort effort = CHOICE_FAST; effort <= CHOICE_NORMAL; effort++) {
        Outcome outcome = solve(sample, effort, 1);
        CU_ASSERT_EQUAL(outcome.status, CHOICE_COMPLETE);
        CU_ASSERT_EQUAL(outcome.score.cost, 0);
    }
    free(sample);
}

TEST_MAIN(TEST(crowded_maps_come_close_to_their_bound), TEST(jobs_do_not_change_the_result),
          TEST(a_full_selection_of_pairs_is_always_found),
          TEST(required_groups_are_served_before_heavy_ones), TEST(a_start_is_never_made_worse),
          TEST(picks_that_cost_nothing_stay))
