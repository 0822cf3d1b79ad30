/* A stable sort of numbered keys, several times as fast as qsort. */
#ifndef LABELSAT_BASE_SORT_H
#define LABELSAT_BASE_SORT_H

#include "array.h"

typedef struct {
    double key;
    uint32_t index;
} Keyed;

/* Ascending. False when memory runs out. */
bool sort_keyed(Keyed *items, size_t count);

#endif
