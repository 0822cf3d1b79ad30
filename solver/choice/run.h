/* One call of the optimiser: its threads, its progress, and why it stopped early. */
#ifndef CHOICE_RUN_H
#define CHOICE_RUN_H

#include "choice.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    choice_effort effort;
    uint64_t seed;
    unsigned jobs;
    bool (*progress)(void *context, double done);
    void *context;
} Settings;

typedef struct {
    Settings settings;
    pthread_t caller;
    atomic_bool cancelled;
    double from, to; /* the share of all work that the present batch covers */
    double reported;
} Run;

/* Returns false when memory runs out or the run is cancelled. */
typedef bool (*Task)(void *context, uint32_t index);

/* Runs the tasks, largest first, until one fails. Task i has size starts[i + 1] - starts[i], and
 * each unit of size takes very roughly `steps`. */
bool ch_run_tasks(Run *run, Task task, void *context, const uint32_t *starts, uint32_t count,
                  uint64_t steps);

/* The next batch of tasks takes the progress up to `done`. */
void ch_run_expect(Run *run, double done);

/* For long tasks to call now and then, on any thread. False once cancelled. */
bool ch_run_continues(Run *run);

#endif
