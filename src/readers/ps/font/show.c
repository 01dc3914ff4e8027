#include "readers/ps/font/show.h"

#include "readers/ps/font/composite.h"
#include "readers/ps/graphics/operand.h"
#include "readers/ps/graphics/path.h"

enum { STEPS_PER_CHARACTER = 4 };

/* What the frame is to do when it is next resumed. */
typedef enum Phase { DECODE, PLACE_BUILT_GLYPH, FOLLOW_PROCEDURE } Phase;

typedef struct Show {
    RsPsShowRequest request;
    RsPsObject font;
    RsPsDecoder decoder;
    Phase phase;
    bool is_vertical, is_over;
    size_t step_index;
    RsPoint point; /* In device space; when measuring, the width so far in user space. */

    RsPsCharacter character;
    RsPsGlyph built;
    RsPainting painting;
} Show;

static bool calls_with_widths(const Show *show)
{
    return show->request.use == RS_PS_TEXT_MEASURE && show->request.procedure.type != RS_PS_NULL;
}

/* From the glyph space of the current character. */
static inline RsMatrix to_device(const RsPs *ps, const Show *show)
{
    RsMatrix user = rs_ps_state(ps)->matrix;
    if (show->request.use != RS_PS_TEXT_MEASURE) {
        user.e = show->point.x;
        user.f = show->point.y;
    }
    return rs_matrix_multiply(user, show->character.font.matrix);
}

static RsPsError stroke_glyph(RsPs *ps, const Show *show, const RsPath *outline, RsMatrix matrix)
{
    RsPen pen = {.width = show->character.font.core->stroke_width,
                 .miter_limit = rs_ps_state(ps)->pen.miter_limit,
                 .join = rs_ps_state(ps)->pen.join,
                 .cap = rs_ps_state(ps)->pen.cap};
    RsPathBuilder placed, traced;

    rs_path_builder_init(&placed, ps->context);
    rs_path_builder_init(&traced, ps->context);
    rs_path_add_path(&placed, outline, matrix);
    RsPath path = rs_path_view(&placed);
    RsPsError error = rs_ps_outcome(ps);
    if (!error && show->request.use == RS_PS_TEXT_PAINT) {
        error = rs_ps_stroke(ps, &path, &pen, matrix);
    } else if (!error) {
        error = rs_ps_stroke_outline(ps, &path, &pen, matrix, &traced);
        path = rs_path_view(&traced);
        error = error ? error : rs_ps_path_append(ps, &path, RS_IDENTITY);
    }
    rs_path_builder_release(&placed);
    rs_path_builder_release(&traced);
    return error;
}

static RsPsError draw_glyph(RsPs *ps, Show *show, const RsPsGlyph *glyph)
{
    const RsPsShowRequest *request = &show->request;
    if (request->use == RS_PS_TEXT_MEASURE || !glyph->outline ||
        glyph->outline->path->verb_count == 0)
        return RS_PS_OK;

    RsPoint shift = glyph->shift;
    if (show->is_vertical && glyph->has_vertical)
        shift = rs_point_subtract(shift, glyph->vertical_origin);
    RsMatrix matrix = to_device(ps, show);
    RsPoint origin = rs_matrix_apply(matrix, shift);
    matrix.e = origin.x;
    matrix.f = origin.y;

    if (show->character.font.core->is_stroked &&
        (request->use == RS_PS_TEXT_PAINT || request->traces_strokes))
        return stroke_glyph(ps, show, glyph->outline->path, matrix);
    if (request->use == RS_PS_TEXT_PATH)
        return rs_ps_path_append(ps, glyph->outline->path, matrix);
    return rs_ps_fill_glyph(ps, &show->painting, glyph->outline, &matrix);
}

