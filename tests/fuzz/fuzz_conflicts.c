/* Reads a conflict graph, and checks that what is accepted is sound and no larger than its text. */
#include "conflicts.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static bool is_sound(const Conflicts *conflicts, size_t size) {
    uint64_t candidates = (uint64_t)conflicts->points * conflicts->positions;
    for (size_t i = 0; i < conflicts->pair_count; i++) {
        uint32_t a = conflicts->pairs[2 * i], b = conflicts->pairs[2 * i + 1];
        if (a >= candidates || b >= candidates ||
            a / conflicts->positions == b / conflicts->positions)
            return false;
    }
    return candidates + conflicts->pair_count <= size;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Scanner scanner = scanner_of_memory(data, size);
    Conflicts conflicts;
    if (conflicts_read(&scanner, &conflicts)) {
        if (!is_sound(&conflicts, size))
            abort();
        conflicts_free(&conflicts);
    } else if (scanner.status != READ_BAD_INPUT || scanner.error_line == 0 || !scanner.error[0]) {
        abort();
    }
    return 0;
}
