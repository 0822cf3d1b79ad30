#include "geom/shapes.h"
#include "harness.h"

static const Owner NOBODY = {NO_INDEX, 1};

static bool hits(const Shapes *shapes, Box box, uint32_t label) {
    Quad quad = quad_of_box(box);
    return shapes_overlap(shapes, &quad, label);
}

static void add_ring(Shapes *shapes, double radius, int corners) {
    for (int i = 0; i < corners; i++) {
        double from = 2 * M_PI * i / corners, to = 2 * M_PI * ((i + 1) % corners) / corners;
        shapes_add_edge(shapes, (Segment){{radius * cos(from), radius * sin(from)},
                                          {radius * cos(to), radius * sin(to)}});
    }
}

/* Each shape is a ring around the origin, so distances from there give the answer. */
static void agree_with_distances(void) {
    Shapes disc = {0}, band = {0}, filled = {0}, dot = {0};
    shapes_add_ellipse(&disc, NOBODY, (Box){-50, -50, 50, 50});
    shapes_add_capsule(&dot, NOBODY, (Segment){{0, 0}, {0, 0}}, 50);
    Shapes *rings[] = {&band, &filled};
    for (int i = 0; i < 2; i++) {
        shapes_begin_region(rings[i], NOBODY, rings[i] == &band);
        add_ring(rings[i], 50, 400);
        add_ring(rings[i], 30, 400);
    }
    REQUIRE(shapes_index(&disc) && shapes_index(&band) && shapes_index(&filled) &&
            shapes_index(&dot));
    uint64_t random = 4;
    for (int round = 0; round < 5000; round++) {
        double x = test_random_between(&random, -70, 60), y = test_random_between(&random, -70, 60);
        Box box = {x, y, x + test_random_between(&random, 1, 20), y + 6};
        double nearest = hypot(fmax(fmax(box.x0, -box.x1), 0), fmax(fmax(box.y0, -box.y1), 0));
        double furthest = hypot(fmax(-box.x0, box.x1), fmax(-box.y0, box.y1));
        if (fabs(nearest - 50) < 0.01 || fabs(furthest - 30) < 0.01)
            continue;
        double angle = test_random_between(&random, 0, 7);
        Quad quad = quad_transformed(
            quad_of_box(box), (Matrix){cos(angle), sin(angle), -sin(angle), cos(angle), 0, 0});
        CU_ASSERT_EQUAL(shapes_overlap(&disc, &quad, NO_INDEX), nearest < 50);
        CU_ASSERT_EQUAL(shapes_overlap(&dot, &quad, NO_INDEX), nearest < 50);
        CU_ASSERT_EQUAL(shapes_overlap(&filled, &quad, NO_INDEX), nearest < 50);
        CU_ASSERT_EQUAL(shapes_overlap(&band, &quad, NO_INDEX), nearest < 50 && furthest > 30);
    }
    shapes_free(&disc);
    shapes_free(&band);
    shapes_free(&filled);
    shapes_free(&dot);
}

static void touching_is_no_overlap(void) {
    Shapes shapes = {0};
    shapes_add_box(&shapes, NOBODY, (Box){0, 0, 10, 10});
    shapes_add_capsule(&shapes, NOBODY, (Segment){{0, 30}, {40, 30}}, 2);
    shapes_add_box(&shapes, NOBODY, (Box){50, 50, 50, 60});
    REQUIRE(shapes_index(&shapes));
    CU_ASSERT_FALSE(hits(&shapes, (Box){10 - 1e-7, 0, 20, 10}, NO_INDEX));
    CU_ASSERT(hits(&shapes, (Box){10 - 1e-5, 0, 20, 10}, NO_INDEX));
    CU_ASSERT_FALSE(hits(&shapes, (Box){5, 32, 20, 40}, NO_INDEX));
    CU_ASSERT(hits(&shapes, (Box){5, 31.9, 20, 40}, NO_INDEX));
    CU_ASSERT_FALSE(hits(&shapes, (Box){45, 45, 65, 65}, NO_INDEX));
    shapes_free(&shapes);
}

static void a_label_passes_over_its_own_marker_only(void) {
    Shapes shapes = {0};
    const Box lone = {0, 0, 4, 4}, stacked = {20, 0, 24, 4};
    shapes_add_ellipse(&shapes, (Owner){0, 1}, lone);
    for (uint32_t label = 1; label < 6; label++)
        shapes_add_ellipse(&shapes, (Owner){label, 1}, stacked);
    REQUIRE(shapes_index(&shapes));
    CU_ASSERT_FALSE(hits(&shapes, lone, 0));
    for (uint32_t label = 1; label < 6; label++)
        CU_ASSERT(hits(&shapes, lone, label) && hits(&shapes, stacked, label));
    REQUIRE(shapes_index_unlabelled(&shapes));
    CU_ASSERT_FALSE(hits(&shapes, stacked, 0));
    shapes_free(&shapes);
}

static void segments_agree_with_sampling(void) {
    uint64_t random = 5;
    const Box box = {0, 0, 30, 10};
    const Quad quad = quad_of_box(box);
    for (int round = 0; round < 2000; round++) {
        Segment line = {
            {test_random_between(&random, -20, 50), test_random_between(&random, -20, 30)},
            {test_random_between(&random, -20, 50), test_random_between(&random, -20, 30)}};
        double least = INFINITY;
        for (int step = 0; step <= 500; step++) {
            double x = line.from.x + (line.to.x - line.from.x) * step / 500;
            double y = line.from.y + (line.to.y - line.from.y) * step / 500;
            least = fmin(least, hypot(fmax(fmax(-x, x - 30), 0), fmax(fmax(-y, y - 10), 0)));
        }
        CU_ASSERT_DOUBLE_EQUAL(quad_distance_to_segment(&quad, line), least, 0.1);
        if (least == 0 || least > 0.1)
            CU_ASSERT_EQUAL(box_overlaps_segment(box, line), least == 0);
    }
}

TEST_MAIN(TEST(agree_with_distances), TEST(touching_is_no_overlap),
          TEST(a_label_passes_over_its_own_marker_only), TEST(segments_agree_with_sampling))
