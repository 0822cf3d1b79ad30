/* Reads the conflict graphs of the label placement literature. */
#ifndef SOLVER_CONFLICTS_H
#define SOLVER_CONFLICTS_H

#include "scanner.h"

enum { CONFLICTS_MAX_CANDIDATES = 1000000000 };

/* Candidates count from 0 here, and candidate c belongs to point c / positions. */
typedef struct {
    uint32_t points, positions;
    uint32_t *pairs; /* two entries each, of different points, as often as the file lists them */
    size_t pair_count, pair_capacity;
} Conflicts;

/* Memory grows with the text read, never with a number in it. On failure the scanner holds the
 * cause, and there is nothing to free. */
bool conflicts_read(Scanner *scanner, Conflicts *conflicts);
void conflicts_free(Conflicts *conflicts);

#endif
