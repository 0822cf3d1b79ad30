/* Exact search of small graphs. A greedy cover by weighted cliques bounds each node, and only the
 * vertices that the cover cannot afford are branched on. */
#include "numbers.h"
#include "search.h"

#include <string.h>

enum { WORD_BITS = 64, MOST_WORDS = BITSET_VERTICES / WORD_BITS };

typedef struct {
    uint32_t vertex;
    int64_t bound; /* on the candidates up to this one */
} Branch;

typedef struct {
    const Graph *graph;
    uint32_t words;
    uint64_t *adjacent;   /* a row a vertex */
    uint64_t *candidates; /* a row a level */
    Branch *branches;     /* graph->count a level */
    int64_t *uncovered;
    uint32_t *clique, *path;
    int64_t best, steps;
    bool *picked;
} Tree;

static uint64_t wide_bit(uint32_t vertex) {
    return (uint64_t)1 << (vertex % WORD_BITS);
}

static uint32_t wide_lowest(uint32_t word, uint64_t bits) {
    return word * WORD_BITS + (uint32_t)__builtin_ctzll(bits);
}

static uint32_t grow_clique(Tree *tree, const uint64_t *open, uint32_t first_word) {
    uint64_t common[MOST_WORDS];
    uint32_t size = 0, words = tree->words;
    for (uint32_t word = first_word; word < words; word++)
        common[word] = open[word];
    for (uint32_t word = first_word; word < words; word++) {
        while (common[word]) {
            uint32_t vertex = tree->clique[size++] = wide_lowest(word, common[word]);
            for (uint32_t i = word; i < words; i++)
                common[i] &= tree->adjacent[vertex * words + i];
        }
    }
    tree->steps -= (int64_t)(size + 2) * (words + 4);
    return size;
}

/* Lists the candidates whose cover takes more than `allowance`, by rising bound. */
static uint32_t cover(Tree *tree, const uint64_t *candidates, int64_t allowance, Branch *branches) {
    uint64_t open[MOST_WORDS];
    for (uint32_t word = 0; word < tree->words; word++)
        for (uint64_t bits = open[word] = candidates[word]; bits; bits &= bits - 1)
            tree->uncovered[wide_lowest(word, bits)] = tree->graph->weight[wide_lowest(word, bits)];
    int64_t bound = 0;
    uint32_t count = 0;
    for (uint32_t word = 0; word < tree->words; word++) {
        while (open[word]) {
            uint32_t size = grow_clique(tree, open, word);
            int64_t share = INT64_MAX;
            for (uint32_t i = 0; i < size; i++)
                share = MIN(share, tree->uncovered[tree->clique[i]]);
            bound = MIN(bound + share, INT64_MAX / 2);
            for (uint32_t i = 0; i < size; i++) {
                uint32_t vertex = tree->clique[i];
                if ((tree->uncovered[vertex] -= share) > 0)
                    continue;
                open[vertex / WORD_BITS] &= ~wide_bit(vertex);
                if (bound > allowance)
                    branches[count++] = (Branch){vertex, bound};
            }
        }
    }
    return count;
}

static void descend(Tree *tree, uint32_t level, int64_t weight) {
    if (weight > tree->best) {
        tree->best = weight;
        memset(tree->picked, 0, tree->graph->count * sizeof *tree->picked);
        for (uint32_t i = 0; i < level; i++)
            tree->picked[tree->path[i]] = true;
    }
    uint32_t words = tree->words;
    uint64_t *candidates = tree->candidates + level * words;
    Branch *branches = tree->branches + level * tree->graph->count;
    uint32_t count = cover(tree, candidates, tree->best - weight, branches);
    while (count-- > 0 && tree->steps > 0 && branches[count].bound > tree->best - weight) {
        uint32_t vertex = tree->path[level] = branches[count].vertex;
        candidates[vertex / WORD_BITS] &= ~wide_bit(vertex);
        for (uint32_t i = 0; i < words; i++)
            candidates[words + i] = candidates[i] & ~tree->adjacent[vertex * words + i];
        descend(tree, level + 1, weight + tree->graph->weight[vertex]);
    }
}

bool ch_enumerate(const Graph *graph, int64_t floor, int64_t *steps, bool *picked) {
    uint32_t count = graph->count, words = (count + WORD_BITS - 1) / WORD_BITS, groups;
    ch_weight_of_groups(graph, &groups);
    int64_t reached = ch_weight_of(graph, picked);
    Scratch scratch = {0};
    Tree tree = {graph,
                 words,
                 TAKE(&scratch, uint64_t, count * words),
                 TAKE(&scratch, uint64_t, (groups + 1) * words),
                 TAKE(&scratch, Branch, (groups + 1) * count),
                 TAKE(&scratch, int64_t, count),
                 TAKE(&scratch, uint32_t, count),
                 TAKE(&scratch, uint32_t, groups),
                 MAX(floor, reached),
                 *steps - (int64_t)graph->first[count] * 16,
                 picked};
    if (!scratch.failed) {
        for (uint32_t v = 0; v < count; v++) {
            tree.candidates[v / WORD_BITS] |= graph->weight[v] ? wide_bit(v) : 0;
            EACH_NEAR (u, graph, v)
                tree.adjacent[v * words + u / WORD_BITS] |= u != v ? wide_bit(u) : 0;
        }
        descend(&tree, 0, 0);
        *steps = tree.steps;
    }
    return ch_release(&scratch);
}
