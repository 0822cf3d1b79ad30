#include "options.h"

#include <errno.h>
#include <getopt.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char options_help[] =
    "Usage: labelsat-solve [--scc ALGORITHM] [FILE]\n"
    "       labelsat-solve --conflicts [--effort LEVEL] [--seed N] [-j N] [FILE]\n"
    "Decide a DIMACS CNF formula whose clauses have at most two literals, or label\n"
    "as many points of a conflict graph as possible. With no FILE, or with -, read\n"
    "standard input.\n"
    "\n"
    "      --scc ALGORITHM  tarjan (default) or kosaraju\n"
    "      --conflicts      FILE is a conflict graph: the number of points, the\n"
    "                       positions a point, then each candidate's number of\n"
    "                       neighbours and those neighbours, counted from 1\n"
    "      --effort LEVEL   fast, normal (default) or max\n"
    "      --seed N         vary the search\n"
    "  -j, --jobs N         threads (default: one a processor); the result is the same\n"
    "  -h, --help           show this text\n"
    "      --version        show the version\n"
    "\n"
    "Exit status: 10 satisfiable, 20 unsatisfiable, 0 conflict graph solved,\n"
    "2 bad usage or input, 3 failure of input, output or memory.\n";

enum { OPTION_SCC = 256, OPTION_CONFLICTS, OPTION_EFFORT, OPTION_SEED, OPTION_VERSION };
enum { MOST_JOBS = 1024 };

static const struct option known_options[] = {{"scc", required_argument, NULL, OPTION_SCC},
                                              {"conflicts", no_argument, NULL, OPTION_CONFLICTS},
                                              {"effort", required_argument, NULL, OPTION_EFFORT},
                                              {"seed", required_argument, NULL, OPTION_SEED},
                                              {"jobs", required_argument, NULL, 'j'},
                                              {"help", no_argument, NULL, 'h'},
                                              {"version", no_argument, NULL, OPTION_VERSION},
                                              {0}};

__attribute__((format(printf, 1, 2))) static bool refuse(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("labelsat-solve: error: ", stderr);
    vfprintf(stderr, format, arguments);
    fputs("; see --help\n", stderr);
    va_end(arguments);
    return false;
}

static int index_of(const char *value, const char *const *names) {
    for (int i = 0; names[i]; i++)
        if (strcmp(value, names[i]) == 0)
            return i;
    return -1;
}

static bool parse_count(const char *name, const char *value, unsigned long long least,
                        unsigned long long most, uint64_t *count) {
    char *end;
    errno = 0;
    *count = strtoull(value, &end, 10);
    if (*value < '0' || *value > '9' || *end || errno || *count < least || *count > most)
        return refuse("%s takes a whole number from %llu to %llu, not '%s'", name, least, most,
                      value);
    return true;
}

static bool set_value(Options *options, int option, const char *value) {
    int index;
    uint64_t jobs;
    switch (option) {
    case OPTION_SCC:
        index = index_of(value, (const char *const[]){"tarjan", "kosaraju", NULL});
        options->algorithm = (twosat_algorithm)index;
        return index >= 0 || refuse("--scc takes tarjan or kosaraju, not '%s'", value);
    case OPTION_EFFORT:
        index = index_of(value, (const char *const[]){"fast", "normal", "max", NULL});
        options->effort = (choice_effort)index;
        return index >= 0 || refuse("--effort takes fast, normal or max, not '%s'", value);
    case OPTION_SEED:
        options->has_seed = true;
        return parse_count("--seed", value, 0, UINT64_MAX, &options->seed);
    default:
        if (!parse_count("--jobs", value, 1, MOST_JOBS, &jobs))
            return false;
        options->jobs = (unsigned)jobs;
        return true;
    }
}

static bool refuse_unknown(const char *argument) {
    if (optopt == 0 || optopt == 'h' || optopt >= OPTION_SCC)
        return refuse("unknown option '%s'", argument);
    return refuse("unknown option '-%c'", optopt);
}

static unsigned processors(void) {
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count < 1 ? 1 : count > MOST_JOBS ? MOST_JOBS : (unsigned)count;
}

bool options_parse(int count, char **arguments, Options *options) {
    *options = (Options){.effort = CHOICE_NORMAL, .jobs = processors()};
    bool sets_algorithm = false, sets_search = false;
    for (int option; (option = getopt_long(count, arguments, ":hj:", known_options, NULL)) != -1;) {
        if (option == 'h' || option == OPTION_VERSION) {
            options->mode = option == 'h' ? MODE_HELP : MODE_VERSION;
            return true;
        }
        if (option == ':')
            return refuse("%s needs a value", arguments[optind - 1]);
        if (option == '?')
            return refuse_unknown(arguments[optind - 1]);
        if (option == OPTION_CONFLICTS)
            options->mode = MODE_CONFLICTS;
        else if (!set_value(options, option, optarg))
            return false;
        sets_algorithm |= option == OPTION_SCC;
        sets_search |= option == OPTION_EFFORT || option == OPTION_SEED || option == 'j';
    }
    if (sets_algorithm && options->mode == MODE_CONFLICTS)
        return refuse("--scc does not apply to --conflicts");
    if (sets_search && options->mode == MODE_DIMACS)
        return refuse("--effort, --seed and --jobs apply only to --conflicts");
    if (count - optind > 1)
        return refuse("give one file, not %d", count - optind);
    if (optind < count && strcmp(arguments[optind], "-") != 0)
        options->path = arguments[optind];
    return true;
}
