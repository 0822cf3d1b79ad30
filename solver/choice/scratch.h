/* Working memory that is released together, and checked for failure once. */
#ifndef CHOICE_SCRATCH_H
#define CHOICE_SCRATCH_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    union ScratchBlock *blocks;
    bool failed;
} Scratch;

/* Zeroed memory, or NULL and `failed`. */
void *ch_take(Scratch *scratch, size_t count, size_t size);

/* Makes room for `count` items in `items`, which is NULL or the last thing taken. The new room is
 * not zeroed. */
void *ch_retake(Scratch *scratch, void *items, size_t *capacity, size_t count, size_t size);

/* Frees everything, and returns whether every request had been met. */
bool ch_release(Scratch *scratch);

/* Grows a malloc'ed array to hold `count` items. Returns it, or NULL with the old one intact. */
void *ch_grow(void *items, size_t *capacity, size_t count, size_t size);

#define TAKE(scratch, type, count) ((type *)ch_take(scratch, count, sizeof(type)))

#endif
