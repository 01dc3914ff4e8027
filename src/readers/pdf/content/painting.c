#include "readers/pdf/content/painting.h"

#include "imaging/canvas/blend_mode.h"
#include "readers/pdf/content/blending.h"
#include "readers/pdf/graphics/shading.h"

enum { SHADING_PATTERN = 2, UNCOLORED = 2, STEPS_PER_SHADING = 1000 };

typedef struct Tiling {
    RsTexture texture;
    bool is_made;
} Tiling;

/* NULL on failure. A faulty shading is blank. */
static const RsTexture *shading_texture(RsPdfInterpreter *in, const RsPdfObject *shading,
                                        RsMatrix matrix, bool has_background)
{
    static const char kind[] = "shading";
    RsPdfSession *session = in->session;
    RsPdfShadingUse use = {shading, in->state.transfer, matrix, has_background};
    RsPdfKey key = {kind, shading, in->spaces, use.transfer, has_background, matrix};
    bool is_new;
    RsTexture *texture = rs_pdf_session_recall(session, &key, sizeof *texture, &is_new);
    if (!texture || !is_new || !rs_pdf_session_step(session, STEPS_PER_SHADING) ||
        rs_pdf_shade(in->spaces, &in->resources, &use, &session->drawing, texture) == RS_OK)
        return texture;
    *texture = (RsTexture){0};
    return rs_pdf_session_recover(session, "a shading is skipped") ? texture : NULL;
}

static bool read_cell(RsPdf *pdf, const RsPdfObject *pattern, RsTilingCell *cell)
{
    if (pattern->kind != RS_PDF_STREAM ||
        !rs_pdf_rectangle(pdf, rs_pdf_get(pdf, pattern, "BBox"), &cell->box)) {
        rs_warn(pdf->context, RS_NOWHERE, "a pattern without a cell is skipped");
        return false;
    }
    double across = fabs(rs_pdf_number(rs_pdf_get(pdf, pattern, "XStep"), 0));
    double up = fabs(rs_pdf_number(rs_pdf_get(pdf, pattern, "YStep"), 0));
    cell->step = (RsPoint){across > 0 ? across : rs_box_width(cell->box),
                           up > 0 ? up : rs_box_height(cell->box)};
    return true;
}

/* `key` has the pattern, its matrix and, if it is uncoloured, its colour. */
static void make_tiling(const RsPdfInterpreter *outer, const RsPdfKey *key, RsTexture *texture)
{
    RsPdfSession *session = outer->session;
    RsTilingCell cell;
    RsPdfInterpreter *in = read_cell(outer->pdf, key->object, &cell)
                               ? rs_pdf_interpreter_nest(outer, key->object)
                               : NULL;
    RsGroup *marks = in ? rs_pdf_group_open(session) : NULL;
    if (marks) {
        rs_pdf_state_reset(&in->state, in->spaces, key->matrix);
        cell.matrix = in->state.matrix;
        in->state.transfer = key->transfer;
        in->is_color_locked = key->color != 0;
        for (int side = 0; in->is_color_locked && side < 2; side++)
            in->state.colors[side].pixel = (RsPixel)key->color;
        rs_pdf_interpreter_run_stream(in);
        rs_pdf_group_close(session);
        rs_texture_of_cell(&session->drawing, &cell, marks, texture);
    }
    rs_pdf_interpreter_free(in);
}

static bool is_shading(RsPdf *pdf, const RsPdfObject *pattern)
{
    return rs_pdf_integer(rs_pdf_get(pdf, pattern, "PatternType"), 0) == SHADING_PATTERN;
}

/* A shading pattern is a group that is painted under a graphics state of its own (11.6.7). */
static double own_alpha(RsPdf *pdf, const RsPdfObject *pattern)
{
    if (!is_shading(pdf, pattern))
        return 1;
    const RsPdfObject *state = rs_pdf_get(pdf, pattern, "ExtGState");
    RsBlend blend = RS_BLEND_NORMAL;
    rs_blend_mode_find(rs_pdf_text(rs_pdf_listed(pdf, rs_pdf_get(pdf, state, "BM"), 0)), &blend);
    if (blend != RS_BLEND_NORMAL || rs_pdf_has_entries(rs_pdf_get(pdf, state, "SMask")))
        rs_warn(pdf->context, RS_NOWHERE,
                "a shading pattern's own blend mode or soft mask is ignored");
    return rs_clamp(rs_pdf_number(rs_pdf_get(pdf, state, "ca"), 1), 0, 1);
}

