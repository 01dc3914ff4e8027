/* The conversion of one input, whose pages several threads may be writing. */
#ifndef RS_CLI_JOB_H
#define RS_CLI_JOB_H

#include <stdatomic.h>

#include "cli/outputs.h"
#include "cli/pool.h"

typedef struct Tally {
    atomic_size_t failed_inputs, written_pictures;
    _Atomic Outcome outcome;
} Tally;

typedef struct Job {
    const Input *input;
    Outputs *outputs;
    Tally *tally;
    Pool *pool;

    pthread_mutex_t lock; /* Guards the rest. */
    int references;
    Outcome outcome;
    bool is_stopped;
    Map warnings; /* Those that have been shown. */
    double share_done;
} Job;

/* Has one reference. The last to be dropped adds the job to the tally. */
Job *job_new(const Input *input, Outputs *outputs, Tally *tally, Pool *pool);
void job_keep(Job *job);
void job_drop(Job *job);

/* Records a failure to write, if it is one, which stops the job. */
void job_record(Job *job, Outcome outcome);
bool job_is_stopped(Job *job);

/* Shows the new warnings of the context's last call, and shows and records its failure unless the
 * job is already stopped. Returns whether the call succeeded. */
bool job_check(Job *job, RastrumContext *context, RastrumStatus status);

/* The same, but a failure does not stop the pages that were finished before it. */
void job_check_reading(Job *job, RastrumContext *context, RastrumStatus status);

/* Moves the progress bar on by this share of the job. */
void job_advance(Job *job, double share);

#endif
