/* The plane is cut into horizontal bands a few boxes high, and a line sweeps each from left to
 * right. It tests a box against all that start before it ends, which is fastest while most tests
 * hit. Where too many miss, the rest of the band goes to a tree of the boxes under the line. */
#include "sweep.h"

#include "base/sort.h"

enum { BATCH = 2048, MISSES_A_BOX = 64, MISSES_A_HIT = 16 };
static const double BOXES_A_BAND_HEIGHT = 2.5;

typedef struct {
    Box box; /* x0 and y0 include the tolerance */
    uint32_t index;
    bool native; /* it starts in this band; a pair is reported where its lower box starts */
} Entry;

typedef struct {
    const OverlapSink *sink;
    size_t pair_count;
    uint32_t pairs[2 * BATCH];
} Output;

static bool flush(Output *output) {
    size_t count = output->pair_count;
    output->pair_count = 0;
    return count == 0 || output->sink->pairs(output->sink->context, output->pairs, count);
}

/* Free of branches, as hits and misses come in no pattern. */
static inline bool offer(Output *output, const Entry *a, const Entry *b, size_t *hits) {
    size_t hit =
        (size_t)((a->box.x0 < b->box.x1) & (b->box.x0 < a->box.x1) & (a->box.y0 < b->box.y1) &
                 (b->box.y0 < a->box.y1) & (a->native | b->native));
    output->pairs[2 * output->pair_count] = a->index;
    output->pairs[2 * output->pair_count + 1] = b->index;
    output->pair_count += hit;
    *hits += hit;
    return output->pair_count < BATCH || flush(output);
}

/* The leaves are the band's boxes by top edge; a node holds the lowest bottom edge of those below
 * it that the line has reached. */
typedef struct {
    const Entry *entries;
    const Keyed *by_top;
    double *bottom;
    size_t leaves, count, first_native;
    Output *output;
} Active;

static void set_bottom(Active *active, size_t leaf, double bottom) {
    size_t node = active->leaves + leaf;
    active->bottom[node] = bottom;
    for (node /= 2; node; node /= 2)
        active->bottom[node] = greater(active->bottom[2 * node], active->bottom[2 * node + 1]);
}

static bool report_active(Active *active, const Entry *entry, size_t node, size_t first,
                          size_t span) {
    if (active->bottom[node] <= entry->box.y0 || active->by_top[first].key >= entry->box.y1 ||
        (!entry->native && first + span <= active->first_native))
        return true;
    if (span > 1)
        return report_active(active, entry, 2 * node, first, span / 2) &&
               report_active(active, entry, 2 * node + 1, first + span / 2, span / 2);
    const Entry *other = &active->entries[active->by_top[first].index];
    size_t hits = 0;
    if (other->box.x1 <= entry->box.x0)
        set_bottom(active, first, -INFINITY); /* the line has passed it */
    return offer(active->output, other, entry, &hits);
}

static bool sweep_with_tree(const Entry *entries, size_t count, Output *output) {
    Active active = {.entries = entries, .leaves = 1, .count = count, .output = output};
    while (active.leaves < count)
        active.leaves *= 2;
    Keyed *by_top = array_new(count, sizeof *by_top);
    uint32_t *leaf_of = array_new(count, sizeof *leaf_of);
    active.by_top = by_top;
    active.bottom = array_new(2 * active.leaves, sizeof *active.bottom);
    bool ok = by_top && leaf_of && active.bottom;
    for (uint32_t i = 0; ok && i < count; i++)
        by_top[i] = (Keyed){entries[i].box.y0, i};
    ok = ok && sort_keyed(by_top, count);
    for (size_t node = 0; ok && node < 2 * active.leaves; node++)
        active.bottom[node] = -INFINITY;
    active.first_native = count;
    for (size_t leaf = count; ok && leaf-- > 0;) {
        leaf_of[by_top[leaf].index] = (uint32_t)leaf;
        if (entries[by_top[leaf].index].native)
            active.first_native = leaf;
    }
    for (size_t i = 0; ok && i < count; i++) {
        ok = report_active(&active, &entries[i], 1, 0, active.leaves);
        set_bottom(&active, leaf_of[i], entries[i].box.y1);
    }
    free(by_top);
    free(leaf_of);
    free(active.bottom);
    return ok;
}

