/* What every CUnit program shares: the runner, seeded random numbers and failing allocations. */
#ifndef LABELSAT_TESTS_HARNESS_H
#define LABELSAT_TESTS_HARNESS_H

#include <CUnit/CUnit.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *name;
    void (*run)(void);
} TestCase;

#define TEST(function)                                                                             \
    { #function, function }

#define TEST_MAIN(...)                                                                             \
    int main(void) {                                                                               \
        static const TestCase cases[] = {__VA_ARGS__};                                             \
        return test_run(__FILE__, cases, sizeof cases / sizeof *cases);                            \
    }

/* A fatal assertion that static analysis can see through. */
#define REQUIRE(condition)                                                                         \
    do {                                                                                           \
        if (!(condition))                                                                          \
            test_stop(#condition, __FILE__, __LINE__);                                             \
        CU_PASS(#condition);                                                                       \
    } while (0)

int test_run(const char *suite, const TestCase *cases, size_t count);
_Noreturn void test_stop(const char *condition, const char *file, unsigned line);

uint32_t test_random_below(uint64_t *state, uint32_t limit);
double test_random_between(uint64_t *state, double low, double high);

/* Makes the project's own `nth` next allocation fail (from 1); 0 turns that off. */
void test_fail_allocation(long nth);
bool test_allocation_failed(void);

#endif
