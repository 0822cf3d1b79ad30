/* How a stage tells of errors and warnings without printing. */
#ifndef LABELSAT_BASE_DIAG_H
#define LABELSAT_BASE_DIAG_H

#include <stdbool.h>
#include <stdint.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

typedef enum {
    FAULT_NONE,
    FAULT_INPUT,
    FAULT_USAGE,
    FAULT_IO,
    FAULT_MEMORY,
    FAULT_CANCELLED
} Fault;

/* A detail is for those who ask to see everything. */
typedef enum { NOTICE_WARNING, NOTICE_DETAIL } Notice;

/* A zeroed Diag is ready for use. Line 0 means that no line applies. */
typedef struct {
    Fault fault;
    uint32_t line;
    char message[512];
    void (*notify)(void *context, Notice kind, uint32_t line, const char *message);
    bool (*progress)(void *context, const char *stage, double done);
    void *context;
} Diag;

void diag_record(Diag *diag, Fault fault, uint32_t line, const char *format, ...) PRINTF_LIKE(4);

/* Both keep the first error only, and are false so that `return diag_fail(...)` reads well. */
#define diag_fail(...) (diag_record(__VA_ARGS__), false)
#define diag_no_memory(diag) diag_fail(diag, FAULT_MEMORY, 0, "out of memory")

void diag_notify(Diag *diag, Notice kind, uint32_t line, const char *format, ...) PRINTF_LIKE(4);

/* False, with FAULT_CANCELLED recorded, when the caller wants to stop. */
bool diag_progress(Diag *diag, const char *stage, double done);

#endif
