/* Everything that goes to standard error. */
#include "cli.h"

#include <stdarg.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

static const double SECONDS_BEFORE_PROGRESS = 1, SECONDS_BETWEEN_PROGRESS = 0.1;

/* File names and arguments may hold control characters too. */
static void print_safely(const char *text) {
    for (; *text; text++)
        fputc((unsigned char)*text < ' ' || *text == 0x7f ? '?' : *text, stderr);
}

static void print_message(const char *source, unsigned long line, const char *kind,
                          const char *message) {
    print_safely(source);
    if (line)
        fprintf(stderr, ":%lu", line);
    fprintf(stderr, ": %s: ", kind);
    print_safely(message);
    fputc('\n', stderr);
}

bool usage_error(const char *format, ...) {
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    print_message("labelsat", 0, "error", message);
    return false;
}

void console_clear_progress(Console *console) {
    if (console->progress_shown) {
        fputs("\r\033[K", stderr);
        fflush(stderr);
    }
    console->progress_shown = false;
}

void console_error(Console *console, const char *source, const labelsat *job) {
    console_clear_progress(console);
    print_message(source, labelsat_error_line(job), "error", labelsat_error_message(job));
}

static void show_notice(void *context, labelsat_notice kind, unsigned long line,
                        const char *message) {
    Console *console = context;
    if (kind == LABELSAT_WARNING ? console->quiet : !console->verbose)
        return;
    console_clear_progress(console);
    print_message(console->source, line, kind == LABELSAT_WARNING ? "warning" : "note", message);
}

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static bool show_progress(void *context, const char *stage, double done) {
    Console *console = context;
    double now = seconds_now();
    if (done >= 1) {
        console_clear_progress(console);
    } else if (now - console->started > SECONDS_BEFORE_PROGRESS &&
               now - console->last_shown > SECONDS_BETWEEN_PROGRESS) {
        fprintf(stderr, "\r\033[Klabelsat: %s, %d%%", stage, (int)(100 * done));
        fflush(stderr);
        console->progress_shown = true;
        console->last_shown = now;
    }
    return true;
}

void console_attach(Console *console, labelsat *job) {
    console->started = seconds_now();
    labelsat_on_notice(job, show_notice, console);
    if (!console->quiet && isatty(STDERR_FILENO))
        labelsat_on_progress(job, show_progress, console);
}
