#include "model.h"

/* Sets become edges, the smallest first, while that takes no more steps than this. */
enum { FREE_STEPS = 4000000, STEPS_AN_ENTRY = 64, LARGEST_UNFOLDED = 2048 };

static uint32_t size_of_set(const choice *problem, size_t set) {
    if (set < problem->set_sizes.count)
        return problem->set_sizes.items[set];
    const Group *group = &problem->groups[set - problem->set_sizes.count];
    return group->end - group->first;
}

/* Groups count as sets here, after the caller's own. */
static uint32_t largest_to_unfold(const choice *problem) {
    if (option_count(problem) <= TINY_OPTIONS)
        return NONE;
    uint32_t of_size[LARGEST_UNFOLDED + 1] = {0};
    for (size_t set = 0; set < problem->set_sizes.count + problem->group_count; set++)
        if (size_of_set(problem, set) <= LARGEST_UNFOLDED)
            of_size[size_of_set(problem, set)]++;
    uint64_t entries = problem->costs.count, steps = 0;
    uint64_t allowed = FREE_STEPS + problem->pairs.count;
    for (uint32_t size = 1; size <= LARGEST_UNFOLDED; size++) {
        steps += (uint64_t)of_size[size] * size * size;
        entries += (uint64_t)of_size[size] * size;
        if (steps > allowed + STEPS_AN_ENTRY * entries && problem->group_count > TINY_GROUPS)
            return size - 1;
    }
    return LARGEST_UNFOLDED;
}

/* Collects the sets whose stated size is from `least` to `most`, without repeated members. */
static bool collect_sets(const choice *problem, uint32_t least, uint32_t most, bool with_groups,
                         Scratch *scratch, Lists *sets) {
    size_t stated = problem->set_sizes.count, count = 0, total = 0;
    size_t end = stated + (with_groups ? problem->group_count : 0);
    for (size_t set = 0; set < end; set++) {
        uint32_t size = size_of_set(problem, set);
        count += size >= least && size <= most;
        total += size >= least && size <= most ? size : 0;
    }
    *sets = (Lists){0, TAKE(scratch, size_t, count + 1), TAKE(scratch, uint32_t, total)};
    Scratch own = {0};
    uint32_t *seen = TAKE(&own, uint32_t, count ? option_count(problem) : 0);
    size_t at = 0, used = 0;
    for (size_t set = 0; set < end && !scratch->failed && !own.failed; set++) {
        uint32_t size = size_of_set(problem, set);
        at += size;
        if (size < least || size > most)
            continue;
        sets->count++;
        for (uint32_t i = 0; i < size; i++) {
            uint32_t option = set < stated ? problem->set_members.items[at - size + i]
                                           : problem->groups[set - stated].first + i;
            if (seen[option] != sets->count)
                sets->items[used++] = option;
            seen[option] = sets->count;
        }
        sets->first[sets->count] = used;
    }
    return ch_release(&own) && !scratch->failed;
}

/* Gathers one vertex's neighbours at a time, each once. Without `out` it only counts. */
typedef struct {
    uint32_t *seen, stamp;
    uint32_t *out;
    size_t used;
} Gather;

static void gather_begin(Gather *gather, uint32_t vertex) {
    gather->seen[vertex] = ++gather->stamp;
}

static void gather_one(Gather *gather, uint32_t vertex) {
    if (gather->out)
        gather->out[gather->used] = vertex;
    gather->used += gather->seen[vertex] != gather->stamp;
    gather->seen[vertex] = gather->stamp;
}

static void gather_sets(Gather *gather, const Lists *sets, const Lists *sets_of, uint32_t vertex) {
    Gather local = *gather; /* stays in registers */
    if (sets->count)
        EACH (set, *sets_of, vertex)
            EACH (member, *sets, *set)
                gather_one(&local, *member);
    gather->used = local.used;
}

typedef struct {
    const choice *problem;
    uint32_t largest;
    Lists sets, sets_of;
    Gather gather;
} Builder;

static void gather_implied(Builder *builder, uint32_t option) {
    const Group *group = &builder->problem->groups[builder->problem->group_of.items[option]];
    if (group->end - group->first <= builder->largest)
        for (uint32_t sibling = group->first; sibling < group->end; sibling++)
            gather_one(&builder->gather, sibling);
    gather_sets(&builder->gather, &builder->sets, &builder->sets_of, option);
}

