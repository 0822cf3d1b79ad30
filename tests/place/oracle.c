#include "oracle.h"

#include <string.h>

void case_start(Case *c, double side) {
    *c = (Case){.problem.canvas = {0, 0, side, side},
                .options = {.bounds = BOX_EMPTY, .effort = CHOICE_NORMAL, .jobs = 1}};
}

Site *case_add(Case *c, double x, double y, double radius, double width) {
    Site site = {.marker = {x - radius, y - radius, x + radius, y + radius},
                 .width = width,
                 .height = 12,
                 .gap = 2,
                 .weight = 1,
                 .em = 10,
                 .original = NO_INDEX,
                 .positions = POSITIONS_ALL,
                 .round = true,
                 .candidates_stated = true};
    shapes_add_ellipse(&c->problem.markers, (Owner){(uint32_t)c->problem.sites.count, 1},
                       site.marker);
    REQUIRE(array_push(&c->problem.sites, site));
    return &c->problem.sites.items[c->problem.sites.count - 1];
}

void case_scatter(Case *c, uint64_t *random, size_t count, double radius, uint8_t positions) {
    double side = c->problem.canvas.x1;
    for (size_t i = 0; i < count; i++) {
        double x = test_random_between(random, 0.2 * side, 0.8 * side);
        double y = test_random_between(random, 0.3 * side, 0.7 * side);
        PositionList *list =
            &case_add(c, x, y, radius, test_random_between(random, 15, 50))->positions;
        for (uint32_t j = 0; j < positions; j++) {
            uint32_t pick = j + test_random_below(random, COMPASS_POINTS - j);
            uint8_t picked = list->order[pick];
            list->order[pick] = list->order[j];
            list->order[j] = picked;
        }
        list->count = positions;
    }
}

void case_solve(Case *c) {
    place_free(&c->layout);
    REQUIRE(place_solve(&c->problem, &c->options, &c->layout, &c->diag));
}

void case_free(Case *c) {
    place_free(&c->layout);
    problem_free(&c->problem);
}

Box oracle_box(const Site *site, Position position, double scale) {
    const char *name = position_name(position);
    double x = (site->marker.x0 + site->marker.x1) / 2, y = (site->marker.y0 + site->marker.y1) / 2;
    double away = (site->marker.x1 - x + site->gap) / sqrt((double)strlen(name));
    double w = site->width * scale, h = site->height * scale;
    x += strchr(name, 'e') ? away : strchr(name, 'w') ? -away - w : -w / 2;
    y += strchr(name, 's') ? away : strchr(name, 'n') ? -away - h : -h / 2;
    return (Box){x, y, x + w, y + h};
}

bool oracle_overlap(Box a, Box b, double padding) {
    return fmin(a.x1, b.x1) - fmax(a.x0, b.x0) + padding > 1e-6 &&
           fmin(a.y1, b.y1) - fmax(a.y0, b.y0) + padding > 1e-6;
}

bool oracle_on_marker(Box box, const Site *site) {
    double radius = (site->marker.x1 - site->marker.x0) / 2;
    double x = site->marker.x0 + radius, y = site->marker.y0 + radius;
    return hypot(fmax(0, fmax(box.x0 - x, x - box.x1)), fmax(0, fmax(box.y0 - y, y - box.y1))) <
           radius - 1e-6;
}

static void clip_axis(double from, double to, double low, double high, double span[2]) {
    if (from == to) {
        span[1] = from > low && from < high ? span[1] : -1;
        return;
    }
    double a = (low - from) / (to - from), b = (high - from) / (to - from);
    span[0] = fmax(span[0], fmin(a, b));
    span[1] = fmin(span[1], fmax(a, b));
}

bool oracle_line_in_box(Segment line, Box box) {
    double span[] = {0, 1};
    clip_axis(line.from.x, line.to.x, box.x0, box.x1, span);
    clip_axis(line.from.y, line.to.y, box.y0, box.y1, span);
    return span[1] - span[0] > 1e-9;
}

bool oracle_lines_cross(Segment a, Segment b) {
    double ax = a.to.x - a.from.x, ay = a.to.y - a.from.y, bx = b.to.x - b.from.x,
           by = b.to.y - b.from.y;
    double dx = b.from.x - a.from.x, dy = b.from.y - a.from.y, det = ax * by - ay * bx;
    double s = (dx * by - dy * bx) / det, t = (dx * ay - dy * ax) / det;
    return fabs(det) > 1e-9 && s > 1e-9 && s < 1 && t > 1e-9 && t < 1;
}

