#include "names.h"

#include <string.h>

struct NameSlot {
    const void *key;
    size_t length;
    uint32_t hash, value;
};

static uint32_t hash_of(const unsigned char *bytes, size_t length) {
    uint64_t hash = length;
    for (size_t at = 0; at < length; at += 8) {
        uint64_t word = 0;
        if (length - at >= 8)
            memcpy(&word, bytes + at, 8);
        else
            for (size_t i = at; i < length; i++)
                word = word << 8 | bytes[i];
        hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15);
        hash ^= hash >> 32;
    }
    return (uint32_t)((hash * UINT64_C(0xbf58476d1ce4e5b9)) >> 32);
}

static struct NameSlot *probe(const Names *names, const void *key, size_t length, uint32_t hash) {
    size_t mask = names->capacity - 1;
    for (size_t at = hash & mask;; at = (at + 1) & mask) {
        struct NameSlot *slot = &names->slots[at];
        if (!slot->key ||
            (slot->hash == hash && slot->length == length && !memcmp(slot->key, key, length)))
            return slot;
    }
}

static bool grow(Names *names) {
    Names larger = {.count = names->count, .capacity = names->capacity ? 2 * names->capacity : 16};
    larger.slots = calloc(larger.capacity, sizeof *larger.slots);
    if (!larger.slots)
        return false;
    for (size_t i = 0; i < names->capacity; i++) {
        struct NameSlot slot = names->slots[i];
        if (slot.key)
            *probe(&larger, slot.key, slot.length, slot.hash) = slot;
    }
    free(names->slots);
    *names = larger;
    return true;
}

uint32_t names_find(const Names *names, const void *key, size_t length) {
    if (!names->count)
        return NO_INDEX;
    const struct NameSlot *slot = probe(names, key, length, hash_of(key, length));
    return slot->key ? slot->value : NO_INDEX;
}

uint32_t *names_add(Names *names, const void *key, size_t length) {
    if (2 * names->count >= names->capacity && !grow(names))
        return NULL;
    uint32_t hash = hash_of(key, length);
    struct NameSlot *slot = probe(names, key, length, hash);
    if (!slot->key) {
        *slot = (struct NameSlot){key, length, hash, NO_INDEX};
        names->count++;
    }
    return &slot->value;
}

uint32_t *names_add_copy(Names *names, Arena *keys, const void *key, size_t length) {
    struct NameSlot *slot = names->count ? probe(names, key, length, hash_of(key, length)) : NULL;
    if (slot && slot->key)
        return &slot->value;
    const char *copy = arena_string(keys, key, length);
    return copy ? names_add(names, copy, length) : NULL;
}

void names_free(Names *names) {
    free(names->slots);
    *names = (Names){0};
}

enum { LONGEST_NAME = 47 };

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Insertions, deletions, replacements and swaps of neighbours. */
static size_t edit_distance(const char *a, const char *b) {
    size_t rows = least(strlen(a), LONGEST_NAME), columns = least(strlen(b), LONGEST_NAME);
    size_t table[LONGEST_NAME + 1][LONGEST_NAME + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i && j)
                best = least(least(table[i - 1][j], table[i][j - 1]) + 1,
                             table[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = least(best, table[i - 2][j - 2] + 1);
            table[i][j] = best;
        }
    }
    return table[rows][columns];
}

const char *names_closest(const char *typed, const char *const *known, size_t count) {
    size_t length = strlen(typed), best_distance = length < 5 ? 2 : 3;
    const char *best = NULL;
    for (size_t i = 0; i < count; i++) {
        size_t distance = edit_distance(typed, known[i]);
        if (length >= 3 && !strncmp(typed, known[i], length))
            distance = least(distance, 1);
        if (distance < best_distance) {
            best_distance = distance;
            best = known[i];
        }
    }
    return best;
}
