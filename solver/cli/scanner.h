/* Splits text into whole numbers, from memory or from a stream read in pieces. */
#ifndef SOLVER_SCANNER_H
#define SOLVER_SCANNER_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

typedef enum { READ_OK, READ_BAD_INPUT, READ_FAILED, READ_NO_MEMORY } ReadStatus;

enum { SCANNER_PIECE = 1 << 16, LONGEST_WORD = 24 };

typedef struct {
    const char *at, *end;
    FILE *stream; /* NULL once nothing more is to come */
    char *piece;
    size_t line;
    bool ended_line; /* whether the last byte fetched was a line break */

    ReadStatus status; /* the first failure */
    size_t error_line; /* 0 when it has no place in the text */
    char error[200];
} Scanner;

Scanner scanner_of_memory(const void *text, size_t size);

/* `piece` is room for SCANNER_PIECE bytes. */
Scanner scanner_of_stream(FILE *stream, char *piece);

/* These record a failure unless there is one already, and return false. */
__attribute__((format(printf, 3, 4))) bool scanner_refuse(Scanner *scanner, size_t line,
                                                          const char *format, ...);
bool scanner_expected(Scanner *scanner, const char *what);
bool scanner_out_of_memory(Scanner *scanner);

/* Passes a byte order mark, and refuses compressed data with the command that unpacks it. */
bool scanner_begin(Scanner *scanner);

/* The line of the last text, once the end is reached. */
size_t scanner_last_line(const Scanner *scanner);

void scanner_skip_line(Scanner *scanner);

/* Passes the next word if it is `word`. */
bool scanner_accept(Scanner *scanner, const char *word);

/* Reads a number from `least` to `most`, or refuses with `what` it should have been. */
bool scanner_read(Scanner *scanner, const char *what, int64_t least, int64_t most, int64_t *value);

/* Makes room for one more item in an array that grows with the text; NULL is a recorded failure. */
void *scanner_grow(Scanner *scanner, void *items, size_t *capacity, size_t item_size);

/* Passes white space and returns the next byte, or EOF. */
int scanner_peek(Scanner *scanner);

static inline bool scanner_is_space(char byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

/* The usual case of scanner_read, without a branch per digit: up to seven digits, perhaps negative,
 * that start right here and end in a space or line break. Otherwise passes nothing. */
static inline bool scanner_read_short(Scanner *scanner, int64_t least, int64_t most,
                                      int64_t *value) {
    const uint64_t each_byte = 0x0101010101010101;
    if (__BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__ || scanner->end - scanner->at < 9)
        return false;
    int64_t negative = *scanner->at == '-';
    const char *digits = scanner->at + negative;
    uint64_t word;
    memcpy(&word, digits, sizeof word);
    word ^= '0' * each_byte;
    uint64_t others = (word | (word + 6 * each_byte)) & 0xF0 * each_byte;
    int length = others ? __builtin_ctzll(others) / 8 : 0;
    if (length == 0 || (digits[length] != ' ' && digits[length] != '\n'))
        return false;
    /* Join the digits in twos, then fours, then eights. */
    word <<= 64 - 8 * length;
    word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FF;
    word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFF;
    word = (word * 10000 + (word >> 32)) & 0xFFFFFFFF;
    *value = ((int64_t)word ^ -negative) + negative;
    if (*value < least || *value > most)
        return false;
    scanner->line += digits[length] == '\n';
    scanner->at = digits + length + 1;
    return true;
}

#endif
