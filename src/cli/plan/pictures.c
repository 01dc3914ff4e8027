#include "cli/plan/pictures.h"

#include <stdlib.h>

#include "cli/common/clock.h"
#include "cli/common/interrupt.h"

typedef struct Painter {
    Job *job;
    const Plan *plan;
    RastrumContext *context;
    const Leaf *leaf;
    const char *label; /* Of the layer that is being drawn, if they are split. */
    Shot shot;
    double pictures_done, picture_count;
    int frame_count; /* Into which one of those is divided. */
    Strings tiles;   /* The paths of those that have been claimed. */
    bool has_failed;
    double share_done; /* Of the job. */
} Painter;

static bool check(Painter *painter, RastrumStatus status)
{
    painter->has_failed |= status != RASTRUM_OK;
    return job_check(painter->job, painter->leaf, painter->context, status);
}

/* Asks a copy of the context, which keeps its own messages. */
static bool has_no_frame(const Painter *painter)
{
    int width, height;
    RastrumContext *probe = checked(rastrum_context_copy(painter->context));
    RastrumStatus status = rastrum_page_measure(probe, painter->leaf->page, &width, &height);
    rastrum_context_free(probe);
    return status == RASTRUM_ERROR_INPUT;
}

/* Like check(), but a layer with nothing to trim to is no failure. */
static bool check_picture(Painter *painter, RastrumStatus status)
{
    const Plan *plan = painter->plan;
    if (status != RASTRUM_ERROR_INPUT || !painter->label || plan->is_strict ||
        !has_no_frame(painter))
        return check(painter, status);

    if (!plan->is_quiet)
        console_say("%s: warning: skipped the layer \"%s\": %s", input_title(painter->job->input),
                    painter->label, rastrum_context_error(painter->context)->text);
    return false;
}

static void show_progress(void *user, double share)
{
    Painter *painter = user;
    double within = (painter->shot.frame - 1 + share) / painter->frame_count;
    double done = painter->leaf->share * (painter->pictures_done + within) / painter->picture_count;
    job_advance(painter->job, done - painter->share_done);
    painter->share_done = done;
}

/* NULL if the file is up to date or may not be written. */
static char *claim(Painter *painter)
{
    char *path;
    job_record(painter->job, outputs_claim(&painter->job->batch->outputs, &painter->shot, &path));
    return path;
}

static const char *name_tile(void *user, int column, int row)
{
    Painter *painter = user;
    painter->shot.column = column;
    painter->shot.row = row;
    char *path = job_is_stopped(painter->job) ? NULL : claim(painter);
    if (!path)
        return NULL;
    strings_add(&painter->tiles, path);
    free(path);
    return painter->tiles.items[painter->tiles.count - 1];
}

static bool write_tiles(Painter *painter)
{
    interrupt_hold();
    RastrumStatus status =
        rastrum_page_write_tiles(painter->context, painter->leaf->page, name_tile, painter);
    for (size_t i = 0; status == RASTRUM_OK && i < painter->tiles.count; i++) {
        outputs_settle(painter->job->input, painter->tiles.items[i]);
        job_count_picture(painter->job);
    }
    interrupt_release();
    strings_release(&painter->tiles);
    return check_picture(painter, status);
}

/* A file of several pages is no good with one missing. */
static bool add_to_volume(Painter *painter)
{
    Job *job = painter->job;
    Volume *volume = &job->volumes[painter->shot.size_index];
    if (!volume->is_claimed)
        volume->path = claim(painter);
    volume->is_claimed = true;
    if (!volume->path)
        return true;

    bool is_added = check(painter, volume_add(volume, painter->plan->paging, job->input,
                                              painter->context, painter->leaf->page));
    if (is_added)
        job_count_picture(job);
    else
        job_record(job, OUTCOME_FAILED);
    return is_added;
}

static bool write_file(Painter *painter)
{
    Job *job = painter->job;
    char *path = claim(painter);
    if (!path)
        return true;

    double start = clock_seconds();
    bool is_written =
        check_picture(painter, file_write(job->input, path, painter->context, painter->leaf->page));
    if (is_written && painter->plan->is_verbose)
        console_say("%s: drew and encoded %s in %.1f ms", input_title(job->input), path,
                    1000 * (clock_seconds() - start));
    if (is_written)
        job_count_picture(job);
    free(path);
    return is_written;
}

