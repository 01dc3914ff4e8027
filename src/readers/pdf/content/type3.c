#include "readers/pdf/content/type3.h"

#include "imaging/image/picture.h"
#include "readers/pdf/font/encoding.h"

/* A glyph is first tried out at this many units of the canvas to a unit of text space. */
enum { TRIAL_SCALE = 1024, MOST_TRACED_PIXELS = 256 * 256 };

typedef struct Glyph {
    bool is_tried, needs_drawing;
    RsPdfCharacter character;
} Glyph;

struct RsPdfType3 {
    const RsPdfObject *dictionary;
    RsMatrix matrix;
    RsText names[256];
    Glyph glyphs[256];
};

RsPdfType3 *rs_pdf_type3_get(RsPdfSession *session, const RsPdfObject *dictionary)
{
    static const char kind[] = "type 3";
    RsPdf *pdf = session->pdf;
    bool is_new;
    RsPdfType3 *font =
        rs_pdf_session_recall(session, &(RsPdfKey){kind, dictionary}, sizeof *font, &is_new);
    if (font && is_new) {
        const RsPdfObject *matrix = rs_pdf_get(pdf, dictionary, "FontMatrix");
        font->dictionary = dictionary;
        font->matrix =
            rs_pdf_is_null(matrix) ? rs_matrix_scaling(0.001, 0.001) : rs_pdf_matrix(pdf, matrix);
        rs_pdf_encoding_read(pdf, rs_pdf_get(pdf, dictionary, "Encoding"), font->names);
    }
    return font;
}

/* NULL if the code has no procedure, and on failure. */
static RsPdfInterpreter *nest_glyph(const RsPdfInterpreter *outer, const RsPdfType3 *font,
                                    uint8_t code)
{
    RsPdf *pdf = outer->pdf;
    const RsPdfObject *procedures = rs_pdf_get(pdf, font->dictionary, "CharProcs");
    const RsPdfObject *procedure = font->names[code].length > 0
                                       ? rs_pdf_find(pdf, procedures, font->names[code])
                                       : &rs_pdf_null;
    RsPdfInterpreter *in =
        procedure->kind == RS_PDF_STREAM ? rs_pdf_interpreter_nest(outer, procedure) : NULL;
    const RsPdfObject *resources = rs_pdf_get(pdf, font->dictionary, "Resources");
    if (in && in->resources.outer != &outer->resources && rs_pdf_has_entries(resources))
        in->resources = (RsPdfResources){resources, &outer->resources};
    return in;
}

void rs_pdf_type3_draw(RsPdfInterpreter *in, const RsPdfType3 *font, uint8_t code, RsMatrix matrix)
{
    RsPdfInterpreter *inner = nest_glyph(in, font, code);
    if (!inner)
        return;
    RsPdfState *state = &inner->state;
    state->matrix = matrix;
    rs_pdf_state_concat(state, font->matrix);
    state->colors[RS_PDF_STROKE] = state->colors[RS_PDF_FILL];
    state->alphas[RS_PDF_STROKE] = state->alphas[RS_PDF_FILL];
    state->pen = rs_pdf_initial_pen;
    state->blend = RS_BLEND_NORMAL;
    state->mask = NULL;
    state->text.mode = 0;
    rs_pdf_interpreter_run_stream(inner);
    rs_pdf_interpreter_free(inner);
}

/* Goes down through groups that do nothing, as long as there is only one way. */
static const RsNode *sole_content(const RsNode *node)
{
    while (node && node->kind == RS_NODE_GROUP) {
        const RsGroup *group = (const RsGroup *)node;
        if (group->first != group->last || group->clip || group->mask || group->condition ||
            group->opacity < 1 || group->blend != RS_BLEND_NORMAL ||
            !rs_matrix_equals(node->transform, RS_IDENTITY))
            break;
        node = group->first;
    }
    return node;
}

