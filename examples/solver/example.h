/* What the examples share: reading numbers, and leaving when there is no answer. */
#ifndef EXAMPLE_H
#define EXAMPLE_H

#include "twosat.h"

enum { EXIT_IMPOSSIBLE = 1, EXIT_BAD_INPUT = 2, EXIT_BROKEN = 3 };

/* Each of these ends the program on failure. */
_Noreturn void give_up(int status, const char *cause);
int read_number(const char *what, int least, int most);
void *allocate(int count, size_t item_size);

/* Prints "impossible" if there is no model. */
bool solve(twosat *formula);

/* Frees the formula and returns the program's exit status. */
int finish(twosat *formula, bool solved);

#endif
