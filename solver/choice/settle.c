/* Free moves on the whole problem, piles included. */
#include "model.h"
#include "ranking.h"

#include <math.h>

typedef struct {
    const Model *model;
    bool *picked;
    uint32_t *pick;                   /* by group */
    uint32_t *blockers;               /* by option: picks of other groups that it has an edge to */
    uint32_t *holder;                 /* by pile: the group that has its pick there */
    uint32_t *waiting, waiting_count; /* groups with an option that has just come free */
    bool *is_waiting;
    bool pile_vacated;
} Room;

static void occupy(Room *room, uint32_t option, bool picked) {
    const Model *model = room->model;
    uint32_t group = model->graph.group[option];
    room->picked[option] = picked;
    room->pick[group] = picked ? option : NONE;
    EACH_NEAR (u, &model->graph, option) {
        uint32_t other = model->graph.group[u];
        if (other == group)
            continue;
        room->blockers[u] += picked ? 1 : NONE;
        if (room->blockers[u] == 0 && !room->is_waiting[other]) {
            room->is_waiting[other] = true;
            room->waiting[room->waiting_count++] = other;
        }
    }
    if (!model->piles.count)
        return;
    EACH (pile, model->piles_of, option) {
        room->holder[*pile] = picked ? group : NONE;
        room->pile_vacated |= !picked;
    }
}

static bool is_free(const Room *room, uint32_t option) {
    const Model *model = room->model;
    if (room->blockers[option] || !model->piles.count)
        return !room->blockers[option];
    EACH (pile, model->piles_of, option)
        if (room->holder[*pile] != NONE && room->holder[*pile] != model->graph.group[option])
            return false;
    return true;
}

static bool room_open(const Model *model, bool *picked, Scratch *scratch, Room *room) {
    uint32_t groups = model->problem->group_count;
    *room = (Room){.model = model,
                   .pick = TAKE(scratch, uint32_t, groups),
                   .blockers = TAKE(scratch, uint32_t, model->graph.count),
                   .holder = TAKE(scratch, uint32_t, model->piles.count),
                   .waiting = TAKE(scratch, uint32_t, groups),
                   .is_waiting = TAKE(scratch, bool, groups)};
    room->picked = picked;
    if (scratch->failed)
        return false;
    for (uint32_t group = 0; group < groups; group++)
        room->pick[group] = NONE;
    for (uint32_t pile = 0; pile < model->piles.count; pile++)
        room->holder[pile] = NONE;
    for (uint32_t option = 0; option < model->graph.count; option++)
        if (picked[option])
            occupy(room, option, true);
    return true;
}

bool ch_pick_offered(const Model *model, bool *picked) {
    Scratch scratch = {0};
    Room room;
    if (room_open(model, picked, &scratch, &room)) {
        for (uint32_t group = 0; group < model->problem->group_count; group++) {
            uint32_t option = model->problem->groups[group].offered;
            if (option != NONE && room.pick[group] == NONE && is_free(&room, option))
                occupy(&room, option, true);
        }
    }
    return ch_release(&scratch);
}

static void settle_group(Room *room, uint32_t index) {
    const Group *group = &room->model->problem->groups[index];
    const uint32_t *cost = room->model->problem->costs.items;
    uint32_t old = room->pick[index], best = old;
    for (uint32_t option = group->first; option < group->end; option++)
        if ((best == NONE || cost[option] < cost[best]) && is_free(room, option))
            best = option;
    if (best == old)
        return;
    if (old != NONE)
        occupy(room, old, false);
    occupy(room, best, true);
}

/* Required and heavy groups have the first claim on what is free. */
static bool serve_unserved(Room *room, Ranked *ranking) {
    const choice *problem = room->model->problem;
    uint32_t count = 0;
    for (uint32_t index = 0; index < problem->group_count; index++) {
        const Group *group = &problem->groups[index];
        bool has_room = false;
        for (uint32_t v = group->first; room->pick[index] == NONE && v < group->end; v++)
            has_room |= is_free(room, v);
        if (has_room)
            ranking[count++] = (Ranked){group->required ? INFINITY : group->weight, index};
    }
    bool ok = ch_rank(ranking, count);
    for (uint32_t i = 0; i < count; i++)
        settle_group(room, ranking[i].item);
    return ok;
}

bool ch_settle(const Model *model, bool *picked) {
    Scratch scratch = {0};
    Room room;
    Ranked *ranking = TAKE(&scratch, Ranked, model->problem->group_count);
    bool ok = room_open(model, picked, &scratch, &room) && serve_unserved(&room, ranking);
    /* Waking a pile's members each time it is vacated could take quadratic time. */
    for (bool again = ok; again; again = room.pile_vacated) {
        room.pile_vacated = false;
        for (uint32_t group = 0; group < model->problem->group_count; group++)
            settle_group(&room, group);
        while (room.waiting_count) {
            uint32_t group = room.waiting[--room.waiting_count];
            room.is_waiting[group] = false;
            settle_group(&room, group);
        }
    }
    ch_release(&scratch);
    return ok;
}
