/* Arithmetic and random numbers that come out the same on every processor. */
#ifndef CHOICE_NUMBERS_H
#define CHOICE_NUMBERS_H

#include <math.h>
#include <stdint.h>

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

/* SplitMix64. */
static inline uint64_t random_next(uint64_t *state) {
    uint64_t bits = *state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

static inline uint32_t random_below(uint64_t *state, uint32_t limit) {
    return (uint32_t)(((random_next(state) >> 32) * limit) >> 32);
}

/* A stream of its own for each task, so that the order in which tasks run does not matter. */
static inline uint64_t random_branch(uint64_t seed, uint64_t task) {
    uint64_t state = random_next(&seed) + task;
    return random_next(&state);
}

/* The natural logarithm to four digits; the last bit of libm's varies between processors. */
static inline double rough_log(double x) {
    int exponent;
    double mantissa = 2 * frexp(x, &exponent);
    double z = (mantissa - 1) / (mantissa + 1);
    return (exponent - 1) * 0.693147 + 2 * z * (1 + z * z * (1.0 / 3 + z * z / 5));
}

static inline int64_t common_divisor(int64_t a, int64_t b) {
    while (b) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

#endif
