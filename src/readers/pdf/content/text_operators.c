/* Text objects, the text state and showing strings (ISO 32000, 9.3 and 9.4). */
#include "readers/pdf/content/operators.h"
#include "readers/pdf/content/painting.h"
#include "readers/pdf/content/type3.h"

/* The rendering modes. From the fifth on, they repeat and also clip. */
enum { MODE_FILL, MODE_STROKE, MODE_BOTH, MODE_INVISIBLE, MODE_CLIP, MODE_COUNT = 8 };

enum { STEPS_PER_GLYPH = 4 };

/* The showing of the strings of one operator. */
typedef struct Show {
    RsPdfInterpreter *in;
    const RsGroup *element;
    RsPainting fill, stroke;
    bool is_painted, fills, strokes, clips, is_vertical;
    RsMatrix to_canvas; /* From the text matrix's space, as it was at the start. */
    RsPoint position;   /* In that space. */
} Show;

void rs_pdf_set_font(RsPdfInterpreter *in, const RsPdfObject *font, double size)
{
    RsPdfTextState *text = &in->state.text;
    bool is_type3 = rs_pdf_is_name(rs_pdf_get(in->pdf, font, "Subtype"), "Type3");
    if (in->session->needs_page)
        return;
    text->size = size;
    text->type3 = is_type3 ? rs_pdf_type3_get(in->session, font) : NULL;
    text->font = is_type3 ? NULL : rs_pdf_font_get(in->session->fonts, font);
}

static bool has_font(RsPdfInterpreter *in)
{
    RsPdfTextState *text = &in->state.text;
    if (text->font || text->type3)
        return true;
    if (in->session->is_shared)
        in->session->needs_page = true;
    else
        rs_warn(in->pdf->context, RS_NOWHERE, "text that has no font is skipped");
    return false;
}

static bool begin_show(RsPdfInterpreter *in, Show *show)
{
    const RsPdfTextState *text = &in->state.text;
    if (!has_font(in))
        return false;
    int mode = text->mode % MODE_CLIP;
    if (text->type3 && mode != MODE_INVISIBLE)
        mode = MODE_FILL;

    *show = (Show){in, .is_painted = mode != MODE_INVISIBLE, .clips = text->mode >= MODE_CLIP,
                   .is_vertical = text->font && rs_pdf_font_is_vertical(text->font),
                   .to_canvas = rs_matrix_multiply(in->state.matrix, in->text_matrix)};
    if (show->is_painted) {
        show->element = rs_pdf_element_begin(in, mode == MODE_BOTH);
        show->fills = mode != MODE_STROKE && rs_pdf_painting(in, RS_PDF_FILL, &show->fill);
        show->strokes = mode != MODE_FILL && rs_pdf_painting(in, RS_PDF_STROKE, &show->stroke);
    }
    return true;
}

static void end_show(const Show *show)
{
    RsPdfInterpreter *in = show->in;
    rs_pdf_element_end(in, show->element);
    in->text_matrix = rs_matrix_multiply(in->text_matrix,
                                         rs_matrix_translation(show->position.x, show->position.y));
}

/* `distance` is along the direction of writing, before the horizontal scale. */
static void advance(Show *show, double distance)
{
    if (show->is_vertical)
        show->position.y += distance;
    else
        show->position.x += distance * show->in->state.text.scale;
}

static void stroke_outline(const Show *show, const RsPath *outline, RsMatrix matrix)
{
    RsPathBuilder builder;
    rs_path_builder_init(&builder, show->in->pdf->context);
    rs_path_add_path(&builder, outline, matrix);
    RsPath path = rs_path_view(&builder);
    if (rs_pdf_session_step(show->in->session, path.point_count))
        rs_paint_stroke(&show->stroke, &path, &show->in->state.pen, show->in->state.matrix);
    rs_path_builder_release(&builder);
}

static void show_outline(const Show *show, const RsPath *outline, RsMatrix matrix)
{
    if (show->fills)
        rs_paint_glyph(&show->fill, outline, matrix);
    if (show->strokes)
        stroke_outline(show, outline, matrix);
    if (show->clips)
        rs_path_add_path(&show->in->text_clip, outline, matrix);
}

static void show_string(Show *show, RsText string)
{
    RsPdfInterpreter *in = show->in;
    const RsPdfTextState *text = &in->state.text;
    RsMatrix matrix = rs_matrix_multiply(show->to_canvas,
                                         rs_matrix_scaling(text->size * text->scale, text->size));
    while (string.length > 0 && rs_pdf_session_step(in->session, STEPS_PER_GLYPH)) {
        RsPoint origin = rs_matrix_apply(
            show->to_canvas, (RsPoint){show->position.x, show->position.y + text->rise});
        matrix.e = origin.x;
        matrix.f = origin.y;

        RsPdfCharacter of_type3;
        const RsPdfCharacter *character = &of_type3;
        if (text->type3) {
            uint8_t code = (uint8_t)string.data[0];
            bool needs_drawing;
            string = rs_text_after(string, 1);
            of_type3 = rs_pdf_type3_character(in, text->type3, code, &needs_drawing);
            if (needs_drawing && show->is_painted)
                rs_pdf_type3_draw(in, text->type3, code, matrix);
        } else if (!(character = rs_pdf_font_next(text->font, &string))) {
            return;
        }
        if (character->outline)
            show_outline(show, character->outline, matrix);
        advance(show,
                (show->is_vertical ? character->advance.y : character->advance.x) * text->size +
                    text->character_space + (character->is_word_space ? text->word_space : 0));
    }
}

