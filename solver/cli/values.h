/* Writes numbers as "v" lines. A model is most of the output, and printf would be most of the run.
 */
#ifndef SOLVER_VALUES_H
#define SOLVER_VALUES_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { VALUE_BUFFER = 1 << 16 };

/* Starts as {.stream = ...}. Write errors are left in the stream. */
typedef struct {
    FILE *stream;
    size_t size, line_start;
    char text[VALUE_BUFFER];
} ValueLines;

void values_add(ValueLines *lines, bool negative, uint32_t number);

/* Ends the last line, and writes what is left. */
void values_finish(ValueLines *lines);

#endif
