/* Weights as integers, so that sums and bounds are exact. */
#ifndef CHOICE_UNITS_H
#define CHOICE_UNITS_H

#include "problem.h"

/* What one pass of the optimiser asks for a group. */
typedef struct {
    double weight;
    bool insisted; /* outranks all weight together */
} Demand;

typedef struct {
    int64_t bonus;  /* added for being insisted on; above the sum of all weights */
    int64_t grain;  /* divides the bonus and every weight */
    double divisor; /* weight = units * 2^exponent / divisor */
    int exponent;
    bool rounded; /* some weight was rounded up */
} Units;

/* Fills `units` for each group. Those without options get 0. */
Units ch_to_units(const choice *problem, const Demand *demands, int64_t *units);

/* Never less than the weight that the units stand for. */
double ch_from_units(const Units *scale, int64_t units);

#endif
