/* The whole way from bytes to SVG. Whatever is written must load again. */
#include "input.h"
#include "labelsat.h"

static bool succeeds(labelsat *job, labelsat_status status) {
    expect(status == LABELSAT_OK || *labelsat_error_message(job));
    return status == LABELSAT_OK;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    labelsat *job = labelsat_new();
    labelsat_set(job, "effort", "fast");
    labelsat_set(job, "jobs", "1");
    labelsat_set(job, "hide-unlabelled", size % 2 ? "true" : "false");
    const void *bytes = NULL;
    size_t count = 0;
    if (succeeds(job, labelsat_load_memory(job, data, size)) &&
        succeeds(job, labelsat_check(job, &count)) && succeeds(job, labelsat_solve(job))) {
        expect(labelsat_render(job, LABELSAT_REPORT, &bytes, &count) == LABELSAT_OK);
        if (succeeds(job, labelsat_render(job, LABELSAT_SVG, &bytes, &count)))
            expect(labelsat_load_memory(job, bytes, count) == LABELSAT_OK);
    }
    labelsat_free(job);
    return 0;
}
