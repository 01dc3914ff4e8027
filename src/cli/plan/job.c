#include "cli/plan/job.h"

#include <stdlib.h>

Job *job_new(Input *input, Batch *batch, Pool *pool)
{
    Job *job = checked(malloc(sizeof *job));
    *job = (Job){input, batch, pool, .lock = PTHREAD_MUTEX_INITIALIZER, .references = 1};
    if (batch->plan->paging != PAGES_APART)
        job->volumes = checked(calloc(plan_size_count(batch->plan), sizeof *job->volumes));
    return job;
}

void job_keep(Job *job)
{
    pthread_mutex_lock(&job->lock);
    job->references++;
    pthread_mutex_unlock(&job->lock);
}

static void add_to_batch(const Job *job)
{
    Batch *batch = job->batch;
    pthread_mutex_lock(&batch->lock);
    batch->is_starved[job->input - batch->plan->inputs.items] = job->is_starved;
    if (!job->is_starved) {
        batch->failed_inputs += job->outcome != OUTCOME_DONE;
        batch->outcome = outcome_worse(batch->outcome, job->outcome);
    }
    pthread_mutex_unlock(&batch->lock);
}

void job_drop(Job *job)
{
    pthread_mutex_lock(&job->lock);
    bool is_last = --job->references == 0;
    pthread_mutex_unlock(&job->lock);
    if (!is_last)
        return;

    job_advance(job, (job->is_starved ? 0 : 1) - job->share_done);
    add_to_batch(job);
    free(job->volumes);
    namer_release(&job->symbols);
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

bool job_has_failed(Job *job)
{
    pthread_mutex_lock(&job->lock);
    bool has_failed = job->is_stopped || job->outcome != OUTCOME_DONE;
    pthread_mutex_unlock(&job->lock);
    return has_failed;
}

void job_fail_page(Job *job, const RastrumMessage *error)
{
    console_tell(input_title(job->input), "error", error);
    pthread_mutex_lock(&job->lock);
    job->outcome = outcome_worse(job->outcome, OUTCOME_FAILED);
    pthread_mutex_unlock(&job->lock);
}

/* Most are about the command, and would be the same for every input. */
static void show_notices(const Job *job, RastrumContext *context)
{
    Batch *batch = job->batch;
    const RastrumMessage *notice;
    for (size_t i = 0; (notice = rastrum_context_notice(context, i)); i++) {
        pthread_mutex_lock(&batch->lock);
        if (!map_add(&batch->notices, notice->text, batch))
            console_tell(input_title(job->input), "notice", notice);
        pthread_mutex_unlock(&batch->lock);
    }
}

/* What has been read from a pipe or written to one cannot be done over. */
static bool can_begin_again(const Job *job)
{
    const Plan *plan = job->batch->plan;
    return job->batch->is_crowded && job->input->is_regular && !plan_streams(plan, job->input);
}

/* The library does not know which page a failure to draw is about, unless it has just built it. */
static Outcome tell_failure(const Leaf *leaf, RastrumContext *context, RastrumStatus status)
{
    RastrumMessage error = *rastrum_context_error(context);
    const char *symbol = rastrum_page_name(leaf->page);
    if (leaf->is_one_of_several)
        error.page = symbol ? 0 : rastrum_page_number(leaf->page);

    char *text = symbol && leaf->symbol ? formatted("symbol %s: %s", symbol, error.text) : NULL;
    error.text = text ? text : error.text;
    console_tell(input_title(leaf->input), "error", &error);
    free(text);
    return outcome_of(status);
}

/* `leaf` need not have a page. */
static void report(Job *job, const Leaf *leaf, RastrumContext *context, RastrumStatus status,
                   bool failure_stops)
{
    const Plan *plan = job->batch->plan;
    const char *title = input_title(leaf->input);
    bool shows_warnings = !plan->is_quiet || (plan->is_strict && status != RASTRUM_OK);
    const RastrumMessage *warning;
    if (plan->shows_notices)
        show_notices(job, context);

    pthread_mutex_lock(&job->lock);
    for (size_t i = 0; shows_warnings && (warning = rastrum_context_warning(context, i)); i++)
        if (!map_add(&job->warnings, warning->text, job))
            console_tell(title, "warning", warning);

    /* Only a signal cancels, and that speaks for itself. */
    job->is_stopped |= status == RASTRUM_ERROR_CANCELLED;
    if (!job->is_stopped && status == RASTRUM_ERROR_MEMORY && can_begin_again(job))
        job->is_starved = job->is_stopped = true;
    if (!job->is_stopped && status != RASTRUM_OK)
        job->outcome = outcome_worse(job->outcome, tell_failure(leaf, context, status));
    job->is_stopped |= failure_stops;
    pthread_mutex_unlock(&job->lock);
}

bool job_check(Job *job, const Leaf *leaf, RastrumContext *context, RastrumStatus status)
{
    report(job, leaf ? leaf : &(Leaf){job->input}, context, status,
           status == RASTRUM_ERROR_OUTPUT || status == RASTRUM_ERROR_ARGUMENT);
    return status == RASTRUM_OK;
}

void job_check_reading(Job *job, const Input *input, const Reading *reading)
{
    report(job, &(Leaf){input}, reading->context, reading->status, false);
}

void job_advance(Job *job, double share)
{
    pthread_mutex_lock(&job->lock);
    job->share_done += share;
    pthread_mutex_unlock(&job->lock);
    console_advance(share, 0);
}

void job_share_threads(const Job *job, double part, RastrumContext *context)
{
    int threads = pool_share(job->pool, part);
    if (threads != rastrum_context_thread_count(context))
        rastrum_context_set_number(context, "threads", threads);
}

void job_count_picture(Job *job)
{
    pthread_mutex_lock(&job->batch->lock);
    job->batch->written_pictures++;
    pthread_mutex_unlock(&job->batch->lock);
    console_advance(0, 1);
}
