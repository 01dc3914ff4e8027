#include "readers/pdf/content/session.h"

#include "readers/pdf/content/operators.h"
#include "readers/pdf/file/share.h"

enum { STEPS_PER_CHECK = 1 << 16 };

static void free_setup(void *thing)
{
    RsPdfSetup *setup = thing;
    rs_cmyk_profile_free(setup->cmyk);
    rs_cmyk_profile_free(setup->formula);
}

static void *make_setup(RsPdf *own, const RsPdfObject *catalog, const void *argument)
{
    (void)catalog;
    const RsReadSettings *settings = argument;
    RsPdfSetup *setup = RS_ARENA_NEW(&own->arena, RsPdfSetup);
    if (!setup)
        return NULL;
    if (rs_cmyk_profile_new(own->context, settings->cmyk_profile, &setup->cmyk) == RS_OK &&
        rs_cmyk_profile_new(own->context, rs_text(RS_CMYK_FORMULA), &setup->formula) == RS_OK &&
        rs_pdf_layers_read(own, &setup->layers) == RS_OK)
        return setup;
    free_setup(setup);
    return NULL;
}

static bool start_session(RsPdfSession *session)
{
    static const RsPdfMaker maker = {make_setup, free_setup};
    RsPdf *pdf = session->pdf;
    const RsReadOptions *options = session->options;
    rs_pdf_operators_index(session);
    session->setup = rs_pdf_share(pdf, rs_pdf_catalog(pdf), &maker, options->settings);
    if (!session->setup)
        return false;
    session->images.sightings = &session->setup->sightings;
    session->fonts = rs_pdf_font_set_new(pdf, options->fonts, options->font_log);
    return session->fonts &&
           rs_pdf_spaces_init(&session->spaces, pdf, session->setup->cmyk) == RS_OK &&
           rs_pdf_spaces_init(&session->mask_spaces, pdf, session->setup->formula) == RS_OK;
}

RsPdfSession *rs_pdf_session_new(RsPdf *pdf, const RsReadOptions *options, RsScene *scene)
{
    RsPdfSession *session = rs_alloc_zeroed(pdf->context, 1, sizeof *session);
    if (!session)
        return NULL;
    session->pdf = pdf;
    session->context = pdf->context;
    session->options = options;
    session->drawing = (RsDrawing){scene, 1};
    rs_arena_init(&session->scratch, pdf->context);
    if (start_session(session))
        return session;
    rs_pdf_session_free(session);
    return NULL;
}

void rs_pdf_session_free(RsPdfSession *session)
{
    if (!session)
        return;
    RS_ASSERT(session->saved.count == 0);
    for (size_t i = 0; i < session->canvases.count; i++)
        rs_canvas_release(session->canvases.items[i]);
    rs_free((void *)session->canvases.items);
    rs_free(session->saved.items);
    rs_shared_drop(session->latest_clip);
    session->drawing.scene = NULL;
    rs_drawing_release(&session->drawing);

    rs_pdf_spaces_release(&session->spaces);
    rs_pdf_spaces_release(&session->mask_spaces);
    rs_pdf_font_set_free(session->fonts);
    rs_table_release(&session->made);
    rs_arena_release(&session->scratch);
    rs_free(session);
}

void rs_pdf_session_check(RsPdfSession *session)
{
    session->next_check = session->pdf->steps + STEPS_PER_CHECK;
    if (rs_context_poll(session->context) != RS_OK ||
        rs_limit_check(session->context, RS_LIMIT_STEPS, (double)session->pdf->steps) != RS_OK)
        session->next_check = 0;
}

void *rs_pdf_session_recall(RsPdfSession *session, const RsPdfKey *key, size_t size, bool *is_new)
{
    void *thing = rs_table_get(&session->made, RS_KEY_OF(key));
    *is_new = thing == NULL;
    if (thing)
        return thing;
    const RsPdfKey *kept = rs_arena_copy(&session->scratch, key, 1, sizeof *key);
    thing = rs_arena_alloc(&session->scratch, 1, size);
    return kept && thing && rs_table_set(session->context, &session->made, RS_KEY_OF(kept), thing)
               ? thing
               : NULL;
}

RsGroup *rs_pdf_group_open(RsPdfSession *session)
{
    if (session->canvas_count == session->canvases.count) {
        if (rs_limit_check(session->context, RS_LIMIT_DEPTH, (double)session->canvas_count) !=
            RS_OK)
            return NULL;
        RsCanvas *canvas = RS_ARENA_NEW(&session->scratch, RsCanvas);
        if (!canvas || !RS_ARRAY_APPEND(session->context, &session->canvases, canvas))
            return NULL;
    }
    RsGroup *group = rs_group_new(rs_pdf_scene_arena(session));
    if (!group)
        return NULL;
    group->sees_backdrop = true;
    rs_canvas_start(session->canvases.items[session->canvas_count++], &session->drawing, group);
    return group;
}

RsCanvasMark rs_pdf_group_close(RsPdfSession *session)
{
    RsCanvas *canvas = session->canvases.items[--session->canvas_count];
    bool is_whole = rs_canvas_finish(canvas) == RS_OK;
    return (RsCanvasMark){&canvas->root->node, is_whole ? canvas->bounds : RS_BOX_NOTHING};
}

void rs_pdf_group_paint(RsPdfSession *session, RsClipping clip)
{
    RsCanvasMark mark = rs_pdf_group_close(session);
    rs_canvas_add(rs_pdf_canvas(session), clip, &mark);
}
