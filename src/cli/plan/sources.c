#include "cli/plan/sources.h"

#include <stdlib.h>
#include <unistd.h>

#include "cli/common/path.h"
#include "cli/plan/glance.h"

static void add_node(Map *files, dev_t device, ino_t node, const void *value)
{
    char *key = path_file_key(device, node);
    map_add(files, key, value);
    free(key);
}

static void add_file(Map *files, const char *path, const void *value)
{
    struct stat about;
    if ((path_is_standard(path) ? fstat(STDIN_FILENO, &about) : stat(path, &about)) == 0 &&
        S_ISREG(about.st_mode))
        add_node(files, about.st_dev, about.st_ino, value);
}

static const void *find_file(const Map *files, const struct stat *file)
{
    char *key = path_file_key(file->st_dev, file->st_ino);
    const void *found = map_find(files, key);
    free(key);
    return found;
}

void sources_init(Sources *sources, Plan *plan)
{
    *sources =
        (Sources){plan, .lock = PTHREAD_MUTEX_INITIALIZER, .is_surveyed = PTHREAD_COND_INITIALIZER};
    sources->are_links_known = checked(calloc(plan->inputs.count + 1, sizeof(bool)));
    for (size_t i = 0; i < plan->inputs.count; i++) {
        const Input *input = &plan->inputs.items[i];
        if (input->is_regular)
            add_node(&sources->named, input->device, input->node, plan);
        else
            add_file(&sources->named, input->path, plan);
    }
    for (size_t i = 0; i < plan->sources.count; i++)
        add_file(&sources->named, plan->sources.items[i], plan);
}

void sources_release(Sources *sources)
{
    map_release(&sources->named);
    map_release(&sources->linked);
    free(sources->are_links_known);
}

bool sources_are_named(const Sources *sources, const struct stat *file)
{
    return find_file(&sources->named, file);
}

void sources_note_links(Sources *sources, const Input *input, const Reading *reading)
{
    pthread_mutex_lock(&sources->lock);
    const char *path;
    for (size_t i = 0; (path = rastrum_context_link(reading->context, i)); i++)
        add_file(&sources->linked, path, input);
    sources->are_links_known[input - sources->plan->inputs.items] |= reading->status == RASTRUM_OK;
    pthread_mutex_unlock(&sources->lock);
}

bool sources_need_kept(const Sources *sources, const Input *input)
{
    return !input->is_regular && sources->plan->inputs.count > 1;
}

static bool drop_page(void *unused, RastrumPage *page)
{
    (void)unused;
    rastrum_page_free(page);
    return true;
}

/* Returns whether the document could be read to its end. */
static bool read_for_links(Sources *sources, const Input *input, bool may_read_files)
{
    RastrumContext *context = checked(rastrum_context_copy(sources->plan->context));
    rastrum_context_on_page(context, drop_page, NULL);
    rastrum_context_set(context, "strict", "no");
    rastrum_context_set(context, "partial", "yes");
    if (!may_read_files)
        rastrum_context_set(context, "no-files", "yes");

    Reading reading = input_read(input, context);
    sources_note_links(sources, input, &reading);
    reading_release(&reading);
    return reading.status == RASTRUM_OK;
}

/* A link that is refused or damaged ends a reading, and hides those after it. */
static void survey(Sources *sources, Input *input)
{
    const Plan *plan = sources->plan;
    if (input->content) /* It has no folder, and may print. */
        return;
    if (sources_need_kept(sources, input))
        sources_note_links(sources, input, input_keep(input, plan->context));
    else if (input->is_regular && glance_may_link(input->path, plan->are_files_allowed) &&
             !read_for_links(sources, input, true))
        read_for_links(sources, input, false);
}

/* Called with the lock held. Every thread that needs the result helps. */
static void survey_all(Sources *sources)
{
    Inputs *inputs = &sources->plan->inputs;
    while (sources->next_to_survey < inputs->count) {
        size_t index = sources->next_to_survey++;
        if (!sources->are_links_known[index]) {
            pthread_mutex_unlock(&sources->lock);
            survey(sources, &inputs->items[index]);
            pthread_mutex_lock(&sources->lock);
        }
        if (++sources->surveyed_count == inputs->count)
            pthread_cond_broadcast(&sources->is_surveyed);
    }
    while (sources->surveyed_count < inputs->count)
        pthread_cond_wait(&sources->is_surveyed, &sources->lock);
}

const Input *sources_find_link(Sources *sources, const struct stat *file)
{
    pthread_mutex_lock(&sources->lock);
    survey_all(sources);
    const Input *input = find_file(&sources->linked, file);
    pthread_mutex_unlock(&sources->lock);
    return input;
}
