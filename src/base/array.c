#include "array.h"

void *array_grow(void *items, size_t *capacity, size_t needed, size_t item_size) {
    size_t larger = *capacity + *capacity / 2 + 8;
    if (larger < needed)
        larger = needed;
    if (larger > SIZE_MAX / 2 / item_size)
        return items;
    void *grown = realloc(items, larger * item_size);
    if (!grown)
        return items;
    *capacity = larger;
    return grown;
}
