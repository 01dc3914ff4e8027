/* Choosing colours and patterns (ISO 32000, 8.6.8). Each variant is an RsPdfSide. */
#include "readers/pdf/content/operators.h"

/* The colour to change; NULL while colours are locked. */
static RsPdfColor *color_for(RsPdfInterpreter *in, const RsPdfCall *call)
{
    if (in->is_color_locked)
        return NULL;
    in->session->color_changes++;
    return &in->state.colors[call->variant];
}

/* Components that are missing count as 0. */
static RsPixel pixel_of(RsPdf *pdf, const RsPdfSpace *space, const RsPdfObject *operands,
                        size_t count)
{
    double components[RS_MAX_COMPONENTS];
    for (size_t i = 0; i < space->count; i++)
        components[i] = i < count ? rs_pdf_number(&operands[i], 0) : 0;
    return rs_pdf_space_pixel(pdf, space, components);
}

static void op_device_color(RsPdfInterpreter *in, const RsPdfCall *call)
{
    RsPdfColor *color = color_for(in, call);
    const RsPdfSpace **space = &in->devices[call->count];
    if (!*space)
        *space = rs_pdf_default_space(in->spaces, &in->resources, call->count);
    if (color && *space)
        *color = (RsPdfColor){*space, pixel_of(in->pdf, *space, call->operands, call->count)};
}

static void op_space(RsPdfInterpreter *in, const RsPdfCall *call)
{
    RsPdfColor *color = color_for(in, call);
    if (!color)
        return;
    const RsPdfSpace *space = rs_pdf_space_read(in->spaces, &in->resources, call->operands, true);
    if (!space && !rs_pdf_session_recover(in->session, "a device space stands in"))
        return;
    in->session->needs_page |= !space && in->session->is_shared;
    if (!space)
        space = rs_pdf_device_space(in->spaces, 1);
    *color = (RsPdfColor){space, rs_pdf_space_first_pixel(in->pdf, space)};
}

static void set_pattern(RsPdfInterpreter *in, RsPdfColor *color, const RsPdfCall *call)
{
    const RsPdfObject *pattern = rs_pdf_named(in, "Pattern", &call->operands[call->count - 1]);
    if (color->space->family != RS_PDF_PATTERN)
        color->space = &rs_pdf_pattern_space;
    color->pattern = rs_pdf_is_null(pattern) ? NULL : pattern;
    color->pattern_base = in->base;
    color->pixel = pixel_of(in->pdf, color->space, call->operands, call->count - 1);
}

/* Where the numbers do not suit a device space, or one that stands in, they choose another. */
static void op_color(RsPdfInterpreter *in, const RsPdfCall *call)
{
    RsPdfColor *color = color_for(in, call);
    size_t count = call->count;
    if (!color || count == 0)
        return;
    if (call->operands[count - 1].kind == RS_PDF_NAME) {
        set_pattern(in, color, call);
        return;
    }
    bool may_change =
        color->space->family == RS_PDF_DEVICE || color->space->family == RS_PDF_PATTERN;
    if (may_change && (count == 1 || count == 3 || count == 4))
        color->space = rs_pdf_device_space(in->spaces, count);
    color->pixel = pixel_of(in->pdf, color->space, call->operands, count);
}

const RsPdfOperator rs_pdf_color_operators[] = {
    {"g", "n", op_device_color, RS_PDF_FILL},
    {"G", "n", op_device_color, RS_PDF_STROKE},
    {"rg", "nnn", op_device_color, RS_PDF_FILL},
    {"RG", "nnn", op_device_color, RS_PDF_STROKE},
    {"k", "nnnn", op_device_color, RS_PDF_FILL},
    {"K", "nnnn", op_device_color, RS_PDF_STROKE},
    {"cs", "/", op_space, RS_PDF_FILL},
    {"CS", "/", op_space, RS_PDF_STROKE},
    {"sc", NULL, op_color, RS_PDF_FILL},
    {"SC", NULL, op_color, RS_PDF_STROKE},
    {"scn", NULL, op_color, RS_PDF_FILL},
    {"SCN", NULL, op_color, RS_PDF_STROKE},
    {0},
};
