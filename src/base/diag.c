#include "diag.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Messages quote users' text, so cutting one short must not split a UTF-8 character. */
static void end_with_ellipsis(char *message, size_t size) {
    size_t end = size - sizeof "...";
    while (end > 0 && ((unsigned char)message[end] & 0xc0) == 0x80)
        end--;
    memcpy(message + end, "...", sizeof "...");
}

void diag_record(Diag *diag, Fault fault, uint32_t line, const char *format, ...) {
    if (diag->fault != FAULT_NONE)
        return;
    diag->fault = fault;
    diag->line = line;
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(diag->message, sizeof diag->message, format, arguments);
    va_end(arguments);
    if (length >= (int)sizeof diag->message)
        end_with_ellipsis(diag->message, sizeof diag->message);
}

void diag_notify(Diag *diag, Notice kind, uint32_t line, const char *format, ...) {
    if (!diag->notify)
        return;
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (length >= (int)sizeof message)
        end_with_ellipsis(message, sizeof message);
    diag->notify(diag->context, kind, line, message);
}

bool diag_progress(Diag *diag, const char *stage, double done) {
    if (!diag->progress || diag->progress(diag->context, stage, done))
        return true;
    return diag_fail(diag, FAULT_CANCELLED, 0, "cancelled");
}
