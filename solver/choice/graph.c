#include "graph.h"
#include "numbers.h"

bool ch_lists_invert(const Lists *lists, uint32_t limit, Scratch *scratch, Lists *inverse) {
    size_t total = lists->first[lists->count];
    size_t *first = TAKE(scratch, size_t, (size_t)limit + 2);
    *inverse = (Lists){limit, first, TAKE(scratch, uint32_t, total)};
    if (scratch->failed)
        return false;
    for (size_t i = 0; i < total; i++)
        first[lists->items[i] + 2]++;
    for (uint32_t i = 0; i < limit; i++)
        first[i + 2] += first[i + 1];
    for (uint32_t list = 0; list < lists->count; list++)
        EACH (item, *lists, list)
            inverse->items[first[*item + 1]++] = list;
    return true;
}

int64_t ch_weight_of(const Graph *graph, const bool *picked) {
    int64_t total = 0;
    for (uint32_t v = 0; v < graph->count; v++)
        total += picked[v] ? graph->weight[v] : 0;
    return total;
}

int64_t ch_weight_of_groups(const Graph *graph, uint32_t *group_count) {
    int64_t total = 0;
    uint32_t count = 0;
    for (uint32_t v = 0; v < graph->count;) {
        int64_t heaviest = 0;
        for (uint32_t end = group_end(graph, v); v < end; v++)
            heaviest = MAX(heaviest, graph->weight[v]);
        total += heaviest;
        count += heaviest > 0;
    }
    if (group_count)
        *group_count = count;
    return total;
}

typedef struct {
    const Graph *graph;
    uint32_t *label; /* the part, counted from 1; NONE if absent */
    uint32_t *queue;
    uint32_t queued;
} Flood;

static void flood_group(Flood *flood, uint32_t vertex, uint32_t label) {
    uint32_t end = group_end(flood->graph, vertex);
    for (uint32_t v = group_start(flood->graph, vertex); v < end; v++) {
        if (flood->label[v] == 0) {
            flood->label[v] = label;
            flood->queue[flood->queued++] = v;
        }
    }
}

static void flood_from(Flood *flood, uint32_t vertex, uint32_t label, uint32_t most) {
    uint32_t start = flood->queued;
    flood_group(flood, vertex, label);
    for (uint32_t at = start; at < flood->queued && flood->queued - start < most; at++)
        EACH (u, flood->graph->edges, flood->queue[at])
            if (flood->label[*u] == 0)
                flood_group(flood, *u, label);
}

bool ch_partition(const Graph *graph, uint32_t most, uint64_t seed, Scratch *scratch,
                  Partition *parts) {
    uint32_t count = graph->count;
    *parts = (Partition){0, TAKE(scratch, uint32_t, (size_t)count + 2),
                         TAKE(scratch, uint32_t, count), TAKE(scratch, uint32_t, count)};
    if (scratch->failed)
        return false;
    Flood flood = {graph, parts->place, parts->members, 0};
    for (uint32_t v = 0; v < count; v++)
        flood.label[v] = graph->weight[v] ? 0 : NONE;
    /* Regions that start far apart come out round; the rest fill the gaps between them. */
    uint32_t scattered = most < count ? count / most * 2 : 0;
    for (uint32_t i = 0; i < scattered + count; i++) {
        uint32_t v = i < scattered ? random_below(&seed, count) : i - scattered;
        if (flood.label[v] != 0)
            continue;
        parts->starts[++parts->count] = flood.queued;
        flood_from(&flood, v, parts->count, most);
    }
    for (uint32_t v = 0; v < count; v++) {
        if (flood.label[v] != NONE) {
            parts->place[v] = parts->starts[flood.label[v]]++;
            parts->members[parts->place[v]] = v;
        }
    }
    return true;
}

bool ch_extract(const Graph *graph, const bool *picked, const Partition *parts, uint32_t part,
                Scratch *scratch, Piece *piece) {
    uint32_t start = parts->starts[part], count = part_size(parts, part);
    const uint32_t *origin = parts->members + start;
    size_t room = 1;
    for (uint32_t v = 0; v < count; v++)
        room += list_size(&graph->edges, origin[v]);
    Lists edges = {count, TAKE(scratch, size_t, (size_t)count + 1), TAKE(scratch, uint32_t, room)};
    Graph own = {count, edges, TAKE(scratch, int64_t, count), TAKE(scratch, uint32_t, count)};
    *piece = (Piece){own, origin, TAKE(scratch, bool, count), false};
    if (scratch->failed)
        return false;
    size_t used = 0, present = 0;
    for (uint32_t v = 0; v < count; v++) {
        EACH (u, graph->edges, origin[v]) {
            edges.items[used] = parts->place[*u] - start;
            used += edges.items[used] < count;
            present += parts->place[*u] != NONE;
        }
        edges.first[v + 1] = used;
        own.weight[v] = graph->weight[origin[v]];
        own.group[v] = graph->group[origin[v]];
        piece->picked[v] = picked && picked[origin[v]];
    }
    piece->is_cut = present > used;
    return true;
}

void ch_put_back(const Piece *piece, bool *picked) {
    for (uint32_t v = 0; v < piece->graph.count; v++)
        picked[piece->origin[v]] = piece->picked[v];
}
