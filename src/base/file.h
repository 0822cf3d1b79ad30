/* Reading whole files, and writing them so that they appear whole or not at all. */
#ifndef LABELSAT_BASE_FILE_H
#define LABELSAT_BASE_FILE_H

#include "buffer.h"

/* Appends the file to `bytes`; "-" is standard input. `what` names it in messages. */
bool file_read(const char *path, const char *what, size_t limit, Buffer *bytes, Diag *diag);

/* Whether both paths lead to one regular file. */
bool file_is_same(const char *a, const char *b);

typedef struct {
    const char *path; /* "-" is standard output */
    Buffer bytes;
} FileContent;

bool file_write_all(const FileContent *files, size_t count, Diag *diag);

#endif