/* The last operand is a string, or an array of strings and of distances to go back. */
static void op_show(RsPdfInterpreter *in, const RsPdfCall *call)
{
    const RsPdfObject *last = &call->operands[call->count - 1];
    bool is_array = last->kind == RS_PDF_ARRAY;
    const RsPdfObject *items = is_array ? last->items : last;
    Show show;
    if (!begin_show(in, &show))
        return;
    for (size_t i = 0; i < (is_array ? last->item_count : 1); i++) {
        if (items[i].kind == RS_PDF_STRING)
            show_string(&show, items[i].text);
        else
            advance(&show, -rs_pdf_number(&items[i], 0) / 1000 * in->state.text.size);
    }
    end_show(&show);
}

/* Many producers place each letter by itself, so a string of the scene is all of one line. */
static void end_line(const RsPdfInterpreter *in)
{
    rs_canvas_end_string(rs_pdf_canvas(in->session));
}

static void start_line(RsPdfInterpreter *in, RsPoint offset)
{
    if (2 * fabs(offset.y) > fabs(in->state.text.size))
        end_line(in);
    in->text_matrix = in->line_matrix =
        rs_matrix_multiply(in->line_matrix, rs_matrix_translation(offset.x, offset.y));
}

/* The variant says whether it sets the leading too. */
static void op_move(RsPdfInterpreter *in, const RsPdfCall *call)
{
    if (call->variant)
        in->state.text.leading = -call->operands[1].number;
    start_line(in, rs_pdf_call_point(call, 0));
}

/* Of its three operators, one has a string, and one has two spacings before that. */
static void op_next_line(RsPdfInterpreter *in, const RsPdfCall *call)
{
    if (call->count == 3) {
        in->state.text.word_space = call->operands[0].number;
        in->state.text.character_space = call->operands[1].number;
    }
    start_line(in, (RsPoint){0, -in->state.text.leading});
    if (call->count > 0)
        op_show(in, call);
}

static void op_matrix(RsPdfInterpreter *in, const RsPdfCall *call)
{
    end_line(in);
    in->text_matrix = in->line_matrix = call->count > 0 ? rs_pdf_call_matrix(call) : RS_IDENTITY;
}

static void op_end(RsPdfInterpreter *in, const RsPdfCall *call)
{
    (void)call;
    if (in->text_clip.verbs.count == 0)
        return;
    RsPath path = rs_path_view(&in->text_clip);
    rs_pdf_clip(in, &path, RS_FILL_NONZERO);
    rs_path_builder_clear(&in->text_clip);
}

static void op_font(RsPdfInterpreter *in, const RsPdfCall *call)
{
    rs_pdf_set_font(in, rs_pdf_named(in, "Font", call->operands), call->operands[1].number);
}

/* The variant is the offset of a member of the text state. */
static void op_length(RsPdfInterpreter *in, const RsPdfCall *call)
{
    memcpy((char *)&in->state.text + call->variant, &call->operands[0].number, sizeof(double));
}

static void op_scale(RsPdfInterpreter *in, const RsPdfCall *call)
{
    in->state.text.scale = call->operands[0].number / 100;
}

static void op_mode(RsPdfInterpreter *in, const RsPdfCall *call)
{
    int mode = rs_pdf_integer(call->operands, 0);
    if (mode >= 0 && mode < MODE_COUNT)
        in->state.text.mode = mode;
}

/* A glyph that declares its box is painted in the colour of its text. */
static void op_glyph_box(RsPdfInterpreter *in, const RsPdfCall *call)
{
    (void)call;
    in->is_color_locked |= in->outer != NULL;
}

const RsPdfOperator rs_pdf_text_operators[] = {
    {"BT", "", op_matrix},
    {"ET", "", op_end},
    {"Tc", "n", op_length, offsetof(RsPdfTextState, character_space)},
    {"Tw", "n", op_length, offsetof(RsPdfTextState, word_space)},
    {"TL", "n", op_length, offsetof(RsPdfTextState, leading)},
    {"Ts", "n", op_length, offsetof(RsPdfTextState, rise)},
    {"Tz", "n", op_scale},
    {"Tr", "n", op_mode},
    {"Tf", "/n", op_font},
    {"Td", "nn", op_move, false},
    {"TD", "nn", op_move, true},
    {"Tm", "nnnnnn", op_matrix},
    {"T*", "", op_next_line},
    {"'", "s", op_next_line},
    {"\"", "nns", op_next_line},
    {"Tj", "s", op_show},
    {"TJ", "a", op_show},
    {"d0", ""},
    {"d1", "", op_glyph_box},
    {0},
};
