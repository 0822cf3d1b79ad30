/* A filled outline, which may have a million edges. */
#ifndef LABELSAT_GEOM_REGION_H
#define LABELSAT_GEOM_REGION_H

#include "overlap.h"
#include "tree.h"

/* `edges` below are those of the region, which form closed rings. */
typedef struct Region {
    size_t first_edge, edge_count;
    Box bounds;
    struct RegionIndex *index; /* when its edges are many */
    bool even_odd;
} Region;

/* False when memory runs out. */
bool region_index(Region *region, const Segment *edges);
void region_free(Region *region);

bool region_overlaps(const Region *region, const Segment *edges, const Quad *quad);

#endif
