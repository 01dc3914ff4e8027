/* Setting and reading the current colour. */
#include "readers/ps/graphics/converter.h"
#include "readers/ps/graphics/operand.h"
#include "readers/ps/graphics/operators.h"
#include "readers/ps/graphics/pattern.h"

static RsPsColor *color_of(const RsPs *ps)
{
    return &rs_ps_state(ps)->color;
}

static void start_color(RsPsColor *color, RsPsFamily family, size_t count, RsPsObject space)
{
    color->space = space;
    color->family = family;
    color->count = count;
    color->is_invisible = false;
    color->pattern = rs_ps_null();
    color->tile.drawing = 0;
}

static RsPsError set_device_color(RsPs *ps, RsPsFamily family, size_t count, double *values)
{
    RsPsColor *color = color_of(ps);
    if (rs_ps_state(ps)->is_color_locked)
        return RS_PS_OK;
    start_color(color, family, count, rs_ps_null());
    for (size_t i = 0; i < count; i++) {
        values[i] = rs_clamp(values[i], 0, 1);
        color->components[i] = (float)values[i];
    }
    color->pixel = rs_device_pixel(rs_ps_graphics(ps)->profile, count, values);
    return RS_PS_OK;
}

static RsPsError set_from_operands(RsPs *ps, RsPsFamily family, size_t count,
                                   const RsPsObject *operands)
{
    double values[4];
    for (size_t i = 0; i < count; i++)
        values[i] = rs_ps_number(operands[i]);
    return set_device_color(ps, family, count, values);
}

static RsPsError op_setgray(RsPs *ps, const RsPsObject *operands)
{
    return set_from_operands(ps, RS_PS_DEVICE_GRAY, 1, operands);
}

static RsPsError op_setrgbcolor(RsPs *ps, const RsPsObject *operands)
{
    return set_from_operands(ps, RS_PS_DEVICE_RGB, 3, operands);
}

static RsPsError op_setcmykcolor(RsPs *ps, const RsPsObject *operands)
{
    return set_from_operands(ps, RS_PS_DEVICE_CMYK, 4, operands);
}

static RsPsError op_sethsbcolor(RsPs *ps, const RsPsObject *operands)
{
    double hue = rs_clamp(rs_ps_number(operands[0]), 0, 1);
    double saturation = rs_clamp(rs_ps_number(operands[1]), 0, 1);
    double brightness = rs_clamp(rs_ps_number(operands[2]), 0, 1);

    double rgb[3];
    for (int i = 0; i < 3; i++) {
        double sixths = fmod(6 * hue + 5 - 2 * i, 6);
        rgb[i] = brightness * (1 - saturation * rs_clamp(rs_min(sixths, 4 - sixths), 0, 1));
    }
    return set_device_color(ps, RS_PS_DEVICE_RGB, 3, rgb);
}

static void read_rgb(const RsPsColor *color, double rgb[3])
{
    const float *components = color->components;
    for (int i = 0; i < 3; i++) {
        if (color->family == RS_PS_DEVICE_CMYK)
            rgb[i] = 1 - rs_min(1, components[i] + components[3]);
        else if (rs_ps_family_is_device(color->family))
            rgb[i] = components[color->count == 3 ? i : 0];
        else
            rgb[i] = color->family == RS_PS_PATTERN ? 0 : rs_pixel_channel(color->pixel, i) / 255.0;
    }
}

static RsPsError op_currentgray(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    const RsPsColor *color = color_of(ps);
    const float *inks = color->components;
    double rgb[3];
    read_rgb(color, rgb);
    double gray = 0.3 * rgb[0] + 0.59 * rgb[1] + 0.11 * rgb[2];
    if (color->family == RS_PS_DEVICE_CMYK)
        gray = 1 - rs_min(1, 0.3 * inks[0] + 0.59 * inks[1] + 0.11 * inks[2] + inks[3]);
    return rs_ps_push_reals(ps, &gray, 1);
}

static RsPsError op_currentrgbcolor(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    double rgb[3];
    read_rgb(color_of(ps), rgb);
    return rs_ps_push_reals(ps, rgb, 3);
}

