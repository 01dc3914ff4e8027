#include "cli/pictures.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/interrupt.h"
#include "cli/path.h"

typedef struct Session {
    Job *job;
    const Command *command;
    RastrumContext *context;
    const RastrumPage *page;
    Shot shot;
    size_t pictures_done, picture_count;
    int stream_error;
} Session;

static bool set(Session *session, const char *name, const char *value)
{
    return job_check(session->job, session->context,
                     rastrum_context_set(session->context, name, value));
}

static void show_progress(void *user, double share)
{
    const Session *session = user;
    job_advance(session->job,
                ((double)session->pictures_done + share) / (double)session->picture_count);
}

static bool write_standard_output(void *user, const void *data, size_t size)
{
    Session *session = user;
    for (size_t done = 0; done < size;) {
        ssize_t count = write(STDOUT_FILENO, (const char *)data + done, size - done);
        if (count < 0) {
            session->stream_error = errno;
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

static bool encode(Session *session, const char *path)
{
    RastrumStatus status;
    if (path_is_standard(path)) {
        status =
            rastrum_page_write(session->context, session->page, write_standard_output, session);
    } else if (may_block(path)) {
        status = rastrum_page_write_file(session->context, session->page, path);
    } else {
        interrupt_hold();
        status = rastrum_page_write_file(session->context, session->page, path);
        interrupt_release();
    }

    if (session->stream_error) {
        console_say("%s: error: cannot write to standard output: %s",
                    input_title(session->job->input), strerror(session->stream_error));
        job_record(session->job, OUTCOME_FAILED);
    }
    return job_check(session->job, session->context, status);
}

static bool write_shot(Session *session)
{
    Job *job = session->job;
    char *path;
    Outcome outcome = outputs_claim(job->outputs, &session->shot, &path);
    job_record(job, outcome);
    if (!path)
        return outcome == OUTCOME_DONE;

    double start = clock_seconds();
    rastrum_context_set_number(session->context, "threads", pool_share(job->pool));
    bool is_written = encode(session, path);
    if (is_written && session->command->given[OPTION_VERBOSE])
        console_say("%s: drew and encoded %s in %.1f ms", input_title(job->input), path,
                    1000 * (clock_seconds() - start));

    job->tally->written_pictures += is_written;
    console_advance(0, is_written);
    free(path);
    return is_written;
}

static bool write_depth_map(Session *session)
{
    session->shot.is_depth_map = true;
    bool is_written =
        set(session, "content", "depth") && write_shot(session) && set(session, "content", NULL);
    session->shot.is_depth_map = false;
    return is_written;
}

static bool choose_size(Session *session, size_t index)
{
    const Command *command = session->command;
    Shot *shot = &session->shot;
    shot->size_index = index;
    if (command_size_count(command) > 1 &&
        !(set(session, "width", command_side(&command->widths, index)) &&
          set(session, "height", command_side(&command->heights, index))))
        return false;

    return !outputs_need_size(session->job->outputs) ||
           job_check(
               session->job, session->context,
               rastrum_page_measure(session->context, session->page, &shot->width, &shot->height));
}

static bool write_sizes(Session *session)
{
    for (size_t i = 0; i < command_size_count(session->command); i++) {
        if (!choose_size(session, i) || !write_shot(session))
            return false;
        if (session->command->given[OPTION_DEPTH_MAP] && !write_depth_map(session))
            return false;
        session->pictures_done++;
    }
    return true;
}

static bool choose_layer(Session *session, const char *name)
{
    Composer composer;
    FILE *list = composer_open(&composer);
    for (const char *letter = name; *letter; letter++)
        fprintf(list, "\\%c", *letter);

    char *quoted = composer_close(&composer);
    bool is_chosen = set(session, "layers", quoted);
    free(quoted);
    session->shot.layer = name;
    return is_chosen;
}

static void write_layers(Session *session)
{
    Strings layers = {0};
    RastrumStatus status =
        rastrum_page_list_layers(session->context, session->page, strings_add, &layers);
    if (job_check(session->job, session->context, status) && layers.count == 0) {
        console_say("%s: error: there are no layers to split", input_title(session->job->input));
        job_record(session->job, OUTCOME_FAILED);
    }

    session->picture_count *= layers.count;
    for (size_t i = 0; i < layers.count && !job_is_stopped(session->job); i++)
        if (choose_layer(session, layers.items[i]))
            write_sizes(session);
    strings_release(&layers);
}

void pictures_write(Job *job, const RastrumPage *page, bool is_one_of_several)
{
    const Command *command = job->outputs->command;
    Session session = {job,
                       command,
                       checked(rastrum_context_copy(command->context)),
                       page,
                       .shot = {job->input, rastrum_page_number(page), is_one_of_several},
                       .picture_count = command_size_count(command)};

    /* The number of pages is not known until the last, so they give the bar no share. */
    if (!is_one_of_several)
        rastrum_context_on_progress(session.context, show_progress, &session);
    rastrum_context_on_cancel(session.context, interrupt_is_pending, NULL);

    if (command->given[OPTION_SPLIT_LAYERS])
        write_layers(&session);
    else
        write_sizes(&session);
    rastrum_context_free(session.context);
}
