#include "cli/plan/outputs.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/path.h"

/* The numbers of the pages that an input gives. With none, it is taken to give one. */
typedef struct Pages {
    int *numbers;
    size_t count;
} Pages;

/* A key that two spellings of one name share, whether or not a file has the name. */
static char *make_key(Outputs *outputs, const char *path)
{
    char *folder = path_folder(path);
    const char *resolved = map_find(&outputs->folders, folder);
    if (!resolved) {
        Strings *all = &outputs->resolved_folders;
        char *fresh = path_resolve(folder);
        strings_add(all, fresh);
        free(fresh);
        resolved = all->items[all->count - 1];
        map_add(&outputs->folders, folder, resolved);
    }
    free(folder);
    return formatted("%s/%s", resolved, path_last_part(path));
}

static char *make_key_of(Outputs *outputs, const Shot *shot)
{
    char *path = plan_name_file(outputs->plan, shot);
    char *key = make_key(outputs, path);
    free(path);
    return key;
}

static const char *describe(const char *path)
{
    return path_is_standard(path) ? "standard output" : path;
}

static Outcome refuse_clash(const Input *earlier, const Input *input, const char *path)
{
    if (earlier == input)
        return console_misuse("%s would write several pictures to %s", input_title(input),
                              describe(path));
    return console_misuse("%s and %s would both be written to %s", input_title(earlier),
                          input_title(input), describe(path));
}

static Outcome refuse_source(const char *path)
{
    return console_misuse("%s is an input, so it is never replaced", path);
}

static Outcome check_not_named(const Outputs *outputs, const char *path)
{
    struct stat about;
    if (!path_is_standard(path) && stat(path, &about) == 0 &&
        sources_are_named(&outputs->sources, &about))
        return refuse_source(path);
    return OUTCOME_DONE;
}

/* ---- Before anything is written ---- */

/* 0 unless it is a plain number. */
static int side_asked(const char *side)
{
    char *end;
    double number = side ? strtod(side, &end) : 0;
    return side && !*end ? (int)number : 0;
}

/* The pictures of an input, as far as they are known before it is drawn. */
static size_t count_foreseen(const Plan *plan, Pages pages)
{
    size_t page_count = pages.count && plan->paging == PAGES_APART && plan->split != SPLIT_SYMBOLS
                            ? pages.count
                            : 1;
    return page_count * plan_size_count(plan) * (plan->depth_maps.pattern ? 2 : 1);
}

static Shot foresee(const Plan *plan, const Input *input, Pages pages, size_t index)
{
    size_t each = count_foreseen(plan, (Pages){0});
    Shot shot = {.input = input,
                 .page = pages.count ? pages.numbers[index / each] : 1,
                 .is_one_of_several_pages = pages.count > 1,
                 .frame = 1,
                 .size_index = index % plan_size_count(plan),
                 .is_depth_map = index % each >= plan_size_count(plan)};
    if (plan->size_count > 0) {
        shot.width = side_asked(plan->sizes[shot.size_index].width);
        shot.height = side_asked(plan->sizes[shot.size_index].height);
    }
    return shot;
}

/* The input's name less a last "-NUMBER", or NULL if it has none. */
static char *strip_number(const char *name)
{
    const char *hyphen = strrchr(name, '-');
    if (!hyphen || !hyphen[1] || hyphen[1 + strspn(hyphen + 1, "0123456789")])
        return NULL;
    return formatted("%.*s", (int)(hyphen - name), name);
}

/* Marks the inputs whose names may or may not clash, depending on how many pages they have: fig.ps
 * with fig.svg, and with fig-1.svg. */
static void find_rivals(Outputs *outputs, bool *is_rival)
{
    const Inputs *inputs = &outputs->plan->inputs;
    Map firsts = {0};
    for (size_t i = 0; i < 2 * inputs->count; i++) {
        const Input *input = &inputs->items[i % inputs->count];
        bool is_second_pass = i >= inputs->count;
        Input alias = {input->path, input->relative_start,
                       is_second_pass ? strip_number(input->name) : copied(input->name)};
        if (!alias.name)
            continue;

        Shot shot = foresee(outputs->plan, &alias, (Pages){0}, 0);
        char *key = make_key_of(outputs, &shot);
        const Input *other = is_second_pass ? map_find(&firsts, key) : map_add(&firsts, key, input);
        if (other && other != input)
            is_rival[other - inputs->items] = is_rival[input - inputs->items] = true;
        free(key);
        free(alias.name);
    }
    map_release(&firsts);
}

static void add_page(Pages *pages, const RastrumPage *page)
{
    pages->numbers = grown(pages->numbers, pages->count, sizeof *pages->numbers);
    pages->numbers[pages->count++] = rastrum_page_number(page);
}

static bool count_page(void *pages, RastrumPage *page)
{
    add_page(pages, page);
    rastrum_page_free(page);
    return true;
}