bool oracle_clear(const Case *c, size_t site, Box box) {
    Box canvas = c->problem.canvas;
    bool clear = box.x0 >= -1e-6 && box.y0 >= -1e-6 && box.x1 <= canvas.x1 + 1e-6 &&
                 box.y1 <= canvas.y1 + 1e-6;
    if (c->options.cover_markers || c->options.hide_unlabelled)
        return clear;
    for (size_t other = 0; clear && other < c->problem.sites.count; other++)
        clear = other == site || !oracle_on_marker(box, &c->problem.sites.items[other]);
    return clear;
}

bool oracle_conflict(const Case *c, size_t a, Box of_a, size_t b, Box of_b) {
    const Site *sites = c->problem.sites.items;
    return oracle_overlap(of_a, of_b, c->options.padding) ||
           (c->options.hide_unlabelled && !c->options.cover_markers &&
            (oracle_on_marker(of_a, &sites[b]) || oracle_on_marker(of_b, &sites[a])));
}

typedef struct {
    const Case *c;
    double scale;
    Best best;
    size_t sites[16];
    Box boxes[16];
} Trial;

static void try_all(Trial *trial, size_t site, size_t placed, double weight) {
    const Case *c = trial->c;
    if (site == c->problem.sites.count) {
        trial->best = (Best){true, fmax(weight, trial->best.weight),
                             placed > trial->best.most_placed ? placed : trial->best.most_placed};
        return;
    }
    const Site *of = &c->problem.sites.items[site];
    if (!of->required)
        try_all(trial, site + 1, placed, weight);
    for (int i = 0; i < of->positions.count; i++) {
        Box box = oracle_box(of, of->positions.order[i], trial->scale);
        bool fits = oracle_clear(c, site, box);
        for (size_t j = 0; fits && j < placed; j++)
            fits = !oracle_conflict(c, site, box, trial->sites[j], trial->boxes[j]);
        trial->sites[placed] = site;
        trial->boxes[placed] = box;
        if (fits)
            try_all(trial, site + 1, placed + 1, weight + of->weight);
    }
}

Best oracle_best(const Case *c, double scale) {
    Trial trial = {.c = c, .scale = scale};
    REQUIRE(c->problem.sites.count <= COUNT_OF(trial.sites));
    try_all(&trial, 0, 0, 0);
    return trial.best;
}

/* A leader may keep a label this much further away than it must. */
static const double LEADER_SLACK = 0.7;

static bool is_free(const Case *c, size_t site, Box box, double slack) {
    bool clear = oracle_clear(c, site, box);
    for (size_t other = 0; clear && other < c->problem.sites.count; other++) {
        const Placement *placed = &c->layout.placements[other];
        if (other == site || placed->position == POSITION_NONE)
            continue;
        clear = !oracle_conflict(c, site, box, other, placed->box);
        if (clear && placed->position == POSITION_LEADER)
            clear = !oracle_line_in_box(placed->leader, box_grown(box, slack)) &&
                    !(slack > 0 && c->options.hide_unlabelled &&
                      oracle_line_in_box(placed->leader, c->problem.sites.items[site].marker));
    }
    return clear;
}

void oracle_check(const Case *c) {
    size_t placed = 0, faults = 0;
    double weight = 0;
    for (size_t site = 0; site < c->problem.sites.count; site++) {
        const Site *of = &c->problem.sites.items[site];
        const Placement *placement = &c->layout.placements[site];
        for (int i = 0; i < of->positions.count && of->positions.order[i] != placement->position;
             i++)
            faults += !c->options.kept && !c->problem.obstacles.pieces.count &&
                      is_free(c, site, oracle_box(of, of->positions.order[i], c->layout.scale),
                              LEADER_SLACK);
        if (placement->position == POSITION_NONE)
            continue;
        placed++;
        weight += of->weight;
        faults += !is_free(c, site, placement->box, 0);
        if (placement->position == POSITION_LEADER)
            continue;
        Box expected = oracle_box(of, placement->position, c->layout.scale);
        faults += !box_contains(expected, placement->box) ||
                  !box_contains(placement->box, expected) ||
                  !memchr(of->positions.order, (int)placement->position, of->positions.count);
    }
    CU_ASSERT_EQUAL(faults, 0);
    CU_ASSERT_EQUAL(placed, c->layout.placed);
    CU_ASSERT(weight == c->layout.weight && weight <= c->layout.bound);
}
