/* The records of an EMF that hold more than a few integers, but for its bitmaps. */
#include "readers/metafile/gdi/emf.h"
#include "readers/metafile/gdi/figure.h"
#include "readers/metafile/gdi/paint.h"
#include "readers/metafile/gdi/text_out.h"

enum {
    POLY_BEZIER = 2,
    POLYGON,
    POLYLINE,
    POLY_BEZIER_TO,
    POLYLINE_TO,
    POLYLINES,
    POLYGONS,
    POLY_DRAW = 56,
    FILL_PATH = 62,
    STROKE_AND_FILL_PATH,
    STROKE_PATH,
    FILL_REGION = 71,
    FRAME_REGION,
    INVERT_REGION,
    PAINT_REGION,
    NARROW_TEXT_OUT = 83,
    WIDE_TEXT_OUT,
    POLY_BEZIER_16,
    POLYGONS_16 = 91,
    POLY_DRAW_16,
    NARROW_TEXTS_OUT = 96,
    WIDE_TEXTS_OUT,
    TYPE_COUNT = 123
};

static void ignore(RsGdi *gdi, RsEmfRecord *record)
{
    (void)gdi;
    (void)record;
}

/* The seven kinds with shorts are numbered in the same order as those with longs. */
static void poly(RsGdi *gdi, RsEmfRecord *record)
{
    static const RsGdiPoly kinds[] = {RS_POLY_BEZIER,    RS_POLY_POLYGON, RS_POLY_LINE,
                                      RS_POLY_BEZIER_TO, RS_POLY_LINE_TO, RS_POLY_LINE,
                                      RS_POLY_POLYGON};
    bool is_short = record->type >= POLY_BEZIER_16;
    uint32_t index = record->type - (is_short ? POLY_BEZIER_16 : POLY_BEZIER);
    RsCursor *in = &record->in;

    rs_cursor_skip(in, RS_EMF_BOUNDS_SIZE);
    RsGdiPoints points = {is_short ? RS_META_SHORTS : RS_META_LONGS, rs_meta_long(in),
                          .count_size = 4};
    if (index + POLY_BEZIER >= POLYLINES) {
        rs_cursor_skip(in, 4);
        points.counts =
            rs_cursor_take(in, rs_meta_has_room(in, points.count, 4) ? 4 * points.count : 0);
        points.count = 0;
    }
    rs_gdi_poly(gdi, kinds[index], points, in);
}

static void poly_draw(RsGdi *gdi, RsEmfRecord *record)
{
    rs_cursor_skip(&record->in, RS_EMF_BOUNDS_SIZE);
    RsGdiPoints points = {record->type == POLY_DRAW ? RS_META_LONGS : RS_META_SHORTS,
                          rs_meta_long(&record->in)};
    rs_gdi_poly_draw(gdi, points, &record->in);
}

static void angle_arc(RsGdi *gdi, RsEmfRecord *record)
{
    RsPoint centre = rs_meta_point(&record->in, RS_META_LONGS);
    double radius = rs_meta_long(&record->in);
    RsPoint angles = rs_meta_point(&record->in, RS_META_FLOATS);
    if (!record->in.has_run_out)
        rs_gdi_angle_arc(gdi, centre, radius, angles.x, angles.y);
}

/* Like GDI, it refuses a matrix that cannot be inverted. */
static void change_world(RsGdi *gdi, RsEmfRecord *record, RsMatrix world)
{
    RsMatrix inverse;
    if (!record->in.has_run_out && rs_matrix_invert(world, &inverse))
        gdi->state.world = world;
}

static void set_world(RsGdi *gdi, RsEmfRecord *record)
{
    change_world(gdi, record, rs_meta_matrix(&record->in));
}

static void modify_world(RsGdi *gdi, RsEmfRecord *record)
{
    RsMatrix given = rs_meta_matrix(&record->in), old = gdi->state.world;
    const RsMatrix results[] = {old, RS_IDENTITY, rs_matrix_multiply(old, given),
                                rs_matrix_multiply(given, old), given};
    uint32_t mode = rs_meta_long(&record->in);
    change_world(gdi, record, results[mode < RS_COUNT(results) ? mode : 0]);
}

/* The specification has an integer, but Windows itself writes a float. */
static void set_miter_limit(RsGdi *gdi, RsEmfRecord *record)
{
    RsCursor again = record->in;
    uint32_t whole = rs_meta_long(&record->in);
    gdi->state.miter_limit = rs_clamp(whole < 1 << 20 ? whole : rs_meta_float(&again), 1, 1000);
}

