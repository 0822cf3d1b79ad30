#include "buffer.h"

#include "array.h"
#include "number.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool buffer_reserve(Buffer *buffer, size_t extra) {
    if (buffer->failed)
        return false;
    if (extra < buffer->capacity - buffer->length)
        return true;
    size_t needed = extra < SIZE_MAX / 2 ? buffer->length + extra + 1 : SIZE_MAX;
    buffer->bytes = array_grow(buffer->bytes, &buffer->capacity, needed, 1);
    buffer->failed = buffer->capacity < needed;
    return !buffer->failed;
}

void buffer_add(Buffer *buffer, const void *bytes, size_t length) {
    if (!buffer_reserve(buffer, length))
        return;
    if (length)
        memcpy(buffer->bytes + buffer->length, bytes, length);
    buffer->length += length;
    buffer->bytes[buffer->length] = '\0';
}

void buffer_text(Buffer *buffer, const char *text) {
    buffer_add(buffer, text, strlen(text));
}

void buffer_char(Buffer *buffer, char character) {
    buffer_add(buffer, &character, 1);
}

void buffer_format(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0 || !buffer_reserve(buffer, (size_t)length))
        return;
    va_start(arguments, format);
    vsnprintf(buffer->bytes + buffer->length, (size_t)length + 1, format, arguments);
    va_end(arguments);
    buffer->length += (size_t)length;
}

void buffer_number(Buffer *buffer, double value, int decimals) {
    char digits[NUMBER_SIZE];
    buffer_add(buffer, digits, number_format(digits, value, decimals));
}

void buffer_exact(Buffer *buffer, double value) {
    char digits[NUMBER_SIZE];
    buffer_add(buffer, digits, number_format_exact(digits, value));
}

static const char *xml_escape(unsigned char character) {
    switch (character) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '"':
        return "&quot;";
    case '\'':
        return "&#39;";
    case '\n':
        return "&#10;";
    case '\r':
        return "&#13;";
    case '\t':
        return "&#9;";
    default:
        /* XML has no way to write the other control characters. */
        return character < ' ' ? "\xef\xbf\xbd" : NULL;
    }
}

void buffer_xml(Buffer *buffer, const char *text, size_t length) {
    size_t plain_from = 0;
    for (size_t i = 0; i < length; i++) {
        const char *escape = xml_escape((unsigned char)text[i]);
        if (!escape)
            continue;
        buffer_add(buffer, text + plain_from, i - plain_from);
        buffer_text(buffer, escape);
        plain_from = i + 1;
    }
    buffer_add(buffer, text + plain_from, length - plain_from);
}

void buffer_printable(Buffer *buffer, const char *text) {
    buffer_add(buffer, "", 0);
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        bool c1_control = at[0] == 0xc2 && at[1] >= 0x80 && at[1] <= 0x9f;
        if (*at == '\n')
            buffer_text(buffer, "\\n");
        else if (c1_control)
            buffer_format(buffer, "\\x%02x", *++at);
        else if (*at < ' ' || *at == 0x7f)
            buffer_format(buffer, "\\x%02x", *at);
        else
            buffer_char(buffer, (char)*at);
    }
}

void buffer_free(Buffer *buffer) {
    free(buffer->bytes);
    *buffer = (Buffer){0};
}
