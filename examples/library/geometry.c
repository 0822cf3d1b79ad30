/* Places boxes for a program that measures and draws its own text. */
#include <labelsat.h>
#include <stdio.h>

static const struct {
    const char *name;
    double x, y, text_width, weight;
} TOWNS[] = {{"Bern", 100, 80, 26, 5}, {"Thun", 118, 96, 28, 2}, {"Burgdorf", 122, 70, 48, 1}};
enum { TOWN_COUNT = sizeof TOWNS / sizeof *TOWNS };

int main(void) {
    const double river[] = {60, 40, 110, 66, 170, 50};
    labelsat *job = labelsat_new();
    bool failed = labelsat_set_canvas(job, 0, 0, 200, 150) || labelsat_avoid_line(job, river, 3, 2);
    for (size_t i = 0; !failed && i < TOWN_COUNT; i++)
        failed = labelsat_add_point(job, TOWNS[i].x, TOWNS[i].y, TOWNS[i].text_width, 12) ||
                 labelsat_set_marker(job, i, 4, 4, true) ||
                 labelsat_set_weight(job, i, TOWNS[i].weight);
    failed = failed || labelsat_solve(job);
    if (failed)
        fprintf(stderr, "%s\n", labelsat_error_message(job));
    for (size_t i = 0; i < TOWN_COUNT; i++) {
        double box[4];
        if (labelsat_label_box(job, i, box))
            printf("%s goes %s, at %.1f %.1f\n", TOWNS[i].name, labelsat_label_position(job, i),
                   box[0], box[1]);
    }
    labelsat_free(job);
    return failed;
}
