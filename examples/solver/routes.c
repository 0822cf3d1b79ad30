/* Draws a graph with one bend in each edge, so that no edges cross.
 * Variable e is true when edge e goes across and then down (or up), and false for the reverse. */
#include "example.h"

#include <cairo-svg.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_ITEMS = 2000, FARTHEST = 1000, CELL = 40 };

typedef struct {
    int x, y;
} Point;

/* Vertices and edges count from 1. */
typedef struct {
    int vertex_count, edge_count;
    Point vertices[MOST_ITEMS + 1];
    int ends[MOST_ITEMS + 1][2];
} Graph;

/* A level or upright segment, or a point; empty if low exceeds high. */
typedef struct {
    Point low, high;
} Span;

static int min(int a, int b) {
    return a < b ? a : b;
}

static int max(int a, int b) {
    return a > b ? a : b;
}

static Point end_of(const Graph *graph, twosat_literal route, int end) {
    return graph->vertices[graph->ends[abs(route)][end]];
}

static Point bend_of(const Graph *graph, twosat_literal route) {
    return (Point){end_of(graph, route, route > 0).x, end_of(graph, route, route < 0).y};
}

static Span leg_of(const Graph *graph, twosat_literal route, int end) {
    Point a = end_of(graph, route, end), b = bend_of(graph, route);
    return (Span){{min(a.x, b.x), min(a.y, b.y)}, {max(a.x, b.x), max(a.y, b.y)}};
}

static bool meet(Span a, Span b, Span *common) {
    *common = (Span){{max(a.low.x, b.low.x), max(a.low.y, b.low.y)},
                     {min(a.high.x, b.high.x), min(a.high.y, b.high.y)}};
    return common->low.x <= common->high.x && common->low.y <= common->high.y;
}

static bool is_an_end(const Graph *graph, twosat_literal route, Span span) {
    for (int end = 0; end < 2; end++) {
        Point at = end_of(graph, route, end);
        if (span.low.x == at.x && span.high.x == at.x && span.low.y == at.y && span.high.y == at.y)
            return true;
    }
    return false;
}

/* Whether the route touches `span` anywhere but at its own ends. */
static bool runs_into(const Graph *graph, twosat_literal route, Span span) {
    Span common;
    for (int end = 0; end < 2; end++)
        if (meet(leg_of(graph, route, end), span, &common) && !is_an_end(graph, route, common))
            return true;
    return false;
}

static void keep_clear(twosat *formula, const Graph *graph, twosat_literal route) {
    for (int vertex = 1; vertex <= graph->vertex_count; vertex++)
        if (runs_into(graph, route, (Span){graph->vertices[vertex], graph->vertices[vertex]}))
            twosat_add_unit(formula, -route);
    for (twosat_literal other = 1 - abs(route); other < abs(route); other++)
        if (other != 0 && (runs_into(graph, route, leg_of(graph, other, 0)) ||
                           runs_into(graph, route, leg_of(graph, other, 1))))
            twosat_add_not_both(formula, route, other);
}

static void paint(cairo_t *cairo, const Graph *graph, const twosat *formula) {
    cairo_set_source_rgb(cairo, 1, 1, 1);
    cairo_paint(cairo);
    cairo_scale(cairo, CELL, CELL);
    cairo_translate(cairo, 1, 1);
    cairo_set_line_width(cairo, 0.07);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    for (int edge = 1; edge <= graph->edge_count; edge++) {
        bool across = twosat_value(formula, edge);
        Point path[] = {end_of(graph, edge, 0), bend_of(graph, across ? edge : -edge),
                        end_of(graph, edge, 1)};
        for (int i = 0; i < 3; i++)
            cairo_line_to(cairo, path[i].x, path[i].y);
        cairo_set_source_rgb(cairo, across ? 0.1 : 0.85, 0.45, across ? 0.75 : 0.1);
        cairo_stroke(cairo);
    }
    cairo_set_source_rgb(cairo, 0.15, 0.15, 0.15);
    for (int vertex = 1; vertex <= graph->vertex_count; vertex++) {
        cairo_arc(cairo, graph->vertices[vertex].x, graph->vertices[vertex].y, 0.16, 0, 2 * M_PI);
        cairo_fill(cairo);
    }
}

static void draw(const char *path, const Graph *graph, const twosat *formula) {
    Point far = {0, 0};
    for (int vertex = 1; vertex <= graph->vertex_count; vertex++)
        far = (Point){max(far.x, graph->vertices[vertex].x), max(far.y, graph->vertices[vertex].y)};
    cairo_surface_t *surface =
        cairo_svg_surface_create(path, CELL * (far.x + 2), CELL * (far.y + 2));
    cairo_t *cairo = cairo_create(surface);
    paint(cairo, graph, formula);
    cairo_destroy(cairo);
    cairo_surface_finish(surface);
    cairo_status_t status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    if (status != CAIRO_STATUS_SUCCESS)
        give_up(EXIT_BROKEN, cairo_status_to_string(status));
}

static void read_graph(Graph *graph) {
    graph->vertex_count = read_number("a number of vertices", 1, MOST_ITEMS);
    graph->edge_count = read_number("a number of edges", 0, MOST_ITEMS);
    for (int vertex = 1; vertex <= graph->vertex_count; vertex++) {
        Point *at = &graph->vertices[vertex];
        at->x = read_number("an x", 0, FARTHEST);
        at->y = read_number("a y", 0, FARTHEST);
        for (const Point *earlier = graph->vertices + 1; earlier < at; earlier++)
            if (earlier->x == at->x && earlier->y == at->y)
                give_up(EXIT_BAD_INPUT, "two vertices lie on one spot");
    }
    for (int edge = 1; edge <= graph->edge_count; edge++)
        for (int end = 0; end < 2; end++)
            graph->ends[edge][end] = read_number("a vertex", 1, graph->vertex_count);
}

int main(int count, char **arguments) {
    if (count != 2)
        give_up(EXIT_BAD_INPUT, "usage: example-routes DRAWING.svg < GRAPH");
    Graph graph = {0};
    read_graph(&graph);
    twosat *formula = twosat_new(graph.edge_count);
    for (int edge = 1; edge <= graph.edge_count; edge++) {
        keep_clear(formula, &graph, edge);
        keep_clear(formula, &graph, -edge);
        twosat_prefer(formula, edge);
    }
    bool solved = solve(formula);
    for (int edge = 1; solved && edge <= graph.edge_count; edge++)
        puts(twosat_value(formula, edge) ? "across" : "down");
    if (solved)
        draw(arguments[1], &graph, formula);
    return finish(formula, solved);
}
