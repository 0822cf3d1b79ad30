/* Reverses as few bit strings as possible so that every two agree in enough places.
 * Variable s is true when string s is reversed. Reversing both of two strings changes nothing, so
 * every constraint is "equal" or "xor", and for those the solver's fewest flips are exact. */
#include "example.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST = 200 };

typedef char Bits[LONGEST + 2];

static void read_bits(char *bits, int length) {
    if (scanf("%201s", bits) != 1 || strspn(bits, "01") != (size_t)length || bits[length])
        give_up(EXIT_BAD_INPUT, "expected a string of 0 and 1, of the stated length");
}

static int agreements(const char *a, const char *b, int length, bool reverse_b) {
    int count = 0;
    for (int i = 0; i < length; i++)
        count += a[i] == b[reverse_b ? length - 1 - i : i];
    return count;
}

int main(void) {
    int count = read_number("a number of strings", 1, 5000);
    int length = read_number("a length", 1, LONGEST);
    int needed = read_number("a number of places", 0, length);
    Bits *strings = allocate(count + 1, sizeof *strings);
    twosat *formula = twosat_new(count);
    for (int a = 1; a <= count; a++) {
        read_bits(strings[a], length);
        twosat_prefer(formula, -a);
        for (int b = 1; b < a; b++) {
            if (agreements(strings[a], strings[b], length, false) < needed)
                twosat_add_xor(formula, a, b);
            if (agreements(strings[a], strings[b], length, true) < needed)
                twosat_add_equal(formula, a, b);
        }
    }
    free(strings);
    bool solved = solve(formula);
    if (solved)
        printf("%zu\n", twosat_flips(formula));
    for (int string = 1; string <= count; string++)
        if (twosat_value(formula, string))
            printf("%d\n", string);
    return finish(formula, solved);
}
