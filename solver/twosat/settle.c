/* Returns variables to their preferred values one at a time, judged on the caller's constraints.
 *
 * A variable moves at most once, so a constraint that starts to block a move blocks it for good.
 * Each variable can therefore resume at the constraint where it last stopped, and needs one full
 * check at the end: the work is linear. */
#include "graph.h"

typedef struct {
    const twosat *formula;
    const bool *wanted;
    bool *holds;
    Graph triggers;
    uint32_t *true_members; /* by constraint */
    uint32_t *passed;       /* by variable: triggers that did not block, or GIVEN_UP */
    bool *queued;           /* by variable */
    Node *queue;
    uint32_t queue_count;
} Settling;

#define GIVEN_UP UINT32_MAX

static void enqueue(Settling *settling, Node node) {
    if (settling->wanted[node] && !settling->holds[node] && !settling->queued[node / 2] &&
        settling->passed[node / 2] != GIVEN_UP) {
        settling->queued[node / 2] = true;
        settling->queue[settling->queue_count++] = node;
    }
}

/* Whether a group lists `node`; a node's triggers are sorted. */
static bool is_member(const Graph *triggers, Node node, uint32_t group) {
    uint32_t low = triggers->first[node], high = triggers->first[node + 1];
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (triggers->entries[middle] == group)
            return true;
        if (triggers->entries[middle] < group)
            low = middle + 1;
        else
            high = middle;
    }
    return false;
}

static bool blocks(const Settling *settling, Node node, uint32_t entry) {
    const Graph *triggers = &settling->triggers;
    uint32_t number = triggers->entries[entry];
    Constraint constraint = settling->formula->constraints[number];
    if (!constraint.is_group) {
        Node forced = forced_by_pair(constraint, node);
        return forced == negated(node) || !settling->holds[forced];
    }
    bool listed_twice = entry > triggers->first[node] && triggers->entries[entry - 1] == number;
    return listed_twice ||
           (settling->true_members[number] > 0 && !is_member(triggers, negated(node), number));
}

static uint32_t first_blocker(const Settling *settling, Node node, uint32_t entry) {
    while (entry < settling->triggers.first[node + 1] && !blocks(settling, node, entry))
        entry++;
    return entry;
}

static void count_as_true(Settling *settling, Node node) {
    const Graph *triggers = &settling->triggers;
    for (uint32_t i = triggers->first[node]; i < triggers->first[node + 1]; i++)
        settling->true_members[triggers->entries[i]]++;
}

/* Makes `node` true, and wakes the variables that its negation was blocking. */
static void move(Settling *settling, Node node) {
    const Graph *triggers = &settling->triggers;
    Node former = negated(node);
    settling->holds[node] = true;
    settling->holds[former] = false;
    count_as_true(settling, node);
    for (uint32_t i = triggers->first[former]; i < triggers->first[former + 1]; i++) {
        uint32_t number = triggers->entries[i];
        Constraint constraint = settling->formula->constraints[number];
        if (!constraint.is_group)
            enqueue(settling, negated(forced_by_pair(constraint, former)));
        else if (--settling->true_members[number] == 0)
            for (uint32_t member = constraint.b; member-- > 0;)
                enqueue(settling, settling->formula->members.nodes[constraint.a + member]);
    }
}

static void try_move(Settling *settling, Node node) {
    uint32_t first = settling->triggers.first[node], end = settling->triggers.first[node + 1];
    uint32_t *passed = &settling->passed[node / 2];
    *passed = first_blocker(settling, node, first + *passed) - first;
    if (first + *passed < end)
        return;
    if (first_blocker(settling, node, first) == end)
        move(settling, node);
    else
        *passed = GIVEN_UP;
}

static void settle_all(Settling *settling) {
    for (Node node = settling->triggers.nodes; node-- > 0;) {
        if (settling->holds[node])
            count_as_true(settling, node);
        enqueue(settling, node);
    }
    while (settling->queue_count > 0) {
        Node node = settling->queue[--settling->queue_count];
        settling->queued[node / 2] = false;
        try_move(settling, node);
    }
}

bool twosat_settle(twosat *formula, const bool *wanted) {
    size_t variables = formula->variables;
    Graph triggers;
    if (!twosat_graph_of_triggers(&triggers, formula))
        return false;
    Settling settling = {.formula = formula,
                         .wanted = wanted,
                         .holds = formula->holds,
                         .triggers = triggers,
                         .true_members =
                             twosat_allocate_zeroed(formula->constraint_count, sizeof(uint32_t)),
                         .passed = twosat_allocate_zeroed(variables, sizeof(uint32_t)),
                         .queued = twosat_allocate_zeroed(variables, sizeof(bool)),
                         .queue = twosat_allocate(variables, sizeof(Node))};
    bool ok = settling.true_members && settling.passed && settling.queued && settling.queue;
    if (ok)
        settle_all(&settling);
    graph_free(&triggers);
    twosat_release(settling.true_members);
    twosat_release(settling.passed);
    twosat_release(settling.queued);
    twosat_release(settling.queue);
    return ok;
}
