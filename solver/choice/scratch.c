#include "scratch.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20 };

typedef union ScratchBlock {
    union ScratchBlock *next;
    max_align_t alignment;
} Block;

/* Page faults are otherwise a quarter of a fast run on a large problem. */
static void prefer_huge_pages(void *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
    size_t skipped = (HUGE_PAGE - (uintptr_t)block % HUGE_PAGE) % HUGE_PAGE;
    if (bytes >= skipped + HUGE_PAGE)
        madvise((char *)block + skipped, (bytes - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)block;
    (void)bytes;
#endif
}

void *ch_take(Scratch *scratch, size_t count, size_t size) {
    bool fits = count <= (SIZE_MAX - sizeof(Block)) / size;
    Block *block = fits && !scratch->failed ? calloc(1, sizeof(Block) + count * size) : NULL;
    if (!block) {
        scratch->failed = true;
        return NULL;
    }
    prefer_huge_pages(block, count * size);
    block->next = scratch->blocks;
    scratch->blocks = block;
    return block + 1;
}

void *ch_retake(Scratch *scratch, void *items, size_t *capacity, size_t count, size_t size) {
    if (!items && !ch_take(scratch, 0, size))
        return NULL;
    size_t header = sizeof(Block) / size + 1;
    Block *block = ch_grow(scratch->blocks, capacity, count + header, size);
    if (!block) {
        scratch->failed = true;
        return NULL;
    }
    scratch->blocks = block;
    return block + 1;
}

bool ch_release(Scratch *scratch) {
    while (scratch->blocks) {
        Block *block = scratch->blocks;
        scratch->blocks = block->next;
        free(block);
    }
    return !scratch->failed;
}

void *ch_grow(void *items, size_t *capacity, size_t count, size_t size) {
    if (items && count <= *capacity)
        return items;
    if (count > SIZE_MAX / 4 / size)
        return NULL;
    size_t wanted = count + count / 2 + 16;
    void *grown = realloc(items, wanted * size);
    if (grown)
        *capacity = wanted;
    return grown;
}
