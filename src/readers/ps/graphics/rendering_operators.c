/* The parameters of a device's rendering (PLRM 7). Transfer functions change colours; the rest
 * cannot affect a picture of continuous tones, and is only kept for programs to read back. */
#include "readers/ps/graphics/operand.h"
#include "readers/ps/graphics/operators.h"

enum { CHANNELS = 3, LEVELS = 256, SCREEN_SIZE = 3, SCREENS = 4 };

static const RsPsObject *setting(const RsPs *ps, size_t index)
{
    return &rs_ps_state(ps)->settings->objects[index];
}

static RsPsError store(RsPs *ps, size_t first, size_t count, const RsPsObject *objects)
{
    RsPsSettings *settings = rs_ps_settings_edit(ps);
    if (!settings)
        return RS_PS_FATAL;
    memcpy(settings->objects + first, objects, count * sizeof *objects);
    return RS_PS_OK;
}

static RsPsError recall(RsPs *ps, size_t first, size_t count)
{
    for (size_t i = first; i < first + count; i++)
        rs_ps_push(ps, *setting(ps, i));
    return RS_PS_OK;
}

typedef struct Sampling {
    RsPsObject procedures[SCREENS];
    uint8_t tables[CHANNELS][LEVELS];
    size_t done;
    bool is_calling;
} Sampling;

static RsPsError finish_sampling(RsPs *ps, const Sampling *sampling)
{
    if (store(ps, RS_PS_TRANSFER, SCREENS, sampling->procedures))
        return RS_PS_FATAL;
    RsPsSettings *settings = rs_ps_state(ps)->settings;
    memcpy(settings->transfer.levels, sampling->tables, sizeof sampling->tables);
    settings->has_transfer = false;
    for (size_t i = 0; i < sizeof sampling->tables; i++)
        settings->has_transfer |= sampling->tables[i / LEVELS][i % LEVELS] != i % LEVELS;
    return rs_ps_charge(ps, LEVELS) ? RS_PS_FATAL : rs_ps_frame_pop(ps);
}

static RsPsError resume_sampling(RsPs *ps, RsPsFrame *frame)
{
    Sampling *sampling = frame->state;
    for (; sampling->done < sizeof sampling->tables; sampling->done++) {
        size_t channel = sampling->done / LEVELS, level = sampling->done % LEVELS;
        RsPsObject procedure = sampling->procedures[channel];
        uint8_t *entry = &sampling->tables[channel][level];

        if (sampling->is_calling) {
            double value;
            RsPsError error = rs_ps_take_numbers(ps, 1, &value);
            if (error)
                return error;
            *entry = (uint8_t)rs_unit_to_byte(value);
            sampling->is_calling = false;
        } else if (procedure.length == 0) {
            *entry = (uint8_t)level;
        } else if (channel > 0 && rs_ps_equal(procedure, sampling->procedures[0])) {
            *entry = sampling->tables[0][level];
        } else {
            sampling->is_calling = true;
            rs_ps_push(ps, rs_ps_real((double)level / (LEVELS - 1)));
            return rs_ps_call(ps, procedure);
        }
    }
    return finish_sampling(ps, sampling);
}

static const RsPsFrameKind sampling_kind = {"settransfer", resume_sampling, NULL, sizeof(Sampling)};

static RsPsError op_setcolortransfer(RsPs *ps, const RsPsObject *operands)
{
    RsPsFrame *frame;
    RsPsError error = rs_ps_frame_push(ps, &sampling_kind, &frame);
    if (!error)
        memcpy(((Sampling *)frame->state)->procedures, operands, SCREENS * sizeof *operands);
    return error;
}

static RsPsError op_settransfer(RsPs *ps, const RsPsObject *operands)
{
    const RsPsObject all[SCREENS] = {operands[0], operands[0], operands[0], operands[0]};
    return op_setcolortransfer(ps, all);
}

static RsPsError op_currentcolortransfer(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return recall(ps, RS_PS_TRANSFER, SCREENS);
}

static RsPsError op_currenttransfer(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return recall(ps, RS_PS_TRANSFER + CHANNELS, 1);
}

static RsPsError op_setcolorscreen(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    RsPsObject objects[SCREENS * SCREEN_SIZE + 1] = {0};
    for (size_t i = SCREENS; i-- > 0;) {
        RsPsError error = rs_ps_take(ps, "nn.", objects + i * SCREEN_SIZE);
        if (error)
            return error;
    }
    RsPsObject spot = objects[SCREENS * SCREEN_SIZE - 1];
    if (spot.type == RS_PS_DICT)
        objects[RS_PS_HALFTONE - RS_PS_SCREEN] = spot;
    return store(ps, RS_PS_SCREEN, RS_COUNT(objects), objects);
}

static RsPsError op_setscreen(RsPs *ps, const RsPsObject *operands)
{
    if (operands[2].type != RS_PS_DICT && operands[2].type != RS_PS_ARRAY)
        return RS_PS_TYPECHECK;
    for (size_t i = 0; i < SCREENS; i++) {
        rs_ps_push_point(ps, rs_ps_point(operands));
        rs_ps_push(ps, operands[2]);
    }
    return op_setcolorscreen(ps, NULL);
}