static bool sweep_band(const Entry *entries, size_t count, Output *output) {
    size_t tests = 0, hits = 0;
    for (size_t i = 0; i < count; i++) {
        if (tests > MISSES_A_BOX * count + MISSES_A_HIT * hits)
            return sweep_with_tree(entries + i, count - i, output);
        const Entry entry = entries[i];
        size_t j = i + 1;
        for (; j < count && entries[j].box.x0 < entry.box.x1; j++)
            if (!offer(output, &entry, &entries[j], &hits))
                return false;
        tests += j - i;
    }
    return true;
}

typedef struct {
    double top, per_unit;
    size_t count, fullest;
    size_t *end; /* of each band in `members` */
    uint32_t *members;
} Bands;

static size_t band_at(const Bands *bands, double y) {
    double band = (y - bands->top) * bands->per_unit;
    return band > 0 ? (size_t)lesser(band, (double)(bands->count - 1)) : 0;
}

/* Bands taller than the mean box hold at most a few copies of each box on average. */
static void choose_bands(Bands *bands, const Box *boxes, size_t count) {
    double top = INFINITY, bottom = -INFINITY, heights = 0, used = 0;
    for (size_t i = 0; i < count; i++) {
        if (box_is_empty(boxes[i]))
            continue;
        top = lesser(top, boxes[i].y0);
        bottom = greater(bottom, boxes[i].y1);
        heights += box_height(boxes[i]);
        used++;
    }
    double height = used > 0 ? greater(BOXES_A_BAND_HEIGHT * heights, bottom - top) / used : 0;
    *bands = (Bands){.count = 1};
    if (isnormal(height))
        *bands = (Bands){top, 1 / height, .count = (size_t)((bottom - top) / height) + 1};
}

static bool fill_bands(Bands *bands, const Box *boxes, size_t count) {
    bands->end = array_new(bands->count, sizeof *bands->end);
    if (!bands->end)
        return false;
    for (size_t i = 0; i < count; i++)
        for (size_t band = band_at(bands, boxes[i].y0), last = band_at(bands, boxes[i].y1);
             band <= last && !box_is_empty(boxes[i]); band++)
            bands->end[band]++;
    size_t total = 0;
    for (size_t band = 0; band < bands->count; band++) {
        size_t size = bands->end[band];
        bands->fullest = size > bands->fullest ? size : bands->fullest;
        bands->end[band] = total;
        total += size;
    }
    bands->members = array_new(total, sizeof *bands->members);
    if (!bands->members)
        return false;
    for (uint32_t i = 0; i < count; i++)
        for (size_t band = band_at(bands, boxes[i].y0), last = band_at(bands, boxes[i].y1);
             band <= last && !box_is_empty(boxes[i]); band++)
            bands->members[bands->end[band]++] = i;
    return true;
}

static bool sweep_bands(const Bands *bands, const Box *boxes, Output *output) {
    Keyed *by_left = array_new(bands->fullest, sizeof *by_left);
    Entry *entries = array_new(bands->fullest, sizeof *entries);
    bool ok = by_left && entries;
    for (size_t band = 0; ok && band < bands->count; band++) {
        size_t first = band ? bands->end[band - 1] : 0, count = bands->end[band] - first;
        for (size_t i = 0; i < count; i++)
            by_left[i] = (Keyed){boxes[bands->members[first + i]].x0, bands->members[first + i]};
        ok = sort_keyed(by_left, count);
        for (size_t i = 0; i < count; i++) {
            Box box = boxes[by_left[i].index];
            entries[i] = (Entry){{box.x0 + TOUCH, box.y0 + TOUCH, box.x1, box.y1},
                                 by_left[i].index,
                                 band_at(bands, box.y0) == band};
        }
        ok = ok && sweep_band(entries, count, output);
    }
    free(by_left);
    free(entries);
    return ok;
}

bool sweep_pairs(const Box *boxes, size_t count, const OverlapSink *sink) {
    Bands bands;
    choose_bands(&bands, boxes, count);
    Output output = {.sink = sink};
    bool ok =
        fill_bands(&bands, boxes, count) && sweep_bands(&bands, boxes, &output) && flush(&output);
    free(bands.end);
    free(bands.members);
    return ok;
}
