#include "cli/plan/batch.h"

#include <stdlib.h>

#include "cli/common/clock.h"
#include "cli/common/interrupt.h"
#include "cli/plan/pictures.h"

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
    Leaf leaf;
    RastrumPage *own_page; /* NULL if the document keeps it. */
} PageTask;

static void write_page(void *self)
{
    PageTask *task = self;
    if (!job_is_stopped(task->job))
        pictures_write(task->job, &task->leaf);
    rastrum_page_free(task->own_page);
    job_drop(task->job);
    free(task);
}

static void submit_page(Job *job, Leaf leaf, RastrumPage *own_page)
{
    PageTask *task = checked(malloc(sizeof *task));
    if (job->batch->plan->split == SPLIT_SYMBOLS) {
        /* What is not SVG has only pages. */
        char *number = formatted("%d", rastrum_page_number(leaf.page));
        const char *symbol = rastrum_page_name(leaf.page);
        leaf.symbol = namer_name(&job->symbols, symbol ? symbol : number);
        free(number);
    }
    *task = (PageTask){job, leaf, own_page};
    job_keep(job);
    if (leaf.is_one_of_several && job->batch->plan->paging == PAGES_APART)
        pool_submit(job->pool, write_page, task);
    else
        write_page(task);
}

static bool takes_one_page(const Job *job)
{
    const Plan *plan = job->batch->plan;
    return plan->paging == PAGES_APART && plan_streams(plan, job->input);
}

static void check_several_pages(Job *job)
{
    if (takes_one_page(job))
        job_record(job,
                   console_misuse("%s has several pages; %s, or write them to files",
                                  input_title(job->input), job->batch->plan->how_to_choose_page));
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

    check_several_pages(job);
    double start = clock_seconds();
    if (reader->first_page)
        submit_page(job, (Leaf){job->input, reader->first_page, 1, true, allot_share(reader, 2)},
                    reader->first_page);
    reader->first_page = NULL;
    submit_page(job, (Leaf){job->input, page, reader->page_count, true, allot_share(reader, 1)},
                page);
    reader->seconds_away += clock_seconds() - start;
    return !job_is_stopped(job);
}

static void convert_while_reading(Job *job)
{
    const Plan *plan = job->batch->plan;
    RastrumContext *context = checked(rastrum_context_copy(plan->context));
    Reader reader = {job};
    rastrum_context_on_page(context, take_page, &reader);
    rastrum_context_on_progress(context, note_share_read, &reader);
    job_share_threads(job, 0, context);

    double start = clock_seconds();
    Reading reading = input_read(job->input, context);
    sources_note_links(&job->batch->outputs.sources, job->input, &reading);
    job_check_reading(job, job->input, &reading);
    bool is_whole = reading.status == RASTRUM_OK;
    if (is_whole && plan->is_verbose)
        console_say("%s: read in %.1f ms", input_title(job->input),
                    1000 * (clock_seconds() - start - reader.seconds_away));
    reading_release(&reading);

    /* A page before an error is good, but must not pass for the whole document. */
    if (reader.first_page && (is_whole || !takes_one_page(job)))
        submit_page(job, (Leaf){job->input, reader.first_page, 1, !is_whole, 1}, reader.first_page);
    else
        rastrum_page_free(reader.first_page);
}

typedef struct Leaves {
    Leaf *items;
    size_t count;
} Leaves;

/* Returns whether the input could be read. */
static bool add_kept_pages(Job *job, Input *input, Leaves *leaves)
{
    const PageHooks *hooks = &job->batch->plan->hooks;
    const Reading *reading = input_keep(input, job->batch->plan->context);
    job_check_reading(job, input, reading);

    const RastrumPage *page;
    for (size_t i = 0; (page = rastrum_document_page(reading->document, i)); i++) {
        if (hooks->is_wanted && !hooks->is_wanted(hooks->self, page))
            continue;
        leaves->items = grown(leaves->items, leaves->count, sizeof *leaves->items);
        leaves->items[leaves->count++] = (Leaf){input, page};
    }
    return reading->status == RASTRUM_OK;
}

static void convert_kept(Job *job)
{
    Inputs *sequels = &job->batch->plan->sequels;
    Leaves leaves = {0};
    bool is_read = add_kept_pages(job, job->input, &leaves);
    sources_note_links(&job->batch->outputs.sources, job->input, &job->input->kept);
    for (size_t i = 0; is_read && i < sequels->count; i++)
        is_read = add_kept_pages(job, &sequels->items[i], &leaves);

    if (leaves.count > 1)
        check_several_pages(job);
    for (size_t i = 0; i < leaves.count && !job_is_stopped(job); i++) {
        const Leaf *leaf = &leaves.items[i];
        submit_page(
            job,
            (Leaf){leaf->input, leaf->page, (int)i + 1, leaves.count > 1, 1 / (double)leaves.count},
            NULL);
    }
    free(leaves.items);
}

static void convert(Pool *pool, void *self, size_t index)
{
    Batch *batch = self;
    Input *input = &batch->plan->inputs.items[index];
    Job *job = job_new(input, batch, pool);

    /* The draft of a file of pages lasts as long as the job. */
    bool is_held = batch->plan->paging == PAGES_TOGETHER && !plan_streams(batch->plan, input);
    if (is_held)
        interrupt_hold();
    if (sources_need_kept(&batch->outputs.sources, input) || input->kept.context ||
        batch->plan->sequels.count > 0)
        convert_kept(job);
    else if (!input->is_skipped && !outputs_are_fresh(&batch->outputs, input))
        convert_while_reading(job);
    pictures_finish(job);
    if (is_held)
        interrupt_release();
    job_drop(job);
}

static void convert_if_starved(Pool *pool, void *self, size_t index)
{
    if (((const Batch *)self)->is_starved[index])
        convert(pool, self, index);
}

/* Whatever one thread can convert, many must too. */
static void convert_all(Batch *batch)
{
    size_t count = batch->plan->inputs.count;
    int threads = rastrum_context_thread_count(batch->plan->context);
    batch->is_crowded = threads > 1;

    /* Most jobs of a long batch get one thread, so they need not each say so. */
    if (count > 2 * (size_t)threads)
        rastrum_context_set(batch->plan->context, "threads", "1");
    pool_run(threads, count, convert, batch);

    batch->is_crowded = false;
    outputs_begin_again(&batch->outputs);
    pool_run(1, count, convert_if_starved, batch);
}

static void sum_up(const Batch *batch, double seconds)
{
    size_t count = batch->plan->inputs.count;
    if (batch->plan->is_verbose)
        console_say("rastrum: wrote %zu picture%s in %.1f ms", batch->written_pictures,
                    batch->written_pictures == 1 ? "" : "s", 1000 * seconds);
    if (count > 1 && batch->failed_inputs > 0)
        console_say("rastrum: %zu of %zu files failed", batch->failed_inputs, count);
}

Outcome batch_convert(Plan *plan)
{
    double start = clock_seconds();
    Batch batch = {plan, .lock = PTHREAD_MUTEX_INITIALIZER,
                   .is_starved = checked(calloc(plan->inputs.count + 1, sizeof(bool)))};
    batch.outcome = outputs_plan(&batch.outputs, plan);
    if (batch.outcome == OUTCOME_DONE) {
        if (!plan->is_quiet)
            console_begin_progress(plan->inputs.count);
        convert_all(&batch);
        console_end_progress();
        sum_up(&batch, clock_seconds() - start);
    }
    outputs_release(&batch.outputs);
    map_release(&batch.notices);
    free(batch.is_starved);
    return batch.outcome;
}