static RsPsError op_currenthsbcolor(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    double rgb[3], hsb[3] = {0, 0, 0};
    read_rgb(color_of(ps), rgb);
    int top = rgb[1] > rgb[0];
    top = rgb[2] > rgb[top] ? 2 : top;
    double next = rgb[(top + 1) % 3], last = rgb[(top + 2) % 3];
    double spread = rgb[top] - rs_min(next, last);
    if (spread > 0) {
        hsb[0] = fmod(6 + 2 * top + (next - last) / spread, 6) / 6;
        hsb[1] = spread / rgb[top];
    }
    hsb[2] = rgb[top];
    return rs_ps_push_reals(ps, hsb, 3);
}

static RsPsError op_currentcmykcolor(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    const RsPsColor *color = color_of(ps);
    double rgb[3], inks[4];
    read_rgb(color, rgb);
    double lightest = rs_max(rgb[0], rs_max(rgb[1], rgb[2]));
    for (int i = 0; i < 4; i++) {
        double from_rgb = i < 3 ? lightest - rgb[i] : 1 - lightest;
        inks[i] = color->family == RS_PS_DEVICE_CMYK ? color->components[i] : from_rgb;
    }
    return rs_ps_push_reals(ps, inks, 4);
}

typedef struct Resolution {
    RsPsConverter converter;
    double values[RS_MAX_COMPONENTS];
    RsPixel pixel;
} Resolution;

/* A component outside its range becomes the nearest one inside. */
static RsPsError start_resolution(RsPs *ps, Resolution *resolution)
{
    RsPsSpace space;
    double ranges[2 * RS_MAX_COMPONENTS];
    RsPsError error = rs_ps_current_space(ps, &space);
    if (!error)
        error = rs_ps_converter_init(ps, &resolution->converter, &space);
    if (error || (error = rs_ps_space_ranges(ps, &space, ranges)))
        return error;

    for (size_t i = 0; i < space.count; i++)
        color_of(ps)->components[i] =
            (float)rs_clamp(resolution->values[i], ranges[2 * i], ranges[2 * i + 1]);
    return rs_ps_convert(ps, &resolution->converter, resolution->values, 1, &resolution->pixel);
}

static RsPsError resume_resolution(RsPs *ps, RsPsFrame *frame)
{
    Resolution *resolution = frame->state;
    switch (frame->position++) {
    case 0:
        return start_resolution(ps, resolution);
    case 1:
        color_of(ps)->pixel = resolution->pixel;
        return rs_ps_pattern_prepare(ps);
    default:
        return rs_ps_frame_pop(ps);
    }
}

static void release_resolution(RsPs *ps, RsPsFrame *frame)
{
    (void)ps;
    rs_ps_converter_release(&((Resolution *)frame->state)->converter);
}

static const RsPsFrameKind resolution_kind = {"setcolor", resume_resolution, release_resolution,
                                              sizeof(Resolution)};

/* Gives the current colour these components, and has its pixel worked out. */
static RsPsError set_components(RsPs *ps, double *values)
{
    RsPsColor *color = color_of(ps);
    if (rs_ps_family_is_device(color->family))
        return set_device_color(ps, color->family, color->count, values);

    RsPsFrame *frame;
    RsPsError error = rs_ps_frame_push(ps, &resolution_kind, &frame);
    if (!error)
        memcpy(((Resolution *)frame->state)->values, values, color->count * sizeof *values);
    return error;
}

static RsPsError op_setcolorspace(RsPs *ps, const RsPsObject *operands)
{
    RsPsSpace space;
    RsPsError error = rs_ps_space_read(ps, operands[0], &space);
    if (error)
        return error;
    if (rs_ps_state(ps)->is_color_locked) {
        rs_ps_state(ps)->ignored_count = (uint8_t)space.count;
        return RS_PS_OK;
    }

    RsPsColor *color = color_of(ps);
    start_color(color, space.family, space.count, operands[0]);
    color->is_invisible = rs_ps_space_is_invisible(&space);
    if (space.family == RS_PS_PATTERN)
        return RS_PS_OK;

    /* Each space starts with its darkest colour. */
    double values[RS_MAX_COMPONENTS];
    for (size_t i = 0; i < RS_MAX_COMPONENTS; i++)
        values[i] = space.family == RS_PS_SEPARATION || space.family == RS_PS_DEVICE_N ||
                    (space.family == RS_PS_DEVICE_CMYK && i == 3);
    return set_components(ps, values);
}

static RsPsError array_space(RsPs *ps, RsPsObject *array)
{
    const RsPsColor *color = color_of(ps);
    *array = color->space;
    if (array->type == RS_PS_ARRAY)
        return RS_PS_OK;
    RsPsObject name;
    RsPsError error = rs_ps_name_of(ps, rs_text(rs_ps_family_name(color->family)), &name);
    return error ? error : rs_ps_array_of(ps, &name, 1, array);
}

