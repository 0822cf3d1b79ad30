/* Preferred values. Each is assumed in turn with all that it implies. In 2-SAT an assumption that
 * meets no conflict never has to be taken back, and one that does is false in every model.
 *
 * The literals of a component stand or fall together, so they vote: the side with more preferences
 * is assumed. With xor and equal alone, that is the cheaper of a component's two colourings.
 *
 * Failed assumptions can add up to quadratic work, so they have a budget. When it runs out, the
 * remaining variables keep the first model's values and are improved one at a time. */
#include "graph.h"

enum { WASTED_PASSES = 4, LEAST_BUDGET = 4096 };

typedef enum { UNDECIDED, ASSUMED, FORCED } Reason;

typedef struct {
    const Graph *graph;
    const uint32_t *component;
    bool *wanted;    /* by node */
    uint32_t *votes; /* by component */
    uint8_t *reason; /* by node: why it is true */
    Node *trail;
    int64_t budget;
} Probe;

/* Makes `start` and its consequences true, or changes nothing and returns false. */
static bool propagate(Probe *probe, Node start, Reason why) {
    const Graph *graph = probe->graph;
    uint8_t *reason = probe->reason;
    uint32_t count = 1;
    int64_t work = 0;
    probe->trail[0] = start;
    reason[start] = (uint8_t)why;
    for (uint32_t done = 0; done < count; done++) {
        Node node = probe->trail[done];
        for (uint32_t i = graph->first[node]; i < graph->first[node + 1]; i++, work++) {
            Node implied = graph->entries[i];
            if (reason[negated(implied)] != UNDECIDED) {
                while (count > 0)
                    reason[probe->trail[--count]] = UNDECIDED;
                probe->budget -= work;
                return false;
            }
            if (reason[implied] == UNDECIDED) {
                reason[implied] = (uint8_t)why;
                probe->trail[count++] = implied;
            }
        }
    }
    return true;
}

static uint32_t votes_for(const Probe *probe, Node node) {
    return probe->votes[probe->component[node]];
}

static void count_votes(Probe *probe, const NodeList *preferences) {
    for (size_t i = preferences->count; i-- > 0;) {
        Node node = preferences->nodes[i];
        if (!probe->wanted[node] && !probe->wanted[negated(node)]) {
            probe->wanted[node] = true;
            probe->votes[probe->component[node]]++;
        }
    }
}

/* Returns false if the budget ran out first. */
static bool assume_preferences(Probe *probe, const NodeList *preferences) {
    for (size_t i = 0; i < preferences->count; i++) {
        Node node = preferences->nodes[i];
        if (!probe->wanted[node] || probe->reason[node] != UNDECIDED ||
            probe->reason[negated(node)] != UNDECIDED)
            continue;
        if (probe->budget < 0)
            return false;
        if (votes_for(probe, negated(node)) > votes_for(probe, node))
            node = negated(node);
        if (!propagate(probe, node, ASSUMED))
            propagate(probe, negated(node), FORCED);
    }
    return true;
}

/* The flips are the fewest if each is false in every model, or was outvoted by the component that
 * mirrors its own. */
static void count_flips(twosat *formula, const Probe *probe) {
    for (Node node = 0; node < 2 * formula->variables; node++) {
        if (!probe->wanted[node] || formula->holds[node])
            continue;
        formula->flips++;
        if (probe->reason[negated(node)] != FORCED &&
            votes_for(probe, negated(node)) < votes_for(probe, node))
            formula->flips_are_fewest = false;
    }
}

static bool improve_model(twosat *formula, Probe *probe) {
    count_votes(probe, &formula->preferences);
    bool finished = assume_preferences(probe, &formula->preferences);
    for (Node node = 0; node < probe->graph->nodes; node++) {
        if (probe->reason[node] != UNDECIDED) {
            formula->holds[node] = true;
            formula->holds[negated(node)] = false;
        }
    }
    if (!finished && !twosat_settle(formula, probe->wanted))
        return false;
    count_flips(formula, probe);
    return true;
}

bool twosat_apply_preferences(twosat *formula, const Graph *implications,
                              const uint32_t *component) {
    size_t nodes = implications->nodes;
    Probe probe = {.graph = implications,
                   .component = component,
                   .wanted = twosat_allocate_zeroed(nodes, sizeof(bool)),
                   .votes = twosat_allocate_zeroed(nodes + 1, sizeof(uint32_t)),
                   .reason = twosat_allocate_zeroed(nodes, sizeof(uint8_t)),
                   .trail = twosat_allocate(nodes, sizeof(Node)),
                   .budget = LEAST_BUDGET + WASTED_PASSES * (int64_t)implications->first[nodes]};
    bool ok = probe.wanted && probe.votes && probe.reason && probe.trail &&
              improve_model(formula, &probe);
    twosat_release(probe.wanted);
    twosat_release(probe.votes);
    twosat_release(probe.reason);
    twosat_release(probe.trail);
    return ok;
}
