/* The rules of the interface: bad arguments, calls out of turn, and running out of memory. */
#include "harness.h"
#include "twosat.h"

#include <string.h>

static void the_first_failure_sticks_until_a_reset(void) {
    static const twosat_literal unknown[] = {0, 3, -3, INT32_MAX, INT32_MIN};
    twosat *formula = twosat_new(-1);
    CU_ASSERT(twosat_solve(formula) == TWOSAT_INVALID);
    for (size_t i = 0; i < sizeof unknown / sizeof *unknown; i++) {
        CU_ASSERT(twosat_reset(formula, 2) == TWOSAT_OK);
        CU_ASSERT(twosat_add_not_both(formula, 1, unknown[i]) == TWOSAT_INVALID);
        CU_ASSERT(twosat_add_unit(formula, 1) == TWOSAT_INVALID);
        CU_ASSERT(twosat_add_variable(formula) == 0);
        CU_ASSERT(twosat_solve(formula) == TWOSAT_INVALID);
        twosat_reset(formula, 2);
        CU_ASSERT(twosat_add_at_most_one(formula, unknown + i, 1) == TWOSAT_INVALID);
        twosat_reset(formula, 2);
        CU_ASSERT(twosat_prefer(formula, unknown[i]) == TWOSAT_INVALID);
    }
    twosat_reset(formula, 2);
    CU_ASSERT(twosat_add_at_most_one(formula, NULL, 0) == TWOSAT_OK);
    CU_ASSERT(twosat_add_at_most_one(formula, NULL, 1) == TWOSAT_INVALID);
    twosat_reset(formula, 2);
    CU_ASSERT(twosat_set_algorithm(formula, (twosat_algorithm)2) == TWOSAT_INVALID);
    twosat_free(formula);
}

static void the_size_limit_counts_helpers(void) {
    twosat *formula = twosat_new(TWOSAT_MAX_SIZE - 4);
    CU_ASSERT(twosat_add_at_most_one(formula, (twosat_literal[]){1, 2, 3, 4, 5, 6}, 6) ==
              TWOSAT_OK);
    CU_ASSERT(twosat_add_variable(formula) == 0);
    CU_ASSERT(twosat_solve(formula) == TWOSAT_NO_MEMORY);
    CU_ASSERT(twosat_reset(formula, TWOSAT_MAX_SIZE + 1) == TWOSAT_NO_MEMORY);
    CU_ASSERT(strcmp(twosat_status_text(TWOSAT_NO_MEMORY), "out of memory") == 0);
    twosat_free(formula);
}

static void an_answer_lasts_until_the_formula_changes(void) {
    const twosat_step *steps;
    size_t count;
    twosat *formula = twosat_new(6);
    twosat_add_at_most_one(formula, (twosat_literal[]){1, 2, 3, 4, 5, 6}, 6);
    twosat_add_unit(formula, 1);
    CU_ASSERT(!twosat_value(formula, 1) && !twosat_value(formula, -1));
    CU_ASSERT(twosat_solve(formula) == TWOSAT_SATISFIABLE && twosat_value(formula, 1));
    CU_ASSERT(twosat_contradiction(formula, &steps, &count) == TWOSAT_INVALID && count == 0);

    CU_ASSERT(twosat_add_variable(formula) == 7 && !twosat_value(formula, 1));
    twosat_add_unit(formula, -7); /* a helper had this number, and would be true */
    CU_ASSERT(twosat_solve(formula) == TWOSAT_SATISFIABLE);
    twosat_add_or(formula, 7, 2);
    CU_ASSERT(twosat_solve(formula) == TWOSAT_UNSATISFIABLE && !twosat_value(formula, 1));
    twosat_free(formula);
}

static void earlier_preferences_win(void) {
    for (twosat_literal first = 1; first <= 2; first++) {
        twosat *formula = twosat_new(2);
        twosat_add_not_both(formula, 1, 2);
        twosat_prefer(formula, first);
        twosat_prefer(formula, 3 - first);
        CU_ASSERT(twosat_solve(formula) == TWOSAT_SATISFIABLE && twosat_value(formula, first));
        twosat_free(formula);
    }
}

static bool count_to_two(void *calls, twosat_literal a, twosat_literal b) {
    return a != 0 && b != 0 && ++*(int *)calls < 2;
}

static void the_export_stops_on_request(void) {
    for (size_t size = 3; size <= 7; size++) {
        int calls = 0;
        twosat *formula = twosat_new(7);
        twosat_add_at_most_one(formula, (twosat_literal[]){1, 2, 3, 4, 5, 6, 7}, size);
        twosat_add_unit(formula, 1);
        CU_ASSERT(!twosat_each_clause(formula, count_to_two, &calls) && calls == 2);
        twosat_free(formula);
    }
}

/* Reaches every allocation: the preferences all fail late, which brings in the fallback. */
static twosat_status use_everything(twosat_algorithm algorithm) {
    enum { SIZE = 200 };
    twosat *formula = twosat_new(2 * SIZE);
    twosat_set_algorithm(formula, algorithm);
    for (twosat_literal i = 1; i < SIZE; i++) {
        twosat_add_implies(formula, SIZE + i, SIZE + i + 1);
        twosat_add_implies(formula, i, SIZE + 1);
        twosat_prefer(formula, i);
    }
    twosat_add_at_most_one(formula, (twosat_literal[]){1, 2, 3, 4, 5, 6}, 6);
    for (twosat_literal i = 1; i < SIZE; i++)
        twosat_add_not_both(formula, i, 2 * SIZE);
    twosat_status status = twosat_solve(formula);
    if (status == TWOSAT_SATISFIABLE) {
        twosat_add_unit(formula, 1);
        status = twosat_solve(formula);
    }
    const twosat_step *steps;
    size_t count;
    if (status == TWOSAT_UNSATISFIABLE)
        status = twosat_contradiction(formula, &steps, &count);
    twosat_free(formula);
    return status;
}

static void every_allocation_may_fail(void) {
    for (int kosaraju = 0; kosaraju < 2; kosaraju++) {
        bool failed = true;
        for (long nth = 1; failed; nth++) {
            test_fail_allocation(nth);
            twosat_status status = use_everything(kosaraju ? TWOSAT_KOSARAJU : TWOSAT_TARJAN);
            failed = test_allocation_failed();
            test_fail_allocation(0);
            CU_ASSERT(status == (failed ? TWOSAT_NO_MEMORY : TWOSAT_OK));
        }
    }
}

static void solving_can_be_tried_again(void) {
    twosat *formula = twosat_new(1);
    twosat_add_unit(formula, 1);
    test_fail_allocation(2);
    CU_ASSERT(twosat_solve(formula) == TWOSAT_NO_MEMORY && !twosat_value(formula, 1));
    test_fail_allocation(0);
    CU_ASSERT(twosat_solve(formula) == TWOSAT_SATISFIABLE && twosat_value(formula, 1));
    twosat_free(formula);
}

TEST_MAIN(TEST(the_first_failure_sticks_until_a_reset), TEST(the_size_limit_counts_helpers),
          TEST(an_answer_lasts_until_the_formula_changes), TEST(earlier_preferences_win),
          TEST(the_export_stops_on_request), TEST(every_allocation_may_fail),
          TEST(solving_can_be_tried_again))
