#include "run.h"
#include "numbers.h"

#include <stdlib.h>
#include <time.h>

enum {
    MOST_THREADS = 64,
    STEPS_WORTH_A_THREAD = 500000,
    REPORTS_A_BATCH = 64,
    WAIT_NANOSECONDS = 50000000,
    NANOSECONDS = 1000000000
};

typedef struct {
    Run *run;
    Task task;
    void *context;
    const uint32_t *starts;
    uint32_t count;
    uint32_t *order;
    atomic_uint next, finished_size;
    atomic_bool failed;
    pthread_mutex_t lock;
    pthread_cond_t helper_left;
    unsigned helpers_left;
} Batch;

void ch_run_expect(Run *run, double done) {
    run->from = run->reported;
    run->to = MAX(done, run->from);
}

bool ch_run_continues(Run *run) {
    const Settings *settings = &run->settings;
    if (settings->progress && !run->cancelled && pthread_equal(pthread_self(), run->caller))
        run->cancelled = !settings->progress(settings->context, run->reported);
    return !run->cancelled;
}

static uint32_t task_size(const Batch *batch, uint32_t task) {
    return batch->starts[task + 1] - batch->starts[task];
}

static void report(Batch *batch) {
    Run *run = batch->run;
    double share = batch->finished_size / (batch->starts[batch->count] + 1.0);
    run->reported = MAX(run->reported, run->from + (run->to - run->from) * share);
    ch_run_continues(run);
}

static void work(Batch *batch, bool reports) {
    uint32_t stride = batch->starts[batch->count] / REPORTS_A_BATCH, last = 0;
    while (!batch->failed && !batch->run->cancelled) {
        uint32_t turn = batch->next++;
        if (turn >= batch->count)
            return;
        uint32_t task = batch->order[turn];
        if (!batch->task(batch->context, task))
            batch->failed = true;
        uint32_t finished = batch->finished_size += task_size(batch, task);
        if (reports && finished - last > stride) {
            last = finished;
            report(batch);
        }
    }
}

static void *help(void *context) {
    Batch *batch = context;
    work(batch, false);
    pthread_mutex_lock(&batch->lock);
    batch->helpers_left++;
    pthread_cond_signal(&batch->helper_left);
    pthread_mutex_unlock(&batch->lock);
    return NULL;
}

/* The caller keeps reporting while it waits, so that a long last task can still be cancelled. */
static void await_helpers(Batch *batch, unsigned helpers) {
    for (bool waiting = helpers > 0; waiting; report(batch)) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + WAIT_NANOSECONDS) / NANOSECONDS;
        until.tv_nsec = (until.tv_nsec + WAIT_NANOSECONDS) % NANOSECONDS;
        pthread_mutex_lock(&batch->lock);
        if (batch->helpers_left < helpers)
            pthread_cond_timedwait(&batch->helper_left, &batch->lock, &until);
        waiting = batch->helpers_left < helpers;
        pthread_mutex_unlock(&batch->lock);
    }
}

static unsigned size_class(const Batch *batch, uint32_t task) {
    return (unsigned)__builtin_clz(task_size(batch, task) | 1);
}

/* Within a power of two, tasks keep their order, and with it their closeness in memory. */
static void order_by_size(Batch *batch) {
    uint32_t next[33] = {0};
    for (uint32_t task = 0; task < batch->count; task++)
        next[size_class(batch, task) + 1]++;
    for (unsigned i = 0; i < 32; i++)
        next[i + 1] += next[i];
    for (uint32_t task = 0; task < batch->count; task++)
        batch->order[next[size_class(batch, task)]++] = task;
}

bool ch_run_tasks(Run *run, Task task, void *context, const uint32_t *starts, uint32_t count,
                  uint64_t steps) {
    Batch batch = {.run = run,
                   .task = task,
                   .context = context,
                   .starts = starts,
                   .count = count,
                   .order = calloc((size_t)count + 1, sizeof *batch.order),
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .helper_left = PTHREAD_COND_INITIALIZER};
    if (!batch.order)
        return false;
    order_by_size(&batch);
    uint64_t wanted = MIN(starts[count] * steps / STEPS_WORTH_A_THREAD, MOST_THREADS);
    wanted = MIN(wanted, MIN(run->settings.jobs, count));
    pthread_t threads[MOST_THREADS];
    unsigned helpers = 0;
    while (helpers + 1 < wanted && pthread_create(&threads[helpers], NULL, help, &batch) == 0)
        helpers++;
    work(&batch, true);
    await_helpers(&batch, helpers);
    for (unsigned i = 0; i < helpers; i++)
        pthread_join(threads[i], NULL);
    pthread_cond_destroy(&batch.helper_left);
    pthread_mutex_destroy(&batch.lock);
    free(batch.order);
    return !batch.failed && !run->cancelled;
}
