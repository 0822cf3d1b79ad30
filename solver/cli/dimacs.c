#include "dimacs.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    int64_t variables, clauses;
    size_t line;
} Header;

typedef struct {
    twosat_literal literals[2];
    size_t size, line;
} Clause;

/* Passes comments; returns false at the end, which some collections mark with a percent sign. */
static bool find_word(Scanner *scanner) {
    int next;
    while ((next = scanner_peek(scanner)) == 'c')
        scanner_skip_line(scanner);
    return next != EOF && next != '%';
}

static bool read_header_number(Scanner *scanner, const char *what, size_t line, int64_t *value) {
    if (scanner_peek(scanner) == EOF || scanner->line != line)
        return scanner_refuse(scanner, line, "the header lacks %s; write 'p cnf VARIABLES CLAUSES'",
                              what);
    return scanner_read(scanner, what, 0, TWOSAT_MAX_SIZE, value);
}

static bool read_header(Scanner *scanner, Header *header) {
    find_word(scanner);
    header->line = scanner->line;
    if (!scanner_accept(scanner, "p") || !scanner_accept(scanner, "cnf"))
        return scanner_expected(scanner, "the header 'p cnf VARIABLES CLAUSES'");
    if (!read_header_number(scanner, "a number of variables", header->line, &header->variables) ||
        !read_header_number(scanner, "a number of clauses", header->line, &header->clauses))
        return false;
    if (find_word(scanner) && scanner->line == header->line)
        return scanner_expected(scanner, "the end of the header line");
    if (header->variables > 2 * header->clauses + DIMACS_SPARE_VARIABLES)
        return scanner_refuse(scanner, header->line,
                              "more than %d of the %" PRId64
                              " variables cannot occur in a clause; number them without gaps",
                              DIMACS_SPARE_VARIABLES, header->variables);
    return true;
}

/* Returns false at the end of the formula, and on failure. */
static inline bool read_literal(Scanner *scanner, int64_t variables, int64_t *literal,
                                size_t *line) {
    *line = scanner->line;
    if (scanner_read_short(scanner, -variables, variables, literal))
        return true;
    if (!find_word(scanner))
        return false;
    *line = scanner->line;
    return scanner_read(scanner, "a literal", -variables, variables, literal);
}

static inline bool read_clause(Scanner *scanner, int64_t variables, Clause *clause) {
    int64_t literal;
    size_t line;
    clause->size = 0;
    if (!read_literal(scanner, variables, &literal, &clause->line))
        return false;
    while (literal != 0) {
        if (clause->size == 2)
            return scanner_refuse(scanner, clause->line,
                                  "this clause has three literals or more, and 2-SAT allows two; "
                                  "look for a missing 0, or use a general SAT solver");
        clause->literals[clause->size++] = (twosat_literal)literal;
        if (!read_literal(scanner, variables, &literal, &line))
            return scanner_refuse(scanner, clause->line, "the last clause does not end with 0");
    }
    return true;
}

static bool start_run(Scanner *scanner, Dimacs *dimacs, size_t line) {
    if (dimacs->run_count == dimacs->run_capacity) {
        LineRun *runs = scanner_grow(scanner, dimacs->runs, &dimacs->run_capacity, sizeof *runs);
        if (!runs)
            return false;
        dimacs->runs = runs;
    }
    dimacs->runs[dimacs->run_count++] = (LineRun){twosat_constraints(dimacs->formula), line};
    return true;
}

static bool read_clauses(Scanner *scanner, const Header *header, Dimacs *dimacs) {
    int64_t count = 0;
    size_t run_line = 0;
    for (Clause clause; read_clause(scanner, header->variables, &clause);) {
        if (++count > header->clauses)
            return scanner_refuse(scanner, clause.line,
                                  "more clauses than the %" PRId64 " that the header declares",
                                  header->clauses);
        if (clause.size == 0) {
            if (dimacs->empty_clause_line == 0)
                dimacs->empty_clause_line = clause.line;
            continue;
        }
        if (clause.line != run_line && !start_run(scanner, dimacs, clause.line))
            return false;
        run_line = clause.line + 1;
        if (twosat_add_or(dimacs->formula, clause.literals[0], clause.literals[clause.size - 1]) !=
            TWOSAT_OK)
            return scanner_out_of_memory(scanner);
    }
    if (count < header->clauses)
        return scanner_refuse(scanner, header->line,
                              "the header declares %" PRId64 " clauses, but the input has %" PRId64
                              "; is it cut short?",
                              header->clauses, count);
    return scanner->status == READ_OK;
}

bool dimacs_read(Scanner *scanner, Dimacs *dimacs) {
    *dimacs = (Dimacs){0};
    Header header = {0};
    if (!scanner_begin(scanner) || !read_header(scanner, &header))
        return false;
    /* Variables take no memory before solving, and by then the header has proved true. */
    dimacs->formula = twosat_new((int32_t)header.variables);
    if (!dimacs->formula)
        return scanner_out_of_memory(scanner);
    if (read_clauses(scanner, &header, dimacs))
        return true;
    dimacs_free(dimacs);
    return false;
}

void dimacs_free(Dimacs *dimacs) {
    twosat_free(dimacs->formula);
    free(dimacs->runs);
    *dimacs = (Dimacs){0};
}

size_t dimacs_line(const Dimacs *dimacs, size_t constraint) {
    size_t low = 0, high = dimacs->run_count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (dimacs->runs[middle].constraint <= constraint)
            low = middle;
        else
            high = middle;
    }
    return dimacs->runs[low].line + (constraint - dimacs->runs[low].constraint);
}