static Pages list_pages(Outputs *outputs, Input *input)
{
    Pages pages = {0};
    if (sources_need_kept(&outputs->sources, input)) {
        const RastrumDocument *document = input_keep(input, outputs->plan->context)->document;
        while (pages.count < rastrum_document_page_count(document))
            add_page(&pages, rastrum_document_page(document, pages.count));
        return pages;
    }

    RastrumContext *context = checked(rastrum_context_copy(outputs->plan->context));
    rastrum_context_on_page(context, count_page, &pages);
    Reading reading = input_read(input, context);
    sources_note_links(&outputs->sources, input, &reading);
    reading_release(&reading);
    return pages;
}

/* An input with the picture's own extension is most likely a bitmap, which reading it will say. */
static bool is_named_like_picture(const Target *target, const Input *input)
{
    return !target->pattern && strcmp(path_extension(input->path), target->extension) == 0;
}

static Outcome set_aside(Outputs *outputs, const Shot *shot)
{
    const Plan *plan = outputs->plan;
    TargetKind kind = target_kind(plan_target(plan, shot), shot->input);
    if (kind == TARGET_DEVICE || is_named_like_picture(&plan->pictures, shot->input))
        return OUTCOME_DONE;

    char *path = plan_name_file(plan, shot), *key = make_key(outputs, path);
    const Input *earlier = map_add(&outputs->foreseen, key, shot->input);
    Outcome outcome = check_not_named(outputs, path);

    /* Parts and sizes that are not known yet may still tell pictures apart. */
    bool may_differ = earlier == shot->input ? plan_names_sides(plan)
                                             : target_has(plan_target(plan, shot), PLACEHOLDER_ID);
    if (earlier && !may_differ)
        outcome = refuse_clash(earlier, shot->input, path);
    else if (kind == TARGET_STREAM && (plan->split != SPLIT_NOTHING || plan->has_tiles))
        outcome = refuse_clash(shot->input, shot->input, path);
    else if (path_is_standard(path) && isatty(STDOUT_FILENO))
        outcome = console_misuse("standard output is a terminal; name a file for the picture");
    free(key);
    free(path);
    return outcome;
}

/* An input that `input` gives way to, as it has one of the names that both would write; or NULL. */
static const Input *find_original(Outputs *outputs, const Input *input, Pages pages)
{
    for (size_t i = 0; i < count_foreseen(outputs->plan, pages); i++) {
        Shot shot = foresee(outputs->plan, input, pages, i);
        char *key = make_key_of(outputs, &shot);
        const Input *other = map_find(&outputs->foreseen, key);
        free(key);
        if (other && other->rank < input->rank && strcmp(other->name, input->name) == 0)
            return other;
    }
    return NULL;
}

static Outcome plan_input(Outputs *outputs, Input *input, bool is_rival)
{
    const Plan *plan = outputs->plan;
    bool has_files = target_kind(&plan->pictures, input) == TARGET_FILES;
    Pages pages = is_rival && has_files ? list_pages(outputs, input) : (Pages){0};
    const Input *original = input->rank > 0 ? find_original(outputs, input, pages) : NULL;
    input->is_skipped = original;
    if (original && plan->shows_notices)
        console_say("%s: notice: skipped, since the picture of %s has the same name", input->path,
                    original->path);

    Outcome outcome = OUTCOME_DONE;
    for (size_t i = 0; !original && outcome == OUTCOME_DONE && i < count_foreseen(plan, pages);
         i++) {
        Shot shot = foresee(plan, input, pages, i);
        outcome = set_aside(outputs, &shot);
    }
    free(pages.numbers);
    return outcome;
}

Outcome outputs_plan(Outputs *outputs, Plan *plan)
{
    *outputs = (Outputs){plan, .lock = PTHREAD_MUTEX_INITIALIZER};
    sources_init(&outputs->sources, plan);

    size_t count = plan->inputs.count;
    bool *is_rival = checked(calloc(count + 1, sizeof *is_rival));
    if (count > 1)
        find_rivals(outputs, is_rival);

    Outcome outcome = OUTCOME_DONE;
    for (int rank = 0; rank <= INPUT_LAST_RANK; rank++)
        for (size_t i = 0; outcome == OUTCOME_DONE && i < count; i++)
            if (plan->inputs.items[i].rank == rank)
                outcome = plan_input(outputs, &plan->inputs.items[i], is_rival[i]);
    free(is_rival);
    return outcome;
}

void outputs_release(Outputs *outputs)
{
    for (size_t i = outputs->made_folders.count; i-- > 0;)
        rmdir(outputs->made_folders.items[i]);
    strings_release(&outputs->made_folders);
    sources_release(&outputs->sources);
    map_release(&outputs->folders);
    strings_release(&outputs->resolved_folders);
    map_release(&outputs->foreseen);
    map_release(&outputs->taken);
    map_release(&outputs->taken_before);
}

/* ---- While pictures are written ---- */

static bool is_earlier(struct timespec a, struct timespec b)
{
    return a.tv_sec != b.tv_sec ? a.tv_sec < b.tv_sec : a.tv_nsec < b.tv_nsec;
}

