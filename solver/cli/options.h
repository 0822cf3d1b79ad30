/* The command line of labelsat-solve. */
#ifndef SOLVER_OPTIONS_H
#define SOLVER_OPTIONS_H

#include "choice.h"
#include "twosat.h"

enum { EXIT_BAD_INPUT = 2, EXIT_SYSTEM_FAILURE = 3 };

typedef enum { MODE_DIMACS, MODE_CONFLICTS, MODE_HELP, MODE_VERSION } Mode;

typedef struct {
    Mode mode;
    const char *path; /* NULL for standard input */
    twosat_algorithm algorithm;
    choice_effort effort;
    bool has_seed;
    uint64_t seed;
    unsigned jobs;
} Options;

extern const char options_help[];

/* On bad usage, says why on standard error and returns false. */
bool options_parse(int count, char **arguments, Options *options);

#endif
