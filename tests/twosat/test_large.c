/* Sizes at which recursion would overflow the stack, and quadratic work would not finish. */
#include "harness.h"
#include "twosat/graph.h"

#include <pthread.h>
#include <stdlib.h>

enum { CHAIN = 1000000, PILE = 100000, SMALL_STACK = 256 << 10 };

typedef struct {
    twosat *formula;
    twosat_status status;
    const twosat_step *steps;
    size_t count;
} Answer;

static void *answer_formula(void *context) {
    Answer *answer = context;
    answer->status = twosat_solve(answer->formula);
    twosat_contradiction(answer->formula, &answer->steps, &answer->count);
    return NULL;
}

static Answer solve_on_a_small_stack(twosat *formula) {
    Answer answer = {.formula = formula};
    pthread_attr_t attributes;
    pthread_t thread;
    REQUIRE(pthread_attr_init(&attributes) == 0);
    REQUIRE(pthread_attr_setstacksize(&attributes, SMALL_STACK) == 0);
    REQUIRE(pthread_create(&thread, &attributes, answer_formula, &answer) == 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    return answer;
}

static int32_t count_true(const twosat *formula, int32_t first, int32_t last) {
    int32_t count = 0;
    for (int32_t variable = first; variable <= last; variable++)
        count += twosat_value(formula, variable);
    return count;
}

static void a_chain_of_a_million(void) {
    twosat *formula = twosat_new(CHAIN);
    for (int32_t variable = 1; variable < CHAIN; variable++)
        twosat_add_implies(formula, -variable, -variable - 1);
    twosat_add_unit(formula, -1);
    for (int kosaraju = 0; kosaraju < 2; kosaraju++) {
        twosat_set_algorithm(formula, kosaraju ? TWOSAT_KOSARAJU : TWOSAT_TARJAN);
        CU_ASSERT(solve_on_a_small_stack(formula).status == TWOSAT_SATISFIABLE);
        CU_ASSERT(count_true(formula, 1, CHAIN) == 0);
    }
    twosat_add_unit(formula, CHAIN);
    CU_ASSERT(solve_on_a_small_stack(formula).count == 2 * (size_t)CHAIN);
    twosat_free(formula);
}

static void add_pile(twosat *formula) {
    twosat_literal *members = malloc(PILE * sizeof *members);
    REQUIRE(members);
    for (int32_t i = 0; i < PILE; i++)
        members[i] = i + 1;
    twosat_add_at_most_one(formula, members, PILE);
    free(members);
}

static void a_pile_is_linear_and_is_crossed_in_one_step(void) {
    twosat *formula = twosat_new(PILE);
    add_pile(formula);
    CU_ASSERT(twosat_encoded_clauses(formula) < 3 * (size_t)PILE);
    for (int32_t variable = PILE; variable > 0; variable--)
        twosat_prefer(formula, variable);
    CU_ASSERT(solve_on_a_small_stack(formula).status == TWOSAT_SATISFIABLE);
    CU_ASSERT(count_true(formula, 1, PILE) == 1 && twosat_value(formula, PILE));
    CU_ASSERT(!twosat_value(formula, PILE + 1) && !twosat_value(formula, -PILE - 1));

    twosat_add_unit(formula, 7);
    twosat_add_unit(formula, PILE - 7);
    Answer answer = solve_on_a_small_stack(formula);
    REQUIRE(answer.count == 4);
    CU_ASSERT(answer.steps[0].from == 7 && answer.steps[0].to == 7 - PILE);
    CU_ASSERT(answer.steps[0].constraint == 0);
    twosat_free(formula);
}

/* Each of the first half of the pile fails only at the end of a long chain, which uses up the
 * budget for assumptions; the rest must still be settled, though helpers stand in the way. */
static void preferences_that_fail_late_stay_linear(void) {
    twosat *formula = twosat_new(4 * PILE);
    add_pile(formula);
    for (int32_t link = PILE + 1; link < 2 * PILE; link++)
        twosat_add_implies(formula, link, link + 1);
    for (int32_t member = 1; member <= PILE / 2; member++) {
        twosat_add_implies(formula, member, PILE + 1);
        twosat_add_not_both(formula, member, 2 * PILE);
    }
    for (int32_t link = 2 * PILE + 1; link < 4 * PILE; link++)
        twosat_add_implies(formula, link, link + 1);
    for (int32_t variable = 1; variable <= 4 * PILE; variable++)
        if (variable <= PILE || variable > 2 * PILE)
            twosat_prefer(formula, variable);
    CU_ASSERT(solve_on_a_small_stack(formula).status == TWOSAT_SATISFIABLE);
    CU_ASSERT(count_true(formula, 1, PILE / 2) == 0 && count_true(formula, 1, PILE) == 1);
    CU_ASSERT(count_true(formula, 2 * PILE + 1, 4 * PILE) == 2 * PILE);
    CU_ASSERT(twosat_flips(formula) == PILE - 1);
    twosat_free(formula);
}

static void a_plain_cause_is_found_behind_a_long_one(void) {
    twosat *formula = twosat_new(PILE + 2);
    for (int32_t variable = 1; variable < PILE; variable++)
        twosat_add_equal(formula, variable, variable + 1);
    twosat_add_xor(formula, 1, PILE);
    twosat_add_equal(formula, PILE + 1, PILE + 2);
    twosat_add_xor(formula, PILE + 1, PILE + 2);
    CU_ASSERT(solve_on_a_small_stack(formula).count == 4);
    twosat_free(formula);
}

/* The two number their components differently, so this looks for a one-to-one match. */
static void check_same_components(const Graph *graph) {
    size_t size = (size_t)graph->nodes + 1;
    uint32_t *tarjan = calloc(4 * size, sizeof *tarjan);
    REQUIRE(tarjan);
    uint32_t *kosaraju = tarjan + size, *there = kosaraju + size, *back = there + size;
    bool same = twosat_tarjan(graph, tarjan) && twosat_kosaraju(graph, kosaraju);
    for (Node node = 0; node < graph->nodes; node++) {
        there[tarjan[node]] = kosaraju[node];
        back[kosaraju[node]] = tarjan[node];
    }
    for (Node node = 0; node < graph->nodes; node++) {
        same &= there[tarjan[node]] == kosaraju[node] && back[kosaraju[node]] == tarjan[node];
        for (uint32_t i = graph->first[node]; i < graph->first[node + 1]; i++)
            same &= tarjan[node] <= tarjan[graph->entries[i]] &&
                    kosaraju[node] <= kosaraju[graph->entries[i]];
    }
    free(tarjan);
    CU_ASSERT(same);
}

static void tarjan_and_kosaraju_find_the_same_components(void) {
    uint64_t seed = 1;
    for (uint32_t variables = 1; variables < 20000; variables += 1 + variables / 8) {
        twosat *formula = twosat_new((int32_t)variables);
        for (uint32_t left = variables + test_random_below(&seed, variables); left > 0; left--) {
            Node a = test_random_below(&seed, 2 * variables);
            Node b = (a + test_random_below(&seed, variables % 2 ? 12 : 2 * variables));
            twosat_add_or(formula, literal_of(a), literal_of(b % (2 * variables)));
        }
        Graph graph;
        REQUIRE(twosat_graph_of_implications(&graph, formula));
        check_same_components(&graph);
        graph_free(&graph);
        twosat_free(formula);
    }
}

TEST_MAIN(TEST(a_chain_of_a_million), TEST(a_pile_is_linear_and_is_crossed_in_one_step),
          TEST(preferences_that_fail_late_stay_linear),
          TEST(a_plain_cause_is_found_behind_a_long_one),
          TEST(tarjan_and_kosaraju_find_the_same_components))