static void create_pen(RsGdi *gdi, RsEmfRecord *record)
{
    RsCursor *in = &record->in;
    uint32_t index = rs_meta_long(in);
    RsGdiPen pen = {rs_meta_long(in)};
    pen.width = fabs(rs_meta_point(in, RS_META_LONGS).x);
    pen.brush.color = rs_meta_long(in);
    rs_gdi_put_object(gdi, index, (RsGdiObject){RS_GDI_PEN, .pen = pen});
}

static RsGdiBrush read_brush(RsCursor *in, bool *has_pattern)
{
    uint32_t style = rs_meta_long(in);
    RsGdiBrush brush = {style <= RS_BRUSH_HATCHED ? style : RS_BRUSH_SOLID, rs_meta_long(in)};
    brush.hatch = rs_meta_long(in);
    *has_pattern = style > RS_BRUSH_HATCHED;
    return brush;
}

static void create_brush(RsGdi *gdi, RsEmfRecord *record)
{
    uint32_t index = rs_meta_long(&record->in);
    bool has_pattern;
    rs_gdi_put_object(gdi, index,
                      (RsGdiObject){RS_GDI_BRUSH, .brush = read_brush(&record->in, &has_pattern)});
}

static void create_extended_pen(RsGdi *gdi, RsEmfRecord *record)
{
    RsCursor *in = &record->in;
    uint32_t index = rs_meta_long(in);
    RsEmfRecord bitmap = {record->type, record->whole, rs_meta_part(in, 16)};
    RsGdiPen pen = {rs_meta_long(in)};
    double width = rs_meta_long(in);
    bool has_pattern;

    /* A cosmetic pen can only be 1 wide, so a wider one is meant to be geometric. */
    pen.width = (pen.style & RS_PEN_GEOMETRIC) || width > 1 ? width : 0;
    pen.brush = read_brush(in, &has_pattern);
    if (has_pattern && (pen.brush.pattern = rs_emf_read_bitmap(gdi, &bitmap, pen.brush.color & 1)))
        pen.brush.style = RS_BRUSH_PATTERN;
    if ((pen.style & RS_PEN_LINE_BITS) == RS_PEN_USER_STYLE)
        pen.dash_count = rs_min_size(rs_meta_long(in), RS_GDI_MAX_DASHES);
    for (size_t i = 0; i < pen.dash_count; i++)
        pen.dashes[i] = rs_meta_long(in);
    rs_gdi_put_object(gdi, index, (RsGdiObject){RS_GDI_PEN, .pen = pen});
}

static void create_font(RsGdi *gdi, RsEmfRecord *record)
{
    uint32_t index = rs_meta_long(&record->in);
    rs_gdi_put_object(gdi, index, rs_gdi_read_font(gdi, &record->in, RS_META_LONGS));
}

static void create_palette(RsGdi *gdi, RsEmfRecord *record)
{
    uint32_t index = rs_meta_long(&record->in);
    rs_cursor_skip(&record->in, 2);
    rs_gdi_put_object(gdi, index, rs_gdi_read_palette(gdi, &record->in));
}

static void set_palette_entries(RsGdi *gdi, RsEmfRecord *record)
{
    const RsGdiObject *object = rs_gdi_object(gdi, rs_meta_long(&record->in), RS_GDI_PALETTE);
    size_t first = rs_meta_long(&record->in), count = rs_meta_long(&record->in);
    rs_gdi_read_palette_entries(object ? object->palette : NULL, first, count, &record->in);
}

static void begin_path(RsGdi *gdi, RsEmfRecord *record)
{
    (void)record;
    rs_path_builder_clear(&gdi->path);
    gdi->is_in_bracket = true;
}

static void end_path(RsGdi *gdi, RsEmfRecord *record)
{
    (void)record;
    gdi->is_in_bracket = false;
}

static void abort_path(RsGdi *gdi, RsEmfRecord *record)
{
    (void)record;
    rs_gdi_paint_path(gdi, false, false);
}

static void close_figure(RsGdi *gdi, RsEmfRecord *record)
{
    (void)record;
    rs_path_close(&gdi->path);
}

static void widen_path(RsGdi *gdi, RsEmfRecord *record)
{
    (void)record;
    rs_gdi_widen(gdi, &gdi->path);
}

static void paint_path(RsGdi *gdi, RsEmfRecord *record)
{
    rs_gdi_paint_path(gdi, record->type != STROKE_PATH, record->type != FILL_PATH);
}

/* GDI numbers the modes as EMF+ does, but for the one that replaces. */
static RsMetaCombine read_combine(RsCursor *in)
{
    uint32_t mode = rs_meta_long(in);
    return mode <= RS_COMBINE_EXCLUDE ? mode : RS_COMBINE_REPLACE;
}

