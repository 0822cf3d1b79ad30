#include "model.h"
#include "occupancy.h"

static bool consider(const Work *work, uint32_t site, Spot spot, Candidates *candidates) {
    Footprint footprint = footprint_of(work, site, spot);
    if (!footprint_is_clear(work, &footprint) ||
        (work->frozen && !occupancy_is_free(work, &footprint)))
        return true;
    return array_push(candidates, (Candidate){spot, site, spot_cost(work, &footprint)});
}

/* For a leader that may be among the site's candidates already. */
static bool consider_once(const Work *work, uint32_t site, Spot spot, Candidates *candidates) {
    if (spot.position != POSITION_LEADER)
        return true;
    for (size_t i = candidates->count; i-- > 0 && candidates->items[i].site == site;)
        if (spot_equals(candidates->items[i].spot, spot))
            return true;
    return consider(work, site, spot, candidates);
}

static bool collect_site(const Work *work, uint32_t site, const Offers *offers,
                         Candidates *candidates) {
    const Site *of = &work->sites[site];
    bool ok = true;
    for (uint32_t i = 0; ok && i < adjacent_count(of); i++)
        ok = consider(work, site, adjacent_spot(of, i), candidates);
    for (Spot spot = NO_SPOT; ok && offers->everything && next_leader(work, site, &spot);)
        ok = consider(work, site, spot, candidates);
    for (uint32_t i = 0; ok && offers->count && i < offers->count[site]; i++)
        ok = consider(work, site, offers->spots.items[offers->first[site] + i], candidates);
    return ok && consider_once(work, site, work->spots[site], candidates) &&
           (!work->favourites || consider_once(work, site, work->favourites[site], candidates));
}

bool model_collect(Work *work, const Offers *offers, Candidates *candidates) {
    if (work->frozen && !occupancy_fill(work, true))
        return false;
    size_t expected = offers->spots.count;
    for (uint32_t site = 0; site < work->count; site++)
        expected += is_frozen(work, site) ? 0 : adjacent_count(&work->sites[site]);
    if (!array_reserve(candidates, expected))
        return diag_no_memory(work->diag);
    for (uint32_t i = 0; i < work->count; i++) {
        uint32_t site = work->along_curve[i];
        if (!is_frozen(work, site) && !collect_site(work, site, offers, candidates))
            return diag_no_memory(work->diag);
    }
    return true;
}
