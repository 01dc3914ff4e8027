#include "readers/pdf/content/blending.h"

/* 0 if it is unknown. Reading the whole space would load a profile that is then not used. */
static int count_components(RsPdf *pdf, const RsPdfObject *space)
{
    const RsPdfObject *family = rs_pdf_listed(pdf, space, 0);
    if (rs_pdf_is_name(family, "DeviceGray") || rs_pdf_is_name(family, "CalGray"))
        return 1;
    if (rs_pdf_is_name(family, "DeviceRGB") || rs_pdf_is_name(family, "CalRGB"))
        return 3;
    if (rs_pdf_is_name(family, "DeviceCMYK"))
        return 4;
    return rs_pdf_integer(rs_pdf_get(pdf, rs_pdf_at(pdf, space, 1), "N"), 0);
}

/* It lasts as long as the scene, since images point to it. NULL on failure. */
static const RsColorTransfer *with_gray(RsPdfSession *session, const RsColorTransfer *transfer)
{
    static const char kind[] = "grey";
    bool is_new;
    const RsColorTransfer **kept = (const RsColorTransfer **)rs_pdf_session_recall(
        session, &(RsPdfKey){kind, .transfer = transfer}, sizeof *kept, &is_new);
    if (kept && is_new) {
        RsColorTransfer gray = {.makes_gray = true};
        for (int i = 0; i < 3; i++) {
            for (int level = 0; level < 256; level++)
                gray.levels[i][level] = transfer ? transfer->levels[i][level] : (uint8_t)level;
        }
        *kept = rs_arena_copy(&session->pdf->arena, &gray, 1, sizeof gray);
    }
    return kept ? *kept : NULL;
}

static bool is_gray(const RsPdfState *state)
{
    return state->transfer && state->transfer->makes_gray;
}

void rs_pdf_blending_enter(RsPdfInterpreter *in, const RsPdfObject *group)
{
    int count = count_components(in->pdf, rs_pdf_get(in->pdf, group, "CS"));
    if (count > 0)
        in->state.blends_inks = count == 4;
    if (count == 1 && !is_gray(&in->state))
        in->state.transfer = with_gray(in->session, in->state.transfer);
}

void rs_pdf_blending_set_transfer(RsPdfInterpreter *in, const RsColorTransfer *transfer)
{
    in->state.transfer = is_gray(&in->state) ? with_gray(in->session, transfer) : transfer;
}

void rs_pdf_blending_assume_rgb(const RsPdfInterpreter *in)
{
    in->session->assumes_rgb = true;
    if (in->state.blends_inks)
        rs_warn(in->pdf->context, RS_NOWHERE,
                "a blend mode in a CMYK group is applied in RGB, so its colours may differ");
}
