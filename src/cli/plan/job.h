/* The conversion of one input, whose pages several threads may be writing. */
#ifndef RS_CLI_PLAN_JOB_H
#define RS_CLI_PLAN_JOB_H

#include "cli/common/pool.h"
#include "cli/plan/outputs.h"
#include "cli/plan/parts.h"
#include "cli/plan/volume.h"

/* What the jobs of a run share. */
typedef struct Batch {
    Plan *plan;
    Outputs outputs;
    bool is_crowded; /* There are threads that a second attempt could do without. */

    pthread_mutex_t lock; /* Guards the rest. */
    Outcome outcome;
    size_t failed_inputs, written_pictures;
    Map notices;      /* Those that have been shown. */
    bool *is_starved; /* For each input: the system refused it memory, so it gets that attempt. */
} Batch;

typedef struct Job {
    Input *input;
    Batch *batch;
    Pool *pool;

    /* For the thread that reads. */
    Volume *volumes; /* One for each size; NULL if the pages are apart. */
    Namer symbols;

    pthread_mutex_t lock; /* Guards the rest. */
    int references;
    Outcome outcome;
    bool is_stopped, is_starved;
    Map warnings; /* Those that have been shown. */
    double share_done;
} Job;

/* A page, with what its document knows of it. */
typedef struct Leaf {
    const Input *input; /* The job's own, or one of its sequels. */
    const RastrumPage *page;
    int place; /* Among the pages that were chosen, from 1. */
    bool is_one_of_several;
    double share;       /* Of the job. */
    const char *symbol; /* As a name shows it, if the page is one. */
} Leaf;

/* Has one reference. The last to be dropped adds the job's outcome to the batch's. */
Job *job_new(Input *input, Batch *batch, Pool *pool);
void job_keep(Job *job);
void job_drop(Job *job);

/* Records a failure to write, if it is one, which stops the job. */
void job_record(Job *job, Outcome outcome);
bool job_is_stopped(Job *job);
bool job_has_failed(Job *job);

/* Shows and records a failure that leaves the other pages alone. */
void job_fail_page(Job *job, const RastrumMessage *error);

/* Shows the new warnings and notices of the context's last call, and shows and records its failure
 * unless the job is already stopped. A failure stops the job if the other pages would meet it too.
 * `leaf` is the page that the call was about, or NULL. Returns whether the call succeeded. */
bool job_check(Job *job, const Leaf *leaf, RastrumContext *context, RastrumStatus status);

/* The same, but no failure stops the pages that were finished before it. */
void job_check_reading(Job *job, const Input *input, const Reading *reading);

/* Moves the progress bar on by this share of the job. */
void job_advance(Job *job, double share);

/* Gives the context the threads that this `part` of the job should use now. */
void job_share_threads(const Job *job, double part, RastrumContext *context);

void job_count_picture(Job *job);

#endif