static void select_clip_path(RsGdi *gdi, RsEmfRecord *record)
{
    RsMetaCombine mode = read_combine(&record->in);
    if (gdi->path.verbs.count > 0)
        rs_meta_clip_combine(gdi->surface, &gdi->state.clip, &gdi->path, gdi->state.rule, mode);
    abort_path(gdi, record);
}

static void set_outer_clip(RsGdi *gdi, RsEmfRecord *record)
{
    (void)record;
    rs_clipping_assign(&gdi->state.clip.outer, gdi->state.clip.current);
}

/* Makes a region the surface's figure. NULL if it is damaged. */
static RsPathBuilder *read_region(RsGdi *gdi, RsCursor *in, RsMatrix to_canvas)
{
    RsPathBuilder *figure = &gdi->surface->figure;
    rs_cursor_skip(in, 8);
    size_t count = rs_meta_long(in);
    rs_cursor_skip(in, 4 + RS_EMF_BOUNDS_SIZE);
    if (!rs_meta_has_room(in, count, RS_EMF_BOUNDS_SIZE))
        return NULL;

    rs_path_builder_clear(figure);
    for (; count > 0; count--)
        rs_path_add_box(figure, rs_meta_box_in_order(rs_meta_corners(in, RS_META_LONGS)));
    rs_meta_place_path(figure, 0, to_canvas);
    return figure;
}

/* Only this region is in the device's pixels. */
static void select_clip_region(RsGdi *gdi, RsEmfRecord *record)
{
    bool is_empty = rs_meta_long(&record->in) == 0;
    RsMetaCombine mode = read_combine(&record->in);
    RsPathBuilder *region = is_empty ? NULL : read_region(gdi, &record->in, gdi->device);

    if (region)
        rs_meta_clip_combine(gdi->surface, &gdi->state.clip, region, RS_FILL_NONZERO, mode);
    else if (mode == RS_COMBINE_REPLACE)
        rs_meta_clip_reset(&gdi->state.clip);
}

static void paint_region(RsGdi *gdi, RsEmfRecord *record)
{
    RsCursor *in = &record->in;
    RsGdiBrush brush =
        record->type == PAINT_REGION ? gdi->state.brush : (RsGdiBrush){RS_BRUSH_SOLID};

    rs_cursor_skip(in, RS_EMF_BOUNDS_SIZE + 4);
    if (record->type <= FRAME_REGION) {
        RsGdiState before = gdi->state;
        rs_gdi_select_object(gdi, rs_meta_long(in));
        brush = gdi->state.brush;
        gdi->state = before;
    }
    RsPoint size =
        record->type == FRAME_REGION ? rs_meta_point(in, RS_META_LONGS) : (RsPoint){0, 0};
    RsPathBuilder *region = read_region(gdi, in, rs_gdi_to_canvas(gdi));
    if (region && record->type == FRAME_REGION)
        rs_gdi_frame_region(gdi, region, &brush, size);
    else if (region)
        rs_gdi_fill(gdi, region, RS_FILL_NONZERO, &brush,
                    record->type == INVERT_REGION ? RS_GDI_INVERT : gdi->state.mix);
}

/* Reads the graphics mode, and passes over the scales that follow it. */
static bool read_is_advanced(RsCursor *in)
{
    bool is_advanced = rs_meta_long(in) == 2;
    rs_cursor_skip(in, 8);
    return is_advanced;
}

static void play_text(RsGdi *gdi, RsEmfRecord *record, bool is_advanced)
{
    RsCursor *in = &record->in;
    RsGdiTextOut out = {rs_meta_point(in, RS_META_LONGS), .is_advanced = is_advanced};
    size_t length = rs_meta_long(in);
    RsCursor string = rs_cursor_at(record->whole, rs_meta_long(in));

    out.options = rs_meta_long(in);
    if (!(out.options & RS_TEXT_OUT_NO_BOX))
        out.box = rs_meta_corners(in, RS_META_LONGS);
    if (record->type == WIDE_TEXT_OUT || record->type == WIDE_TEXTS_OUT ||
        (out.options & RS_TEXT_OUT_GLYPH_NUMBERS))
        rs_meta_string_add_wide(gdi->surface->context, &out.string, &string, length);
    else
        rs_gdi_decode(&gdi->decoder, gdi->surface->context, gdi->state.font.charset,
                      rs_cursor_take(&string, length), &out.string);

    size_t steps = rs_meta_long(in);
    if (steps > 0)
        rs_gdi_read_steps(gdi, &out, rs_cursor_at(record->whole, steps), RS_META_LONGS);
    in->has_run_out |= string.has_run_out && length > 0;

    /* The many strings of one record may all lie on the same bytes. */
    if (rs_meta_charge(gdi->surface, out.string.characters.count) && !in->has_run_out)
        rs_gdi_text_out(gdi, &out);
    rs_meta_string_release(&out.string);
}