static bool is_fresh(const Plan *plan, const Input *input, const char *path)
{
    struct stat about;
    return plan->replacing == REPLACE_STALE && input->is_regular && !path_is_descriptor(path) &&
           stat(path, &about) == 0 && S_ISREG(about.st_mode) &&
           !is_earlier(about.st_mtim, input->modified);
}

/* Whether the name is the one that the picture will get, whatever its document holds. */
static bool is_name_sure(const Plan *plan, const Shot *shot)
{
    const Target *target = plan_target(plan, shot);
    return !target_has(target, PLACEHOLDER_PAGE) &&
           (!target_has(target, PLACEHOLDER_WIDTH) || (plan->are_sides_exact && shot->width > 0)) &&
           (!target_has(target, PLACEHOLDER_HEIGHT) || (plan->are_sides_exact && shot->height > 0));
}

bool outputs_are_fresh(const Outputs *outputs, const Input *input)
{
    const Plan *plan = outputs->plan;
    bool are_fresh = plan->replacing == REPLACE_STALE && plan->split == SPLIT_NOTHING &&
                     !plan->has_tiles && !plan->has_frames &&
                     (plan->paging == PAGES_TOGETHER || !input_may_have_pages(input));
    for (size_t i = 0; are_fresh && i < count_foreseen(plan, (Pages){0}); i++) {
        Shot shot = foresee(plan, input, (Pages){0}, i);
        char *path = plan_name_file(plan, &shot);
        are_fresh = is_name_sure(plan, &shot) && is_fresh(plan, input, path);
        free(path);
    }
    return are_fresh;
}

/* Returns the input that has the name already, if any. */
static const Input *take_name(Outputs *outputs, const Input *input, const char *path, bool is_link,
                              bool *was_own)
{
    pthread_mutex_lock(&outputs->lock);
    char *key = is_link ? path_resolve(path) : make_key(outputs, path);
    const Input *before = map_find(&outputs->taken_before, key);
    const Input *owner = before ? before : map_find(&outputs->foreseen, key);
    if (!owner || owner == input)
        owner = map_add(&outputs->taken, key, input);
    pthread_mutex_unlock(&outputs->lock);

    free(key);
    *was_own = before == input;
    return owner;
}

/* `about` is what lstat() says of the path; zero if nothing is there. */
static Outcome check_replaceable(Outputs *outputs, const Shot *shot, const char *path,
                                 struct stat about, bool was_own)
{
    const Plan *plan = outputs->plan;
    const char *title = input_title(shot->input);
    if (about.st_mode == 0)
        return OUTCOME_DONE;
    bool is_file = (!S_ISLNK(about.st_mode) || stat(path, &about) == 0) && S_ISREG(about.st_mode);
    if (is_file && sources_are_named(&outputs->sources, &about))
        return refuse_source(path);

    if (plan->replacing == REPLACE_NOTHING && !shot->is_depth_map && !was_own) {
        console_say("%s: error: %s already exists; %s", title, path, plan->how_to_replace);
        return OUTCOME_FAILED;
    }
    const Input *linker = is_file ? sources_find_link(&outputs->sources, &about) : NULL;
    if (!linker)
        return OUTCOME_DONE;
    console_say("%s: error: %s links to %s, so that is never replaced", title, input_title(linker),
                path);
    return OUTCOME_FAILED;
}

Outcome outputs_claim(Outputs *outputs, const Shot *shot, char **path)
{
    const Plan *plan = outputs->plan;
    *path = plan_name_file(plan, shot);
    if (target_kind(plan_target(plan, shot), shot->input) != TARGET_FILES)
        return OUTCOME_DONE;

    struct stat about;
    if (lstat(*path, &about) != 0)
        about.st_mode = 0;
    bool was_own;
    const Input *owner = take_name(outputs, shot->input, *path, S_ISLNK(about.st_mode), &was_own);
    bool is_wanted = !owner && !is_fresh(plan, shot->input, *path);
    Outcome outcome = owner       ? refuse_clash(owner, shot->input, *path)
                      : is_wanted ? check_replaceable(outputs, shot, *path, about, was_own)
                                  : check_not_named(outputs, *path);
    if (outcome != OUTCOME_DONE || !is_wanted) {
        free(*path);
        *path = NULL;
    } else if (plan->makes_folders && about.st_mode == 0) {
        pthread_mutex_lock(&outputs->lock);
        path_make_folders(*path, &outputs->made_folders);
        pthread_mutex_unlock(&outputs->lock);
    }
    return outcome;
}

void outputs_settle(const Input *input, const char *path)
{
    struct stat now;
    if (!input->is_regular || stat(input->path, &now) != 0 ||
        !(is_earlier(input->modified, now.st_mtim) || is_earlier(now.st_mtim, input->modified)) ||
        path_is_stream(path))
        return;

    /* FAT keeps times to two seconds. */
    struct timespec times[] = {{.tv_nsec = UTIME_OMIT}, {now.st_mtim.tv_sec - 2}};
    utimensat(AT_FDCWD, path, times, 0);
}

void outputs_begin_again(Outputs *outputs)
{
    outputs->taken_before = outputs->taken;
    outputs->taken = (Map){0};
}
