/* Growing arrays with overflow-checked allocation. */
#ifndef LABELSAT_BASE_ARRAY_H
#define LABELSAT_BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#define NO_INDEX UINT32_MAX
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* Starts zeroed; release it with free(array.items). */
#define ARRAY(Type)                                                                                \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

typedef ARRAY(uint32_t) Indices;

/* Returns the larger block, or on failure the old one with `capacity` unchanged. */
void *array_grow(void *items, size_t *capacity, size_t needed, size_t item_size);

/* Both are false when memory runs out, and evaluate `array` more than once. */
#define array_reserve(array, needed)                                                               \
    ((needed) <= (array)->capacity ||                                                              \
     ((array)->items =                                                                             \
          array_grow((array)->items, &(array)->capacity, (needed), sizeof *(array)->items),        \
      (needed) <= (array)->capacity))
#define array_push(array, ...)                                                                     \
    (array_reserve(array, (array)->count + 1) &&                                                   \
     ((array)->items[(array)->count] = (__VA_ARGS__), (array)->count++, true))

/* Zeroed. NULL always means that memory ran out, even for a count of 0. */
void *array_new(size_t count, size_t item_size);

#endif