static RsPsError op_sethalftone(RsPs *ps, const RsPsObject *operands)
{
    return op_setscreen(ps, (RsPsObject[]){rs_ps_real(60), rs_ps_real(0), operands[0]});
}

static RsPsError op_currentcolorscreen(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return recall(ps, RS_PS_SCREEN, RS_PS_HALFTONE - RS_PS_SCREEN);
}

static RsPsError op_currentscreen(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return recall(ps, RS_PS_HALFTONE - SCREEN_SIZE, SCREEN_SIZE);
}

static RsPsError op_currenthalftone(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    static const char *const keys[SCREEN_SIZE] = {"Frequency", "Angle", "SpotFunction"};
    if (setting(ps, RS_PS_HALFTONE)->type != RS_PS_NULL)
        return recall(ps, RS_PS_HALFTONE, 1);

    const RsPsObject *screen = setting(ps, RS_PS_HALFTONE - SCREEN_SIZE);
    bool is_global = ps->vm.is_global && !(screen[2].flags & RS_PS_LOCAL);
    RsPsObject halftone;
    RsPsError error = rs_ps_dict_new_in(ps, is_global, 1 + SCREEN_SIZE, &halftone);

    if (!error)
        error = rs_ps_dict_define(ps, halftone.dict, "HalftoneType", rs_ps_integer(1));
    for (size_t i = 0; !error && i < SCREEN_SIZE; i++)
        error = rs_ps_dict_define(ps, halftone.dict, keys[i], screen[i]);
    return error ? error : rs_ps_push(ps, halftone);
}

static RsPsError op_setblackgeneration(RsPs *ps, const RsPsObject *operands)
{
    return store(ps, RS_PS_BLACK_GENERATION, 1, operands);
}

static RsPsError op_currentblackgeneration(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return recall(ps, RS_PS_BLACK_GENERATION, 1);
}

static RsPsError op_setundercolorremoval(RsPs *ps, const RsPsObject *operands)
{
    return store(ps, RS_PS_UNDERCOLOR_REMOVAL, 1, operands);
}

static RsPsError op_currentundercolorremoval(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return recall(ps, RS_PS_UNDERCOLOR_REMOVAL, 1);
}

static RsPsError op_setcolorrendering(RsPs *ps, const RsPsObject *operands)
{
    return store(ps, RS_PS_COLOR_RENDERING, 1, operands);
}

static RsPsError op_currentcolorrendering(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return recall(ps, RS_PS_COLOR_RENDERING, 1);
}

static RsPsError op_findcolorrendering(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    RsPsObject name;
    if (rs_ps_name_of(ps, rs_text("DefaultColorRendering"), &name))
        return RS_PS_FATAL;
    rs_ps_push(ps, name);
    return rs_ps_push(ps, rs_ps_boolean(false));
}

static RsPsError op_setoverprint(RsPs *ps, const RsPsObject *operands)
{
    rs_ps_state(ps)->overprints = operands[0].boolean;
    return RS_PS_OK;
}

static RsPsError op_currentoverprint(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return rs_ps_push(ps, rs_ps_boolean(rs_ps_state(ps)->overprints));
}

static RsPsError op_setflat(RsPs *ps, const RsPsObject *operands)
{
    rs_ps_state(ps)->flatness = (float)rs_clamp(rs_ps_number(operands[0]), 0.2, 100);
    return RS_PS_OK;
}

static RsPsError op_currentflat(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return rs_ps_push(ps, rs_ps_real(rs_ps_state(ps)->flatness));
}

static RsPsError op_setsmoothness(RsPs *ps, const RsPsObject *operands)
{
    rs_ps_state(ps)->smoothness = (float)rs_clamp(rs_ps_number(operands[0]), 0, 1);
    return RS_PS_OK;
}

static RsPsError op_currentsmoothness(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return rs_ps_push(ps, rs_ps_real(rs_ps_state(ps)->smoothness));
}

const RsPsOperator rs_ps_rendering_operators[] = {
    {"settransfer", "p", op_settransfer},
    {"currenttransfer", "", op_currenttransfer},
    {"setcolortransfer", "pppp", op_setcolortransfer},
    {"currentcolortransfer", "", op_currentcolortransfer},
    {"setscreen", "nn.", op_setscreen},
    {"currentscreen", "", op_currentscreen},
    {"setcolorscreen", "", op_setcolorscreen},
    {"currentcolorscreen", "", op_currentcolorscreen},
    {"sethalftone", "d", op_sethalftone},
    {"currenthalftone", "", op_currenthalftone},
    {"setblackgeneration", "p", op_setblackgeneration},
    {"currentblackgeneration", "", op_currentblackgeneration},
    {"setundercolorremoval", "p", op_setundercolorremoval},
    {"currentundercolorremoval", "", op_currentundercolorremoval},
    {"setcolorrendering", "d", op_setcolorrendering},
    {"currentcolorrendering", "", op_currentcolorrendering},
    {"findcolorrendering", "k", op_findcolorrendering},
    {"setoverprint", "b", op_setoverprint},
    {"currentoverprint", "", op_currentoverprint},
    {"setflat", "n", op_setflat},
    {"currentflat", "", op_currentflat},
    {"setsmoothness", "n", op_setsmoothness},
    {"currentsmoothness", "", op_currentsmoothness},
    {0},
};