/* How far the current point moves, in user space. */
static RsPsError find_advance(Show *show, const RsPsGlyph *glyph, RsPoint *advance)
{
    const RsPsShowRequest *request = &show->request;

    if (request->steps_x || request->steps_y) {
        if (show->step_index + request->steps_x + request->steps_y > request->steps.count)
            return RS_PS_RANGECHECK;
        advance->x = request->steps_x ? rs_ps_numbers_get(&request->steps, show->step_index++) : 0;
        advance->y = request->steps_y ? rs_ps_numbers_get(&request->steps, show->step_index++) : 0;
        return RS_PS_OK;
    }

    RsPoint width = show->is_vertical && glyph->has_vertical ? glyph->vertical_width : glyph->width;
    *advance = rs_point_add(rs_matrix_apply_to_vector(show->character.font.matrix, width),
                            request->spacing);
    if (show->character.whole_code == request->spaced_code)
        *advance = rs_point_add(*advance, request->code_spacing);
    return RS_PS_OK;
}

/* The procedure of cshow runs with the descendant font current, at the size that it is shown. */
static RsPsError call_with_width(RsPs *ps, Show *show, RsPoint width)
{
    const RsPsFont *font = &show->character.font;
    RsPsObject descendant = rs_ps_dict_object(font->dict);
    RsMatrix own, inverse;

    if (font->dict != show->font.dict && rs_ps_font_matrix(ps, font->dict, &own) &&
        rs_matrix_invert(own, &inverse)) {
        RsPsError error = rs_ps_font_scale(ps, descendant,
                                           rs_matrix_multiply(font->matrix, inverse), &descendant);
        if (error)
            return error;
    }
    rs_ps_state(ps)->font = descendant;
    rs_ps_push(ps, rs_ps_integer(show->character.code));
    rs_ps_push_point(ps, width);
    show->phase = FOLLOW_PROCEDURE;
    return rs_ps_call(ps, show->request.procedure);
}

static RsPsError call_between(RsPs *ps, Show *show)
{
    RsPsError error = rs_ps_move_to(ps, show->point);
    rs_ps_push(ps, rs_ps_integer(show->character.code));
    rs_ps_push(ps, rs_ps_integer((uint8_t)show->decoder.text.data[0]));
    show->phase = FOLLOW_PROCEDURE;
    return error ? error : rs_ps_call(ps, show->request.procedure);
}

static RsPsError place_glyph(RsPs *ps, Show *show, const RsPsGlyph *glyph)
{
    RsPoint advance;
    RsPsError error = find_advance(show, glyph, &advance);
    if (!error)
        error = draw_glyph(ps, show, glyph);
    if (error)
        return error;
    if (calls_with_widths(show))
        return call_with_width(ps, show, advance);

    if (show->request.use != RS_PS_TEXT_MEASURE)
        advance = rs_matrix_apply_to_vector(rs_ps_state(ps)->matrix, advance);
    show->point = rs_point_add(show->point, advance);
    if (show->request.procedure.type != RS_PS_NULL && show->decoder.text.length > 0)
        return call_between(ps, show);
    return RS_PS_OK;
}

static RsPsError select_glyph(const RsPs *ps, const RsPsFont *font, RsPsObject selector,
                              RsPsCharacter *character)
{
    *character = (RsPsCharacter){.font = *font, .selector = selector};
    if (font->core->kind == RS_PS_FONT_COMPOSITE)
        return RS_PS_INVALIDFONT;
    if (selector.type != (font->core->is_cid_keyed ? RS_PS_INTEGER : RS_PS_NAME))
        return RS_PS_TYPECHECK;
    if (font->core->kind != RS_PS_FONT_PROCEDURES || font->core->builds_by_name)
        return RS_PS_OK;

    /* BuildChar needs a code: that of the name, or else of .notdef. */
    const RsPsObject names[] = {selector, rs_ps_fonts(ps)->notdef};
    for (size_t i = 0; i < RS_COUNT(names); i++) {
        for (uint32_t code = 0; code < font->encoding.length && code <= UINT8_MAX; code++) {
            if (rs_ps_equal(font->encoding.items[code], names[i])) {
                rs_ps_character_encode(ps, code, character);
                return RS_PS_OK;
            }
        }
    }
    return RS_PS_INVALIDFONT;
}