static bool trace_bitmap(const RsBitmap *bitmap, RsPathBuilder *runs)
{
    RsPixmap pixmap;
    if (!bitmap || (double)bitmap->width * bitmap->height > MOST_TRACED_PIXELS ||
        rs_pixmap_init(&pixmap, runs->context, (RsRect){0, 0, bitmap->width, bitmap->height}) !=
            RS_OK)
        return false;
    bool is_read =
        rs_bitmap_reduce(runs->context, bitmap, &(RsLattice){{0, 0}, {1, 1}}, &pixmap) == RS_OK;
    if (is_read)
        rs_image_trace(&pixmap, runs);
    rs_pixmap_release(&pixmap);
    return is_read;
}

static bool is_plain_fill(const RsInk *ink)
{
    return ink->fill && !ink->stroke && ink->rule == RS_FILL_NONZERO && ink->fill->color.alpha == 1;
}

/* In text space, for a node that has no colours of its own. NULL if it is no mere shape. */
static const RsPath *outline_of(RsArena *arena, const RsNode *node)
{
    RsPathBuilder runs, outline;
    rs_path_builder_init(&runs, arena->context);
    rs_path_builder_init(&outline, arena->context);
    RsPath traced;
    const RsPath *path = NULL;
    if (node->kind == RS_NODE_SHAPE && is_plain_fill(((const RsShape *)node)->ink)) {
        path = ((const RsShape *)node)->path;
    } else if (node->kind == RS_NODE_IMAGE &&
               trace_bitmap(((const RsImage *)node)->bitmap, &runs)) {
        traced = rs_path_view(&runs);
        path = &traced;
    }
    if (path) {
        RsMatrix to_text = rs_matrix_scaling(1.0 / TRIAL_SCALE, 1.0 / TRIAL_SCALE);
        rs_path_add_path(&outline, path, rs_matrix_multiply(to_text, node->transform));
        path = rs_path_finish(&outline, arena);
    }
    rs_path_builder_release(&runs);
    rs_path_builder_release(&outline);
    return path;
}

static void try_glyph(const RsPdfInterpreter *outer, const RsPdfType3 *font, uint8_t code,
                      Glyph *glyph)
{
    RsPdfSession *session = outer->session;
    RsPdfInterpreter *in = nest_glyph(outer, font, code);
    if (in && rs_pdf_group_open(session)) {
        size_t color_changes = session->color_changes;
        rs_pdf_state_reset(&in->state, in->spaces, rs_matrix_scaling(TRIAL_SCALE, TRIAL_SCALE));
        rs_pdf_state_concat(&in->state, font->matrix);
        in->state.text = outer->state.text;
        in->state.text.mode = 0;
        in->is_color_locked = false;
        glyph->needs_drawing = true; /* In case it shows itself. */
        rs_pdf_interpreter_run_stream(in);
        const RsNode *node = sole_content(rs_pdf_group_close(session).node);
        if (node && session->color_changes == color_changes)
            glyph->character.outline = outline_of(rs_pdf_scene_arena(session), node);
        glyph->needs_drawing = node && !glyph->character.outline;
    }
    rs_pdf_interpreter_free(in);
}

RsPdfCharacter rs_pdf_type3_character(RsPdfInterpreter *in, RsPdfType3 *font, uint8_t code,
                                      bool *needs_drawing)
{
    RsPdf *pdf = in->pdf;
    Glyph *glyph = &font->glyphs[code];
    if (!glyph->is_tried) {
        int first =
            rs_clamp_int(rs_pdf_integer(rs_pdf_get(pdf, font->dictionary, "FirstChar"), 0), 0, 256);
        const RsPdfObject *widths = rs_pdf_get(pdf, font->dictionary, "Widths");
        double width =
            code < first ? 0 : rs_pdf_number(rs_pdf_at(pdf, widths, (size_t)(code - first)), 0);
        glyph->is_tried = true;
        glyph->character = (RsPdfCharacter){NULL, {width * font->matrix.a, 0}, code == ' '};
        try_glyph(in, font, code, glyph);
    }
    *needs_drawing = glyph->needs_drawing;
    return glyph->character;
}
