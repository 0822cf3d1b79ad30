#include "work.h"

#include <string.h>

Tally work_tally(const Work *work) {
    Tally tally = {0};
    for (uint32_t site = 0; site < work->count; site++) {
        if (is_placed(work, site)) {
            tally.placed++;
            tally.weight += work->sites[site].weight;
        } else if (is_required(work, site)) {
            tally.required_missing++;
        }
    }
    return tally;
}

bool tally_beats(Tally a, Tally b) {
    if (a.required_missing != b.required_missing)
        return a.required_missing < b.required_missing;
    return a.weight > b.weight || (a.weight == b.weight && a.placed > b.placed);
}

Spot *work_copy_spots(const Work *work) {
    Spot *copy = array_new(work->count, sizeof *copy);
    if (copy)
        memcpy(copy, work->spots, work->count * sizeof *copy);
    else
        (void)diag_no_memory(work->diag);
    return copy;
}

void work_clear_spots(Work *work) {
    for (uint32_t site = 0; site < work->count; site++)
        work->spots[site] = NO_SPOT;
}
