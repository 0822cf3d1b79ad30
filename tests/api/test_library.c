#include "harness.h"
#include "labelsat.h"
#include "sample.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void bare_geometry_gives_boxes(void) {
    labelsat *job = labelsat_new();
    const double lake[] = {100, 0, 200, 0, 200, 100, 100, 100}, road[] = {0, 90, 100, 90};
    REQUIRE(!labelsat_add_point(job, 100, 100, 30, 10) && !labelsat_set_gap(job, 0, 0));
    REQUIRE(!labelsat_avoid_polygon(job, lake, 4) && !labelsat_avoid_line(job, road, 2, 1));
    REQUIRE(labelsat_solve(job) == LABELSAT_OK);
    double box[4];
    CU_ASSERT(labelsat_label_box(job, 0, box) && box[0] == 100 && box[1] == 100 && box[2] == 30);
    CU_ASSERT_STRING_EQUAL(labelsat_label_position(job, 0), "se");
    CU_ASSERT_FALSE(labelsat_label_leader(job, 0, box) || labelsat_label_box(job, 1, box));

    REQUIRE(!labelsat_avoid_box(job, 0, 100, 200, 50));
    CU_ASSERT_EQUAL(labelsat_get_outcome(job), LABELSAT_UNSOLVED);
    REQUIRE(labelsat_solve(job) == LABELSAT_OK);
    CU_ASSERT(labelsat_label_leader(job, 0, box) && box[3] <= 89.5);

    REQUIRE(!labelsat_set(job, "no-leaders", NULL) && !labelsat_set_required(job, 0, true));
    REQUIRE(!labelsat_set_name(job, 0, "z", "Zug\x1b"));
    CU_ASSERT_EQUAL(labelsat_solve(job), LABELSAT_NO_ROOM);
    CU_ASSERT_EQUAL(labelsat_get_outcome(job), LABELSAT_IMPOSSIBLE);
    CU_ASSERT_PTR_NOT_NULL(strstr(labelsat_error_message(job), "\"Zug\\x1b\""));
    labelsat_free(job);
}

static void misuse_is_refused(void) {
    labelsat *job = labelsat_new();
    const void *bytes;
    size_t size;
    CU_ASSERT_EQUAL(labelsat_solve(job), LABELSAT_BAD_USAGE);
    CU_ASSERT_EQUAL(labelsat_render(job, LABELSAT_SVG, &bytes, &size), LABELSAT_BAD_USAGE);
    CU_ASSERT_EQUAL(labelsat_add_point(job, NAN, 0, 1, 1), LABELSAT_BAD_INPUT);
    CU_ASSERT_EQUAL(labelsat_add_point(job, 0, 0, -1, 1), LABELSAT_BAD_INPUT);
    CU_ASSERT_EQUAL(labelsat_set_weight(job, 0, 1), LABELSAT_BAD_USAGE);
    CU_ASSERT_EQUAL(labelsat_set(job, "pading", "1"), LABELSAT_BAD_USAGE);
    CU_ASSERT_PTR_NOT_NULL(strstr(labelsat_error_message(job), "did you mean --padding"));
    CU_ASSERT_EQUAL(labelsat_solve(job), LABELSAT_OK);
    CU_ASSERT_EQUAL(labelsat_render(job, LABELSAT_PDF, &bytes, &size), LABELSAT_BAD_USAGE);
    CU_ASSERT_EQUAL(labelsat_load_memory(job, "<svg>\n<g>", 9), LABELSAT_BAD_INPUT);
    CU_ASSERT_EQUAL(labelsat_error_line(job), 2);
    REQUIRE(!labelsat_load_memory(job, SAMPLE, strlen(SAMPLE)));
    CU_ASSERT_EQUAL(labelsat_add_point(job, 0, 0, 1, 1), LABELSAT_BAD_USAGE);
    labelsat_free(job);
    CU_ASSERT_EQUAL(labelsat_solve(NULL), LABELSAT_NO_MEMORY);
}

static char *solved_copy(labelsat *job, labelsat_format format) {
    const void *bytes;
    size_t size;
    REQUIRE(!labelsat_solve(job) && !labelsat_render(job, format, &bytes, &size));
    char *copy = malloc(size + 1);
    REQUIRE(copy);
    return memcpy(copy, bytes, size + 1);
}

static void a_job_can_be_solved_again(void) {
    labelsat *job = labelsat_new();
    REQUIRE(!labelsat_load_memory(job, SAMPLE, strlen(SAMPLE)));
    char *first = solved_copy(job, LABELSAT_SVG);
    CU_ASSERT(labelsat_label_count(job) == 6 && labelsat_placed_count(job) == 5);
    CU_ASSERT(labelsat_weight(job) == 6.5 && labelsat_weight_bound(job) == 6.5);
    CU_ASSERT_STRING_EQUAL(labelsat_label_id(job, 1), "b");
    REQUIRE(!labelsat_set(job, "fit", "true"));
    char *fitted = solved_copy(job, LABELSAT_SVG);
    CU_ASSERT(labelsat_scale(job) < 1 && labelsat_placed_count(job) == 6);
    REQUIRE(!labelsat_set(job, "fit", "false"));
    char *again = solved_copy(job, LABELSAT_SVG);
    CU_ASSERT_STRING_EQUAL(first, again);
    CU_ASSERT_STRING_NOT_EQUAL(first, fitted);
    free(first);
    free(fitted);
    free(again);
    labelsat_free(job);
}

/* The build makes this locale, so that no machine needs it installed. */
static void a_decimal_comma_locale_changes_nothing(void) {
    const labelsat_format formats[] = {LABELSAT_SVG, LABELSAT_REPORT, LABELSAT_EPS};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        char *written[2];
        for (int comma = 0; comma < 2; comma++) {
            REQUIRE(setlocale(LC_ALL, comma ? "de_DE.UTF-8" : "C"));
            REQUIRE(*localeconv()->decimal_point == (comma ? ',' : '.'));
            labelsat *job = labelsat_new();
            REQUIRE(!labelsat_set(job, "gap", "1.5") &&
                    !labelsat_load_memory(job, SAMPLE, strlen(SAMPLE)));
            written[comma] = solved_copy(job, formats[i]);
            labelsat_free(job);
        }
        CU_ASSERT_STRING_EQUAL(written[0], written[1]);
        free(written[0]);
        free(written[1]);
    }
    setlocale(LC_ALL, "C");
}

TEST_MAIN(TEST(bare_geometry_gives_boxes), TEST(misuse_is_refused), TEST(a_job_can_be_solved_again),
          TEST(a_decimal_comma_locale_changes_nothing))
