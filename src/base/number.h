/* Reals to and from text, the same in every locale. */
#ifndef LABELSAT_BASE_NUMBER_H
#define LABELSAT_BASE_NUMBER_H

#include <stdbool.h>
#include <stddef.h>

enum { NUMBER_SIZE = 40 };

/* Reads a number in SVG's syntax at `*cursor` and moves past it; "1em" is 1 and a unit. False,
 * with the cursor unmoved, when there is none or it is too large for a double. */
bool number_scan(const char **cursor, double *value);

/* The whole of `text`, white space around it aside, must be one number. */
bool number_parse(const char *text, double *value);

/* Both return the length. See buffer_number and buffer_exact. */
size_t number_format(char digits[NUMBER_SIZE], double value, int decimals);
size_t number_format_exact(char digits[NUMBER_SIZE], double value);

#endif
