/* The labelsat command. It reaches the library through labelsat.h alone. */
#ifndef LABELSAT_CLI_CLI_H
#define LABELSAT_CLI_CLI_H

#include "labelsat.h"

enum { EXIT_WRITTEN = 0, EXIT_NO_ROOM = 1, EXIT_BAD_INPUT = 2, EXIT_FAILURE_TO_RUN = 3 };

typedef struct {
    const char *input, *report, *cnf;
    const char **outputs; /* the caller gives room for one an argument, and two more */
    size_t output_count;
    labelsat_format format;
    bool check, quiet, verbose, help, version, explain, show_candidates;
} Command;

/* Hands the library's options to the job. False after printing an error. */
bool arguments_parse(int count, char **arguments, Command *command, labelsat *job);

typedef struct {
    const char *name, *argument, *help;
} OptionText;

/* The command's own options, then the library's. False past the last. */
bool option_at(size_t index, OptionText *option);

/* 0 when it has none. */
char option_letter(const char *name);

void help_print(void);

typedef struct {
    const char *source;
    bool quiet, verbose;
    bool progress_shown;
    double started, last_shown;
} Console;

/* Routes the job's notices, and on a terminal its progress, to standard error. */
void console_attach(Console *console, labelsat *job);
void console_clear_progress(Console *console);
void console_error(Console *console, const char *source, const labelsat *job);

/* Prints an error about the arguments, and returns false. */
bool usage_error(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
