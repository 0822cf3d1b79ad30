/* What the fuzz targets of the SVG reader share. */
#ifndef LABELSAT_TESTS_FUZZ_INPUT_H
#define LABELSAT_TESTS_FUZZ_INPUT_H

#include "base/buffer.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void expect(bool condition) {
    if (!condition)
        abort();
}

/* In a block of exactly its size, so that ASan sees a read past the terminator. */
static inline char *text_of(const uint8_t *data, size_t size) {
    char *text = calloc(size + 1, 1);
    expect(text);
    for (size_t i = 0; i < size; i++)
        text[i] = (char)data[i];
    return text;
}

#endif