static RsPsError op_currentcolorspace(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    RsPsObject array;
    RsPsError error = array_space(ps, &array);
    return error ? error : rs_ps_push(ps, array);
}

static size_t operand_count(const RsPsState *state)
{
    return state->is_color_locked && state->ignored_count ? state->ignored_count
                                                          : state->color.count;
}

static bool is_uncolored(const RsPs *ps, RsPsObject pattern)
{
    return pattern.type == RS_PS_DICT && rs_ps_pattern_is_uncolored(ps, pattern.dict);
}

static RsPsError take_pattern(RsPs *ps)
{
    RsPsColor *color = color_of(ps);
    RsPsObject pattern;
    RsPsError error = rs_ps_take(ps, ".", &pattern);
    if (error || (pattern.type != RS_PS_DICT && pattern.type != RS_PS_NULL))
        return error ? error : RS_PS_TYPECHECK;

    double values[RS_MAX_COMPONENTS];
    bool needs_color = is_uncolored(ps, pattern);
    if (needs_color && color->count == 0)
        return RS_PS_RANGECHECK;
    if (needs_color && (error = rs_ps_take_numbers(ps, operand_count(rs_ps_state(ps)), values)))
        return error;
    if (rs_ps_state(ps)->is_color_locked)
        return RS_PS_OK;

    color->pattern = pattern;
    color->tile.drawing = 0;
    color->pixel = rs_color_pixel(RS_BLACK);
    return needs_color ? set_components(ps, values) : rs_ps_pattern_prepare(ps);
}

static RsPsError op_setcolor(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    const RsPsState *state = rs_ps_state(ps);
    const RsPsObject *top = rs_ps_peek(ps, 0);
    if (state->is_color_locked ? top && !rs_ps_is_number(*top)
                               : state->color.family == RS_PS_PATTERN)
        return take_pattern(ps);

    double values[RS_MAX_COMPONENTS];
    RsPsError error = rs_ps_take_numbers(ps, operand_count(state), values);
    return error || state->is_color_locked ? error : set_components(ps, values);
}

static RsPsError op_currentcolor(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    const RsPsColor *color = color_of(ps);
    bool is_pattern = color->family == RS_PS_PATTERN;
    size_t count = !is_pattern || is_uncolored(ps, color->pattern) ? color->count : 0;
    RsPsError error = rs_ps_reserve(ps, count + 1);
    if (error)
        return error;
    for (size_t i = 0; i < count; i++)
        rs_ps_push(ps, color->family == RS_PS_INDEXED
                           ? rs_ps_integer(rs_round_int(color->components[i]))
                           : rs_ps_real(color->components[i]));
    return is_pattern ? rs_ps_push(ps, color->pattern) : RS_PS_OK;
}

static RsPsError op_setpattern(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    RsPsColor *color = color_of(ps);
    if (color->family == RS_PS_PATTERN || rs_ps_state(ps)->is_color_locked)
        return take_pattern(ps);

    RsPsObject items[2], space;
    RsPsError error = rs_ps_name_of(ps, rs_text(rs_ps_family_name(RS_PS_PATTERN)), &items[0]);
    if (!error)
        error = array_space(ps, &items[1]);
    if (error || (error = rs_ps_array_of(ps, items, 2, &space)))
        return error;
    start_color(color, RS_PS_PATTERN, color->count, space);
    return take_pattern(ps);
}

const RsPsOperator rs_ps_color_operators[] = {
    {"setgray", "n", op_setgray},
    {"setrgbcolor", "nnn", op_setrgbcolor},
    {"sethsbcolor", "nnn", op_sethsbcolor},
    {"setcmykcolor", "nnnn", op_setcmykcolor},
    {"currentgray", "", op_currentgray},
    {"currentrgbcolor", "", op_currentrgbcolor},
    {"currenthsbcolor", "", op_currenthsbcolor},
    {"currentcmykcolor", "", op_currentcmykcolor},
    {"setcolorspace", ".", op_setcolorspace},
    {"currentcolorspace", "", op_currentcolorspace},
    {"setcolor", "", op_setcolor},
    {"currentcolor", "", op_currentcolor},
    {"setpattern", "", op_setpattern},
    {0},
};
