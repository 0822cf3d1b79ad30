/* A hash table from byte strings to numbers, and guesses at mistyped names. */
#ifndef LABELSAT_BASE_NAMES_H
#define LABELSAT_BASE_NAMES_H

#include "arena.h"
#include "array.h"

/* Starts zeroed. It borrows its keys, which must outlive it. */
typedef struct {
    struct NameSlot *slots;
    size_t count, capacity;
} Names;

/* NO_INDEX when the key is absent. */
uint32_t names_find(const Names *names, const void *key, size_t length);

/* Where the key's number is kept, until the next call that adds; a new key holds NO_INDEX. NULL
 * when memory runs out. */
uint32_t *names_add(Names *names, const void *key, size_t length);

/* The same for a key that will not last: a new one is copied into `keys`. */
uint32_t *names_add_copy(Names *names, Arena *keys, const void *key, size_t length);

void names_free(Names *names);

/* The known name that `typed` is most likely a slip for, or NULL when none is close. */
const char *names_closest(const char *typed, const char *const *known, size_t count);

#endif
