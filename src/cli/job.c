#include "cli/job.h"

#include <stdlib.h>

Job *job_new(const Input *input, Outputs *outputs, Tally *tally, Pool *pool)
{
    Job *job = checked(malloc(sizeof *job));
    *job = (Job){input, outputs, tally, pool, PTHREAD_MUTEX_INITIALIZER, .references = 1};
    return job;
}

void job_keep(Job *job)
{
    pthread_mutex_lock(&job->lock);
    job->references++;
    pthread_mutex_unlock(&job->lock);
}

static void add_to_tally(Tally *tally, Outcome outcome)
{
    tally->failed_inputs += outcome != OUTCOME_DONE;
    for (Outcome worst = tally->outcome; worst < outcome;)
        atomic_compare_exchange_weak(&tally->outcome, &worst, outcome);
}

void job_drop(Job *job)
{
    pthread_mutex_lock(&job->lock);
    bool is_last = --job->references == 0;
    pthread_mutex_unlock(&job->lock);
    if (!is_last)
        return;

    job_advance(job, 1 - job->share_done);
    add_to_tally(job->tally, job->outcome);
    map_release(&job->warnings);
    pthread_mutex_destroy(&job->lock);
    free(job);
}

void job_record(Job *job, Outcome outcome)
{
    pthread_mutex_lock(&job->lock);
    job->outcome = outcome_worse(job->outcome, outcome);
    job->is_stopped |= outcome != OUTCOME_DONE;
    pthread_mutex_unlock(&job->lock);
}

bool job_is_stopped(Job *job)
{
    pthread_mutex_lock(&job->lock);
    bool is_stopped = job->is_stopped;
    pthread_mutex_unlock(&job->lock);
    return is_stopped;
}

static void report(Job *job, RastrumContext *context, RastrumStatus status, bool failure_stops)
{
    const char *title = input_title(job->input);
    bool is_quiet = job->outputs->command->given[OPTION_QUIET];
    const RastrumMessage *warning;

    pthread_mutex_lock(&job->lock);
    for (size_t i = 0; !is_quiet && (warning = rastrum_context_warning(context, i)); i++)
        if (!map_add(&job->warnings, warning->text, job))
            console_tell(title, "warning", warning);
    if (!job->is_stopped)
        job->outcome = outcome_worse(job->outcome, console_check(title, context, status));
    job->is_stopped |= failure_stops && status != RASTRUM_OK;
    pthread_mutex_unlock(&job->lock);
}

bool job_check(Job *job, RastrumContext *context, RastrumStatus status)
{
    report(job, context, status, true);
    return status == RASTRUM_OK;
}

void job_check_reading(Job *job, RastrumContext *context, RastrumStatus status)
{
    report(job, context, status, false);
}

void job_advance(Job *job, double share)
{
    pthread_mutex_lock(&job->lock);
    job->share_done += share;
    pthread_mutex_unlock(&job->lock);
    console_advance(share, 0);
}
