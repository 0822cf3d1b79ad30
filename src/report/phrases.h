/* Wording that the accounts share. */
#ifndef LABELSAT_REPORT_PHRASES_H
#define LABELSAT_REPORT_PHRASES_H

#include "place/explain.h"
#include "report.h"

/* Places after the point in coordinates. */
enum { DECIMALS = 6 };

/* "FILE:LINE: ", or nothing without a line. */
void phrase_place(const char *source, uint32_t line, Buffer *out);

/* In quotes, made printable, and cut short if it is long. */
void phrase_text(const char *text, Buffer *out);
void phrase_label(const Scene *scene, uint32_t label, Buffer *out);

/* As in the report: "ne", "candidate-2". */
void phrase_position(const Placement *placement, Buffer *out);

/* "covers the marker of "Bonn"", and so on. */
void phrase_obstruction(const Scene *scene, const Obstruction *obstruction, Buffer *out);

/* One step of a contradiction, as a sentence. */
bool phrase_inference(const Account *account, const Inference *step, Buffer *out);

#endif
