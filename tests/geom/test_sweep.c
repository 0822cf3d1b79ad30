#include "geom/sweep.h"
#include "harness.h"

#include <string.h>

enum { MOST = 700 };

typedef struct {
    uint8_t seen[MOST][MOST];
    size_t pairs, pile_entries;
    bool counts_only;
} Found;

static Found found;

static void see(uint32_t a, uint32_t b) {
    uint8_t *times = a < b ? &found.seen[a][b] : &found.seen[b][a];
    *times = (uint8_t)(*times + (*times < 2));
}

static bool take_pairs(void *context, uint32_t *boxes, size_t count) {
    (void)context;
    found.pairs += count;
    for (size_t i = 0; !found.counts_only && i < count; i++)
        see(boxes[2 * i], boxes[2 * i + 1]);
    return true;
}

static bool take_pile(void *context, const uint32_t *boxes, size_t count) {
    (void)context;
    found.pile_entries += count;
    for (size_t i = 0; !found.counts_only && i < count; i++)
        for (size_t j = 0; j < i; j++)
            see(boxes[i], boxes[j]);
    return true;
}

static const OverlapSink SINK = {take_pairs, take_pile, NULL};

enum { SCATTER, LATTICE, ROW, COLUMN, SOME_HUGE, SLIVERS, ONE_SPOT, JITTER, FAR_OUT, LAYOUTS };

static Box random_box(uint64_t *random, int layout) {
    double x = test_random_between(random, -200, 200), y = test_random_between(random, -200, 200);
    double w = test_random_between(random, 5, 60), h = test_random_between(random, 8, 14);
    uint32_t pick = test_random_below(random, 60);
    switch (layout) {
    case LATTICE: /* full of boxes that only touch, or have no area */
        return (Box){floor(x / 20), floor(y / 20), floor(x / 20) + pick % 3,
                     floor(y / 20) + pick % 4};
    case ROW:
        return (Box){x * 30, 0, x * 30 + w, h};
    case COLUMN:
        return (Box){0, y * 30, w, y * 30 + h};
    case SOME_HUGE:
        return pick ? (Box){x, y, x + w / 9, y + h / 9} : (Box){x - 300, y - 900, x + w, y + 900};
    case SLIVERS: /* all in one band and never hitting, which calls for the tree */
        return pick > 1 ? (Box){x, y / 40, x + 500, y / 40 + 0.01}
                        : (Box){x, y - 9e3, x + 1, y + 3e3};
    case ONE_SPOT:
        return box_moved((Box){7, 9, 7 + w, 20}, (Point){-w * (pick % 3) / 2, -5.5 * (pick % 2)});
    case JITTER:
        return (Box){x / 9, y / 30, x / 9 + w, y / 30 + h};
    case FAR_OUT:
        return (Box){x / 9 + 6e6, y / 30 - 5e6, x / 9 + 6e6 + w, y / 30 - 5e6 + h};
    default:
        return (Box){x, y, x + w, y + h};
    }
}

static bool overlap_by_definition(Box a, Box b) {
    return a.x1 - b.x0 > 1e-6 && b.x1 - a.x0 > 1e-6 && a.y1 - b.y0 > 1e-6 && b.y1 - a.y0 > 1e-6;
}

static size_t count_wrong(const Box *boxes, size_t count) {
    size_t wrong = 0;
    for (size_t a = 0; a < count; a++)
        for (size_t b = a; b < count; b++)
            wrong +=
                (found.seen[a][b] > 0) != (a != b && overlap_by_definition(boxes[a], boxes[b]));
    return wrong;
}

static void agrees_with_all_pairs(void) {
    static Box boxes[MOST];
    uint64_t random = 1;
    size_t pile_entries = 0;
    for (int round = 0; round < 6 * LAYOUTS; round++) {
        size_t count = round < 2 * LAYOUTS ? MOST : test_random_below(&random, MOST);
        for (size_t i = 0; i < count; i++)
            boxes[i] = random_box(&random, round % LAYOUTS);
        memset(&found, 0, sizeof found);
        REQUIRE(sweep_pairs(boxes, count, &SINK));
        CU_ASSERT_EQUAL(count_wrong(boxes, count), 0);
        CU_ASSERT_PTR_NULL(memchr(found.seen, 2, sizeof found.seen));
        memset(&found, 0, sizeof found);
        REQUIRE(sweep_overlaps(boxes, NULL, count, &SINK));
        CU_ASSERT_EQUAL(count_wrong(boxes, count), 0);
        pile_entries += found.pile_entries;
    }
    CU_ASSERT(pile_entries > 0);
}

static void piles_stay_linear(void) {
    enum { COUNT = 50000 };
    static Box boxes[COUNT];
    uint64_t random = 2;
    for (size_t i = 0; i < COUNT; i++)
        boxes[i] = random_box(&random, ONE_SPOT);
    memset(&found, 0, sizeof found);
    found.counts_only = true;
    REQUIRE(sweep_overlaps(boxes, NULL, COUNT, &SINK));
    CU_ASSERT(found.pile_entries >= COUNT);
    CU_ASSERT(found.pairs + found.pile_entries < 20 * COUNT);
}

static void survives_failing_allocations(void) {
    static Box boxes[MOST];
    uint64_t random = 3;
    for (size_t i = 0; i < MOST; i++)
        boxes[i] = random_box(&random, i % 2 ? SLIVERS : ONE_SPOT);
    found.counts_only = true;
    for (long nth = 1;; nth++) {
        test_fail_allocation(nth);
        bool ok = sweep_overlaps(boxes, NULL, MOST, &SINK);
        test_fail_allocation(0);
        REQUIRE(ok != test_allocation_failed());
        if (ok)
            break;
    }
}

TEST_MAIN(TEST(agrees_with_all_pairs), TEST(piles_stay_linear), TEST(survives_failing_allocations))
