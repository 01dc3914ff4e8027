/* The initial value of every property. */
#include "markup/css/style/environment.h"

/* clang-format off */
#define AUTO {.is_auto = true}
#define CURRENT {.is_current = true}
/* clang-format on */

static const RsShapeStyle initial_shape = {
    .miter_limit = 4,
    .paint_order = {RS_STEP_FILL, RS_STEP_STROKE, RS_STEP_MARKERS},
    .color_interpolation_filters = RS_COLOR_SPACE_LINEAR,
};

static const RsTextStyle initial_text = {
    .font_size = RS_MEDIUM_FONT_SIZE,
    .weight = RS_WEIGHT_NORMAL,
    .kerning = AUTO,
    .underline_offset = AUTO,
    .stretch = RS_STRETCH_NORMAL,
    .has_kerning = true,
    .last_align = RS_TEXT_ALIGN_AUTO,
    .tab_size = 8,
    .fill_color = CURRENT,
    .stroke_color = CURRENT,
    .has_optical_sizing = true,
    .synthesis = RS_SYNTHESIS_WEIGHT | RS_SYNTHESIS_STYLE | RS_SYNTHESIS_CAPS,
};

static const RsEffectStyle initial_effects = {
    .stop_color.value.alpha = 1,
    .flood_color.value.alpha = 1,
    .lighting_color.value = {1, 1, 1, 1},
    .stop_opacity = 1,
    .flood_opacity = 1,
    .decoration_color = CURRENT,
};

static const RsAnimationStyle initial_animation = {0};

const RsStyle *rs_style_new_initial(const RsCssEnvironment *environment)
{
    RsArena *arena = environment->arena;
    RsStyle *style = RS_ARENA_NEW(arena, RsStyle);
    RsShapeStyle *shape = rs_arena_copy(arena, &initial_shape, 1, sizeof *shape);
    if (!style || !shape)
        return NULL;
    shape->is_dark = environment->options.is_dark;
    style->color = environment->options.color;
    style->fill.kind = RS_PAINT_COLOR;
    style->fill.color.value = RS_BLACK;
    style->fill_opacity = style->stroke_opacity = style->opacity = 1;
    style->stroke_width = RS_PIXELS(1);
    style->is_visible = true;
    style->shape = shape;
    style->text = &initial_text;
    style->effects = &initial_effects;
    style->box = &rs_initial_box_style;
    style->animation = &initial_animation;
    style->environment = environment;
    return style;
}
