#include "array.h"

#include <sys/mman.h>
#include <unistd.h>

enum { LARGE_BLOCK = 4 << 20 };

/* Page faults are otherwise a quarter of a fast run on a large map. The advice covers the block's
 * first and last page too, since a split mapping would make realloc copy it. */
static void *with_huge_pages(void *block, size_t size) {
#ifdef MADV_HUGEPAGE
    if (block && size >= LARGE_BLOCK) {
        size_t before = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        madvise((char *)block - before, before + size + 2 * sizeof size, MADV_HUGEPAGE);
    }
#endif
    return block;
}

void *array_new(size_t count, size_t item_size) {
    return with_huge_pages(calloc(count ? count : 1, item_size), count * item_size);
}

void *array_grow(void *items, size_t *capacity, size_t needed, size_t item_size) {
    size_t larger = *capacity + *capacity / 2 + 8;
    if (larger < needed)
        larger = needed;
    if (larger > SIZE_MAX / 2 / item_size)
        return items;
    void *grown = with_huge_pages(realloc(items, larger * item_size), larger * item_size);
    if (!grown)
        return items;
    *capacity = larger;
    return grown;
}
