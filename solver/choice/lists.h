/* Lists of numbers, one after another in one array. */
#ifndef CHOICE_LISTS_H
#define CHOICE_LISTS_H

#include "scratch.h"

#include <stdint.h>

#define NONE UINT32_MAX

/* List i runs from first[i] to first[i + 1]. */
typedef struct {
    uint32_t count;
    size_t *first;
    uint32_t *items;
} Lists;

static inline uint32_t list_size(const Lists *lists, uint32_t index) {
    return (uint32_t)(lists->first[index + 1] - lists->first[index]);
}

// NOLINTBEGIN(bugprone-macro-parentheses): `item` names a new variable
#define EACH(item, lists, index)                                                                   \
    for (const uint32_t *item = (lists).items + (lists).first[index],                              \
                        *item##_end = item + list_size(&(lists), index);                           \
         item < item##_end; item++)

// NOLINTEND(bugprone-macro-parentheses)

/* For each number below `limit`, the lists that hold it. */
bool ch_lists_invert(const Lists *lists, uint32_t limit, Scratch *scratch, Lists *inverse);

#endif
