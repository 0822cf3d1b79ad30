/* A stroke as convex pieces: one for each side, join and cap. */
#include "path.h"

static Point heading(Point from, Point to) {
    double length = point_distance(from, to);
    return length > 0 ? (Point){(to.x - from.x) / length, (to.y - from.y) / length} : (Point){1, 0};
}

static Point ahead(Point from, Point way, double distance) {
    return (Point){from.x + way.x * distance, from.y + way.y * distance};
}

static Point aside(Point from, Point way, double distance) {
    return (Point){from.x - way.y * distance, from.y + way.x * distance};
}

static void add_band(Point from, Point to, Point way, double radius, const StrokeSink *sink) {
    Quad band = {{aside(from, way, radius), aside(to, way, radius), aside(to, way, -radius),
                  aside(from, way, -radius)}};
    sink->quad(sink->context, &band);
}

static void add_cap(Point end, Point outward, const Stroke *stroke, const StrokeSink *sink) {
    if (stroke->cap == END_ROUND)
        sink->capsule(sink->context, (Segment){end, end}, stroke->radius);
    else if (stroke->cap == END_SQUARE)
        add_band(end, ahead(end, outward, stroke->radius), outward, stroke->radius, sink);
}

static void add_join(Point at, Point in, Point out, bool smooth, const Stroke *stroke,
                     const StrokeSink *sink) {
    double turn = in.x * out.y - in.y * out.x, cosine = in.x * out.x + in.y * out.y;
    if (turn == 0 && cosine > 0)
        return;
    /* A disc at a gentle bend would stick out past a butt end nearby. */
    if ((smooth || stroke->join == JOIN_ROUND) && cosine < 0.98) {
        sink->capsule(sink->context, (Segment){at, at}, stroke->radius);
        return;
    }
    double outward = turn > 0 ? -stroke->radius : stroke->radius;
    Point before = aside(at, in, outward), after = aside(at, out, outward), tip = after;
    if (cosine >= 0.98 || (stroke->join == JOIN_MITER &&
                           stroke->miter_limit * stroke->miter_limit * (1 + cosine) >= 2))
        tip = ahead(before, in, stroke->radius * fabs(turn) / (1 + cosine));
    sink->quad(sink->context, &(Quad){{at, before, tip, after}});
}

static void stroke_subpath(const Polyline *polyline, Subpath subpath, const Stroke *stroke,
                           const StrokeSink *sink) {
    const Point *points = polyline->points.items + subpath.first;
    uint32_t count = subpath.count, sides = subpath.closed && count > 1 ? count : count - 1;
    bool rounded =
        stroke->join == JOIN_ROUND && sides && (subpath.closed || stroke->cap == END_ROUND);
    Point way = heading(points[count - 1], points[0]);
    for (uint32_t i = 0; i < sides; i++) {
        Point from = points[i], to = points[i + 1 < count ? i + 1 : 0], next = heading(from, to);
        if (rounded) {
            sink->capsule(sink->context, (Segment){from, to}, stroke->radius);
            continue;
        }
        if (i || subpath.closed)
            add_join(from, way, next, polyline->smooth.items[subpath.first + i], stroke, sink);
        add_band(from, to, next, stroke->radius, sink);
        way = next;
    }
    if (!rounded && sides < count) {
        add_cap(points[0], sides ? heading(points[1], points[0]) : (Point){-1, 0}, stroke, sink);
        add_cap(points[count - 1], way, stroke, sink);
    }
}

void polyline_stroke(const Polyline *polyline, const Stroke *stroke, const StrokeSink *sink) {
    for (size_t i = 0; i < polyline->subpaths.count; i++)
        stroke_subpath(polyline, polyline->subpaths.items[i], stroke, sink);
}
