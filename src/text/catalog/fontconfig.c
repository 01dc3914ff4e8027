#include "text/catalog/fontconfig.h"

#include <errno.h>
#include <fcntl.h>
#include <fts.h>
#include <malloc.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "core/base/sanitizer.h"

static const char fontconfig_names[] = RS_FONTCONFIG_FUNCTIONS(RS_LIBRARY_NAME);

/* More than fontconfig takes with a usual set-up: small blocks, and bytes besides those. */
typedef struct Need {
    size_t blocks, bytes;
} Need;

static const Need need_to_start = {16384, 8 << 20}, need_to_ask = {2048, 1 << 20};

/* A thread that is refused a heap of its own spends a page on each block, which one block shows. */
static bool has_memory(Need need)
{
    void *block = malloc(64);
    size_t size = block ? need.blocks * malloc_usable_size(block) + need.bytes : SIZE_MAX;
    free(block);
    void *room = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return room != MAP_FAILED && munmap(room, size) == 0;
}

/* Nested includes, a folder, its cache with a lock, and a font are open at once. */
static bool has_descriptors(void)
{
    int descriptors[8];
    size_t count = 0;
    while (count < RS_COUNT(descriptors) &&
           (descriptors[count] = open("/", O_PATH | O_CLOEXEC)) >= 0)
        count++;
    bool is_short = count < RS_COUNT(descriptors) && (errno == EMFILE || errno == ENFILE);
    while (count > 0)
        close(descriptors[--count]);
    return !is_short;
}

static RsStatus fail_for_want_of(RsContext *context, const char *what)
{
    return rs_fail(context, RS_ERROR_MEMORY, RS_NOWHERE, "cannot look for fonts: out of %s", what);
}

RsStatus rs_fontconfig_check_room(RsContext *context)
{
    return has_memory(need_to_ask) ? RS_OK : fail_for_want_of(context, "memory");
}

static bool has_cache(const RsFontconfig *api, FcConfig *config)
{
    FcStrList *folders = api->FcConfigGetCacheDirs(config);
    bool has_folder = folders && api->FcStrListNext(folders);
    if (folders)
        api->FcStrListDone(folders);
    return has_folder;
}

/* The size of the largest file under `top` that no cache covers yet; SIZE_MAX if that is unknown.
 */
static size_t largest_unscanned(const RsFontconfig *api, FcConfig *config, FcChar8 *top)
{
    FTS *walk = fts_open((char *[]){(char *)top, NULL}, FTS_LOGICAL | FTS_NOCHDIR, NULL);
    if (!walk)
        return SIZE_MAX;

    size_t largest = 0;
    for (FTSENT *entry; (entry = fts_read(walk));) {
        if (entry->fts_info == FTS_D) {
            FcCache *cache = api->FcDirCacheLoad((FcChar8 *)entry->fts_path, config, NULL);
            entry->fts_number = cache != NULL;
            if (cache)
                api->FcDirCacheUnload(cache);
        } else if (entry->fts_info == FTS_F && !entry->fts_parent->fts_number &&
                   (size_t)entry->fts_statp->st_size > largest) {
            largest = (size_t)entry->fts_statp->st_size;
        }
    }
    fts_close(walk);
    return largest;
}

/* Scanning a font maps its file. Only where memory is tight is it worth finding their sizes. */
static bool can_scan(const RsFontconfig *api, FcConfig *config)
{
    if (has_memory((Need){.bytes = 1 << 30}))
        return true;

    FcStrList *folders = api->FcConfigGetFontDirs(config);
    bool has_room = folders;
    for (FcChar8 *top; has_room && (top = api->FcStrListNext(folders));) {
        size_t largest = largest_unscanned(api, config, top);
        has_room =
            largest == 0 || (largest < SIZE_MAX &&
                             has_memory((Need){need_to_ask.blocks, largest + need_to_start.bytes}));
    }
    if (folders)
        api->FcStrListDone(folders);
    return has_room;
}

/* fontconfig's own start-up also parses every rule that is available but not enabled, which takes
 * longer than all the rest. It is left to supply the defaults for an incomplete set-up. False if
 * memory is short. */
static bool load_config(RsFontconfig *api)
{
    api->config = api->FcConfigCreate();
    if (!api->config || !api->FcConfigParseAndLoad(api->config, NULL, FcTrue) ||
        !has_cache(api, api->config)) {
        rs_fontconfig_release(api);
        api->config = api->FcInitLoadConfig();
    }
    return api->config && can_scan(api, api->config) && api->FcConfigBuildFonts(api->config);
}

typedef struct Start {
    RsFontconfig *fontconfig;
    RsContext *context;
    bool is_done;
} Start;

/* fontconfig takes a file that it cannot open or map for one that holds no font, and saves that in
 * a cache which every program then trusts. So it starts only when nothing is short. */
static void start_here(Start *start)
{
    start->is_done = true;
    RsFontconfig *api = start->fontconfig;
    if (!has_descriptors()) {
        fail_for_want_of(start->context, "file descriptors");
    } else if (!has_memory(need_to_start)) {
        fail_for_want_of(start->context, "memory");
    } else if (rs_library_load(start->context, RS_FONTCONFIG_SONAME, fontconfig_names, api) ==
               RS_OK) {
        bool is_loaded = load_config(api);

        /* The first look at the locale is the one that may complain of it. */
        FcStrSet *languages = api->FcGetDefaultLangs();
        if (languages)
            api->FcStrSetDestroy(languages);
        if (!is_loaded || !has_memory(need_to_ask))
            fail_for_want_of(start->context, "memory");
    }
}

/* Gives this thread a table of descriptors of its own, in which standard error leads nowhere. It
 * also keeps other threads from using up descriptors meanwhile. Needs Linux 5.9; ThreadSanitizer
 * takes equal numbers for one descriptor. */
static void detach_descriptors(void)
{
#if defined SYS_close_range && defined CLOSE_RANGE_UNSHARE && !RS_SANITIZES_THREADS
    if (syscall(SYS_close_range, 0, ~0u, CLOSE_RANGE_UNSHARE) != 0)
        return;
    for (int number = 0; number <= STDERR_FILENO; number++)
        open("/", O_PATH | O_CLOEXEC);
#endif
}

/* Where there is no room for another heap, the caller's own may still do. */
static void *start_apart(void *start)
{
    if (has_memory(need_to_start)) {
        detach_descriptors();
        start_here(start);
    }
    return NULL;
}

RsStatus rs_fontconfig_start(RsFontconfig *fontconfig, RsContext *context)
{
    enum { STACK_SIZE = 1 << 20 };
    Start start = {fontconfig, context};
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return fail_for_want_of(context, "memory");

    /* The program's signal handlers must not run among those descriptors. */
    sigset_t all, kept;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &kept);
    pthread_t thread;
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    bool is_apart = pthread_create(&thread, &attributes, start_apart, &start) == 0;
    pthread_sigmask(SIG_SETMASK, &kept, NULL);
    pthread_attr_destroy(&attributes);

    if (is_apart)
        pthread_join(thread, NULL);
    if (!start.is_done)
        start_here(&start);
    return rs_context_status(context);
}

void rs_fontconfig_release(RsFontconfig *fontconfig)
{
    if (fontconfig->config)
        fontconfig->FcConfigDestroy(fontconfig->config);
}
