#include "cli/batch.h"

#include <stdlib.h>

#include "cli/clock.h"
#include "cli/pictures.h"

typedef struct Batch {
    Outputs outputs;
    Tally tally;
} Batch;

typedef struct Reader {
    Job *job;
    int page_count;
    RastrumPage *first_page; /* Waits, since its name depends on whether there is a second. */
    double seconds_away;     /* Spent on pages, in the middle of the reading. */
    double share_read, share_read_at_first_page; /* Of the source. */
    double share_allotted;                       /* Of the job, to the pages so far. */
} Reader;

typedef struct PageTask {
    Job *job;
    RastrumPage *page;
    double share;
} PageTask;

static void write_page(void *self)
{
    PageTask *task = self;
    if (!job_is_stopped(task->job))
        pictures_write(task->job, task->page, true, task->share);
    rastrum_page_free(task->page);
    job_drop(task->job);
    free(task);
}

static void submit_page(Job *job, RastrumPage *page, double share)
{
    PageTask *task = checked(malloc(sizeof *task));
    *task = (PageTask){job, page, share};
    job_keep(job);
    pool_submit(job->pool, write_page, task);
}

static void note_share_read(void *user, double share)
{
    Reader *reader = user;
    if (reader->page_count == 0)
        reader->share_read_at_first_page = share;
    reader->share_read = share;
}

/* A page's share of the job. The number of pages to come is guessed from the source that is left
 * and the length of those after the first, which is swollen by the prologue. */
static double allot_share(Reader *reader, int pages_waiting)
{
    double page_length =
        (reader->share_read - reader->share_read_at_first_page) / (reader->page_count - 1);
    if (page_length <= 0)
        return 0;

    double pages_left = pages_waiting + (1 - reader->share_read) / page_length;
    double share = (1 - reader->share_allotted) / pages_left;
    reader->share_allotted += share;
    return share;
}

static bool take_page(void *user, RastrumPage *page)
{
    Reader *reader = user;
    Job *job = reader->job;
    if (++reader->page_count == 1) {
        reader->first_page = page;
        return true;
    }

    if (outputs_take_one_picture(job->outputs, job->input))
        job_record(job, console_misuse("%s has several pages; choose one with --page, or write "
                                       "them to files",
                                       input_title(job->input)));
    double start = clock_seconds();
    if (reader->first_page)
        submit_page(job, reader->first_page, allot_share(reader, 2));
    reader->first_page = NULL;
    submit_page(job, page, allot_share(reader, 1));
    reader->seconds_away += clock_seconds() - start;
    return !job_is_stopped(job);
}

static void convert(Job *job)
{
    const Command *command = job->outputs->command;
    RastrumContext *context = checked(rastrum_context_copy(command->context));
    Reader reader = {job};
    rastrum_context_on_page(context, take_page, &reader);
    rastrum_context_on_progress(context, note_share_read, &reader);
    rastrum_context_set_number(context, "threads", pool_share(job->pool));

    RastrumDocument *document;
    double start = clock_seconds();
    RastrumStatus status = input_load(job->input, context, &document);
    job_check_reading(job, context, status);
    if (status == RASTRUM_OK && command->given[OPTION_VERBOSE])
        console_say("%s: read in %.1f ms", input_title(job->input),
                    1000 * (clock_seconds() - start - reader.seconds_away));
    rastrum_document_free(document);
    rastrum_context_free(context);

    /* A page before an error is good, but must not pass for the whole document. */
    if (reader.first_page &&
        (status == RASTRUM_OK || !outputs_take_one_picture(job->outputs, job->input)))
        pictures_write(job, reader.first_page, status != RASTRUM_OK, 1);
    rastrum_page_free(reader.first_page);
}

static void run_job(Pool *pool, void *self, size_t index)
{
    Batch *batch = self;
    const Input *input = &batch->outputs.inputs->items[index];
    Job *job = job_new(input, &batch->outputs, &batch->tally, pool);
    if (!outputs_are_fresh(&batch->outputs, input))
        convert(job);
    job_drop(job);
}

static void sum_up(const Command *command, const Inputs *inputs, const Tally *tally, double seconds)
{
    if (command->given[OPTION_VERBOSE])
        console_say("rastrum: wrote %zu picture%s in %.1f ms", (size_t)tally->written_pictures,
                    tally->written_pictures == 1 ? "" : "s", 1000 * seconds);
    if (inputs->count > 1 && tally->failed_inputs > 0)
        console_say("rastrum: %zu of %zu files failed", (size_t)tally->failed_inputs,
                    inputs->count);
}

Outcome batch_convert(const Command *command, const Inputs *inputs)
{
    Batch batch = {0};
    double start = clock_seconds();
    Outcome outcome = outputs_plan(&batch.outputs, command, inputs);
    if (outcome == OUTCOME_DONE) {
        if (!command->given[OPTION_QUIET])
            console_begin_progress(inputs->count);
        pool_run(rastrum_context_thread_count(command->context), inputs->count, run_job, &batch);
        console_end_progress();
        sum_up(command, inputs, &batch.tally, clock_seconds() - start);
        outcome = batch.tally.outcome;
    }
    outputs_release(&batch.outputs);
    return outcome;
}
