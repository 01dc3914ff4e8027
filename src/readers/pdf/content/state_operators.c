/* Changing the graphics state, directly or from a dictionary of parameters (ISO 32000, 8.4). */
#include <float.h>

#include "imaging/canvas/blend_mode.h"
#include "readers/pdf/content/blending.h"
#include "readers/pdf/content/form.h"
#include "readers/pdf/content/operators.h"
#include "readers/pdf/graphics/function.h"

static void op_save(RsPdfInterpreter *in, const RsPdfCall *call)
{
    (void)call;
    if (RS_ARRAY_APPEND(in->pdf->context, &in->session->saved, in->state))
        rs_shared_keep(in->state.clip.paths);
}

/* One too many is common, and does no harm. */
static void op_restore(RsPdfInterpreter *in, const RsPdfCall *call)
{
    (void)call;
    RsPdfSession *session = in->session;
    if (session->saved.count == in->saved_count)
        return;
    rs_shared_drop(in->state.clip.paths);
    in->state = session->saved.items[--session->saved.count];
}

static void op_concat(RsPdfInterpreter *in, const RsPdfCall *call)
{
    rs_pdf_state_concat(&in->state, rs_pdf_call_matrix(call));
}

typedef enum Number { WIDTH, CAP, JOIN, MITER_LIMIT, FILL_ALPHA, STROKE_ALPHA } Number;

static void op_number(RsPdfInterpreter *in, const RsPdfCall *call)
{
    RsPen *pen = &in->state.pen;
    if (call->operands[0].kind != RS_PDF_NUMBER)
        return;
    double value = call->operands[0].number;
    switch ((Number)call->variant) {
    case WIDTH:
        pen->width = rs_min(fabs(value), FLT_MAX);
        break;
    case CAP:
        pen->cap = (RsCap)rs_clamp_int(rs_floor_int(value), RS_CAP_BUTT, RS_CAP_SQUARE);
        break;
    case JOIN:
        pen->join = (RsJoin)rs_clamp_int(rs_floor_int(value), RS_JOIN_MITER, RS_JOIN_BEVEL);
        break;
    case MITER_LIMIT:
        pen->miter_limit = rs_clamp(value, 1, FLT_MAX);
        break;
    default:
        in->state.alphas[call->variant == FILL_ALPHA ? RS_PDF_FILL : RS_PDF_STROKE] =
            rs_clamp(value, 0, 1);
    }
}

static void set_dashes(RsPdfInterpreter *in, const RsPdfObject *array, const RsPdfObject *phase)
{
    size_t count = rs_pdf_count(array);
    double *lengths = rs_arena_alloc(&in->session->scratch, count, sizeof *lengths);
    if (!lengths || !rs_pdf_session_step(in->session, count))
        return;
    count = rs_pdf_numbers(in->pdf, array, lengths, count);
    for (size_t i = 0; i < count; i++)
        lengths[i] = rs_clamp(lengths[i], 0, FLT_MAX);
    in->state.pen.dashes = lengths;
    in->state.pen.dash_count = count;
    in->state.pen.dash_offset =
        count > 0 ? rs_clamp(rs_pdf_number(phase, 0), -FLT_MAX, FLT_MAX) : 0;
}

static void op_dashes(RsPdfInterpreter *in, const RsPdfCall *call)
{
    set_dashes(in, &call->operands[0], &call->operands[1]);
}

/* The parameters of a dictionary are like operators that have their value for an operand. */

static void take_dashes(RsPdfInterpreter *in, const RsPdfCall *call)
{
    set_dashes(in, rs_pdf_at(in->pdf, call->operands, 0), rs_pdf_at(in->pdf, call->operands, 1));
}

static void take_font(RsPdfInterpreter *in, const RsPdfCall *call)
{
    rs_pdf_set_font(in, rs_pdf_at(in->pdf, call->operands, 0),
                    rs_pdf_number(rs_pdf_at(in->pdf, call->operands, 1), 0));
}

