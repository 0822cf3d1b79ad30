/* Sets too large to be turned into pairs. */
#include "sample.h"

#include <stdlib.h>

enum { CROWD = 20000 };

/* Bit i of sets[p] says whether position p is in set i. */
static choice *crowd_on_one_spot(const unsigned *sets, uint32_t positions, bool weighted,
                                 uint32_t required) {
    static uint32_t members[8 * CROWD];
    choice *problem = choice_new();
    for (uint32_t group = 0; group < CROWD; group++)
        choice_add_group(problem, weighted ? 1 + group : 1, group < required, NULL, positions);
    for (unsigned set = 0; set < 8; set++) {
        size_t count = 0;
        for (uint32_t option = 0; option < CROWD * positions; option++)
            if ((sets[option % positions] >> set) & 1)
                members[count++] = option;
        choice_add_at_most_one(problem, members, count);
    }
    return problem;
}

static void check_crowd(choice *problem, choice_status status, double weight) {
    CU_ASSERT_EQUAL(choice_solve(problem), status);
    CU_ASSERT_DOUBLE_EQUAL(choice_weight(problem), weight, 0);
    CU_ASSERT_EQUAL(choice_decide(problem), CHOICE_IMPOSSIBLE);
    choice_free(problem);
}

static void a_crowd_on_one_spot_is_solved_with_proof(void) {
    static const unsigned COMPASS[] = {1, 2, 4, 8, 1 | 4, 2 | 8, 1 | 2, 4 | 8};
    check_crowd(crowd_on_one_spot(COMPASS, 2, false, 0), CHOICE_OPTIMAL, 2);
    check_crowd(crowd_on_one_spot(COMPASS, 8, false, 0), CHOICE_OPTIMAL, 4);
    check_crowd(crowd_on_one_spot(COMPASS, 8, true, 0), CHOICE_OPTIMAL, 4 * CROWD - 6);
    check_crowd(crowd_on_one_spot(COMPASS, 4, true, 3), CHOICE_OPTIMAL, 1 + 2 + 3 + CROWD);
    check_crowd(crowd_on_one_spot(COMPASS, 2, false, 3), CHOICE_IMPOSSIBLE, 2);
    check_crowd(crowd_on_one_spot(COMPASS, 4, false, CROWD), CHOICE_IMPOSSIBLE, 4);
}

static void a_huge_group_takes_its_cheapest_free_option(void) {
    choice *problem = choice_new();
    choice_add_group(problem, 1, false, NULL, CROWD);
    choice_add_group(problem, 1, false, NULL, 1);
    for (uint32_t option = 0; option < CROWD - 5; option++)
        choice_add_conflicts(problem, (uint32_t[]){option, CROWD}, 1);
    CU_ASSERT_EQUAL(choice_solve(problem), CHOICE_COMPLETE);
    CU_ASSERT_EQUAL(choice_picked(problem, 0), CROWD - 5);
    choice_free(problem);
}

static void piles_within_a_map_keep_every_promise(void) {
    uint64_t random = 1;
    for (Weights kind = EQUAL; kind < WEIGHT_KINDS; kind++) {
        Sample *sample = sample_map(&random, 1200, 4, 0.5);
        sample_weigh(sample, &random, kind);
        sample->required[0] = true;
        sample->sets = 3;
        for (uint32_t option = 0; option < sample->options; option++)
            sample->in_sets[option] = option < 4400 ? test_random_below(&random, 8) : 0;
        choice *problem = sample_load(sample, CHOICE_FAST);
        Score score = sample_check(sample, problem, choice_solve(problem));
        CU_ASSERT(choice_bound(problem) < 1.5 * score.weight);
        choice_free(problem);
        free(sample);
    }
}

TEST_MAIN(TEST(a_crowd_on_one_spot_is_solved_with_proof),
          TEST(a_huge_group_takes_its_cheapest_free_option),
          TEST(piles_within_a_map_keep_every_promise))
