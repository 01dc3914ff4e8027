#include "readers/pdf/content/page.h"

#include "readers/pdf/content/annotations.h"
#include "readers/pdf/content/blending.h"
#include "readers/pdf/file/stream.h"

/* An array of streams is one content stream, which may be split between any two tokens. */
static bool read_contents(RsPdfSession *session, const RsPdfObject *page, RsBuffer *bytes)
{
    const RsPdfObject *written = rs_pdf_peek(page, rs_text("Contents"));
    const RsPdfObject *contents = rs_pdf_resolve(session->pdf, written);
    if (rs_pdf_is_null(contents) && !rs_pdf_is_null(written))
        rs_warn(session->context, RS_NOWHERE, "the page's content is missing from the file");

    for (size_t i = 0; i < rs_pdf_list_count(contents); i++) {
        const RsPdfObject *stream = rs_pdf_listed(session->pdf, contents, i);
        if (i > 0 && !rs_buffer_append(session->context, bytes, "\n", 1))
            return false;
        if (rs_pdf_stream_read(session->pdf, stream, bytes) != RS_OK &&
            !rs_pdf_session_recover(session, "a content stream is skipped"))
            return false;
        if (rs_limit_check(session->context, RS_LIMIT_INPUT, (double)bytes->count) != RS_OK)
            return false;
    }
    return true;
}

/* NULL on failure. */
static RsPdfInterpreter *start_page(RsPdfSession *session, const RsPdfObject *resources, RsBox box)
{
    RsPdfInterpreter *in = rs_pdf_interpreter_new(
        session, resources, rs_matrix_scaling(RS_CANVAS_SCALE, RS_CANVAS_SCALE));
    if (in)
        rs_pdf_clip_to_box(in, box);
    return in;
}

/* A page's content blends only with itself, but its annotations blend with the paper too. */
static void draw_contents(RsPdfSession *session, const RsPdfObject *page,
                          const RsPdfObject *resources, RsBox box)
{
    RsPdf *pdf = session->pdf;
    RsBuffer bytes = {0};
    RsPdfInterpreter *in = start_page(session, resources, box);
    RsGroup *group = in && read_contents(session, page, &bytes) ? rs_pdf_group_open(session) : NULL;
    if (group) {
        const RsPdfObject *attributes = rs_pdf_get(pdf, page, "Group");
        group->is_isolated = true;
        group->sees_backdrop = false;
        group->is_knockout = rs_pdf_boolean(rs_pdf_get(pdf, attributes, "K"), false);
        rs_pdf_blending_enter(in, attributes);
        rs_pdf_interpreter_run(in, rs_buffer_text(&bytes));
        rs_pdf_group_paint(session, RS_NO_CLIPPING);
    }
    rs_pdf_interpreter_free(in);
    rs_free(bytes.items);
}

/* Appearances that lack a resource look among those of the document's form. */
static void draw_annotations(RsPdfSession *session, const RsPdfObject *annotations, RsBox box,
                             RsMatrix to_scene)
{
    RsPdf *pdf = session->pdf;
    if (rs_pdf_count(annotations) == 0 || session->options->settings->has_no_annotations)
        return;
    const RsPdfObject *form = rs_pdf_get(pdf, rs_pdf_catalog(pdf), "AcroForm");
    RsPdfInterpreter *in = start_page(session, rs_pdf_get(pdf, form, "DR"), box);
    if (in)
        rs_pdf_annotations_draw(in, annotations, round(rs_degrees(atan2(to_scene.b, to_scene.a))));
    rs_pdf_interpreter_free(in);
}

RsStatus rs_pdf_page_draw(RsPdf *pdf, const RsPdfObject *page, const RsPdfObject *resources,
                          RsBox box, RsMatrix to_scene, const RsReadOptions *options,
                          RsScene *scene)
{
    RsPdfSession *session = rs_pdf_session_new(pdf, options, scene);
    RsGroup *marks = session ? rs_pdf_group_open(session) : NULL;
    if (marks) {
        draw_contents(session, page, resources, box);
        draw_annotations(session, rs_pdf_get(pdf, page, "Annots"), box, to_scene);
        rs_pdf_group_close(session);
        marks->node.transform = rs_matrix_multiply(
            to_scene, rs_matrix_scaling(1.0 / RS_CANVAS_SCALE, 1.0 / RS_CANVAS_SCALE));
        scene->root->sees_backdrop = true;
        rs_group_append(scene->root, &marks->node);
    }
    if (rs_pdf_boolean(rs_pdf_get(pdf, rs_pdf_catalog(pdf), "NeedsRendering"), false))
        rs_warn(pdf->context, RS_NOWHERE,
                "the document is an XFA form, of which only the fallback page is drawn");
    rs_pdf_session_free(session);
    return rs_context_status(pdf->context);
}
