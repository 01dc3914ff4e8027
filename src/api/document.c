/* Loads a document through its reader, and keeps or hands over its pages. */
#include "api/fonts.h"
#include "api/idle.h"
#include "api/page.h"
#include "api/readers.h"

/* Lives in its origin's account. */
struct RastrumDocument {
    RsOrigin *origin;
    RS_ARRAY(RastrumPage *) pages;
    int last_number;
    RsFontLog *font_log;
    RS_ARRAY(RastrumFontUse) fonts;
    RS_ARRAY(RastrumFact) facts;
};

typedef struct Loader {
    RsDocumentSource source;
    RsCall *call;
    RastrumDocument *document;
    RsReadOptions *options;
} Loader;

static bool is_wanted(const Loader *loader, int number)
{
    return rs_page_ranges_touch(loader->call->settings->reading.pages, number, number);
}

/* `page` is NULL after a failure. */
static RsStatus deliver(Loader *loader, RastrumPage *page)
{
    const RsCall *call = loader->call;
    if (page && call->callbacks->take_page && rs_call_check_warnings(call) == RS_OK) {
        if (!call->callbacks->take_page(call->callbacks->page_user, page))
            return rs_fail(call->context, RS_ERROR_CANCELLED, RS_NOWHERE, "cancelled");
    } else if (page && !RS_ARRAY_APPEND(call->context, &loader->document->pages, page)) {
        rastrum_page_free(page);
    }
    return rs_call_check_warnings(call);
}

static RsStatus take_scene(void *self, int number, RsScene *scene)
{
    Loader *loader = self;
    loader->document->last_number = number;
    if (!is_wanted(loader, number)) {
        rs_scene_free(scene);
        return rs_context_status(loader->call->context);
    }
    RsPageContent *content = rs_content_new(loader->call->account, loader->document->origin,
                                            &(RsPageRequest){number}, (RsBuilt){scene});
    return deliver(loader, rs_page_new(content));
}

static void report_progress(void *self, double share)
{
    const RsCallbacks *callbacks = ((const Loader *)self)->call->callbacks;
    if (callbacks->progress)
        callbacks->progress(callbacks->progress_user, share);
}

static void pass_printing(void *self, bool is_error, RsText text)
{
    const RsCallbacks *callbacks = ((const Loader *)self)->call->callbacks;
    callbacks->print(callbacks->print_user, is_error, text.data, text.length);
}

static RsStatus check_page_count(const Loader *loader)
{
    RsContext *context = loader->call->context;
    RsPageRanges ranges = loader->call->settings->reading.pages;
    int count = loader->document->last_number;
    if (count == 0 && loader->call->settings->reading.parts)
        return RS_OK;
    if (count == 0)
        return rs_fail(context, RS_ERROR_INPUT, RS_NOWHERE, "the document has no pages");
    for (size_t i = 0; i < ranges.count; i++)
        if (ranges.items[i].first > count)
            return rs_fail(context, RS_ERROR_ARGUMENT, RS_NOWHERE,
                           "there is no page %d; the document has %d", ranges.items[i].first,
                           count);
    return RS_OK;
}

static RsStatus run_through(Loader *loader, RsOrigin *origin)
{
    RsPageSink sink = {take_scene, report_progress, loader,
                       loader->call->callbacks->print ? pass_printing : NULL};
    RsStatus status = origin->reader->run(loader->call->context, origin->bytes.input.bytes,
                                          loader->options, &sink);
    rs_free(origin->bytes.buffer.items);
    origin->bytes.buffer = (RsBuffer){0};
    return status != RS_OK ? status : check_page_count(loader);
}

static RsStatus measure_pages(Loader *loader, RsOrigin *origin)
{
    RsStatus status = RS_OK;
    int wanted = 0, done = 0;
    for (int number = 1; number <= origin->opened.page_count; number++)
        wanted += is_wanted(loader, number);
    for (int number = 1; number <= origin->opened.page_count && status == RS_OK; number++) {
        if (!is_wanted(loader, number))
            continue;
        report_progress(loader, ++done / (double)wanted);
        status = deliver(loader, rs_page_new_measured(origin, number));
    }
    return status;
}

/* Whoever takes a page may draw it at once, so first goes whatever will not be needed again. */
static RsStatus build_pages(Loader *loader, RsOrigin *origin)
{
    RsCall *call = loader->call;
    RS_ARRAY(RsPageContent *) contents = {0};
    unsigned variables = 0;
    rs_document_bytes_release(&origin->bytes);
    for (int number = 1; number <= origin->opened.page_count; number++) {
        if (!is_wanted(loader, number))
            continue;
        RsPageRequest request = rs_page_request(call->settings, number);
        if (!RS_ARRAY_RESERVE(call->context, &contents, 1))
            break;
        RsPageContent *content = rs_content_build_here(call, origin, loader->options, &request);
        if (!content)
            break;
        contents.items[contents.count++] = content;
        variables |= content->built.variables;
    }

    if (variables == 0)
        rs_origin_close(origin);
    for (size_t i = 0; i < contents.count; i++) {
        contents.items[i]->bytes = call->context->bytes_held;
        if (rs_context_status(call->context) == RS_OK)
            (void)deliver(loader, rs_page_new(contents.items[i]));
        else
            rs_content_drop(contents.items[i]);
    }
    rs_free(contents.items);
    return rs_context_status(call->context);
}

