/* Sorting numbers by a score. */
#ifndef CHOICE_RANKING_H
#define CHOICE_RANKING_H

#include "scratch.h"

#include <stdint.h>

typedef struct {
    double score;
    uint32_t item;
} Ranked;

/* Highest score first; equal scores keep their order. Linear in `count`. */
bool ch_rank(Ranked *entries, uint32_t count);

#endif
