#include "example.h"

#include <stdio.h>
#include <stdlib.h>

void give_up(int status, const char *cause) {
    fprintf(stderr, "error: %s\n", cause);
    exit(status);
}

int read_number(const char *what, int least, int most) {
    char word[17] = "", *end = word;
    long number = scanf("%16s", word) == 1 ? strtol(word, &end, 10) : 0;
    if (end == word || *end || number < least || number > most) {
        fprintf(stderr, "error: expected %s from %d to %d, found '%s'\n", what, least, most, word);
        exit(EXIT_BAD_INPUT);
    }
    return (int)number;
}

void *allocate(int count, size_t item_size) {
    void *items = calloc((size_t)count + 1, item_size);
    if (!items)
        give_up(EXIT_BROKEN, "out of memory");
    return items;
}

bool solve(twosat *formula) {
    twosat_status status = twosat_solve(formula);
    if (status == TWOSAT_UNSATISFIABLE)
        puts("impossible");
    else if (status != TWOSAT_SATISFIABLE)
        give_up(EXIT_BROKEN, twosat_status_text(status));
    return status == TWOSAT_SATISFIABLE;
}

int finish(twosat *formula, bool solved) {
    twosat_free(formula);
    if (fflush(stdout) != 0 || ferror(stdout))
        give_up(EXIT_BROKEN, "cannot write the answer");
    return solved ? EXIT_SUCCESS : EXIT_IMPOSSIBLE;
}
