/* Painting images, forms and shadings (ISO 32000, 8.8 and 8.9.7). */
#include "readers/pdf/content/form.h"
#include "readers/pdf/content/operators.h"
#include "readers/pdf/content/painting.h"
#include "readers/pdf/graphics/image.h"

enum { STEPS_PER_IMAGE = 100 };

/* An inline image is read from `rest`; any other is read once. False if it paints nothing. */
static bool read_image(RsPdfInterpreter *in, const RsPdfImageUse *use, RsText *rest,
                       RsPdfImage *image)
{
    static const char kind[] = "image";
    RsPdfKey key = {kind, use->dictionary, in->spaces, use->transfer, use->color};
    bool is_new = true;
    RsPdfImage *kept =
        rest ? image : rs_pdf_session_recall(in->session, &key, sizeof *kept, &is_new);
    if (!kept)
        return false;
    if (is_new && rs_pdf_image_read(in->spaces, &in->resources, use, rest, kept) != RS_OK) {
        kept->bitmap = NULL;
        rs_pdf_session_recover(in->session, "an image is skipped");
    }
    *image = *kept;
    return image->bitmap && rs_pdf_session_step(in->session, STEPS_PER_IMAGE);
}

static void draw_image(RsPdfInterpreter *in, const RsPdfObject *dictionary, RsText *rest)
{
    /* An image's own soft mask overrides that of the state (11.6.4.3). */
    const RsPdfSoftMask *mask = in->state.mask;
    if (mask && rs_pdf_image_has_soft_mask(in->pdf, dictionary))
        in->state.mask = NULL;
    const RsGroup *element = rs_pdf_element_begin(in, false);
    in->state.mask = mask;

    bool is_stencil = rs_pdf_image_is_stencil(in->pdf, dictionary);
    RsPainting painting = rs_pdf_plain_painting(in, RS_PDF_FILL);
    bool is_visible = !is_stencil || rs_pdf_painting(in, RS_PDF_FILL, &painting);

    /* A stencil takes in its colour and its alpha, which spares it a layer. */
    RsPdfImageUse use = {dictionary, in->state.transfer, rs_color_pixel(RS_BLACK),
                         in->spaces == &in->session->spaces ? &in->session->images : NULL};
    if (is_stencil && !painting.texture) {
        use.color = rs_pixel_premultiply(painting.color);
        painting.color = rs_color_pixel(RS_BLACK);
    }
    RsPdfImage image;
    if (read_image(in, &use, rest, &image) && is_visible) {
        RsCanvasMark mark = {
            rs_pdf_image_node(rs_pdf_scene_arena(in->session), &image, in->state.matrix),
            rs_box_transform((RsBox){0, 0, 1, 1}, in->state.matrix)};
        in->session->color_changes += !is_stencil;
        if (mark.node)
            (painting.texture ? rs_paint_through : rs_paint_mark)(&painting, &mark);
    }
    rs_pdf_element_end(in, element);
}

static void op_inline_image(RsPdfInterpreter *in, const RsPdfCall *call)
{
    (void)call;
    RsPdfObject dictionary;
    in->parsed_count += RS_PDF_MAX_OPERANDS;
    if (rs_pdf_parse_entries(&in->parser, "ID", &dictionary))
        draw_image(in, &dictionary, &in->parser.rest);
    else
        in->parser.is_damaged = true;
}

static void op_object(RsPdfInterpreter *in, const RsPdfCall *call)
{
    RsPdf *pdf = in->pdf;
    const RsPdfObject *object = rs_pdf_named(in, "XObject", call->operands);
    const RsPdfObject *type = rs_pdf_get(pdf, object, "Subtype");
    if (rs_pdf_is_null(object))
        return;
    if (object->kind != RS_PDF_STREAM || rs_pdf_is_name(type, "PS")) {
        rs_warn(pdf->context, RS_NOWHERE,
                "the XObject \"%.*s\" is neither an image nor a form, and is skipped",
                RS_TEXT_ARGS(call->operands->text));
        return;
    }

    bool is_optional = rs_pdf_optional_open(in->session, rs_pdf_get(pdf, object, "OC"));
    if (rs_pdf_is_name(type, "Image") ||
        (!rs_pdf_is_name(type, "Form") && !rs_pdf_is_null(rs_pdf_get(pdf, object, "Width"))))
        draw_image(in, object, NULL);
    else
        rs_pdf_form_draw(in, object);
    if (is_optional)
        rs_pdf_group_paint(in->session, RS_NO_CLIPPING);
}

static void op_shading(RsPdfInterpreter *in, const RsPdfCall *call)
{
    const RsPdfObject *shading = rs_pdf_named(in, "Shading", call->operands);
    in->session->color_changes++;
    if (!rs_pdf_is_null(shading))
        rs_pdf_paint_shading(in, shading);
}

const RsPdfOperator rs_pdf_object_operators[] = {
    {"Do", "/", op_object},
    {"BI", "", op_inline_image},
    {"sh", "/", op_shading},
    {0},
};
