/* One call of the optimiser: its threads, its progress, and whether it was cancelled. */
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
    atomic_ullong done;
    bool is_busy; /* threads are at work, so a batch started by one of them stays on it */
} Run;

/* Independent pieces of work. Task i has the size starts[i + 1] - starts[i]. */
typedef struct {
    bool (*perform)(void *context, uint32_t index); /* false on no memory or cancellation */
    void *context;
    const uint32_t *starts;
    uint32_t count;
    bool can_split; /* a task runs batches of its own, so a very large one had better go alone */
} Tasks;

/* Runs the tasks, largest first, until one fails. */
bool ch_run_tasks(Run *run, Tasks tasks);

double ch_run_left(Run *run);

/* Counts a share of the whole run as done, on any thread. False once the run is cancelled. */
bool ch_run_advance(Run *run, double share);

#endif
