#include "imaging/color/converter.h"

#include <float.h>

#include "core/base/scalar.h"
#include "core/color/adaptation.h"

enum { MAX_DEVICE_COMPONENTS = 4 };

static const double unit_ranges[6] = {0, 1, 0, 1, 0, 1};

void rs_converter_init(RsConverter *converter, size_t device_count, const RsCmykProfile *cmyk)
{
    *converter =
        (RsConverter){.stride = MAX_DEVICE_COMPONENTS, .device_count = device_count, .cmyk = cmyk};
}

void rs_converter_release(RsConverter *converter)
{
    for (size_t i = 0; i < converter->stages.count; i++)
        rs_free(converter->stages.items[i].grid.values);
    rs_free(converter->stages.items);
    *converter = (RsConverter){0};
}

RsColorStage *rs_converter_add(RsContext *context, RsConverter *converter, RsColorStage stage,
                               const double *ranges)
{
    for (size_t i = 0; i < 2 * stage.inputs; i++)
        stage.ranges[i] = ranges ? ranges[i] : (i % 2 ? FLT_MAX : -FLT_MAX);
    size_t widest = stage.inputs > stage.outputs ? stage.inputs : stage.outputs;
    if (widest > converter->stride)
        converter->stride = widest;
    if (!RS_ARRAY_APPEND(context, &converter->stages, stage))
        return NULL;
    return &converter->stages.items[converter->stages.count - 1];
}

bool rs_converter_add_matrix(RsContext *context, RsConverter *converter, size_t inputs,
                             const double *matrix)
{
    RsColorStage stage = {RS_COLOR_STAGE_MATRIX, 0, inputs, 3};
    memcpy(stage.matrix, matrix, 3 * inputs * sizeof *matrix);
    return rs_converter_add(context, converter, stage, NULL) != NULL;
}

bool rs_converter_add_xyz(RsContext *context, RsConverter *converter, const double to_cones[9])
{
    converter->device_count = 3;
    return rs_converter_add_matrix(context, converter, 3, to_cones) &&
           rs_converter_add_matrix(context, converter, 3, rs_adaptation_to_linear_srgb()) &&
           rs_converter_add(context, converter, (RsColorStage){RS_COLOR_STAGE_TO_SRGB, 0, 3, 3},
                            unit_ranges);
}

bool rs_color_stage_set_palette(RsContext *context, RsColorStage *stage, RsText table,
                                const double *ranges)
{
    RsGrid *grid = &stage->grid;
    *grid = rs_color_stage_plan_grid(stage);
    size_t count = grid->sizes[0] * grid->outputs;
    grid->values = rs_alloc(context, count, sizeof *grid->values);
    if (!grid->values)
        return false;
    for (size_t i = 0; i < count; i++)
        grid->values[i] = rs_remap(i < table.length ? (uint8_t)table.data[i] / 255.0 : 0,
                                   unit_ranges, ranges + 2 * (i % grid->outputs));
    stage->kind = RS_COLOR_STAGE_GRID;
    return true;
}

RsGrid rs_color_stage_plan_grid(const RsColorStage *stage)
{
    /* Points along each axis, by the number of inputs. One input has 4 * 255 steps, so that every
     * 8-bit sample is a point. The steps of two and four inputs, 85 and 17, divide 255, and the 34
     * of three are twice 17, so that their points fall on or halfway between such samples. From
     * five inputs on, each is the largest whose power stays under 80,000 points: 9^5, 6^6, 5^7 and
     * 4^8. That is about what 35^3 and 18^4 take, a few milliseconds' worth of calls. */
    static const size_t sizes[RS_GRID_MAX_INPUTS] = {4 * 255 + 1, 85 + 1, 34 + 1, 17 + 1,
                                                     9,           6,      5,      4};
    RS_ASSERT(stage->inputs >= 1 && stage->inputs <= RS_GRID_MAX_INPUTS);
    RsGrid grid = {stage->inputs, stage->outputs};
    for (size_t i = 0; i < grid.inputs; i++)
        grid.sizes[i] = stage->is_index ? (size_t)stage->ranges[1] + 1 : sizes[grid.inputs - 1];
    return grid;
}

void rs_color_stage_grid_point(const RsColorStage *stage, size_t point, double *inputs)
{
    for (size_t i = 0; i < stage->inputs; point /= stage->grid.sizes[i++]) {
        const double points[2] = {0, (double)stage->grid.sizes[i] - 1};
        inputs[i] = rs_remap((double)(point % stage->grid.sizes[i]), points, stage->ranges + 2 * i);
    }
}

void rs_color_stage_clamp(const RsColorStage *stage, double *values)
{
    for (size_t i = 0; i < stage->inputs; i++)
        values[i] = rs_clamp(values[i], stage->ranges[2 * i], stage->ranges[2 * i + 1]);
    if (stage->is_index)
        values[0] = rs_round_int(values[0]);
}

static void apply_grid(const RsColorStage *stage, double *values)
{
    for (size_t i = 0; i < stage->inputs; i++) {
        const double points[2] = {0, (double)stage->grid.sizes[i] - 1};
        values[i] = rs_remap(values[i], stage->ranges + 2 * i, points);
    }
    rs_grid_interpolate(&stage->grid, values, values);
}