/* NULL on failure. */
static const RsTexture *pattern_texture(RsPdfInterpreter *in, const RsPdfColor *color)
{
    static const char kind[] = "tiling";
    RsPdf *pdf = in->pdf;
    const RsPdfObject *pattern = color->pattern;
    RsMatrix matrix = rs_matrix_multiply(color->pattern_base,
                                         rs_pdf_matrix(pdf, rs_pdf_get(pdf, pattern, "Matrix")));
    if (is_shading(pdf, pattern))
        return shading_texture(in, rs_pdf_get(pdf, pattern, "Shading"), matrix, true);

    bool is_uncolored = rs_pdf_integer(rs_pdf_get(pdf, pattern, "PaintType"), 0) == UNCOLORED;
    bool is_new;
    RsPdfKey key = {kind,  pattern, in->spaces, in->state.transfer, is_uncolored ? color->pixel : 0,
                    matrix};
    Tiling *tiling = rs_pdf_session_recall(in->session, &key, sizeof *tiling, &is_new);
    if (!tiling)
        return NULL;

    /* A cell that uses its own pattern is sent to make it again, which is refused with a warning.
     */
    if (!tiling->is_made)
        make_tiling(in, &key, &tiling->texture);
    tiling->is_made = true;
    return &tiling->texture;
}

RsPainting rs_pdf_plain_painting(const RsPdfInterpreter *in, RsPdfSide side)
{
    return (RsPainting){rs_pdf_canvas(in->session), in->state.clip,
                        rs_pixel_pack(0, 0, 0, rs_unit_to_byte(in->state.alphas[side]))};
}

bool rs_pdf_painting(RsPdfInterpreter *in, RsPdfSide side, RsPainting *painting)
{
    const RsPdfColor *color = &in->state.colors[side];
    *painting = rs_pdf_plain_painting(in, side);
    if (color->space->family == RS_PDF_PATTERN) {
        if (!color->pattern)
            return false;
        double alpha = in->state.alphas[side] * own_alpha(in->pdf, color->pattern);
        painting->color = rs_pixel_pack(0, 0, 0, rs_unit_to_byte(alpha));
        painting->texture = pattern_texture(in, color);
        return painting->texture && !rs_texture_is_blank(painting->texture);
    }
    RsPixel pixel = color->pixel;
    rs_color_transfer_apply(in->state.transfer, &pixel, 1);
    painting->color |= pixel & rs_pixel_pack(255, 255, 255, 0);
    return !color->space->is_invisible;
}

/* Shape and opacity give the same picture, except in a knockout group (11.4.6). */
static void check_alpha_source(const RsPdfInterpreter *in)
{
    const RsPdfState *state = &in->state;
    if (state->is_alpha_shape && rs_pdf_canvas(in->session)->root->is_knockout &&
        (state->mask || state->alphas[RS_PDF_FILL] < 1 || state->alphas[RS_PDF_STROKE] < 1))
        rs_warn(in->pdf->context, RS_NOWHERE,
                "AIS is ignored, so translucent objects of a knockout group hide all of what is "
                "under them");
}

RsGroup *rs_pdf_effects_open(const RsPdfInterpreter *in)
{
    check_alpha_source(in);
    if (rs_pdf_blend_needs_rgb(in->state.blend))
        rs_pdf_blending_assume_rgb(in);

    const RsPdfSoftMask *mask = in->state.mask;
    RsGroup *group = rs_pdf_group_open(in->session);
    if (!group)
        return NULL;
    group->blend = in->state.blend;
    if (mask) {
        group->mask = mask->content;
        group->mask_kind = mask->kind;
        group->mask_backdrop = mask->backdrop;
        group->mask_transfer = mask->transfer;
    }
    return group;
}

RsGroup *rs_pdf_element_begin(const RsPdfInterpreter *in, bool is_filled_and_stroked)
{
    const RsPdfState *state = &in->state;
    bool is_knockout = is_filled_and_stroked && state->alphas[RS_PDF_STROKE] < 1;
    if (!is_knockout && !state->mask && state->blend == RS_BLEND_NORMAL) {
        check_alpha_source(in);
        return NULL;
    }
    RsGroup *group = rs_pdf_effects_open(in);
    if (group) {
        group->is_knockout = is_knockout;
        group->is_isolated = true;
        group->sees_backdrop = false;
    }
    return group;
}

void rs_pdf_element_end(const RsPdfInterpreter *in, const RsGroup *element)
{
    if (element)
        rs_pdf_group_paint(in->session, RS_NO_CLIPPING);
}

void rs_pdf_paint_shading(RsPdfInterpreter *in, const RsPdfObject *shading)
{
    RsBox extent = rs_box_intersect(in->state.clip.box, RS_EVERYWHERE);
    const RsTexture *texture =
        rs_box_has_area(extent) ? shading_texture(in, shading, in->state.matrix, false) : NULL;
    if (!texture || rs_texture_is_blank(texture))
        return;
    const RsGroup *element = rs_pdf_element_begin(in, false);
    RsPainting painting = rs_pdf_plain_painting(in, RS_PDF_FILL);
    painting.texture = texture;
    rs_paint_all(&painting, extent);
    rs_pdf_element_end(in, element);
}
