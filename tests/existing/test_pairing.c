/* Random crowded plots whose true pairing is known, drawn in the ways that programs draw them. */
#include "reading.h"

#include <stdio.h>

enum { POINTS = 60, SEEDS = 4 };

typedef enum { LAYERS, SHUFFLED, SUBSET, BY_WIDTH, TWO_SIDES, IN_TURNS, SCATTERED } Manner;

typedef struct {
    Point points[POINTS];
    size_t labelled, right, wrong;
    Buffer body;
} Plot;

static void add_point(Buffer *body, Point at) {
    buffer_text(body, "<circle r='2' cx='");
    buffer_number(body, at.x, 2);
    buffer_text(body, "' cy='");
    buffer_number(body, at.y, 2);
    buffer_text(body, "'/>");
}

static void add_label(Plot *plot, size_t index, Manner manner, uint64_t *random) {
    Point at = plot->points[index], offset = {7, -6};
    int width = 20 + (int)test_random_below(random, 30);
    bool left = manner == TWO_SIDES && index % 2;
    if (manner == BY_WIDTH)
        offset.x = 0.2 * width;
    if (manner == IN_TURNS || manner == SCATTERED)
        offset = (Point){test_random_between(random, 2, 8), test_random_between(random, -4, 10)};
    buffer_format(&plot->body, "<text textLength='%d' text-anchor='%s' x='", width,
                  left ? "end" : "start");
    buffer_number(&plot->body, at.x + (left ? -offset.x : offset.x), 2);
    buffer_text(&plot->body, "' y='");
    buffer_number(&plot->body, at.y + offset.y, 2);
    buffer_format(&plot->body, "'>town %zu</text>", index);
    plot->labelled++;
}

static void draw(Plot *plot, Manner manner, uint64_t random) {
    for (size_t i = 0; i < POINTS; i++) {
        plot->points[i] =
            (Point){test_random_between(&random, 100, 500), test_random_between(&random, 70, 330)};
        add_point(&plot->body, plot->points[i]);
        if (manner == IN_TURNS)
            add_label(plot, i, manner, &random);
    }
    for (size_t i = 0; manner != IN_TURNS && i < (manner == SUBSET ? 8 : POINTS); i++)
        add_label(plot, manner == LAYERS ? i : i * 37 % POINTS, manner, &random);
}

static Plot pair_plots(Manner manner) {
    Plot plot = {0};
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        draw(&plot, manner, seed);
        Reading reading;
        reading_read(&reading, plot.body.bytes, (Asked){0});
        size_t right = 0;
        for (size_t i = 0; i < POINTS; i++) {
            char name[32];
            (void)snprintf(name, sizeof name, "town %zu", i);
            right += reading_pairs(&reading, name, plot.points[i].x, plot.points[i].y);
        }
        plot.right += right;
        plot.wrong += reading.scene.labels.count - right;
        reading_free(&reading);
        buffer_free(&plot.body);
    }
    return plot;
}

static void pairs_all_where_offset_or_order_tells(void) {
    for (Manner manner = LAYERS; manner <= IN_TURNS; manner++) {
        Plot plot = pair_plots(manner);
        CU_ASSERT_EQUAL(plot.wrong, 0);
        CU_ASSERT_EQUAL(plot.right, plot.labelled);
    }
}

static void leaves_out_the_doubtful_where_only_distance_tells(void) {
    Plot plot = pair_plots(SCATTERED);
    CU_ASSERT_EQUAL(plot.wrong, 0);
    CU_ASSERT(plot.right * 10 >= plot.labelled * 7);
}

static void the_nearest_marker_may_be_another_labels(void) {
    Reading reading;
    reading_read(&reading,
                 "<circle cx='100' cy='100' r='2'/><circle cx='125' cy='92' r='2'/>"
                 "<text x='133' y='86'>East</text><text x='108' y='94'>West</text>",
                 (Asked){0});
    CU_ASSERT(reading_pairs(&reading, "West", 100, 100));
    CU_ASSERT(reading_pairs(&reading, "East", 125, 92));
    reading_free(&reading);
}

static void text_midway_between_two_markers_stays(void) {
    Reading reading;
    reading_read(&reading,
                 "<circle cx='100' cy='88' r='2'/><circle cx='100' cy='105' r='2'/>"
                 "<text x='100' y='100' text-anchor='middle'>Either</text>",
                 (Asked){0});
    CU_ASSERT_EQUAL(reading.scene.labels.count, 0);
    CU_ASSERT_EQUAL(reading.scene.problem.texts.pieces.count, 1);
    reading_free(&reading);
}

static void pairs_a_pile_on_one_spot(void) {
    Buffer body = {0};
    for (int i = 0; i < 500; i++)
        buffer_text(&body, "<circle cx='100' cy='100' r='2'/>");
    for (int i = 0; i < 500; i++)
        buffer_format(&body, "<text x='104' y='100'>town %d</text>", i);
    Reading reading;
    reading_read(&reading, body.bytes, (Asked){0});
    CU_ASSERT_EQUAL(reading.scene.labels.count, 500);
    reading_free(&reading);
    buffer_free(&body);
}

TEST_MAIN(TEST(pairs_all_where_offset_or_order_tells),
          TEST(leaves_out_the_doubtful_where_only_distance_tells),
          TEST(the_nearest_marker_may_be_another_labels),
          TEST(text_midway_between_two_markers_stays), TEST(pairs_a_pile_on_one_spot))
