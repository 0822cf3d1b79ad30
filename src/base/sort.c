#include "sort.h"

#include <string.h>

enum { SHORT_RUN = 8 };

static void insertion_sort(Keyed *items, size_t count) {
    for (size_t i = 1; i < count; i++) {
        Keyed item = items[i];
        size_t at = i;
        for (; at > 0 && item.key < items[at - 1].key; at--)
            items[at] = items[at - 1];
        items[at] = item;
    }
}

static void merge_sort(Keyed *items, size_t count, Keyed *spare) {
    if (count <= SHORT_RUN) {
        insertion_sort(items, count);
        return;
    }
    size_t half = count / 2;
    merge_sort(items, half, spare);
    merge_sort(items + half, count - half, spare);
    if (!(items[half].key < items[half - 1].key))
        return;
    memcpy(spare, items, half * sizeof *items);
    const Keyed *left = spare, *right = items + half;
    Keyed *out = items;
    while (left < spare + half && right < items + count) {
        bool from_right = right->key < left->key;
        *out++ = *(from_right ? right : left);
        right += from_right;
        left += !from_right;
    }
    memcpy(out, left, (size_t)(spare + half - left) * sizeof *items);
}

bool sort_keyed(Keyed *items, size_t count) {
    if (count <= SHORT_RUN) {
        insertion_sort(items, count);
        return true;
    }
    Keyed *spare = malloc(count / 2 * sizeof *spare);
    if (!spare)
        return false;
    merge_sort(items, count, spare);
    free(spare);
    return true;
}
