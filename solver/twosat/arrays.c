#include "arrays.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

enum { HUGE_PAGE = 2 << 20 };

/* The address that malloc gave is kept just before the items. */
static void *items_at(void *block, size_t offset) {
    char *items = (char *)block + offset;
    memcpy(items - sizeof block, &block, sizeof block);
    return items;
}

void *twosat_allocate(size_t count, size_t item_size) {
    size_t size;
    if (__builtin_mul_overflow(count, item_size, &size) || size > SIZE_MAX / 2)
        return NULL;
#ifdef MADV_HUGEPAGE
    if (size >= HUGE_PAGE / 4) {
        size = (size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
        void *large = malloc(size + HUGE_PAGE);
        if (!large)
            return NULL;
        void *items = items_at(large, HUGE_PAGE - (uintptr_t)large % HUGE_PAGE);
        madvise(items, size, MADV_HUGEPAGE); /* only a hint */
        return items;
    }
#endif
    void *block = malloc(sizeof(max_align_t) + size);
    return block ? items_at(block, sizeof(max_align_t)) : NULL;
}

/* Fresh pages from calloc would fault twice: once when read, and again when written. */
void *twosat_allocate_zeroed(size_t count, size_t item_size) {
    void *items = twosat_allocate(count, item_size);
    return items ? memset(items, 0, count * item_size) : NULL;
}

void twosat_release(void *items) {
    void *block = NULL;
    if (items)
        memcpy(&block, (char *)items - sizeof block, sizeof block);
    free(block);
}
