#include "cli/pictures.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/clock.h"
#include "cli/interrupt.h"
#include "cli/path.h"

typedef struct Writer {
    Job *job;
    const Command *command;
    RastrumContext *context;
    const RastrumPage *page;
    Shot shot;
    size_t pictures_done, picture_count;
    double share, share_done; /* Of the job. */
    int stream_error;
} Writer;

static bool set(Writer *writer, const char *name, const char *value)
{
    return job_check(writer->job, writer->context,
                     rastrum_context_set(writer->context, name, value));
}

/* Asks a copy of the context, which keeps its own messages. */
static bool has_no_frame(const Writer *writer)
{
    int width, height;
    RastrumContext *probe = checked(rastrum_context_copy(writer->context));
    RastrumStatus status = rastrum_page_measure(probe, writer->page, &width, &height);
    rastrum_context_free(probe);
    return status == RASTRUM_ERROR_INPUT;
}

/* Like job_check(), but a split layer with nothing to trim to does not stop the others. */
static bool check_picture(Writer *writer, RastrumStatus status)
{
    const Command *command = writer->command;
    if (status != RASTRUM_ERROR_INPUT || !writer->shot.layer || command->given[OPTION_STRICT] ||
        !has_no_frame(writer))
        return job_check(writer->job, writer->context, status);

    if (!command->given[OPTION_QUIET])
        console_say("%s: warning: skipped the layer \"%s\": %s", input_title(writer->job->input),
                    writer->shot.layer, rastrum_context_error(writer->context)->text);
    return false;
}

static void show_progress(void *user, double share)
{
    Writer *writer = user;
    double done =
        writer->share * ((double)writer->pictures_done + share) / (double)writer->picture_count;
    job_advance(writer->job, done - writer->share_done);
    writer->share_done = done;
}

static bool write_standard_output(void *user, const void *data, size_t size)
{
    Writer *writer = user;
    for (size_t done = 0; done < size;) {
        ssize_t count = write(STDOUT_FILENO, (const char *)data + done, size - done);
        if (count < 0) {
            writer->stream_error = errno;
            return false;
        }
        done += (size_t)count;
    }
    return true;
}

/* Only a regular file has a temporary twin to clean up, and only others can block for ever. */
static bool may_block(const char *path)
{
    struct stat about;
    return stat(path, &about) == 0 && !S_ISREG(about.st_mode);
}

static bool encode(Writer *writer, const char *path)
{
    RastrumStatus status;
    if (path_is_standard(path)) {
        status = rastrum_page_write(writer->context, writer->page, write_standard_output, writer);
    } else if (may_block(path)) {
        status = rastrum_page_write_file(writer->context, writer->page, path);
    } else {
        interrupt_hold();
        status = rastrum_page_write_file(writer->context, writer->page, path);
        interrupt_release();
    }

    if (writer->stream_error) {
        console_say("%s: error: cannot write to standard output: %s",
                    input_title(writer->job->input), strerror(writer->stream_error));
        job_record(writer->job, OUTCOME_FAILED);
    }
    return check_picture(writer, status);
}

static bool write_shot(Writer *writer)
{
    Job *job = writer->job;
    char *path;
    Outcome outcome = outputs_claim(job->outputs, &writer->shot, &path);
    job_record(job, outcome);
    if (!path)
        return outcome == OUTCOME_DONE;

    double start = clock_seconds();
    rastrum_context_set_number(writer->context, "threads", pool_share(job->pool));
    bool is_written = encode(writer, path);
    if (is_written && writer->command->given[OPTION_VERBOSE])
        console_say("%s: drew and encoded %s in %.1f ms", input_title(job->input), path,
                    1000 * (clock_seconds() - start));

    job->tally->written_pictures += is_written;
    console_advance(0, is_written);
    free(path);
    return is_written;
}

static bool write_depth_map(Writer *writer)
{
    writer->shot.is_depth_map = true;
    bool is_written =
        set(writer, "content", "depth") && write_shot(writer) && set(writer, "content", NULL);
    writer->shot.is_depth_map = false;
    return is_written;
}

static bool choose_size(Writer *writer, size_t index)
{
    const Command *command = writer->command;
    Shot *shot = &writer->shot;
    shot->size_index = index;
    if (command_size_count(command) > 1 &&
        !(set(writer, "width", command_side(&command->widths, index)) &&
          set(writer, "height", command_side(&command->heights, index))))
        return false;

    return !outputs_need_size(writer->job->outputs) ||
           check_picture(writer, rastrum_page_measure(writer->context, writer->page, &shot->width,
                                                      &shot->height));
}

static bool write_sizes(Writer *writer)
{
    for (size_t i = 0; i < command_size_count(writer->command); i++) {
        if (!choose_size(writer, i) || !write_shot(writer))
            return false;
        if (writer->command->given[OPTION_DEPTH_MAP] && !write_depth_map(writer))
            return false;
        writer->pictures_done++;
    }
    return true;
}

static bool choose_layer(Writer *writer, const char *name)
{
    Composer composer;
    FILE *list = composer_open(&composer);
    for (const char *letter = name; *letter; letter++)
        fprintf(list, "\\%c", *letter);

    char *quoted = composer_close(&composer);
    bool is_chosen = set(writer, "layers", quoted);
    free(quoted);
    writer->shot.layer = name;
    return is_chosen;
}

static void write_layers(Writer *writer)
{
    Job *job = writer->job;
    Strings layers = {0};
    job_check(job, writer->context,
              rastrum_page_list_layers(writer->context, writer->page, strings_add, &layers));

    writer->picture_count *= layers.count;
    for (size_t i = 0; i < layers.count && !job_is_stopped(job); i++)
        if (choose_layer(writer, layers.items[i]))
            write_sizes(writer);
    strings_release(&layers);

    if (writer->pictures_done == 0 && !job_is_stopped(job)) {
        console_say("%s: error: there are no layers to split", input_title(job->input));
        job_record(job, OUTCOME_FAILED);
    }
}

void pictures_write(Job *job, const RastrumPage *page, bool is_one_of_several, double share)
{
    const Command *command = job->outputs->command;
    Writer writer = {job,
                     command,
                     checked(rastrum_context_copy(command->context)),
                     page,
                     .shot = {job->input, rastrum_page_number(page), is_one_of_several},
                     .picture_count = command_size_count(command),
                     .share = share};
    rastrum_context_on_progress(writer.context, show_progress, &writer);
    rastrum_context_on_cancel(writer.context, interrupt_is_pending, NULL);

    if (command->given[OPTION_SPLIT_LAYERS])
        write_layers(&writer);
    else
        write_sizes(&writer);
    rastrum_context_free(writer.context);
}
