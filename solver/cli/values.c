#include "values.h"

/* A line is ended once it passes FULL_LINE, so that with " -1234567890" it stays under 80. */
enum { FULL_LINE = 67, LINE_ROOM = 128 };

static void flush(ValueLines *lines) {
    fwrite(lines->text, 1, lines->size, lines->stream);
    lines->size = lines->line_start = 0;
}

static void end_line(ValueLines *lines) {
    lines->text[lines->size++] = '\n';
    lines->line_start = lines->size;
    if (lines->size > VALUE_BUFFER - LINE_ROOM)
        flush(lines);
}

static size_t digit_count(uint32_t number) {
    size_t count = 1;
    for (uint64_t limit = 10; number >= limit; limit *= 10)
        count++;
    return count;
}

void values_add(ValueLines *lines, bool negative, uint32_t number) {
    char *at = lines->text + lines->size;
    if (lines->size == lines->line_start)
        *at++ = 'v';
    *at++ = ' ';
    *at = '-';
    char *first = at + negative;
    at = first + digit_count(number);
    lines->size = (size_t)(at - lines->text);
    for (; at > first; number /= 10)
        *--at = (char)('0' + number % 10);
    if (lines->size - lines->line_start > FULL_LINE)
        end_line(lines);
}

void values_finish(ValueLines *lines) {
    if (lines->size > lines->line_start)
        end_line(lines);
    flush(lines);
}
