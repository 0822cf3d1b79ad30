#include "harness.h"

#include <CUnit/Basic.h>
#include <stdatomic.h>
#include <stdlib.h>

int test_run(const char *suite, const TestCase *cases, size_t count) {
    if (CU_initialize_registry() != CUE_SUCCESS)
        return EXIT_FAILURE;
    CU_pSuite registered = CU_add_suite(suite, NULL, NULL);
    for (size_t i = 0; registered && i < count; i++)
        CU_add_test(registered, cases[i].name, cases[i].run);
    CU_basic_set_mode(CU_BRM_VERBOSE);
    CU_basic_run_tests();
    /* CUnit's own result is 0 even when assertions fail or nothing ran. */
    bool passed = CU_get_number_of_failure_records() == 0 && CU_get_number_of_asserts() > 0 &&
                  CU_get_number_of_tests_run() == count;
    CU_cleanup_registry();
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

void test_stop(const char *condition, const char *file, unsigned line) {
    CU_assertImplementation(CU_FALSE, line, condition, file, "", CU_TRUE);
    abort();
}

static uint32_t next_random(uint64_t *state) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    uint64_t mixed = (*state ^ (*state >> 29)) * 0xbf58476d1ce4e5b9U;
    return (uint32_t)(mixed >> 32);
}

uint32_t test_random_below(uint64_t *state, uint32_t limit) {
    return (uint32_t)(((uint64_t)next_random(state) * limit) >> 32);
}

double test_random_between(uint64_t *state, double low, double high) {
    return low + (high - low) * (next_random(state) / 4294967296.0);
}

static atomic_long allocations_left;
static atomic_bool allocation_failed;

void test_fail_allocation(long nth) {
    allocations_left = nth;
    if (nth)
        allocation_failed = false;
}

bool test_allocation_failed(void) {
    return allocation_failed;
}

static bool fails_now(void) {
    if (allocations_left <= 0 || atomic_fetch_sub(&allocations_left, 1) != 1)
        return false;
    allocation_failed = true;
    return true;
}

/* The linker's --wrap fixes these names. It reaches our objects only, not shared libraries. */
// NOLINTBEGIN(bugprone-reserved-identifier)
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *block, size_t size);

void *__wrap_malloc(size_t size) {
    return fails_now() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    return fails_now() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size) {
    return fails_now() ? NULL : __real_realloc(block, size);
}
// NOLINTEND(bugprone-reserved-identifier)
