#include "readers/pdf/content/state.h"

#include <float.h>

const RsPen rs_pdf_initial_pen = {.width = 1, .miter_limit = 10};

void rs_pdf_state_reset(RsPdfState *state, const RsPdfSpaces *spaces, RsMatrix matrix)
{
    RsPdfColor black = {rs_pdf_device_space(spaces, 1), rs_color_pixel(RS_BLACK)};
    rs_shared_drop(state->clip.paths);
    *state = (RsPdfState){RS_IDENTITY,    RS_NO_CLIPPING, rs_pdf_initial_pen,
                          {black, black}, {1, 1},         .text.scale = 1};
    rs_pdf_state_concat(state, matrix);
}

static bool is_initial_color(const RsPdfColor *color)
{
    return color->space->family == RS_PDF_DEVICE && color->space->count == 1 &&
           color->pixel == rs_color_pixel(RS_BLACK);
}

bool rs_pdf_state_is_initial(const RsPdfState *state)
{
    const RsPen *pen = &state->pen;
    const RsPdfTextState *text = &state->text;
    return is_initial_color(&state->colors[RS_PDF_FILL]) &&
           is_initial_color(&state->colors[RS_PDF_STROKE]) &&
           pen->width == rs_pdf_initial_pen.width &&
           pen->miter_limit == rs_pdf_initial_pen.miter_limit &&
           pen->cap == rs_pdf_initial_pen.cap && pen->join == rs_pdf_initial_pen.join &&
           pen->dash_count == 0 && !state->transfer && text->character_space == 0 &&
           text->word_space == 0 && text->scale == 1 && text->leading == 0 && text->rise == 0 &&
           text->mode == 0;
}

void rs_pdf_state_clear_transparency(RsPdfState *state)
{
    state->alphas[RS_PDF_FILL] = state->alphas[RS_PDF_STROKE] = 1;
    state->blend = RS_BLEND_NORMAL;
    state->mask = NULL;
}

void rs_pdf_state_concat(RsPdfState *state, RsMatrix matrix)
{
    RsMatrix m = rs_matrix_multiply(state->matrix, matrix);
    bool is_sound = fabs(m.a) + fabs(m.b) + fabs(m.c) + fabs(m.d) + fabs(m.e) + fabs(m.f) < FLT_MAX;
    state->matrix = is_sound ? m : (RsMatrix){0};
}
