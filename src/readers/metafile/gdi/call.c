#include "readers/metafile/gdi/call.h"

#include "readers/metafile/gdi/figure.h"
#include "readers/metafile/gdi/paint.h"
#include "readers/metafile/gdi/wmf.h"

enum { MAX_ARGUMENTS = 8 };

static RsPoint point_of(const int32_t *v)
{
    return (RsPoint){v[0], v[1]};
}

static RsBox box_of(const int32_t *v)
{
    return (RsBox){v[0], v[1], v[2], v[3]};
}

static void set_window_origin(RsGdi *gdi, const int32_t *v)
{
    gdi->state.window_origin = point_of(v);
}

static void set_viewport_origin(RsGdi *gdi, const int32_t *v)
{
    gdi->state.viewport_origin = point_of(v);
}

static void move_window(RsGdi *gdi, const int32_t *v)
{
    gdi->state.window_origin = rs_point_add(gdi->state.window_origin, point_of(v));
}

static void move_viewport(RsGdi *gdi, const int32_t *v)
{
    gdi->state.viewport_origin = rs_point_add(gdi->state.viewport_origin, point_of(v));
}

static void set_window_extent(RsGdi *gdi, const int32_t *v)
{
    rs_gdi_set_extent(gdi, &gdi->state.window_extent, point_of(v));
}

static void set_viewport_extent(RsGdi *gdi, const int32_t *v)
{
    rs_gdi_set_extent(gdi, &gdi->state.viewport_extent, point_of(v));
}

static void scale_extent(RsGdi *gdi, RsPoint *extent, const int32_t *v)
{
    if (v[1] != 0 && v[3] != 0)
        rs_gdi_set_extent(gdi, extent, (RsPoint){extent->x * v[0] / v[1], extent->y * v[2] / v[3]});
}

static void scale_window(RsGdi *gdi, const int32_t *v)
{
    scale_extent(gdi, &gdi->state.window_extent, v);
}

static void scale_viewport(RsGdi *gdi, const int32_t *v)
{
    scale_extent(gdi, &gdi->state.viewport_extent, v);
}

static void set_map_mode(RsGdi *gdi, const int32_t *v)
{
    rs_gdi_set_map_mode(gdi, v[0]);
}

static void set_background_mode(RsGdi *gdi, const int32_t *v)
{
    if (v[0] == 1 || v[0] == 2)
        gdi->state.is_opaque = v[0] == 2;
}

static void set_fill_mode(RsGdi *gdi, const int32_t *v)
{
    gdi->state.rule = v[0] == 2 ? RS_FILL_NONZERO : RS_FILL_EVENODD;
}

/* The mode less one is a table of the pen and the destination, to which this adds the source. */
static void set_mix(RsGdi *gdi, const int32_t *v)
{
    if (v[0] >= 1 && v[0] <= 16)
        gdi->state.mix = (uint8_t)(((v[0] - 1) & 3) * 0x05 + ((v[0] - 1) >> 2) * 0x50);
}

static void set_stretch_mode(RsGdi *gdi, const int32_t *v)
{
    enum { HALFTONE = 4 };
    gdi->state.smooths_bitmaps = v[0] == HALFTONE;
}

static void set_text_alignment(RsGdi *gdi, const int32_t *v)
{
    gdi->state.text_alignment = (uint32_t)v[0];
}

static void set_character_extra(RsGdi *gdi, const int32_t *v)
{
    gdi->state.character_extra = v[0];
}

static void set_justification(RsGdi *gdi, const int32_t *v)
{
    gdi->state.break_extra = v[1] > 0 ? (double)v[0] / v[1] : 0;
}

static void set_arc_direction(RsGdi *gdi, const int32_t *v)
{
    gdi->state.is_clockwise = v[0] == 2;
}

/* A WMF stores a colour as two of its shorts. */
static RsGdiColor color_of(const RsGdi *gdi, const int32_t *v)
{
    return gdi->is_wmf ? (uint32_t)v[0] << 16 | (uint16_t)v[1] : (uint32_t)v[0];
}

static void set_text_color(RsGdi *gdi, const int32_t *v)
{
    gdi->state.text_color = color_of(gdi, v);
}

static void set_background(RsGdi *gdi, const int32_t *v)
{
    gdi->state.background = color_of(gdi, v);
}

static void set_pixel(RsGdi *gdi, const int32_t *v)
{
    rs_gdi_set_pixel(gdi, point_of(v), color_of(gdi, v + 2));
}

static void save(RsGdi *gdi, const int32_t *v)
{
    (void)v;
    rs_gdi_save(gdi);
}

static void restore(RsGdi *gdi, const int32_t *v)
{
    rs_gdi_restore(gdi, v[0]);
}

static uint32_t index_of(const RsGdi *gdi, const int32_t *v)
{
    return gdi->is_wmf ? (uint16_t)v[0] : (uint32_t)v[0];
}

static void select_object(RsGdi *gdi, const int32_t *v)
{
    rs_gdi_select_object(gdi, index_of(gdi, v));
}

static void delete_object(RsGdi *gdi, const int32_t *v)
{
    rs_gdi_delete_object(gdi, index_of(gdi, v));
}

static void move_to(RsGdi *gdi, const int32_t *v)
{
    rs_gdi_move_to(gdi, point_of(v));
}

static void line_to(RsGdi *gdi, const int32_t *v)
{
    rs_gdi_line_to(gdi, point_of(v));
}

