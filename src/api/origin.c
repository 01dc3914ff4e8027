#include "api/origin.h"

#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#include "api/file.h"
#include "api/fonts.h"
#include "api/readers.h"

struct RastrumReply {
    RsContext *context;
    RsBuffer *bytes;
};

/* The policy of one call. */
typedef struct Access {
    RsReadOptions options;
    RsPolicy policy;
    RsOrigin *origin;
    const RsCallbacks *callbacks;
} Access;

RsOrigin *rs_origin_new(const RsCall *call)
{
    RsOrigin *origin = RS_ARENA_NEW(&call->account->arena, RsOrigin);
    if (!origin)
        return NULL;

    *origin = (RsOrigin){
        .references = 1,
        .account = rs_account_keep(call->account),
        .fonts = rs_shared_fonts_keep(call->fonts),
        .bytes = RS_NO_BYTES,
        .links_lock = PTHREAD_MUTEX_INITIALIZER,
        .film_lock = PTHREAD_MUTEX_INITIALIZER,
        .provider_lock = PTHREAD_MUTEX_INITIALIZER,
    };
    rs_settings_init_copy(&origin->settings, call->settings);
    return origin;
}

RsOrigin *rs_origin_keep(RsOrigin *origin)
{
    if (origin)
        atomic_fetch_add(&origin->references, 1);
    return origin;
}

void rs_origin_close(RsOrigin *origin)
{
    if (origin->opened.document)
        origin->reader->close(origin->opened.document);
    origin->opened.document = NULL;
    rs_document_bytes_release(&origin->bytes);
}

void rs_origin_drop(RsOrigin *origin)
{
    if (!origin || atomic_fetch_sub(&origin->references, 1) > 1)
        return;

    rs_origin_close(origin);
    rs_settings_release(&origin->settings);
    rastrum_fonts_free(origin->fonts);
    rs_table_release(&origin->known_links);
    pthread_mutex_destroy(&origin->links_lock);
    pthread_mutex_destroy(&origin->film_lock);
    pthread_mutex_destroy(&origin->provider_lock);
    rs_account_drop(origin->account);
}

RastrumStatus rastrum_reply_append(RastrumReply *reply, const void *data, size_t size)
{
    double total = (double)reply->bytes->count + (double)size;
    if (rs_limit_check(reply->context, RS_LIMIT_INPUT, total) == RS_OK &&
        rs_buffer_append(reply->context, reply->bytes, data, size))
        return RASTRUM_OK;
    return rs_status_to_public(rs_context_status(reply->context));
}

static bool provide_resource(void *self, RsContext *context, const char *address, RsBuffer *bytes)
{
    const RsCallbacks *callbacks = ((const Access *)self)->callbacks;
    size_t count = bytes->count;
    if (callbacks->provide(callbacks->resource_user, address, &(RastrumReply){context, bytes}))
        return true;
    bytes->count = count;
    return false;
}

static bool add_link(RsOrigin *origin, const char *path)
{
    RsArena *arena = &origin->account->arena;
    char folder[PATH_MAX];
    if (!origin->working_folder && getcwd(folder, sizeof folder))
        origin->working_folder = rs_arena_string(arena, folder, strlen(folder));

    char *copy = rs_arena_string(arena, path, strlen(path));
    return copy && rs_table_set(arena->context, &origin->known_links, rs_text(copy), copy) &&
           RS_ARRAY_APPEND(arena->context, &origin->account->links, copy);
}

static RsStatus note_link(void *self, const char *path)
{
    RsOrigin *origin = ((const Access *)self)->origin;
    pthread_mutex_lock(&origin->links_lock);
    bool is_noted = rs_table_get(&origin->known_links, rs_text(path)) || add_link(origin, path);
    pthread_mutex_unlock(&origin->links_lock);
    return is_noted ? RS_OK : rs_context_status(&origin->account->context);
}

static RsStatus allow_folders(const RsOrigin *origin, RsArena *arena, RsPolicy *policy)
{
    const RsSettings *settings = &origin->settings;
    size_t count = rs_value_list_count(settings->folders);
    const char **folders = rs_arena_alloc(arena, count + 1, sizeof *folders);
    if (!folders)
        return rs_context_status(arena->context);

    for (const RsValueList *item = settings->folders; item; item = item->previous)
        folders[item->index] = item->value;
    const char *own = origin->path ? rs_file_folder(arena, origin->path) : NULL;
    if (own && settings->has_linked_files)
        folders[count++] = own;
    else
        policy->withheld_folder = own;
    policy->folders = folders;
    policy->folder_count = count;
    return rs_context_status(arena->context);
}

RsReadOptions *rs_origin_options(RsOrigin *origin, RsCall *call)
{
    Access *access = RS_ARENA_NEW(&call->scratch, Access);
    if (!access)
        return NULL;

    *access = (Access){
        .options = {&origin->settings.reading, origin->fonts->collection, NULL, &access->policy,
                    origin->path, rs_reader_of_images()},
        .policy = {.provide = call->callbacks->provide ? provide_resource : NULL,
                   .note = call->account == origin->account ? note_link : NULL,
                   .self = access},
        .origin = origin,
        .callbacks = call->callbacks,
    };
    if (!origin->settings.has_no_files &&
        allow_folders(origin, &call->scratch, &access->policy) != RS_OK)
        return NULL;
    return &access->options;
}

static bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* `folder` may be NULL. */
static bool names_file(const char *folder, const char *path, const struct stat *file)
{
    char joined[2 * PATH_MAX];
    bool is_joined = folder && path[0] != '/';
    (void)snprintf(joined, sizeof joined, "%s%s%s", is_joined ? folder : "", is_joined ? "/" : "",
                   path);
    struct stat named;
    return stat(joined, &named) == 0 && is_same_file(&named, file);
}

static bool is_linked(RsOrigin *origin, const struct stat *file)
{
    bool is_found = false;
    pthread_mutex_lock(&origin->links_lock);
    for (size_t i = 0; i < origin->account->links.count && !is_found; i++)
        is_found = names_file(origin->working_folder, origin->account->links.items[i], file);
    pthread_mutex_unlock(&origin->links_lock);
    return is_found;
}

static bool is_named_by(const RsSettings *settings, const struct stat *file)
{
    const char *path;
    for (size_t i = 0; (path = rs_settings_file(settings, i)); i++)
        if (names_file(NULL, path, file))
            return true;
    return false;
}

RsStatus rs_origin_check_output(RsOrigin *origin, const RsCall *call, const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0 || !S_ISREG(file.st_mode))
        return RS_OK;

    const char *reason = NULL;
    if (origin && is_same_file(&file, &origin->bytes.file))
        reason = "it is the document itself";
    else if (origin && is_linked(origin, &file))
        reason = "the document links to it";
    else if (is_named_by(call->settings, &file) ||
             (origin && is_named_by(&origin->settings, &file)))
        reason = "a setting reads it";
    return reason ? rs_fail(call->context, RS_ERROR_OUTPUT, RS_NOWHERE,
                            "will not replace %.200s, since %s", path, reason)
                  : RS_OK;
}
