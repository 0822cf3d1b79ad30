/* Labels an SVG file into any format: document IN.svg OUT.pdf */
#include <labelsat.h>
#include <stdio.h>

static void warn(void *context, labelsat_notice kind, unsigned long line, const char *message) {
    if (kind == LABELSAT_WARNING)
        fprintf(stderr, "%s:%lu: %s\n", (const char *)context, line, message);
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("usage: document IN.svg OUT.pdf\n", stderr);
        return 2;
    }
    labelsat *job = labelsat_new();
    labelsat_on_notice(job, warn, argv[1]);
    bool failed = labelsat_set(job, "halo", "white") || labelsat_load_file(job, argv[1]) ||
                  labelsat_solve(job) || labelsat_save(job, argv[2], LABELSAT_BY_EXTENSION);
    if (failed)
        fprintf(stderr, "%s:%lu: %s\n", argv[1], labelsat_error_line(job),
                labelsat_error_message(job));
    else
        printf("placed %zu of %zu\n", labelsat_placed_count(job), labelsat_label_count(job));
    labelsat_free(job);
    return failed;
}
