/* Turns two-sided number cards so that no two faces on show have a common factor.
 * Variable c is true when card c shows its front. Of the faces that a prime divides, at most one
 * may show: listing them in pairs would take hundreds of millions of clauses for the prime 2. */
#include "example.h"

#include <stdio.h>
#include <stdlib.h>

enum { LARGEST_FACE = 10000000, MOST_PRIMES_A_FACE = 8 };

typedef struct {
    int prime;
    twosat_literal face;
} Factor;

static int list_factors(int number, twosat_literal face, Factor *factors) {
    int count = 0;
    for (int divisor = 2; number > 1; divisor++) {
        if (divisor * divisor > number)
            divisor = number;
        if (number % divisor == 0)
            factors[count++] = (Factor){divisor, face};
        while (number % divisor == 0)
            number /= divisor;
    }
    return count;
}

static int by_prime(const void *left, const void *right) {
    const Factor *a = left, *b = right;
    return a->prime != b->prime ? a->prime - b->prime : a->face - b->face;
}

static void allow_each_prime_once(twosat *formula, Factor *factors, int count) {
    qsort(factors, (size_t)count, sizeof *factors, by_prime);
    twosat_literal *faces = allocate(count, sizeof *faces);
    size_t size = 0;
    for (int i = 0; i < count; i++) {
        faces[size++] = factors[i].face;
        if (i + 1 == count || factors[i + 1].prime != factors[i].prime) {
            twosat_add_at_most_one(formula, faces, size);
            size = 0;
        }
    }
    free(faces);
}

int main(void) {
    int cards = read_number("a number of cards", 1, 1000000), factor_count = 0;
    int(*sides)[2] = allocate(cards + 1, sizeof *sides);
    Factor *factors = allocate(2 * cards * MOST_PRIMES_A_FACE, sizeof *factors);
    for (int card = 1; card <= cards; card++) {
        for (int back = 0; back < 2; back++) {
            sides[card][back] = read_number("a face", 1, LARGEST_FACE);
            factor_count +=
                list_factors(sides[card][back], back ? -card : card, factors + factor_count);
        }
    }
    twosat *formula = twosat_new(cards);
    allow_each_prime_once(formula, factors, factor_count);
    bool solved = solve(formula);
    for (int card = 1; solved && card <= cards; card++)
        printf("%d\n", sides[card][twosat_value(formula, -card)]);
    free(sides);
    free(factors);
    return finish(formula, solved);
}