static void apply_matrix(const RsColorStage *stage, double *values)
{
    double sums[3] = {0, 0, 0};
    for (size_t input = 0; input < stage->inputs; input++) {
        for (size_t i = 0; i < 3; i++)
            sums[i] += values[input] * stage->matrix[3 * input + i];
    }
    memcpy(values, sums, sizeof sums);
}

/* ISO 32000, 8.6.5.4. */
static void apply_lab(double *values)
{
    double middle = (values[0] + 16) / 116;
    const double roots[3] = {middle + values[1] / 500, middle, middle - values[2] / 200};
    for (size_t i = 0; i < 3; i++)
        values[i] = roots[i] >= 6.0 / 29 ? roots[i] * roots[i] * roots[i]
                                         : (roots[i] - 4.0 / 29) * 108 / 841;
}

void rs_color_stage_apply(const RsColorStage *stage, double *values)
{
    rs_color_stage_clamp(stage, values);
    if (stage->kind == RS_COLOR_STAGE_GRID) {
        apply_grid(stage, values);
    } else if (stage->kind == RS_COLOR_STAGE_MATRIX) {
        apply_matrix(stage, values);
    } else if (stage->kind == RS_COLOR_STAGE_FUNCTION) {
        double inputs[RS_MAX_COMPONENTS];
        memcpy(inputs, values, stage->inputs * sizeof *values);
        rs_function_evaluate(stage->function, inputs, values);
    } else if (stage->kind == RS_COLOR_STAGE_LAB) {
        apply_lab(values);
    } else if (stage->kind == RS_COLOR_STAGE_POWER) {
        for (size_t i = 0; i < stage->inputs; i++)
            values[i] = pow(values[i], stage->matrix[i]);
    } else if (stage->kind == RS_COLOR_STAGE_TO_SRGB) {
        for (size_t i = 0; i < stage->inputs; i++)
            values[i] = rs_linear_to_srgb(values[i]);
    }
}

static RsPixel pack_components(size_t count, const double *components)
{
    uint32_t first = rs_unit_to_byte(components[0]);
    if (count == 1)
        return rs_pixel_pack(first, first, first, 255);
    return rs_pixel_pack(first, rs_unit_to_byte(components[1]), rs_unit_to_byte(components[2]),
                         count == 4 ? rs_unit_to_byte(components[3]) : 255);
}

void rs_converter_display(const RsConverter *converter, RsPixel *pixels, size_t count)
{
    if (converter->profile)
        rs_icc_convert(converter->profile, pixels, count);
    else if (converter->device_count == 4)
        rs_cmyk_convert(converter->cmyk, pixels, count);
}

size_t rs_converter_steps(const RsConverter *converter)
{
    size_t steps = 0;
    for (size_t i = 0; i < converter->stages.count; i++) {
        const RsFunction *function = converter->stages.items[i].function;
        steps += function ? rs_function_steps(function) : 1;
    }
    return steps;
}

void rs_converter_finish(const RsConverter *converter, size_t first_stage, double *colors,
                         size_t count, RsPixel *pixels)
{
    for (size_t index = first_stage; index < converter->stages.count; index++) {
        const RsColorStage *stage = &converter->stages.items[index];
        for (size_t i = 0; i < count; i++)
            rs_color_stage_apply(stage, colors + i * converter->stride + stage->first);
    }
    for (size_t i = 0; i < count; i++)
        pixels[i] = pack_components(converter->device_count, colors + i * converter->stride);
    rs_converter_display(converter, pixels, count);
}

RsPixel rs_device_pixel(const RsCmykProfile *cmyk, size_t count, const double *components)
{
    RsPixel pixel = pack_components(count, components);
    if (count == 4)
        rs_cmyk_convert(cmyk, &pixel, 1);
    return pixel;
}

/* 0.3 red + 0.59 green + 0.11 blue (ISO 32000, 10.3.2). */
static RsPixel gray_of(RsPixel pixel)
{
    uint32_t level = (30 * rs_pixel_channel(pixel, 0) + 59 * rs_pixel_channel(pixel, 1) +
                      11 * rs_pixel_channel(pixel, 2) + 50) /
                     100;
    return rs_pixel_pack(level, level, level, 255);
}

void rs_color_transfer_apply(const RsColorTransfer *transfer, RsPixel *pixels, size_t count)
{
    for (size_t i = 0; transfer && transfer->makes_gray && i < count; i++)
        pixels[i] = gray_of(pixels[i]);
    for (size_t i = 0; transfer && i < count; i++)
        pixels[i] = rs_pixel_pack(transfer->levels[0][rs_pixel_channel(pixels[i], 0)],
                                  transfer->levels[1][rs_pixel_channel(pixels[i], 1)],
                                  transfer->levels[2][rs_pixel_channel(pixels[i], 2)], 255);
}

RsColor rs_straight_color(uint32_t straight)
{
    return (RsColor){
        (float)rs_pixel_channel(straight, 0) / 255, (float)rs_pixel_channel(straight, 1) / 255,
        (float)rs_pixel_channel(straight, 2) / 255, (float)rs_pixel_alpha(straight) / 255};
}
