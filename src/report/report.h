/* Accounts of a layout: as JSON, in words, as a formula and as a picture. Each appends to a
 * buffer, whose `failed` flag the caller checks. */
#ifndef LABELSAT_REPORT_REPORT_H
#define LABELSAT_REPORT_REPORT_H

#include "base/buffer.h"
#include "existing/existing.h"
#include "place/place.h"
#include "scene.h"

enum { REPORT_VERSION = 1 };

typedef struct {
    const Scene *scene;
    const Layout *layout;
    const PlaceOptions *options;
    const char *source; /* the input's name, for messages */
    Diag *diag;
} Account;

bool report_json(const Account *account, bool explain, Buffer *out);
bool report_words(const Account *account, Buffer *out);
bool report_cnf(const Account *account, Buffer *out);

/* SVG markup in root units that shows candidates, conflicts and the contradiction. */
bool report_overlay(const Account *account, Buffer *out);

/* One line on the labels left out, if any: as a warning, or as the error of a failed layout. */
bool report_summary(const Account *account, Buffer *out, uint32_t *line);

void report_collisions_json(const Collisions *collisions, Buffer *out);
void report_collisions_words(const Collisions *collisions, const char *source, Buffer *out);

/* Reads an earlier report into one entry a label. A file that does not exist says nothing. */
bool report_read_kept(const char *path, const Scene *scene, Kept *kept, Diag *diag);

#endif