/* A plain rectangle has zeros for its corner. */
static void rectangle(RsGdi *gdi, const int32_t *v)
{
    rs_gdi_rounded_box(gdi, box_of(v), point_of(v + 4));
}

static void ellipse(RsGdi *gdi, const int32_t *v)
{
    rs_gdi_rounded_box(gdi, box_of(v), (RsPoint){INFINITY, INFINITY});
}

static void arc(RsGdi *gdi, const int32_t *v)
{
    rs_gdi_arc(gdi, RS_ARC_OPEN, box_of(v), point_of(v + 4), point_of(v + 6));
}

static void arc_to(RsGdi *gdi, const int32_t *v)
{
    rs_gdi_arc(gdi, RS_ARC_TO, box_of(v), point_of(v + 4), point_of(v + 6));
}

static void chord(RsGdi *gdi, const int32_t *v)
{
    rs_gdi_arc(gdi, RS_ARC_CHORD, box_of(v), point_of(v + 4), point_of(v + 6));
}

static void pie(RsGdi *gdi, const int32_t *v)
{
    rs_gdi_arc(gdi, RS_ARC_PIE, box_of(v), point_of(v + 4), point_of(v + 6));
}

static void combine_box(RsGdi *gdi, const int32_t *v, RsMetaCombine mode)
{
    RsPathBuilder *figure = rs_meta_box_figure(gdi->surface, box_of(v), rs_gdi_to_canvas(gdi));
    rs_meta_clip_combine(gdi->surface, &gdi->state.clip, figure, RS_FILL_EVENODD, mode);
}

static void intersect_clip(RsGdi *gdi, const int32_t *v)
{
    combine_box(gdi, v, RS_COMBINE_INTERSECT);
}

static void exclude_clip(RsGdi *gdi, const int32_t *v)
{
    combine_box(gdi, v, RS_COMBINE_EXCLUDE);
}

static void move_clip(RsGdi *gdi, const int32_t *v)
{
    rs_meta_clip_move(gdi->surface, &gdi->state.clip,
                      rs_matrix_apply_to_vector(rs_gdi_to_canvas(gdi), point_of(v)));
}

static void flood_fill(RsGdi *gdi, const int32_t *v)
{
    (void)v;
    rs_warn(gdi->surface->context, RS_NOWHERE, "a flood fill is skipped");
}

/* A type of 0 is none. The commonest come first. */
static const struct Call {
    uint16_t wmf_type, emf_type;
    uint8_t wmf_count, emf_count;
    void (*run)(RsGdi *gdi, const int32_t *v);
} calls[] = {
    {0, 37, 0, 1, select_object},
    {0x1f0, 40, 1, 1, delete_object},
    {0x214, 27, 2, 2, move_to},
    {0x213, 54, 2, 2, line_to},
    {0x209, 24, 2, 1, set_text_color},
    {0x201, 25, 2, 1, set_background},
    {0x102, 18, 1, 1, set_background_mode},
    {0x106, 19, 1, 1, set_fill_mode},
    {0x104, 20, 1, 1, set_mix},
    {0x107, 21, 1, 1, set_stretch_mode},
    {0x12e, 22, 1, 1, set_text_alignment},
    {0x01e, 33, 0, 0, save},
    {0x127, 34, 1, 1, restore},
    {0x41b, 43, 4, 4, rectangle},
    {0x61c, 44, 6, 6, rectangle},
    {0x418, 42, 4, 4, ellipse},
    {0x817, 45, 8, 8, arc},
    {0x830, 46, 8, 8, chord},
    {0x81a, 47, 8, 8, pie},
    {0, 55, 0, 8, arc_to},
    {0x41f, 15, 4, 3, set_pixel},
    {0x416, 30, 4, 4, intersect_clip},
    {0x415, 29, 4, 4, exclude_clip},
    {0x220, 26, 2, 2, move_clip},
    {0x103, 17, 1, 1, set_map_mode},
    {0x20b, 10, 2, 2, set_window_origin},
    {0x20c, 9, 2, 2, set_window_extent},
    {0x20d, 12, 2, 2, set_viewport_origin},
    {0x20e, 11, 2, 2, set_viewport_extent},
    {0x20f, 0, 2, 0, move_window},
    {0x211, 0, 2, 0, move_viewport},
    {0x410, 32, 4, 4, scale_window},
    {0x412, 31, 4, 4, scale_viewport},
    {0x234, 48, 1, 1, select_object},
    {0x108, 0, 1, 0, set_character_extra},
    {0x20a, 120, 2, 2, set_justification},
    {0, 57, 0, 1, set_arc_direction},
    {0x419, 0, 0, 0, flood_fill},
    {0x548, 53, 0, 0, flood_fill},
};

bool rs_gdi_call(RsGdi *gdi, uint32_t type, RsCursor *in)
{
    const struct Call *call = calls;
    while (type == 0 ||
           !(gdi->is_wmf ? rs_wmf_type_is(type, call->wmf_type) : type == call->emf_type)) {
        if (++call == calls + RS_COUNT(calls))
            return false;
    }

    int32_t arguments[MAX_ARGUMENTS] = {0};
    size_t count = gdi->is_wmf ? call->wmf_count : call->emf_count;
    for (size_t i = 0; i < count; i++)
        arguments[gdi->is_wmf ? count - 1 - i : i] =
            rs_cursor_little_signed(in, gdi->is_wmf ? 2 : 4);
    if (!in->has_run_out)
        call->run(gdi, arguments);
    return true;
}
