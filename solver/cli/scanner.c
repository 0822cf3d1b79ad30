#include "scanner.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>

Scanner scanner_of_memory(const void *text, size_t size) {
    const char *start = size ? text : "";
    return (Scanner){
        .at = start, .end = start + size, .line = 1, .ended_line = size && start[size - 1] == '\n'};
}

Scanner scanner_of_stream(FILE *stream, char *piece) {
    Scanner scanner = {.stream = stream, .line = 1};
    scanner.at = scanner.end = scanner.piece = piece;
    return scanner;
}

static bool fail(Scanner *scanner, ReadStatus status, const char *cause, const char *detail) {
    if (scanner->status == READ_OK) {
        scanner->status = status;
        snprintf(scanner->error, sizeof scanner->error, "%s%s", cause, detail);
    }
    return false;
}

bool scanner_out_of_memory(Scanner *scanner) {
    return fail(scanner, READ_NO_MEMORY, "out of memory", "");
}

bool scanner_refuse(Scanner *scanner, size_t line, const char *format, ...) {
    if (scanner->status != READ_OK)
        return false;
    scanner->status = READ_BAD_INPUT;
    scanner->error_line = line;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(scanner->error, sizeof scanner->error, format, arguments);
    va_end(arguments);
    return false;
}

/* Brings a whole word into view, and returns the number of bytes in view. */
static size_t look_ahead(Scanner *scanner) {
    size_t kept = (size_t)(scanner->end - scanner->at);
    if (kept > LONGEST_WORD || !scanner->stream)
        return kept;
    memmove(scanner->piece, scanner->at, kept);
    size_t size = kept + fread(scanner->piece + kept, 1, SCANNER_PIECE - kept, scanner->stream);
    if (size < SCANNER_PIECE) {
        if (ferror(scanner->stream))
            fail(scanner, READ_FAILED, "cannot read: ", strerror(errno));
        scanner->stream = NULL;
    }
    scanner->at = scanner->piece;
    scanner->end = scanner->piece + size;
    if (size > 0)
        scanner->ended_line = scanner->end[-1] == '\n';
    return size;
}

int scanner_peek(Scanner *scanner) {
    for (; look_ahead(scanner) > 0; scanner->at++) {
        if (!scanner_is_space(*scanner->at))
            return (unsigned char)*scanner->at;
        scanner->line += *scanner->at == '\n';
    }
    return EOF;
}

size_t scanner_last_line(const Scanner *scanner) {
    return scanner->line - scanner->ended_line;
}

void scanner_skip_line(Scanner *scanner) {
    for (size_t size; (size = look_ahead(scanner)) > 0; scanner->at = scanner->end) {
        const char *line_break = memchr(scanner->at, '\n', size);
        if (line_break) {
            scanner->at = line_break;
            return;
        }
    }
}

static bool starts_with(Scanner *scanner, const char *bytes) {
    return look_ahead(scanner) >= strlen(bytes) && memcmp(scanner->at, bytes, strlen(bytes)) == 0;
}

bool scanner_begin(Scanner *scanner) {
    static const char *const packers[][2] = {{"\x1f\x8b", "gzip"},
                                             {"\xfd\x37zXZ", "xz"},
                                             {"BZh", "bzip2"},
                                             {"\x28\xb5\x2f\xfd", "zstd"}};
    for (size_t i = 0; i < sizeof packers / sizeof *packers; i++)
        if (starts_with(scanner, packers[i][0]))
            return scanner_refuse(scanner, 1,
                                  "the input is compressed with %s; pipe it through '%s -dc' and "
                                  "give - as the file",
                                  packers[i][1], packers[i][1]);
    if (starts_with(scanner, "\xef\xbb\xbf"))
        scanner->at += 3;
    return true;
}

/* Moves to the next word. A result over LONGEST_WORD means "longer than that". */
static size_t word_length(Scanner *scanner) {
    scanner_peek(scanner);
    size_t length = 0, size = look_ahead(scanner);
    while (length < size && length <= LONGEST_WORD && !scanner_is_space(scanner->at[length]))
        length++;
    return length;
}

bool scanner_accept(Scanner *scanner, const char *word) {
    if (word_length(scanner) != strlen(word) || !starts_with(scanner, word))
        return false;
    scanner->at += strlen(word);
    return true;
}

bool scanner_expected(Scanner *scanner, const char *what) {
    size_t length = word_length(scanner);
    if (length == 0)
        return scanner_refuse(scanner, scanner_last_line(scanner),
                              "expected %s, found the end of the input", what);
    char shown[LONGEST_WORD + 1] = {0};
    for (size_t i = 0; i < length && i < LONGEST_WORD; i++)
        shown[i] = (char)(scanner->at[i] > ' ' && scanner->at[i] <= '~' ? scanner->at[i] : '?');
    return scanner_refuse(scanner, scanner->line, "expected %s, found '%s%s'", what, shown,
                          length > LONGEST_WORD ? "..." : "");
}

static bool parse_number(const char *word, size_t length, int64_t *value) {
    size_t sign = length > 0 && (word[0] == '-' || word[0] == '+');
    if (length == sign || length > LONGEST_WORD)
        return false;
    int64_t magnitude = 0;
    for (size_t i = sign; i < length; i++) {
        if (word[i] < '0' || word[i] > '9' || magnitude >= INT64_MAX / 10)
            return false;
        magnitude = 10 * magnitude + (word[i] - '0');
    }
    *value = word[0] == '-' ? -magnitude : magnitude;
    return true;
}

bool scanner_read(Scanner *scanner, const char *what, int64_t least, int64_t most, int64_t *value) {
    size_t length = word_length(scanner);
    if (parse_number(scanner->at, length, value) && *value >= least && *value <= most) {
        /* Passing one space lets scanner_read_short take over again. */
        scanner->at += length + (scanner->at + length < scanner->end && scanner->at[length] == ' ');
        return true;
    }
    char range[120];
    snprintf(range, sizeof range, "%s from %" PRId64 " to %" PRId64, what, least, most);
    return scanner_expected(scanner, range);
}

void *scanner_grow(Scanner *scanner, void *items, size_t *capacity, size_t item_size) {
    size_t wanted = *capacity ? 2 * *capacity : 64;
    items = wanted < SIZE_MAX / 2 / item_size ? realloc(items, wanted * item_size) : NULL;
    if (items)
        *capacity = wanted;
    else
        scanner_out_of_memory(scanner);
    return items;
}
