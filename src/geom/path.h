/* Outlines of lines and cubic curves, and the polylines and strokes made of them. */
#ifndef LABELSAT_GEOM_PATH_H
#define LABELSAT_GEOM_PATH_H

#include "base/array.h"
#include "overlap.h"

typedef enum { STEP_MOVE, STEP_LINE, STEP_CURVE, STEP_CLOSE } StepKind;

typedef struct {
    Point control[2], to; /* the controls are those of a curve */
    StepKind kind;
    bool mid_arc; /* it ends inside an arc, where the author put no vertex */
} PathStep;

/* Starts zeroed. A failed allocation sticks. */
typedef struct {
    ARRAY(PathStep) steps;
    Point start, at; /* of the current subpath */
    bool failed;
} Path;

void path_clear(Path *path);
void path_move(Path *path, Point to);
void path_line(Path *path, Point to);
void path_curve(Path *path, Point first, Point second, Point to);
void path_close(Path *path);

/* As SVG's A command. */
void path_arc(Path *path, Point radii, double degrees, bool large, bool clockwise, Point to);

/* Holds the path, and may be larger. */
Box path_hull(const Path *path);

/* Exact for multiples of 90 degrees. */
Point unit_at_degrees(double degrees);

typedef struct {
    uint32_t first, count;
    bool closed;
} Subpath;

/* Starts zeroed, and serves many paths in turn. No point repeats the one before. */
typedef struct {
    ARRAY(Point) points;
    ARRAY(bool) smooth; /* for each point: it lies inside a curve */
    ARRAY(Subpath) subpaths;
    bool curved;
} Polyline;

/* The transformed path, to within `tolerance`. False when memory runs out. */
bool path_flatten(const Path *path, Matrix transform, double tolerance, Polyline *polyline);
void polyline_free(Polyline *polyline);

typedef enum { END_BUTT, END_ROUND, END_SQUARE } StrokeCap;
typedef enum { JOIN_MITER, JOIN_ROUND, JOIN_BEVEL } StrokeJoin;

typedef struct {
    double radius, miter_limit;
    StrokeCap cap;
    StrokeJoin join;
} Stroke;

/* Takes convex pieces that together are the stroke. */
typedef struct {
    void (*quad)(void *context, const Quad *quad);
    void (*capsule)(void *context, Segment segment, double radius);
    void *context;
} StrokeSink;

void polyline_stroke(const Polyline *polyline, const Stroke *stroke, const StrokeSink *sink);

#endif