static RsPsError set_next_character(RsPs *ps, Show *show, const RsPsFont *font)
{
    bool is_string = show->request.text.type == RS_PS_STRING, is_found = true;
    RsPsError error = is_string
                          ? rs_ps_decode(ps, font, &show->decoder, &show->character, &is_found)
                          : select_glyph(ps, font, show->request.text, &show->character);
    show->is_over = show->decoder.text.length == 0;
    if (error || !is_found)
        return error;

    const RsPsGlyph *glyph;
    RsPsObject procedure;
    error = rs_ps_glyph_find(ps, &show->character, &glyph, &procedure);
    if (error || glyph)
        return error ? error : place_glyph(ps, show, glyph);

    show->phase = PLACE_BUILT_GLYPH;
    return rs_ps_glyph_build(ps, &show->character, procedure, to_device(ps, show),
                             show->request.use, &show->built);
}

static RsPsError finish(RsPs *ps, const Show *show)
{
    if (show->request.use != RS_PS_TEXT_MEASURE) {
        RsPsError error = rs_ps_move_to(ps, show->point);
        return error || show->request.use == RS_PS_TEXT_PATH ? error : rs_ps_end_string(ps);
    }
    return calls_with_widths(show) ? RS_PS_OK : rs_ps_push_point(ps, show->point);
}

static void restore_font(RsPs *ps, const Show *show)
{
    if (show->phase == FOLLOW_PROCEDURE)
        rs_ps_state(ps)->font = rs_ps_state(ps)->root_font = show->font;
}

static RsPsError resume_show(RsPs *ps, RsPsFrame *frame)
{
    Show *show = frame->state;
    Phase phase = show->phase;
    RsPsFont font;
    RsPsError error = rs_ps_font_open(ps, show->font, &font);

    restore_font(ps, show);
    show->phase = DECODE;
    show->painting.canvas = NULL;
    if (!error && phase == PLACE_BUILT_GLYPH)
        error = place_glyph(ps, show, &show->built);
    else if (!error && phase == FOLLOW_PROCEDURE && !calls_with_widths(show))
        error = rs_ps_current_point(ps, &show->point);

    while (!error && show->phase == DECODE && !show->is_over) {
        error = rs_ps_charge(ps, STEPS_PER_CHARACTER);
        if (!error)
            error = set_next_character(ps, show, &font);
    }
    if (error || show->phase != DECODE)
        return error;

    error = finish(ps, show);
    return error ? error : rs_ps_frame_pop(ps);
}

static void release_show(RsPs *ps, RsPsFrame *frame)
{
    restore_font(ps, frame->state);
}

static const RsPsFrameKind show_kind = {.name = "show",
                                        .resume = resume_show,
                                        .release = release_show,
                                        .state_size = sizeof(Show),
                                        .is_loop = true};

/* A CID-keyed font shows strings only within cshow, where any string stands for its character. */
static RsPsError find_cid(RsPs *ps, RsPsObject *cid)
{
    const RsPsFrame *outer = rs_ps_frame_find(ps, &show_kind);
    const Show *show = outer ? outer->state : NULL;
    if (!show || show->phase != FOLLOW_PROCEDURE)
        return RS_PS_INVALIDFONT;
    *cid = show->character.selector;
    return RS_PS_OK;
}

RsPsError rs_ps_show(RsPs *ps, const RsPsShowRequest *request)
{
    RsPsObject current, text = request->text;
    RsPsFont font;
    RsPoint point = {0, 0};
    RsPsFrame *frame;
    RsPsError error = rs_ps_current_font(ps, &current);

    if (!error)
        error = rs_ps_font_open(ps, current, &font);
    if (!error && request->use != RS_PS_TEXT_MEASURE)
        error = rs_ps_current_point(ps, &point);
    if (!error && font.core->is_cid_keyed && text.type == RS_PS_STRING)
        error = find_cid(ps, &text);
    if (!error)
        error = rs_ps_frame_push(ps, &show_kind, &frame);
    if (error)
        return error;

    Show *show = frame->state;
    show->request = *request;
    show->request.text = text;
    show->font = current;
    show->decoder.text = text.type == RS_PS_STRING ? rs_ps_text(text) : rs_text("");
    show->is_vertical = font.core->is_vertical;
    show->point = point;
    return RS_PS_OK;
}
