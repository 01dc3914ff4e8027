#include "cli/plan/inputs.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "cli/common/bytes.h"
#include "cli/common/path.h"

/* The last part of the path, less a ".gz". */
static char *unpacked_name(const char *path)
{
    const char *name = path_last_part(path);
    size_t length = strlen(name);
    return checked(strndup(name, strcasecmp(path_extension(name), "gz") ? length : length - 3));
}

/* Whether the path has one of the extensions, which are separated by '|'. */
static bool has_extension(const char *path, const char *extensions)
{
    char *name = unpacked_name(path);
    char *wanted = formatted("|%s|", path_extension(name)), *all = formatted("|%s|", extensions);
    bool has = !strchr(path_extension(name), '|') && strcasestr(all, wanted);
    free(all);
    free(wanted);
    free(name);
    return has;
}

static bool is_named_like_document(const char *path)
{
    size_t index = 0;
    while (rastrum_reader_name(index) && !has_extension(path, rastrum_reader_extensions(index)))
        index++;
    return rastrum_reader_name(index);
}

/* Zero for standard input, and where nothing is there. */
static struct stat look_at(const char *path)
{
    struct stat about;
    return !path_is_standard(path) && stat(path, &about) == 0 ? about : (struct stat){0};
}

static Input *add_file(Inputs *inputs, const char *path, const struct stat *about)
{
    Input input = {copied(path),
                   (size_t)(path_last_part(path) - path),
                   unpacked_name(path_is_standard(path) ? "stdin" : path),
                   .is_regular = S_ISREG(about->st_mode) && !path_is_descriptor(path),
                   .modified = about->st_mtim,
                   .device = about->st_dev,
                   .node = about->st_ino,
                   .lock = PTHREAD_MUTEX_INITIALIZER};
    char *dot = strrchr(input.name, '.');
    if (dot && dot > input.name)
        *dot = '\0';

    inputs->items = grown(inputs->items, inputs->count, sizeof input);
    inputs->items[inputs->count] = input;
    return &inputs->items[inputs->count++];
}

Input *inputs_add_file(Inputs *inputs, const char *path)
{
    struct stat about = look_at(path);
    return add_file(inputs, path, &about);
}

/* The other kinds are mostly exports of the SVG or PostScript beside them, and among those the
 * earlier are the more faithful. */
static int rank_of(const char *path)
{
    static const char *const kinds[INPUT_LAST_RANK] = {"svg|svgz|ps|eps|epsf|epsi", "pdf", "ai",
                                                       "emf|emz"};
    int rank = 0;
    while (rank < INPUT_LAST_RANK && !has_extension(path, kinds[rank]))
        rank++;
    return rank;
}

/* `about` is what lstat() says. A link that leads nowhere is added, so that reading it fails. */
static void add_if_document(Inputs *inputs, const char *path, struct stat about,
                            size_t relative_start)
{
    if (S_ISLNK(about.st_mode))
        about = look_at(path);
    if (!is_named_like_document(path) || (about.st_mode && !S_ISREG(about.st_mode)))
        return;

    Input *input = add_file(inputs, path, &about);
    input->relative_start = relative_start;
    input->rank = rank_of(path);
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

/* Links to folders are not followed, so there are no cycles. */
static Outcome add_folder(Inputs *inputs, const char *folder, size_t relative_start)
{
    struct dirent **entries;
    int count = scandir(folder, &entries, is_visible, alphasort);
    if (count < 0)
        return console_fail_to_read(folder);

    Outcome outcome = OUTCOME_DONE;
    for (int i = 0; i < count; i++) {
        char *path =
            formatted("%s%s%s", folder, path_last_part(folder)[0] ? "/" : "", entries[i]->d_name);
        struct stat about = {0};
        if (lstat(path, &about) == 0 && S_ISDIR(about.st_mode))
            outcome = outcome_worse(outcome, add_folder(inputs, path, relative_start));
        else
            add_if_document(inputs, path, about, relative_start);
        free(path);
        free(entries[i]);
    }
    free(entries);
    return outcome;
}

Outcome inputs_add(Inputs *inputs, const char *path)
{
    const char *last_part = path_last_part(path);
    struct stat about = look_at(path);
    if (last_part[0] && !S_ISDIR(about.st_mode)) {
        add_file(inputs, path, &about);
        return OUTCOME_DONE;
    }

    size_t count = inputs->count;
    Outcome outcome = add_folder(inputs, path, strlen(path) + (last_part[0] != '\0'));
    if (outcome != OUTCOME_DONE || inputs->count > count)
        return outcome;
    console_say("%s: error: the folder holds no SVG, PostScript, PDF, WMF or EMF file", path);
    return OUTCOME_FAILED;
}

/* Blanks around a name are a slip, unless a file does have them. */
static char *trim_name(char *name)
{
    if (access(name, F_OK) == 0)
        return name;
    for (size_t end = strlen(name); end > 0 && strchr(" \t", name[end - 1]); end--)
        name[end - 1] = '\0';
    return name + strspn(name, " \t");
}

Outcome inputs_add_list(Inputs *inputs, const char *path)
{
    static const char byte_order_mark[] = "\xef\xbb\xbf";
    Bytes list = {0};
    bool is_read = bytes_read_file(&list, path);
    Outcome outcome = is_read ? OUTCOME_DONE : OUTCOME_FAILED;
    if (is_read && strlen(list.data) < list.size) {
        console_say("%s: error: the list holds a NUL; it must be UTF-8, with a name on each line",
                    path);
        outcome = OUTCOME_FAILED;
        is_read = false;
    }

    size_t mark_length = sizeof byte_order_mark - 1;
    for (size_t at = 0, length; is_read && at < list.size; at += length + 1) {
        char *name = list.data + at;
        length = strcspn(name, "\r\n");
        name[length] = '\0';
        name += strncmp(name, byte_order_mark, mark_length) == 0 ? mark_length : 0;
        name = trim_name(name);
        if (name[0])
            outcome = outcome_worse(outcome, inputs_add(inputs, name));
    }
    free(list.data);
    return outcome;
}

void inputs_release(Inputs *inputs)
{
    for (size_t i = 0; i < inputs->count; i++) {
        free(inputs->items[i].path);
        free(inputs->items[i].name);
        free(inputs->items[i].content);
        input_forget(&inputs->items[i]);
    }
    free(inputs->items);
}

const char *input_title(const Input *input)
{
    return path_is_standard(input->path) ? "<stdin>" : input->path;
}

bool input_may_have_pages(const Input *input)
{
    return !has_extension(input->path, "svg|svgz|eps|epsf|epsi|wmf|wmz|emf|emz");
}

Reading input_read(const Input *input, RastrumContext *context)
{
    Reading reading = {checked(context)};
    const char *path = path_is_standard(input->path) ? "/dev/stdin" : input->path;
    reading.status = input->content
                         ? rastrum_document_load_memory(context, input->content,
                                                        input->content_size, &reading.document)
                         : rastrum_document_load_file(context, path, &reading.document);
    return reading;
}

void reading_release(Reading *reading)
{
    rastrum_document_free(reading->document);
    rastrum_context_free(reading->context);
}

const Reading *input_keep(Input *input, const RastrumContext *settings)
{
    pthread_mutex_lock(&input->lock);
    if (!input->kept.context)
        input->kept = input_read(input, rastrum_context_copy(settings));
    pthread_mutex_unlock(&input->lock);
    return &input->kept;
}

void input_forget(Input *input)
{
    reading_release(&input->kept);
    input->kept = (Reading){0};
}
