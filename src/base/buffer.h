/* Bytes built up piece by piece. A failed allocation sticks, so check `failed` once at the end. */
#ifndef LABELSAT_BASE_BUFFER_H
#define LABELSAT_BASE_BUFFER_H

#include "diag.h"

#include <stddef.h>

/* Starts zeroed. Once anything was added, a terminator follows the `length` bytes. */
typedef struct {
    char *bytes;
    size_t length, capacity;
    bool failed;
} Buffer;

/* Makes room for `extra` more bytes and the terminator. */
bool buffer_reserve(Buffer *buffer, size_t extra);
void buffer_add(Buffer *buffer, const void *bytes, size_t length);
void buffer_text(Buffer *buffer, const char *text);
void buffer_char(Buffer *buffer, char character);

/* For text and integers; reals would follow the locale. */
void buffer_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);

/* At most `decimals` (0 to 9) places, without trailing zeros. */
void buffer_number(Buffer *buffer, double value, int decimals);

/* Enough digits to read back as the same double. */
void buffer_exact(Buffer *buffer, double value);

/* Escaped for XML content and for attribute values in either kind of quotes. */
void buffer_xml(Buffer *buffer, const char *text, size_t length);

/* On one line, with control characters spelled out, for terminals and comments. */
void buffer_printable(Buffer *buffer, const char *text);

void buffer_free(Buffer *buffer);

#endif
