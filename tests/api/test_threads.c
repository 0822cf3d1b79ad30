/* Separate jobs on separate threads give what each gives alone. Also run under TSan. */
#include "harness.h"
#include "labelsat.h"
#include "sample.h"

#include <pthread.h>
#include <string.h>

enum { THREADS = 4, FORMATS = 3 };

typedef struct {
    bool bare, ok;
    const char *jobs;
    uint64_t hashes[FORMATS];
} Task;

static bool add_points(labelsat *job) {
    uint64_t random = 1;
    bool ok = !labelsat_set(job, "positions", "ne,nw,se,sw");
    for (int i = 0; ok && i < 3000; i++) {
        double x = test_random_between(&random, 0, 1500), y = test_random_between(&random, 0, 1500);
        ok = !labelsat_add_point(job, x, y, 20 + i % 30, 11);
    }
    return ok;
}

static void *work(void *argument) {
    static const labelsat_format WRITTEN[FORMATS] = {LABELSAT_REPORT, LABELSAT_SVG, LABELSAT_PNG};
    Task *task = argument;
    labelsat *job = labelsat_new();
    task->ok =
        !labelsat_set(job, "jobs", task->jobs) && !labelsat_set(job, "effort", "fast") &&
        (task->bare ? add_points(job) : !labelsat_load_memory(job, SAMPLE, strlen(SAMPLE))) &&
        !labelsat_solve(job);
    for (int i = 0; task->ok && i < (task->bare ? 1 : FORMATS); i++) {
        const void *bytes;
        size_t size;
        task->ok = !labelsat_render(job, WRITTEN[i], &bytes, &size) && size > 0;
        for (size_t at = 0; at < size; at++)
            task->hashes[i] = task->hashes[i] * 1099511628211U + ((const unsigned char *)bytes)[at];
    }
    labelsat_free(job);
    return NULL;
}

/* The threads go first, so that they also race for the libraries' first use. */
static void jobs_on_threads_agree_with_one_alone(void) {
    pthread_t threads[THREADS];
    Task tasks[THREADS];
    for (int i = 0; i < THREADS; i++) {
        tasks[i] = (Task){.bare = i % 2, .jobs = i < 2 ? "2" : "3"};
        REQUIRE(pthread_create(&threads[i], NULL, work, &tasks[i]) == 0);
    }
    for (int i = 0; i < THREADS; i++)
        REQUIRE(pthread_join(threads[i], NULL) == 0);
    for (int kind = 0; kind < 2; kind++) {
        Task alone = {.bare = kind, .jobs = "1"};
        work(&alone);
        for (int i = kind; i < THREADS; i += 2)
            CU_ASSERT(alone.ok && tasks[i].ok &&
                      !memcmp(alone.hashes, tasks[i].hashes, sizeof alone.hashes));
    }
}

TEST_MAIN(TEST(jobs_on_threads_agree_with_one_alone))