/* The reader's own facts may not outlast its document. */
static RsStatus copy_facts(RsArena *arena, const RsOpened *opened, RastrumDocument *document)
{
    for (size_t i = 0; i < opened->fact_count; i++) {
        const RsFact *fact = &opened->facts[i];
        RastrumFact copy = {rs_arena_string(arena, fact->name, strlen(fact->name)),
                            rs_arena_string(arena, fact->value, strlen(fact->value))};
        if (!copy.name || !copy.value || !RS_ARRAY_APPEND(arena->context, &document->facts, copy))
            break;
    }
    return rs_context_status(arena->context);
}

static RsStatus open_and_read(Loader *loader, RsOrigin *origin)
{
    RsContext *context = loader->call->context;
    const RsReader *reader = origin->reader;
    if (reader->open(context, origin->bytes.input, loader->options, &origin->opened) != RS_OK ||
        copy_facts(&origin->account->arena, &origin->opened, loader->document) != RS_OK)
        return rs_context_status(context);

    loader->document->last_number = origin->opened.page_count;
    if (check_page_count(loader) != RS_OK)
        return rs_context_status(context);
    return reader->measure ? measure_pages(loader, origin) : build_pages(loader, origin);
}

/* Gives the origin its bytes, its reader and its path. */
static RsStatus read_source(const Loader *loader, RsOrigin *origin)
{
    RsContext *context = loader->call->context;
    const RsReadSettings *settings = &loader->call->settings->reading;
    origin->reader = settings->parts ? rs_reader_heeding("programs") : NULL;
    if (rs_source_read(context, &loader->source, &origin->bytes, &origin->reader) != RS_OK)
        return rs_context_status(context);
    if (settings->reader && !rs_text_is_folded(rs_text(settings->reader), origin->reader->name))
        return rs_fail(context, RS_ERROR_INPUT, RS_NOWHERE, "this is not a file of the kind %.20s",
                       settings->reader);

    const char *path = loader->source.path;
    if (origin->bytes.has_folder)
        origin->path = rs_arena_string(&origin->account->arena, path, strlen(path));
    return rs_context_status(context);
}

static RsStatus read_document(Loader *loader, RsOrigin *origin)
{
    RsContext *context = loader->call->context;
    RastrumDocument *document = loader->document;
    if (read_source(loader, origin) != RS_OK)
        return rs_context_status(context);
    document->font_log = rs_font_log_new(context);
    loader->options = rs_origin_options(origin, loader->call);
    if (!document->font_log || !loader->options)
        return rs_context_status(context);

    rs_idle_notice_loading(loader->call, origin->reader);
    loader->options->font_log = document->font_log;
    if ((origin->reader->run ? run_through : open_and_read)(loader, origin) != RS_OK)
        return rs_context_status(context);

    for (const RsFontUse *use = rs_font_log_first(document->font_log); use; use = use->next)
        if (!RS_ARRAY_APPEND(context, &document->fonts, (RastrumFontUse){use->asked, use->used}))
            break;
    return rs_call_check_warnings(loader->call);
}

static RsStatus load(RsCall *call, void *self)
{
    Loader *loader = self;
    rs_content_drop(*call->recent_content);
    *call->recent_content = NULL;

    RsArena *arena = &call->account->arena;
    RastrumDocument *document = RS_ARENA_NEW(arena, RastrumDocument);
    RsOrigin *origin = document ? rs_origin_new(call) : NULL;
    if (!origin)
        return rs_context_status(call->context);

    document->origin = origin;
    loader->call = call;
    loader->document = document;
    (void)read_document(loader, origin);
    rs_context_retire(call->context);
    return rs_context_status(call->context);
}

static RastrumStatus load_source(RastrumContext *context, RsDocumentSource source,
                                 RastrumDocument **document)
{
    Loader loader = {source};
    RastrumStatus status = rs_call_run(context, load, &loader);
    if (status != RASTRUM_OK) {
        rastrum_document_free(loader.document);
        loader.document = NULL;
    }
    *document = loader.document;
    return status;
}

RastrumStatus rastrum_document_load_file(RastrumContext *context, const char *path,
                                         RastrumDocument **document)
{
    return load_source(context, (RsDocumentSource){.path = path ? path : ""}, document);
}

RastrumStatus rastrum_document_load_memory(RastrumContext *context, const void *data, size_t size,
                                           RastrumDocument **document)
{
    return load_source(context, (RsDocumentSource){.memory = {data, data ? size : 0}}, document);
}

RastrumStatus rastrum_document_load(RastrumContext *context, RastrumReadFunction *read, void *user,
                                    RastrumDocument **document)
{
    return load_source(context, (RsDocumentSource){.read = read, .user = user}, document);
}

void rastrum_document_free(RastrumDocument *document)
{
    if (!document)
        return;
    for (size_t i = 0; i < document->pages.count; i++)
        rastrum_page_free(document->pages.items[i]);
    rs_free(document->pages.items);
    rs_free(document->fonts.items);
    rs_free(document->facts.items);
    rs_font_log_free(document->font_log);
    rs_origin_drop(document->origin);
}

const char *rastrum_document_format(const RastrumDocument *document)
{
    return document ? document->origin->reader->name : "";
}

size_t rastrum_document_page_count(const RastrumDocument *document)
{
    return document ? document->pages.count : 0;
}

int rastrum_document_last_page_number(const RastrumDocument *document)
{
    return document ? document->last_number : 0;
}

const RastrumPage *rastrum_document_page(const RastrumDocument *document, size_t index)
{
    return document && index < document->pages.count ? document->pages.items[index] : NULL;
}

const RastrumFontUse *rastrum_document_font(const RastrumDocument *document, size_t index)
{
    return document && index < document->fonts.count ? &document->fonts.items[index] : NULL;
}

const RastrumFact *rastrum_document_fact(const RastrumDocument *document, size_t index)
{
    return document && index < document->facts.count ? &document->facts.items[index] : NULL;
}
