#include "conflicts.h"

#include <stdlib.h>

static bool read_number(Scanner *scanner, const char *what, uint32_t least, uint32_t most,
                        uint32_t *number) {
    int64_t value = 0;
    bool ok = scanner_read_short(scanner, least, most, &value) ||
              scanner_read(scanner, what, least, most, &value);
    *number = (uint32_t)value;
    return ok;
}

static bool add_pair(Scanner *scanner, Conflicts *conflicts, uint32_t a, uint32_t b) {
    if (conflicts->pair_count == conflicts->pair_capacity) {
        uint32_t *pairs =
            scanner_grow(scanner, conflicts->pairs, &conflicts->pair_capacity, 2 * sizeof *pairs);
        if (!pairs)
            return false;
        conflicts->pairs = pairs;
    }
    uint32_t *pair = conflicts->pairs + 2 * conflicts->pair_count++;
    pair[0] = a;
    pair[1] = b;
    return true;
}

static bool read_neighbours(Scanner *scanner, Conflicts *conflicts, uint32_t candidate) {
    uint32_t candidates = conflicts->points * conflicts->positions, degree, neighbour;
    uint32_t own_first = candidate - candidate % conflicts->positions;
    if (!read_number(scanner, "a number of neighbours", 0, candidates, &degree))
        return false;
    while (degree-- > 0) {
        if (!read_number(scanner, "a candidate", 1, candidates, &neighbour))
            return false;
        bool own = neighbour > own_first && neighbour <= own_first + conflicts->positions;
        if (!own && !add_pair(scanner, conflicts, candidate, neighbour - 1))
            return false;
    }
    return true;
}

static bool read_graph(Scanner *scanner, Conflicts *conflicts) {
    int first = scanner_peek(scanner);
    if (first == 'p' || first == 'c')
        return scanner_refuse(
            scanner, scanner->line,
            "this looks like DIMACS, not a conflict graph; leave out --conflicts");
    if (!read_number(scanner, "a number of points", 0, CONFLICTS_MAX_CANDIDATES,
                     &conflicts->points))
        return false;
    uint32_t most = CONFLICTS_MAX_CANDIDATES / (conflicts->points ? conflicts->points : 1);
    if (!read_number(scanner, "a number of positions", 1, most, &conflicts->positions))
        return false;
    for (uint32_t candidate = 0; candidate < conflicts->points * conflicts->positions; candidate++)
        if (!read_neighbours(scanner, conflicts, candidate))
            return false;
    if (scanner_peek(scanner) != EOF)
        return scanner_expected(scanner, "the end of the input after the last candidate");
    return scanner->status == READ_OK;
}

bool conflicts_read(Scanner *scanner, Conflicts *conflicts) {
    *conflicts = (Conflicts){0};
    if (scanner_begin(scanner) && read_graph(scanner, conflicts))
        return true;
    conflicts_free(conflicts);
    return false;
}

void conflicts_free(Conflicts *conflicts) {
    free(conflicts->pairs);
    *conflicts = (Conflicts){0};
}
