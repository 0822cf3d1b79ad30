/* The two input formats of labelsat-solve, from memory and from streams. */
#include "conflicts.h"
#include "dimacs.h"
#include "harness.h"

#include <stdlib.h>

static bool read_and_drop_dimacs(Scanner *scanner) {
    Dimacs dimacs;
    bool ok = dimacs_read(scanner, &dimacs);
    if (ok)
        dimacs_free(&dimacs);
    return ok;
}

static bool read_and_drop_conflicts(Scanner *scanner) {
    Conflicts conflicts;
    bool ok = conflicts_read(scanner, &conflicts);
    if (ok)
        conflicts_free(&conflicts);
    return ok;
}

static Scanner scanner_of_text(const char *text) {
    return scanner_of_memory(text, strlen(text));
}

typedef struct {
    const char *text;
    size_t line;
    const char *cause;
} Refusal;

static void check_refusals(bool (*read)(Scanner *), const Refusal *refusal) {
    for (; refusal->text; refusal++) {
        Scanner scanner = scanner_of_text(refusal->text);
        bool as_expected = !read(&scanner) && scanner.status == READ_BAD_INPUT &&
                           scanner.error_line == refusal->line &&
                           strstr(scanner.error, refusal->cause);
        if (!as_expected)
            printf("'%s' gave %zu: %s\n", refusal->text, scanner.error_line, scanner.error);
        CU_ASSERT(as_expected);
    }
}

static void bad_dimacs_is_refused_with_its_line(void) {
    static const Refusal refusals[] = {
        {"", 1, "expected the header 'p cnf VARIABLES CLAUSES', found the end"},
        {"c\n1 2 0\n", 2, "expected the header"},
        {"p wcnf 2 1\n", 1, "found 'wcnf'"},
        {"p cnf 2\n1 2 0\n", 1, "lacks a number of clauses"},
        {"p cnf 2 1 1\n0\n", 1, "expected the end of the header line"},
        {"p cnf -2 1\n", 1, "a number of variables from 0 to"},
        {"p cnf 99999999999999999999 1\n", 1, "found '99999999999999999999'"},
        {"p cnf 1000000000 1\n1 0\n", 1, "number them without gaps"},
        {"p cnf 1000000000 1000000000\n1000000000 0\n", 1, "but the input has 1;"},
        {"p cnf 2 1\n1 0\n2 0\n", 3, "more clauses than the 1"},
        {"p cnf 3 1\n\n1 2\n3 0\n", 3, "three literals"},
        {"p cnf 2 1\n1 -3 0\nc padding\n", 2, "a literal from -2 to 2, found '-3'"},
        {"p cnf 2 1\n1 2x 0\nc padding\n", 2, "found '2x'"},
        {"p cnf 2 1\n1-2 0\nc padding\n", 2, "found '1-2'"},
        {"p cnf 2 1\n1 - 0\nc padding\n", 2, "found '-'"},
        {"p cnf 2 1\n1 \x1b[\xff 0\n", 2, "found '?[?'"},
        {"p cnf 2 1\n0000000000000000000000000001 0\n", 2, "0...'"},
        {"p cnf 2 1\n1 2\n", 2, "does not end with 0"},
        {0}};
    check_refusals(read_and_drop_dimacs, refusals);
}

static void bad_conflict_graphs_are_refused_with_their_line(void) {
    static const Refusal refusals[] = {
        {"", 1, "expected a number of points"},
        {"p cnf 1 0\n", 1, "leave out --conflicts"},
        {"2\n0\n", 2, "a number of positions from 1"},
        {"1000000000 4\n", 1, "a number of positions from 1 to 1,"},
        {"250000000 4\n999999999 5\n", 2, "found the end of the input"},
        {"2 1\n1 2\n1 3\n", 3, "a candidate from 1 to 2, found '3'"},
        {"2 1\n1 0\n0         \n", 2, "found '0'"},
        {"2 1\n0\n0\n7\n", 4, "after the last candidate, found '7'"},
        {0}};
    check_refusals(read_and_drop_conflicts, refusals);
}

