/* Many small allocations that are released together. */
#ifndef LABELSAT_BASE_ARENA_H
#define LABELSAT_BASE_ARENA_H

#include <stddef.h>

/* Starts zeroed. */
typedef struct {
    struct ArenaBlock *newest;
    size_t used, size;
} Arena;

/* Both return NULL when memory runs out. arena_allocate aligns for doubles and pointers and does
 * not zero; arena_string adds the terminator. */
void *arena_allocate(Arena *arena, size_t size);
char *arena_string(Arena *arena, const char *text, size_t length);
void arena_free(Arena *arena);

#endif
