/* labelsat-solve: the two solver libraries on their own. */
#include "conflicts.h"
#include "dimacs.h"
#include "options.h"
#include "values.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

static void print_model(const twosat *formula) {
    ValueLines lines = {.stream = stdout};
    puts("s SATISFIABLE");
    for (int32_t variable = 1, last = twosat_variables(formula); variable <= last; variable++)
        values_add(&lines, !twosat_value(formula, variable), (uint32_t)variable);
    values_add(&lines, false, 0);
    values_finish(&lines);
}

static twosat_status print_contradiction(const Dimacs *dimacs) {
    const twosat_step *steps;
    size_t count;
    twosat_status status = twosat_contradiction(dimacs->formula, &steps, &count);
    if (status != TWOSAT_OK)
        return status;
    printf("s UNSATISFIABLE\nc variable %d implies its negation, and the other way round:\n",
           abs(steps[0].from));
    for (const twosat_step *step = steps; step < steps + count; step++)
        printf("c %" PRId32 " -> %" PRId32 " (line %zu)\n", step->from, step->to,
               dimacs_line(dimacs, step->constraint));
    return TWOSAT_UNSATISFIABLE;
}

static twosat_status answer_dimacs(const Dimacs *dimacs, const Options *options) {
    if (dimacs->empty_clause_line) {
        printf("s UNSATISFIABLE\nc the clause on line %zu is empty\n", dimacs->empty_clause_line);
        return TWOSAT_UNSATISFIABLE;
    }
    twosat_set_algorithm(dimacs->formula, options->algorithm);
    twosat_status status = twosat_solve(dimacs->formula);
    if (status == TWOSAT_SATISFIABLE)
        print_model(dimacs->formula);
    return status == TWOSAT_UNSATISFIABLE ? print_contradiction(dimacs) : status;
}

/* The two solve_ functions return the exit status, or leave a failure in the scanner. */
static int solve_dimacs(Scanner *scanner, const Options *options) {
    Dimacs dimacs;
    if (!dimacs_read(scanner, &dimacs))
        return EXIT_BAD_INPUT;
    twosat_status status = answer_dimacs(&dimacs, options);
    dimacs_free(&dimacs);
    if (status < 0)
        scanner_out_of_memory(scanner);
    return status;
}

/* The file states no preference among positions, so all cost nothing. */
static choice *problem_of(const Conflicts *conflicts, const Options *options) {
    uint32_t *costs = calloc(conflicts->points ? conflicts->positions : 1, sizeof *costs);
    choice *problem = costs ? choice_new() : NULL;
    if (problem) {
        for (uint32_t point = 0; point < conflicts->points; point++)
            choice_add_group(problem, 1, false, costs, conflicts->positions);
        if (conflicts->pair_count > 0)
            choice_add_conflicts(problem, conflicts->pairs, conflicts->pair_count);
        choice_set_effort(problem, options->effort);
        choice_set_jobs(problem, options->jobs);
        if (options->has_seed)
            choice_set_seed(problem, options->seed);
    }
    free(costs);
    return problem;
}

static void print_selection(const choice *problem, uint32_t points, choice_status status) {
    bool proven = status == CHOICE_COMPLETE || status == CHOICE_OPTIMAL;
    printf("o %" PRIu32 "\ns %s\n", (uint32_t)choice_weight(problem),
           proven ? "OPTIMUM FOUND" : "SATISFIABLE");
    ValueLines lines = {.stream = stdout};
    for (uint32_t point = 0; point < points; point++)
        if (choice_picked(problem, point) != CHOICE_NONE)
            values_add(&lines, false, choice_picked(problem, point) + 1);
    values_finish(&lines);
    if (!proven)
        printf("c no selection has more than %" PRIu32 "\n", (uint32_t)choice_bound(problem));
}

static int solve_conflicts(Scanner *scanner, const Options *options) {
    Conflicts conflicts;
    if (!conflicts_read(scanner, &conflicts))
        return EXIT_BAD_INPUT;
    uint32_t points = conflicts.points;
    choice *problem = problem_of(&conflicts, options);
    conflicts_free(&conflicts);
    choice_status status = problem ? choice_solve(problem) : CHOICE_NO_MEMORY;
    if (status > 0)
        print_selection(problem, points, status);
    else
        scanner_out_of_memory(scanner);
    choice_free(problem);
    return EXIT_SUCCESS;
}

static int report_failure(const Scanner *scanner, const char *name) {
    if (scanner->error_line)
        fprintf(stderr, "%s:%zu: error: %s\n", name, scanner->error_line, scanner->error);
    else
        fprintf(stderr, "%s: error: %s\n", name, scanner->error);
    return scanner->status == READ_BAD_INPUT ? EXIT_BAD_INPUT : EXIT_SYSTEM_FAILURE;
}

static int solve(const Options *options) {
    const char *name = options->path ? options->path : "<stdin>";
    FILE *stream = options->path ? fopen(options->path, "rb") : stdin;
    if (!stream) {
        fprintf(stderr, "%s: error: cannot open: %s\n", name, strerror(errno));
        return EXIT_SYSTEM_FAILURE;
    }
    char piece[SCANNER_PIECE];
    Scanner scanner = scanner_of_stream(stream, piece);
    int status = options->mode == MODE_CONFLICTS ? solve_conflicts(&scanner, options)
                                                 : solve_dimacs(&scanner, options);
    if (options->path)
        fclose(stream);
    return scanner.status == READ_OK ? status : report_failure(&scanner, name);
}

int main(int count, char **arguments) {
    Options options;
    if (!options_parse(count, arguments, &options))
        return EXIT_BAD_INPUT;
    int status = EXIT_SUCCESS;
    if (options.mode == MODE_HELP)
        fputs(options_help, stdout);
    else if (options.mode == MODE_VERSION)
        puts("labelsat-solve " LABELSAT_VERSION);
    else
        status = solve(&options);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fprintf(stderr, "<stdout>: error: cannot write: %s\n", strerror(errno));
        return EXIT_SYSTEM_FAILURE;
    }
    return status;
}
