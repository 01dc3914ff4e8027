#include "api/page.h"

#include "api/value.h"

static RastrumPage *new_page(RsAccount *account, RsOrigin *origin, int number, const RsScene *frame)
{
    RsContext *context = &account->context;
    RastrumPage *page = rs_alloc(context, 1, sizeof *page);
    if (!page)
        return NULL;

    *page = (RastrumPage){
        .account = rs_account_keep(account),
        .origin = rs_origin_keep(origin),
        .number = number,
        .width = frame->width * RS_PAGE_DPI / frame->units_per_inch,
        .height = frame->height * RS_PAGE_DPI / frame->units_per_inch,
        .rotation = frame->turned_degrees,
        .seconds = rs_clock_seconds() - context->start_time,
    };
    return page;
}

RastrumPage *rs_page_new(RsPageContent *content)
{
    if (!content)
        return NULL;

    RastrumPage *page =
        new_page(content->account, content->origin, content->request.number, content->built.scene);
    if (page)
        page->content = content;
    else
        rs_content_drop(content);
    return page;
}

RastrumPage *rs_page_new_measured(RsOrigin *origin, int number)
{
    RsScene frame;
    origin->reader->measure(origin->opened.document, number, &frame);
    return new_page(origin->account, origin, number, &frame);
}

void rastrum_page_free(RastrumPage *page)
{
    if (!page)
        return;
    RastrumPage held = *page;
    rs_free(page);
    rs_content_drop(held.content);
    rs_origin_drop(held.origin);
    rs_account_drop(held.account);
}

const RastrumPage *rs_page_outline(RsCall *call, const RastrumPage *page)
{
    if (!page || page->content)
        return page;

    RastrumPage *blank = rs_arena_copy(&call->scratch, page, 1, sizeof *page);
    RsPageContent *content = RS_ARENA_NEW(&call->scratch, RsPageContent);
    RsScene *scene = RS_ARENA_NEW(&call->scratch, RsScene);
    RsGroup *root = rs_group_new(&call->scratch);
    if (!blank || !content || !scene || !root)
        return NULL;

    page->origin->reader->measure(page->origin->opened.document, page->number, scene);
    scene->root = root;
    *content = (RsPageContent){.origin = page->origin, .request = {page->number}, .built = {scene}};
    blank->content = content;
    return blank;
}

RsPageContent *rs_page_content(RsCall *call, const RastrumPage *page)
{
    return rs_page_content_at(call, page, rs_page_request(call->settings, 1).time);
}

RsPageContent *rs_page_content_at(RsCall *call, const RastrumPage *page, double time)
{
    if (!page) {
        rs_call_fail_missing(call, "page");
        return NULL;
    }
    RsPageRequest request = rs_page_request(call->settings, page->number);
    request.time = time;
    if (rs_content_answers(page->content, page->origin, &request))
        return page->content;

    if (!page->content || page->origin->opened.page_count > 1)
        call->context->page = page->number;
    RsPageContent **recent = call->recent_content;
    if (rs_content_answers(*recent, page->origin, &request)) {
        rs_content_repeat_warnings(*recent, call);
    } else {
        rs_content_drop(*recent);
        *recent = rs_content_build(call, page->origin, &request);
    }
    return rs_context_status(call->context) == RS_OK ? *recent : NULL;
}

int rastrum_page_number(const RastrumPage *page)
{
    return page ? page->number : 0;
}

const char *rastrum_page_name(const RastrumPage *page)
{
    return page && page->content ? page->content->built.name : NULL;
}

double rastrum_page_width(const RastrumPage *page)
{
    return page ? page->width : 0;
}

double rastrum_page_height(const RastrumPage *page)
{
    return page ? page->height : 0;
}

int rastrum_page_rotation(const RastrumPage *page)
{
    return page ? page->rotation : 0;
}

RastrumBox rastrum_page_box(const RastrumPage *page, const char *name)
{
    const RsOrigin *origin = page ? page->origin : NULL;
    int choice = name ? rs_choice_find(RS_PAGE_BOX_NAMES, rs_text(name)) : RS_UNCHOSEN;
    if (!origin || !origin->reader->box || choice == RS_UNCHOSEN)
        return (RastrumBox){0};
    RsBox box = origin->reader->box(origin->opened.document, page->number, (RsPageBox)choice);
    return rs_box_to_public(box);
}