static void dimacs_may_be_laid_out_freely(void) {
    Scanner scanner = scanner_of_text("\xef\xbb\xbf"
                                      "c 1 2 3\r\np  cnf\t3 4\r\n-1 0 +1\r\n"
                                      "c between\n 2 0 c after\n\n-2 -3 0\n3 3 0\n%\n0\n");
    Dimacs dimacs;
    REQUIRE(dimacs_read(&scanner, &dimacs));
    static const size_t lines[] = {3, 3, 7, 8};
    for (size_t i = 0; i < 4; i++)
        CU_ASSERT(dimacs_line(&dimacs, i) == lines[i]);
    CU_ASSERT(dimacs.empty_clause_line == 0);
    CU_ASSERT(twosat_solve(dimacs.formula) == TWOSAT_UNSATISFIABLE);
    dimacs_free(&dimacs);
}

static void only_conflicts_between_points_are_kept(void) {
    Scanner scanner = scanner_of_text("2\r\n2\r\n2 2 3\n1 1\n1 4\n2\n3\t2");
    Conflicts conflicts;
    REQUIRE(conflicts_read(&scanner, &conflicts));
    REQUIRE(conflicts.points == 2 && conflicts.positions == 2 && conflicts.pair_count == 2);
    CU_ASSERT(memcmp(conflicts.pairs, (uint32_t[]){0, 2, 3, 1}, 4 * sizeof(uint32_t)) == 0);
    conflicts_free(&conflicts);
}

static int64_t random_number(uint64_t *seed) {
    int64_t limit = 10;
    for (uint32_t digits = test_random_below(seed, 9); digits > 0; digits--)
        limit *= 10;
    return (int64_t)test_random_below(seed, (uint32_t)(2 * limit)) - limit;
}

/* Enough text for words of every length to straddle the pieces in which a stream is read. */
static void numbers_survive_the_seams_of_a_stream(void) {
    static const char *const gaps[] = {" ", " ", "\n", "\r\n", "\t "};
    enum { COUNT = 200000 };
    static char piece[SCANNER_PIECE];
    FILE *stream = tmpfile();
    REQUIRE(stream);
    uint64_t seed = 1;
    for (int i = 0; i < COUNT; i++)
        fprintf(stream, "%lld%s", (long long)random_number(&seed), gaps[i % 5]);
    rewind(stream);
    Scanner scanner = scanner_of_stream(stream, piece);
    int matches = 0;
    seed = 1;
    for (int64_t value; scanner_read_short(&scanner, INT32_MIN, INT32_MAX, &value) ||
                        scanner_read(&scanner, "a number", INT32_MIN, INT32_MAX, &value);)
        matches += value == random_number(&seed);
    CU_ASSERT(matches == COUNT && scanner.line == 1 + COUNT / 5 * 2);
    fclose(stream);
}

static void check_allocations(bool (*read)(Scanner *), const char *text) {
    bool failed = true;
    for (long nth = 1; failed; nth++) {
        Scanner scanner = scanner_of_text(text);
        test_fail_allocation(nth);
        bool ok = read(&scanner);
        failed = test_allocation_failed();
        test_fail_allocation(0);
        CU_ASSERT(ok == !failed && scanner.status == (failed ? READ_NO_MEMORY : READ_OK));
    }
}

static void every_allocation_may_fail(void) {
    check_allocations(read_and_drop_dimacs, "p cnf 2 1\n1 2 0\n");
    check_allocations(read_and_drop_conflicts, "2 1 1 2 1 1");
}

TEST_MAIN(TEST(bad_dimacs_is_refused_with_its_line),
          TEST(bad_conflict_graphs_are_refused_with_their_line),
          TEST(dimacs_may_be_laid_out_freely), TEST(only_conflicts_between_points_are_kept),
          TEST(numbers_survive_the_seams_of_a_stream), TEST(every_allocation_may_fail))
