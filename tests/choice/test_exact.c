/* Small problems, against trying every selection. */
#include "sample.h"

#include <stdlib.h>

static Sample *small_sample(uint64_t *random, uint32_t round) {
    uint32_t most = 1 + test_random_below(random, 4), groups = test_random_below(random, 13 - most);
    if (round % 4 == 0)
        return sample_map(random, groups, most, test_random_between(random, 1, 6));
    return sample_random(random, groups, most, test_random_between(random, 0.05, 0.5));
}

static void compare_with_every_selection(const Sample *sample, choice_effort effort, bool by_cost) {
    bool can_complete;
    Score best = sample_best(sample, &can_complete);
    choice *problem = sample_load(sample, effort);
    choice_status status = choice_solve(problem);
    Score score = sample_check(sample, problem, status);
    choice_status proven = can_complete ? CHOICE_COMPLETE : CHOICE_OPTIMAL;
    CU_ASSERT_EQUAL(status, best.required < sample_required(sample) ? CHOICE_IMPOSSIBLE : proven);
    CU_ASSERT_EQUAL(score.required, best.required);
    CU_ASSERT(nearly_equal(score.weight, best.weight));
    CU_ASSERT(!by_cost || score.cost == best.cost);
    status = choice_decide(problem);
    CU_ASSERT_EQUAL(status, can_complete ? CHOICE_COMPLETE : CHOICE_IMPOSSIBLE);
    sample_check(sample, problem, status);
    choice_free(problem);
}

static void small_problems_are_best_in_all_three_objectives(void) {
    uint64_t random = 1;
    for (uint32_t round = 0; round < 900; round++) {
        Sample *sample = small_sample(&random, round);
        Weights kind = (Weights)test_random_below(&random, WEIGHT_KINDS);
        sample_weigh(sample, &random, kind);
        for (uint32_t group = 0; round % 2 && group < sample->groups; group++)
            sample->required[group] = test_random_below(&random, 3) == 0;
        compare_with_every_selection(sample, (choice_effort)(round % 3), kind != WITH_ZEROS);
        free(sample);
    }
}

static void twenty_groups_are_always_proven(void) {
    uint64_t random = 2;
    for (uint32_t round = 0; round < 24; round++) {
        Sample *sample =
            round % 4 ? sample_map(&random, 20, 8, test_random_between(&random, 2, 9))
                      : sample_random(&random, 20, 8, test_random_between(&random, 0.3, 0.6));
        sample_weigh(sample, &random, (Weights)(round % WEIGHT_KINDS));
        choice *problem = sample_load(sample, CHOICE_FAST);
        choice_status status = choice_solve(problem);
        sample_check(sample, problem, status);
        CU_ASSERT(status == CHOICE_COMPLETE || status == CHOICE_OPTIMAL);
        choice_free(problem);
        free(sample);
    }
}

/* The middle of three in a row blocks both ends. */
static void check_row_of_three(double end, double middle, double apart, uint32_t served) {
    choice *problem = choice_new();
    const double weights[] = {end, middle, end, apart};
    for (int i = 0; i < 4; i++)
        choice_add_group(problem, weights[i], false, NULL, 1);
    choice_add_conflicts(problem, (uint32_t[]){0, 1, 1, 2}, 2);
    CU_ASSERT_EQUAL(choice_solve(problem), CHOICE_OPTIMAL);
    CU_ASSERT_EQUAL(choice_picked(problem, served), served);
    CU_ASSERT_EQUAL(choice_picked(problem, 3), 3);
    CU_ASSERT(choice_bound(problem) == choice_weight(problem));
    choice_free(problem);
}

static void extreme_weights_are_still_told_apart(void) {
    check_row_of_three(1, 3, 1e300, 1);
    check_row_of_three(2, 3, 1e300, 0);
    check_row_of_three(1e-300, 3e-300, 1e300, 1);
    check_row_of_three(5e-324, 1.5e-323, 0, 1);
    check_row_of_three(1e308, 1.7e308, 1e308, 0);
    check_row_of_three(0.5, 1 + 0x1p-52, 1, 1);
    check_row_of_three(0.5, 1 - 0x1p-53, 1, 0);
    check_row_of_three(0, 0, 0, 0);
    check_row_of_three(0, 1e-9, 1e9, 1);
}

TEST_MAIN(TEST(small_problems_are_best_in_all_three_objectives),
          TEST(twenty_groups_are_always_proven), TEST(extreme_weights_are_still_told_apart))