static void text_out(RsGdi *gdi, RsEmfRecord *record)
{
    rs_cursor_skip(&record->in, RS_EMF_BOUNDS_SIZE);
    bool is_advanced = read_is_advanced(&record->in);
    size_t count = record->type >= NARROW_TEXTS_OUT ? rs_meta_long(&record->in) : 1;
    for (; count > 0 && !record->in.has_run_out && rs_meta_is_sound(gdi->surface); count--)
        play_text(gdi, record, is_advanced);
}

static void small_text_out(RsGdi *gdi, RsEmfRecord *record)
{
    RsCursor *in = &record->in;
    RsGdiTextOut out = {rs_meta_point(in, RS_META_LONGS)};
    size_t length = rs_meta_long(in);

    out.options = rs_meta_long(in);
    out.is_advanced = read_is_advanced(in);
    if (!(out.options & RS_TEXT_OUT_NO_BOX))
        out.box = rs_meta_corners(in, RS_META_LONGS);

    /* Small characters are the low bytes of UTF-16, which the symbol set leaves as they are. */
    if (out.options & RS_TEXT_OUT_SMALL_CHARACTERS)
        rs_gdi_decode(&gdi->decoder, gdi->surface->context, RS_GDI_SYMBOL_CHARSET,
                      rs_cursor_take(in, length), &out.string);
    else
        rs_meta_string_add_wide(gdi->surface->context, &out.string, in, length);
    if (!in->has_run_out)
        rs_gdi_text_out(gdi, &out);
    rs_meta_string_release(&out.string);
}

static RsEmfPlayer *const players[TYPE_COUNT] = {
    [POLY_BEZIER... POLYGONS] = poly,
    [POLY_BEZIER_16... POLYGONS_16] = poly,
    [POLY_DRAW] = poly_draw,
    [POLY_DRAW_16] = poly_draw,
    [41] = angle_arc,
    [35] = set_world,
    [36] = modify_world,
    [58] = set_miter_limit,
    [38] = create_pen,
    [39] = create_brush,
    [95] = create_extended_pen,
    [82] = create_font,
    [93] = rs_emf_create_pattern_brush,
    [94] = rs_emf_create_pattern_brush,
    [49] = create_palette,
    [50] = set_palette_entries,
    [59] = begin_path,
    [60] = end_path,
    [61] = close_figure,
    [66] = widen_path,
    [68] = abort_path,
    [FILL_PATH] = paint_path,
    [STROKE_AND_FILL_PATH] = paint_path,
    [STROKE_PATH] = paint_path,
    [67] = select_clip_path,
    [75] = select_clip_region,
    [28] = set_outer_clip,
    [FILL_REGION] = paint_region,
    [FRAME_REGION] = paint_region,
    [INVERT_REGION] = paint_region,
    [PAINT_REGION] = paint_region,
    [NARROW_TEXT_OUT] = text_out,
    [WIDE_TEXT_OUT] = text_out,
    [NARROW_TEXTS_OUT] = text_out,
    [WIDE_TEXTS_OUT] = text_out,
    [108] = small_text_out,
    [76] = rs_emf_bit_blit,
    [77] = rs_emf_stretch_blit,
    [78] = rs_emf_mask_blit,
    [79] = rs_emf_parallelogram_blit,
    [80] = rs_emf_set_dib_rows,
    [81] = rs_emf_stretch_dib,
    [114] = rs_emf_alpha_blend,
    [116] = rs_emf_transparent_blit,
    [118] = rs_emf_gradient_fill,
};

/* These change no pixel, or none that matters: the header, the origin of brushes, hints for
 * choosing fonts and colours, FlattenPath, the layout, and escapes to a printer. */
static const uint8_t harmless_types[] = {1,   13,  16,  23,  51,  52,  65,  98,
                                         99,  100, 101, 104, 105, 106, 107, 109,
                                         110, 111, 112, 113, 115, 119, 121, 122};

RsEmfPlayer *rs_emf_player(uint32_t type)
{
    if (type >= TYPE_COUNT)
        return NULL;
    return memchr(harmless_types, (int)type, sizeof harmless_types) ? ignore : players[type];
}
