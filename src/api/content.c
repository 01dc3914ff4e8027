#include "api/content.h"

#include "api/film.h"

RsPageRequest rs_page_request(const RsSettings *settings, int number)
{
    return (RsPageRequest){
        .number = number,
        .time = rs_film_is_asked_for(settings) ? INFINITY : settings->timing.time,
        .viewport = rs_framing_size(&settings->framing),
        .id = settings->id,
    };
}

static void release_built(RsBuilt built)
{
    rs_scene_free(built.scene);
    if (built.release)
        built.release(built.backing);
}

RsPageContent *rs_content_new(RsAccount *account, RsOrigin *origin, const RsPageRequest *request,
                              RsBuilt built)
{
    RsContext *context = &account->context;
    if (rs_context_status(context) == RS_OK && !(built.scene->width > 0 && built.scene->height > 0))
        rs_fail(context, RS_ERROR_INPUT, RS_NOWHERE, "the document has no size");

    size_t id_size = request->id ? strlen(request->id) + 1 : 0;
    RsPageContent *content = NULL;
    if (rs_context_status(context) == RS_OK)
        content = rs_alloc(context, 1, sizeof *content + id_size);
    if (!content) {
        release_built(built);
        return NULL;
    }

    *content = (RsPageContent){1,     rs_account_keep(account), rs_origin_keep(origin), *request,
                               built, context->bytes_held};
    if (request->id)
        content->request.id = memcpy(content + 1, request->id, id_size);
    return content;
}

RsPageContent *rs_content_build_here(RsCall *call, RsOrigin *origin, const RsReadOptions *options,
                                     const RsPageRequest *request)
{
    RsBuilt built = {0};
    (void)origin->reader->build(call->context, origin->opened.document, options, request, &built);
    return rs_content_new(call->account, origin, request, built);
}

RsPageContent *rs_content_build(const RsCall *call, RsOrigin *origin, const RsPageRequest *request)
{
    RsCall inner = *call;
    inner.account = rs_account_new(call->context);
    if (!inner.account) {
        rs_fail(call->context, RS_ERROR_MEMORY, RS_NOWHERE, "out of memory");
        return NULL;
    }
    inner.context = &inner.account->context;
    rs_arena_init(&inner.scratch, inner.context);

    const RsReadOptions *options = rs_origin_options(origin, &inner);
    RsPageContent *content =
        options ? rs_content_build_here(&inner, origin, options, request) : NULL;
    rs_arena_release(&inner.scratch);
    rs_context_retire(inner.context);
    if (rs_context_relay(call->context, inner.context) != RS_OK) {
        rs_content_drop(content);
        content = NULL;
    }
    rs_account_drop(inner.account);
    return content;
}

static bool is_same_id(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

bool rs_content_answers(const RsPageContent *content, const RsOrigin *origin,
                        const RsPageRequest *request)
{
    if (!content || content->origin != origin || content->request.number != request->number)
        return false;

    const RsPageRequest *answered = &content->request;
    unsigned changes = 0;
    if (answered->time != request->time)
        changes |= RS_BY_TIME;
    if (answered->viewport.x != request->viewport.x || answered->viewport.y != request->viewport.y)
        changes |= RS_BY_VIEWPORT;
    if (!is_same_id(answered->id, request->id))
        changes |= RS_BY_ID;
    return (changes & content->built.variables) == 0;
}

void rs_content_repeat_warnings(const RsPageContent *content, const RsCall *call)
{
    (void)rs_context_relay(call->context, &content->account->context);
}

RsPageContent *rs_content_keep(RsPageContent *content)
{
    if (content)
        atomic_fetch_add(&content->references, 1);
    return content;
}

void rs_content_drop(RsPageContent *content)
{
    if (!content || atomic_fetch_sub(&content->references, 1) > 1)
        return;

    RsAccount *account = content->account;
    RsOrigin *origin = content->origin;
    release_built(content->built);
    rs_free(content);
    rs_account_drop(account);
    rs_origin_drop(origin);
}