/* Each option's pairs are scattered behind room for the edges that its group and sets imply, so
 * that the list can then be finished in place. */
static bool build_edges(Builder *builder, Scratch *own, Scratch *scratch, Lists *edges) {
    const List *pairs = &builder->problem->pairs;
    uint32_t count = option_count(builder->problem);
    size_t *first = TAKE(scratch, size_t, (size_t)count + 1);
    size_t *fill = TAKE(own, size_t, count);
    Gather *gather = &builder->gather;
    gather->seen = TAKE(own, uint32_t, count);
    if (scratch->failed || own->failed)
        return false;
    for (size_t i = 0; i < pairs->count; i++)
        fill[pairs->items[i]]++;
    gather->used = 1;
    for (uint32_t option = 0; option < count; option++) {
        gather_begin(gather, option);
        gather_implied(builder, option);
        first[option + 1] = fill[option] = gather->used += fill[option];
    }
    uint32_t *items = TAKE(scratch, uint32_t, gather->used);
    if (!items)
        return false;
    for (size_t i = 0; i < pairs->count; i++)
        items[--fill[pairs->items[i]]] = pairs->items[i ^ 1];
    gather->out = items;
    gather->used = 0;
    for (uint32_t option = 0; option < count; option++) {
        gather_begin(gather, option);
        gather_implied(builder, option);
        for (size_t i = fill[option]; i < first[option + 1]; i++)
            gather_one(gather, items[i]);
        first[option + 1] = gather->used;
    }
    *edges = (Lists){count, first, items};
    return true;
}

bool ch_model_build(const choice *problem, Scratch *scratch, Model *model) {
    uint32_t count = option_count(problem);
    Builder builder = {.problem = problem, .largest = largest_to_unfold(problem)};
    *model = (Model){.problem = problem, .graph = {count, .group = problem->group_of.items}};
    Scratch own = {0};
    bool ok =
        collect_sets(problem, 2, builder.largest, false, &own, &builder.sets) &&
        (!builder.sets.count || ch_lists_invert(&builder.sets, count, &own, &builder.sets_of)) &&
        build_edges(&builder, &own, scratch, &model->graph.edges);
    ch_release(&own);
    if (ok && builder.largest != NONE)
        ok = collect_sets(problem, builder.largest + 1, NONE, true, scratch, &model->piles);
    return ok && (!model->piles.count ||
                  ch_lists_invert(&model->piles, count, scratch, &model->piles_of));
}

static void gather_present(const Model *model, const Lists *piles, const int64_t *weight,
                           Gather *gather, size_t *first) {
    for (uint32_t v = 0; v < model->graph.count; v++) {
        if (weight[v]) {
            gather_begin(gather, v);
            EACH (u, model->graph.edges, v)
                if (weight[*u])
                    gather_one(gather, *u);
            gather_sets(gather, piles, &model->piles_of, v);
        }
        first[v + 1] = gather->used;
    }
}

bool ch_model_unfold(const Model *model, const int64_t *weight, Scratch *scratch, Lists *edges) {
    const Lists *all = &model->piles;
    uint32_t count = model->graph.count;
    Lists piles = {all->count, TAKE(scratch, size_t, (size_t)all->count + 1),
                   TAKE(scratch, uint32_t, all->first[all->count])};
    Gather gather = {.seen = TAKE(scratch, uint32_t, count)};
    *edges = (Lists){count, TAKE(scratch, size_t, (size_t)count + 1), NULL};
    if (scratch->failed)
        return false;
    size_t used = 0;
    for (uint32_t pile = 0; pile < all->count; pile++) {
        EACH (member, *all, pile)
            if (weight[*member])
                piles.items[used++] = *member;
        piles.first[pile + 1] = used;
    }
    gather_present(model, &piles, weight, &gather, edges->first);
    gather.out = edges->items = TAKE(scratch, uint32_t, gather.used + 1);
    gather.used = 0;
    if (edges->items)
        gather_present(model, &piles, weight, &gather, edges->first);
    return edges->items != NULL;
}