static bool write_shot(Painter *painter)
{
    const Plan *plan = painter->plan;
    job_share_threads(painter->job, painter->leaf->share, painter->context);
    return (plan->has_tiles               ? write_tiles
            : plan->paging != PAGES_APART ? add_to_volume
                                          : write_file)(painter) &&
           !job_is_stopped(painter->job);
}

static bool write_depth_map(Painter *painter)
{
    RastrumContext *context = painter->context;
    painter->shot.is_depth_map = true;
    bool is_written =
        check(painter, rastrum_context_set(context, "content", "depth")) && write_shot(painter);
    painter->shot.is_depth_map = false;
    return check(painter, rastrum_context_set(context, "content", NULL)) && is_written;
}

static bool choose_size(Painter *painter, size_t index)
{
    Shot *shot = &painter->shot;
    shot->size_index = index;
    if (!check(painter, plan_choose_size(painter->plan, index, painter->context)))
        return false;
    return !plan_names_sides(painter->plan) ||
           check_picture(painter, rastrum_page_measure(painter->context, painter->leaf->page,
                                                       &shot->width, &shot->height));
}

static bool write_frames(Painter *painter)
{
    const Plan *plan = painter->plan;
    RastrumAnimation animation = {.frame_count = 1};
    if (plan->has_frames &&
        !check(painter, rastrum_page_animation(painter->context, painter->leaf->page, &animation)))
        return false;

    painter->frame_count = animation.frame_count;
    for (int frame = 1; frame <= animation.frame_count; frame++) {
        painter->shot.frame = frame;
        if ((plan->has_frames &&
             !check(painter, rastrum_context_set_number(painter->context, "frame", frame))) ||
            !write_shot(painter) || (plan->depth_maps.pattern && !write_depth_map(painter)))
            return false;
    }
    return true;
}

static void write_sizes(Painter *painter)
{
    for (size_t i = 0;
         i < plan_size_count(painter->plan) && choose_size(painter, i) && write_frames(painter);
         i++)
        painter->pictures_done++;
}

static void write_layers(Painter *painter)
{
    Job *job = painter->job;
    Layers layers = {0};
    check(painter, layers_list(&layers, painter->context, painter->leaf->page));

    painter->picture_count *= (double)layers.labels.count;
    for (size_t i = 0; i < layers.labels.count && !painter->has_failed && !job_is_stopped(job);
         i++) {
        painter->label = layers.labels.items[i];
        painter->shot.part = layers.names[i];
        if (check(painter, layer_choose(painter->label, painter->context)))
            write_sizes(painter);
    }
    layers_release(&layers);

    if (painter->pictures_done == 0 && !painter->has_failed && !job_is_stopped(job)) {
        RastrumMessage none = {"there are no layers to split", "",
                               .page = painter->leaf->is_one_of_several ? painter->shot.page : 0};
        job_fail_page(job, &none);
    }
}

void pictures_write(Job *job, const Leaf *leaf)
{
    const Plan *plan = job->batch->plan;
    int number = plan->counts_pages ? leaf->place : rastrum_page_number(leaf->page);
    Painter painter = {job,
                       plan,
                       checked(rastrum_context_copy(plan->context)),
                       leaf,
                       .shot = {job->input, number, leaf->is_one_of_several, leaf->symbol},
                       .picture_count = (double)plan_size_count(plan)};
    painter.frame_count = painter.shot.frame = 1;
    rastrum_context_on_progress(painter.context, show_progress, &painter);

    const PageHooks *hooks = &plan->hooks;
    if (!hooks->frame || check(&painter, hooks->frame(hooks->self, leaf->page, painter.context)))
        (plan->split == SPLIT_LAYERS ? write_layers : write_sizes)(&painter);
    rastrum_context_free(painter.context);
}

void pictures_finish(Job *job)
{
    const Plan *plan = job->batch->plan;
    for (size_t i = 0; job->volumes && i < plan_size_count(plan); i++) {
        if (job->volumes[i].writer && !job_has_failed(job)) {
            RastrumContext *context = checked(rastrum_context_copy(plan->context));
            job_check(job, NULL, context, volume_finish(&job->volumes[i], job->input, context));
            rastrum_context_free(context);
        }
        volume_release(&job->volumes[i]);
    }
}
