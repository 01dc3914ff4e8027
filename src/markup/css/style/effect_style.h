/* The properties of SVG that are not inherited. */
#ifndef RS_MARKUP_CSS_STYLE_EFFECT_STYLE_H
#define RS_MARKUP_CSS_STYLE_EFFECT_STYLE_H

#include "core/geom/path.h"
#include "core/pixel/blend.h"
#include "markup/css/style/layer_style.h"
#include "text/shape/decoration.h"

/* `value` is always ready to use: the cascade keeps currentColor up to date. */
typedef struct RsStyleColor {
    RsColor value;
    bool is_current;
} RsStyleColor;

typedef enum RsFilterFunctionKind {
    RS_FUNCTION_URL,
    RS_FUNCTION_BLUR,
    RS_FUNCTION_BRIGHTNESS,
    RS_FUNCTION_CONTRAST,
    RS_FUNCTION_DROP_SHADOW,
    RS_FUNCTION_GRAYSCALE,
    RS_FUNCTION_HUE_ROTATE,
    RS_FUNCTION_INVERT,
    RS_FUNCTION_OPACITY,
    RS_FUNCTION_SATURATE,
    RS_FUNCTION_SEPIA
} RsFilterFunctionKind;

#define RS_FILTER_KEYWORDS \
    "url blur brightness contrast drop-shadow grayscale hue-rotate invert opacity saturate sepia"

typedef struct RsFilterFunction {
    RsFilterFunctionKind kind;
    const char *address;
    /* A standard deviation for a blur or shadow, degrees for hue-rotate, and otherwise a factor
     * within the range that the function allows. */
    double amount;
    RsPoint offset; /* Of a shadow. */
    RsColor color;  /* Of a shadow. */
    double spread;  /* Of the shadow of a box. */
    bool is_inset;  /* Likewise. */
} RsFilterFunction;

typedef struct RsFilterList {
    const RsFilterFunction *items;
    size_t count;
} RsFilterList;

typedef enum RsReferenceBox {
    RS_REFERENCE_VIEW,
    RS_REFERENCE_FILL,
    RS_REFERENCE_STROKE
} RsReferenceBox;

static inline RsReferenceBox rs_area_reference(RsBoxArea area)
{
    if (area == RS_AREA_PADDING || area == RS_AREA_CONTENT)
        return RS_REFERENCE_FILL;
    return area == RS_AREA_VIEW ? RS_REFERENCE_VIEW : RS_REFERENCE_STROKE;
}

/* circle(), ellipse(), inset(), rect(), xywh(), polygon(), path(), shape(), or a reference box
 * alone. */
typedef struct RsBasicShape RsBasicShape;

/* At most one of `address` and `shape` is set. */
typedef struct RsClipPath {
    const char *address;
    const RsBasicShape *shape;
    RsBoxArea area;
    RsFillRule rule;
    RsText text; /* As written. */
} RsClipPath;

/* The shapes that text is wrapped in or around. Their boxes and rules are unused. */
typedef struct RsShapeList {
    const RsClipPath *items;
    size_t count;
} RsShapeList;

/* Adds the outline that the shape has in the box `reference`. */
void rs_basic_shape_add(const RsBasicShape *shape, RsBox reference, RsPathBuilder *builder);

/* In the order of RsBlend. */
#define RS_BLEND_KEYWORDS                                                                         \
    "normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light " \
    "difference exclusion hue saturation color luminosity plus-lighter"

typedef enum RsSide { RS_SIDE_TOP, RS_SIDE_RIGHT, RS_SIDE_BOTTOM, RS_SIDE_LEFT } RsSide;

typedef enum RsOverflow {
    RS_OVERFLOW_VISIBLE,
    RS_OVERFLOW_AUTO,
    RS_OVERFLOW_HIDDEN,
    RS_OVERFLOW_SCROLL
} RsOverflow;

typedef enum RsBaseline {
    RS_BASELINE_AUTO,
    RS_BASELINE_ALPHABETIC,
    RS_BASELINE_IDEOGRAPHIC,
    RS_BASELINE_HANGING,
    RS_BASELINE_MATHEMATICAL,
    RS_BASELINE_CENTRAL,
    RS_BASELINE_MIDDLE,
    RS_BASELINE_TEXT_TOP,   /* Also before-edge and text-before-edge. */
    RS_BASELINE_TEXT_BOTTOM /* Also after-edge and text-after-edge. */
} RsBaseline;

typedef enum RsShiftKind { RS_SHIFT_LENGTH, RS_SHIFT_SUB, RS_SHIFT_SUPER } RsShiftKind;

typedef struct RsBaselineShift {
    RsShiftKind kind;
    RsLength length; /* Upwards. A percentage is of the font size. */
} RsBaselineShift;

typedef enum RsUnicodeBidi {
    RS_BIDI_NORMAL,
    RS_BIDI_EMBED,
    RS_BIDI_ISOLATE,
    RS_BIDI_OVERRIDE,
    RS_BIDI_ISOLATE_OVERRIDE,
    RS_BIDI_PLAINTEXT
} RsUnicodeBidi;

enum { RS_DECORATION_UNDERLINE = 1, RS_DECORATION_OVERLINE = 2, RS_DECORATION_LINE_THROUGH = 4 };

typedef enum RsGeometry {
    RS_GEOMETRY_X,
    RS_GEOMETRY_Y,
    RS_GEOMETRY_CX,
    RS_GEOMETRY_CY,
    RS_GEOMETRY_R,
    RS_GEOMETRY_RX,
    RS_GEOMETRY_RY,
    RS_GEOMETRY_D,
    RS_GEOMETRY_COUNT
} RsGeometry;

typedef struct RsEffectStyle {
    RsFilterList filters;
    RsClipPath clip_path;
    RsImageLayers mask;
    bool is_alpha_mask; /* mask-type, which a <mask> itself has. */
    bool is_isolated;
    bool has_non_scaling_stroke;
    bool has_clip;
    RsLength clip[4];        /* clip: rect(), by RsSide. Each may be auto. */
    bool starts_background;  /* enable-background: new */
    RsBox background_region; /* Without area if it gives none. */
    RsBlend blend;
    RsOverflow overflow;   /* Hidden by default in every viewport but the root. */
    RsOverflow overflow_y; /* Only HTML looks at it. */

    RsStyleColor stop_color, flood_color, lighting_color;
    float stop_opacity, flood_opacity;

    RsBaseline alignment_baseline;
    RsBaselineShift baseline_shift;
    RsUnicodeBidi unicode_bidi;
    unsigned decorations; /* Those that this element starts. */
    RsLineStyle decoration_style;
    RsLength decoration_thickness; /* 0 is the usual one. A percentage is of the font size. */
    RsStyleColor decoration_color;

    RsLength inline_size; /* 0 for none. */
    RsShapeList shapes_inside, shapes_subtracted;
    RsLength shape_padding, shape_margin;

    RsReferenceBox transform_box;

    /* Read these through rs_style_transform() and rs_style_attribute(). */
    RsLength transform_origin[2];
    RsText transform, translate, rotate, scale;
    RsText geometry[RS_GEOMETRY_COUNT];

    /* Read these through rs_offset_transform(). The path has no text if it is "none". */
    RsText offset_position;
    RsClipPath offset_path;
    RsLength offset_distance;
    RsText offset_rotate, offset_anchor;
} RsEffectStyle;

#endif
