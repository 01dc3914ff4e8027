/* Turns colours of any space into pixels. The way from a space to the device is a row of stages,
 * which a reader lays out. Without foreign stages, a finished converter serves any number of
 * threads. */
#ifndef RS_IMAGING_COLOR_CONVERTER_H
#define RS_IMAGING_COLOR_CONVERTER_H

#include "core/color/cmyk.h"
#include "core/color/icc.h"
#include "imaging/color/function.h"

typedef enum RsColorStageKind {
    RS_COLOR_STAGE_CLAMP,
    RS_COLOR_STAGE_FOREIGN, /* The reader computes it, as with a PostScript procedure. */
    RS_COLOR_STAGE_FUNCTION,
    RS_COLOR_STAGE_GRID,
    RS_COLOR_STAGE_LAB, /* To XYZ, as parts of those of white. */
    RS_COLOR_STAGE_MATRIX,
    RS_COLOR_STAGE_POWER,  /* The first numbers of the matrix are the exponents. */
    RS_COLOR_STAGE_TO_SRGB /* From linear light. */
} RsColorStageKind;

/* Clamps the inputs, which start at component `first`, and puts the outputs in their place. */
typedef struct RsColorStage {
    RsColorStageKind kind;
    size_t first, inputs, outputs;
    double ranges[2 * RS_MAX_COMPONENTS];
    bool is_index; /* The input is rounded to an integer. */

    const RsFunction *function;
    RsGrid grid;      /* Spans the ranges. The converter frees its values. */
    double matrix[9]; /* What each input adds to the three outputs. */
} RsColorStage;

typedef struct RsConverter {
    RS_ARRAY(RsColorStage) stages;
    size_t stride; /* The numbers that each colour needs room for. */

    size_t device_count;       /* The last stage ends in grey, RGB or CMYK: 1, 3 or 4 components. */
    const RsCmykProfile *cmyk; /* As for rs_cmyk_convert(). */
    const RsIcc *profile;      /* May be NULL. What those components mean, if not the usual. */
} RsConverter;

/* Starts with no stages. */
void rs_converter_init(RsConverter *converter, size_t device_count, const RsCmykProfile *cmyk);

/* Accepts a zeroed converter. */
void rs_converter_release(RsConverter *converter);

/* With no `ranges`, the inputs may be anything. The result is valid until the next stage is added;
 * NULL on failure. */
RS_MUST_USE RsColorStage *rs_converter_add(RsContext *context, RsConverter *converter,
                                           RsColorStage stage, const double *ranges);

/* These are false on failure. `matrix` has three numbers for each input. */
RS_MUST_USE bool rs_converter_add_matrix(RsContext *context, RsConverter *converter, size_t inputs,
                                         const double *matrix);

/* The last stages of a CIE space, from XYZ on. `to_cones` is from rs_adaptation_to_cones(). */
RS_MUST_USE bool rs_converter_add_xyz(RsContext *context, RsConverter *converter,
                                      const double to_cones[9]);

/* Makes a stage that has an index for its input look it up in `table`, which has a byte for each
 * output, spread over a pair of `ranges`. Entries that the table is too short for are zeros. */
RS_MUST_USE bool rs_color_stage_set_palette(RsContext *context, RsColorStage *stage, RsText table,
                                            const double *ranges);

/* An empty grid that can stand in for a dear stage of at most RS_GRID_MAX_INPUTS inputs. */
RsGrid rs_color_stage_plan_grid(const RsColorStage *stage);

/* The inputs that a point of the stage's grid stands for. */
void rs_color_stage_grid_point(const RsColorStage *stage, size_t point, double *inputs);

/* In both, `values` start at the stage's first component. A foreign stage is only clamped. */
void rs_color_stage_clamp(const RsColorStage *stage, double *values);
void rs_color_stage_apply(const RsColorStage *stage, double *values);

/* The most work that one colour takes, as rs_function_steps() counts it. */
size_t rs_converter_steps(const RsConverter *converter);

/* Takes colours, `stride` numbers apart, through the stages from `first_stage` on. */
void rs_converter_finish(const RsConverter *converter, size_t first_stage, double *colors,
                         size_t count, RsPixel *pixels);

/* The very last step: from pixels that hold a byte for each of the device's components, and are
 * opaque unless those are four, to colours. */
void rs_converter_display(const RsConverter *converter, RsPixel *pixels, size_t count);

/* An opaque pixel for a grey, RGB or CMYK colour. */
RsPixel rs_device_pixel(const RsCmykProfile *cmyk, size_t count, const double *components);

/* Transfer functions: what each level of red, green and blue becomes. */
typedef struct RsColorTransfer {
    uint8_t levels[3][256];
    bool makes_gray; /* Before that. */
} RsColorTransfer;

/* The pixels are opaque. `transfer` may be NULL, which changes nothing. */
void rs_color_transfer_apply(const RsColorTransfer *transfer, RsPixel *pixels, size_t count);

/* `straight` is like a pixel, but not premultiplied. */
RsColor rs_straight_color(uint32_t straight);

#endif