/* Of an array, the first that is known counts. */
static void take_blend_mode(RsPdfInterpreter *in, const RsPdfCall *call)
{
    in->state.blend = RS_BLEND_NORMAL;
    for (size_t i = 0; i < rs_pdf_list_count(call->operands); i++) {
        if (rs_blend_mode_find(rs_pdf_text(rs_pdf_listed(in->pdf, call->operands, i)),
                               &in->state.blend))
            return;
    }
}

static void take_soft_mask(RsPdfInterpreter *in, const RsPdfCall *call)
{
    in->state.mask =
        rs_pdf_has_entries(call->operands) ? rs_pdf_soft_mask(in, call->operands) : NULL;
}

static void take_alpha_source(RsPdfInterpreter *in, const RsPdfCall *call)
{
    in->state.is_alpha_shape = rs_pdf_boolean(call->operands, false);
}

/* NULL if they change nothing. They last as long as the scene, since images point to them. */
static const RsColorTransfer *read_transfer(RsPdf *pdf, const RsPdfObject *value)
{
    RsColorTransfer transfer = {0};
    bool changes = false;
    for (size_t i = 0; i < 3; i++) {
        const RsPdfObject *function =
            value->kind == RS_PDF_ARRAY ? rs_pdf_at(pdf, value, i) : value;
        if (!rs_pdf_function_tabulate(pdf, function, transfer.levels[i]))
            return NULL;
        for (int level = 0; level < 256; level++)
            changes |= transfer.levels[i][level] != level;
    }
    return changes ? rs_arena_copy(&pdf->arena, &transfer, 1, sizeof transfer) : NULL;
}

static void take_transfer(RsPdfInterpreter *in, const RsPdfCall *call)
{
    static const char kind[] = "transfer";
    bool is_new;
    const RsColorTransfer **transfer = (const RsColorTransfer **)rs_pdf_session_recall(
        in->session, &(RsPdfKey){kind, call->operands}, sizeof *transfer, &is_new);
    if (transfer && is_new)
        *transfer = read_transfer(in->pdf, call->operands);
    if (transfer && rs_pdf_session_recover(in->session, "a transfer function is ignored"))
        rs_pdf_blending_set_transfer(in, *transfer);
}

/* Of the rest, all but TK concern only printers; docs/pdf.md says what each would change. */
static const RsPdfOperator parameters[] = {
    {"LW", NULL, op_number, WIDTH},
    {"LC", NULL, op_number, CAP},
    {"LJ", NULL, op_number, JOIN},
    {"ML", NULL, op_number, MITER_LIMIT},
    {"ca", NULL, op_number, FILL_ALPHA},
    {"CA", NULL, op_number, STROKE_ALPHA},
    {"D", NULL, take_dashes},
    {"Font", NULL, take_font},
    {"BM", NULL, take_blend_mode},
    {"SMask", NULL, take_soft_mask},
    {"AIS", NULL, take_alpha_source},
    {"TR", NULL, take_transfer},
    {"TR2", NULL, take_transfer},
};

static void op_parameters(RsPdfInterpreter *in, const RsPdfCall *call)
{
    const RsPdfObject *dictionary = rs_pdf_named(in, "ExtGState", call->operands);
    for (size_t i = 0; i < RS_COUNT(parameters) && rs_pdf_session_step(in->session, 2); i++) {
        const RsPdfObject *value = rs_pdf_get(in->pdf, dictionary, parameters[i].name);
        if (!rs_pdf_is_null(value))
            parameters[i].run(in, &(RsPdfCall){value, 1, parameters[i].variant});
    }
}

const RsPdfOperator rs_pdf_state_operators[] = {
    {"q", "", op_save},
    {"Q", "", op_restore},
    {"cm", "nnnnnn", op_concat},
    {"w", "n", op_number, WIDTH},
    {"J", "n", op_number, CAP},
    {"j", "n", op_number, JOIN},
    {"M", "n", op_number, MITER_LIMIT},
    {"d", "an", op_dashes},
    {"gs", "/", op_parameters},
    {"ri", ""},
    {"i", ""},
    {0},
};
