/* The records of a WMF that hold more than a few integers. */
#include "readers/metafile/gdi/figure.h"
#include "readers/metafile/gdi/paint.h"
#include "readers/metafile/gdi/text_out.h"
#include "readers/metafile/gdi/wmf.h"

/* Most pairs are stored with y first. */
static RsPoint read_pair(RsCursor *in)
{
    RsPoint stored = rs_meta_point(in, RS_META_SHORTS);
    return (RsPoint){stored.y, stored.x};
}

/* A size, and then a corner. */
static RsBox read_area(RsCursor *in)
{
    RsPoint size = read_pair(in), corner = read_pair(in);
    return rs_box_sized(corner.x, corner.y, size.x, size.y);
}

static void create_pen(RsGdi *gdi, RsCursor *in)
{
    RsGdiPen pen = {rs_meta_word(in)};
    pen.width = fabs(rs_meta_point(in, RS_META_SHORTS).x);
    pen.brush.color = rs_meta_long(in);
    rs_gdi_add_object(gdi, (RsGdiObject){RS_GDI_PEN, .pen = pen});
}

static void create_brush(RsGdi *gdi, RsCursor *in)
{
    uint32_t style = rs_meta_word(in);
    RsGdiBrush brush = {style <= RS_BRUSH_HATCHED ? style : RS_BRUSH_SOLID, rs_meta_long(in)};
    brush.hatch = in->rest.length >= 2 ? rs_meta_word(in) : 0;
    rs_gdi_add_object(gdi, (RsGdiObject){RS_GDI_BRUSH, .brush = brush});
}

/* A bitmap in the form of some device, whose bits follow `gap` bytes after its header. NULL if it
 * cannot be read. */
static RsPixmap *read_device_bitmap(RsGdi *gdi, RsCursor *in, size_t gap, bool *is_mono)
{
    rs_cursor_skip(in, 2);
    int width = (int)rs_meta_word(in), height = (int)rs_meta_word(in);
    size_t stride = rs_meta_word(in), depth = rs_cursor_little(in, 1);
    depth *= rs_cursor_little(in, 1);
    rs_cursor_skip(in, gap);

    *is_mono = depth == 1;
    if (depth != 1 && depth != 24 && depth != 32) {
        rs_warn(gdi->surface->context, RS_NOWHERE,
                "a bitmap is skipped: its colours were those of a device");
        return NULL;
    }
    in->has_run_out |= width == 0 || height == 0 || 8 * stride < (size_t)width * depth;
    if (in->has_run_out || !rs_meta_has_room(in, (size_t)height, stride))
        return NULL;

    RsPixmap *pixmap = rs_pixmap_new(rs_meta_arena(gdi->surface), width, height);
    for (int y = 0; pixmap && y < height; y++) {
        const uint8_t *row = (const uint8_t *)rs_cursor_take(in, stride).data;
        for (int x = 0; x < width; x++) {
            const uint8_t *bytes = row + (size_t)x * depth / 8;
            *rs_pixmap_at(pixmap, x, y) =
                *is_mono ? rs_color_pixel(*bytes << x % 8 & 0x80 ? RS_WHITE : RS_BLACK)
                         : rs_pixel_pack(bytes[2], bytes[1], bytes[0], 255);
        }
    }
    return pixmap;
}

static void add_pattern_brush(RsGdi *gdi, const RsPixmap *pattern, bool is_mono)
{
    RsGdiBrush brush = {pattern ? RS_BRUSH_PATTERN : RS_BRUSH_NULL, .is_mono = is_mono,
                        .pattern = pattern};
    rs_gdi_add_object(gdi, (RsGdiObject){RS_GDI_BRUSH, .brush = brush});
}

static void create_pattern_brush(RsGdi *gdi, RsCursor *in)
{
    enum { RESERVED_SIZE = 22 };
    bool is_mono;
    const RsPixmap *pattern = read_device_bitmap(gdi, in, RESERVED_SIZE, &is_mono);
    add_pattern_brush(gdi, pattern, is_mono);
}

/* The old style means that it was made from a device's bitmap, which may have had one bit. */
static void create_dib_brush(RsGdi *gdi, RsCursor *in)
{
    enum { DEPTH_OFFSET = 14 };
    bool is_old = rs_meta_word(in) == RS_BRUSH_PATTERN;
    uint32_t usage = rs_meta_word(in);
    RsCursor depth = rs_cursor_at(in->rest, DEPTH_OFFSET);
    add_pattern_brush(gdi, rs_gdi_read_bitmap(gdi, (RsDib){in->rest}, is_old ? 0 : usage),
                      is_old && rs_meta_word(&depth) == 1);
}

static void create_font(RsGdi *gdi, RsCursor *in)
{
    rs_gdi_add_object(gdi, rs_gdi_read_font(gdi, in, RS_META_SHORTS));
}

static void create_palette(RsGdi *gdi, RsCursor *in)
{
    rs_cursor_skip(in, 2);
    rs_gdi_add_object(gdi, rs_gdi_read_palette(gdi, in));
}

static void set_palette_entries(RsGdi *gdi, RsCursor *in)
{
    size_t first = rs_meta_word(in);
    rs_gdi_read_palette_entries(gdi->state.palette, first, rs_meta_word(in), in);
}

static void create_region(RsGdi *gdi, RsCursor *in)
{
    rs_gdi_add_object(gdi, (RsGdiObject){RS_GDI_REGION, .region = in->rest});
}

/* Takes a slot, like any object. */
static void create_bitmap(RsGdi *gdi, RsCursor *in)
{
    (void)in;
    rs_gdi_add_object(gdi, (RsGdiObject){RS_GDI_UNUSABLE});
}

/* Reads an index, and makes that region the surface's figure. NULL if it is no region. */
static RsPathBuilder *read_region(RsGdi *gdi, RsCursor *in)
{
    enum { COUNT_OFFSET = 10, BOUNDS_SIZE = 10 };
    const RsGdiObject *object = rs_gdi_object(gdi, rs_meta_word(in), RS_GDI_REGION);
    RsPathBuilder *figure = &gdi->surface->figure;
    if (!object || !rs_meta_charge(gdi->surface, object->region.length))
        return NULL;

    RsCursor scans = rs_cursor_at(object->region, COUNT_OFFSET);
    size_t scan_count = rs_meta_word(&scans);
    rs_cursor_skip(&scans, BOUNDS_SIZE);
    rs_path_builder_clear(figure);
    for (; scan_count > 0 && !scans.has_run_out; scan_count--) {
        size_t count = rs_meta_word(&scans) / 2;
        RsPoint rows = rs_meta_point(&scans, RS_META_SHORTS);
        for (; count > 0 && rs_meta_has_room(&scans, count, 4); count--) {
            RsPoint columns = rs_meta_point(&scans, RS_META_SHORTS);
            rs_path_add_box(figure, (RsBox){columns.x, rows.x, columns.y, rows.y});
        }
        rs_cursor_skip(&scans, 2);
    }
    in->has_run_out |= scans.has_run_out;
    rs_meta_place_path(figure, 0, rs_gdi_to_canvas(gdi));
    return in->has_run_out ? NULL : figure;
}

static void select_clip_region(RsGdi *gdi, RsCursor *in)
{
    RsPathBuilder *region = read_region(gdi, in);
    if (region)
        rs_meta_clip_combine(gdi->surface, &gdi->state.clip, region, RS_FILL_EVENODD,
                             RS_COMBINE_REPLACE);
    else
        rs_meta_clip_reset(&gdi->state.clip);
}

/* Selecting a region clips to it. */
static void select_object(RsGdi *gdi, RsCursor *in)
{
    RsCursor again = *in;
    uint32_t index = rs_meta_word(in);
    if (rs_gdi_object(gdi, index, RS_GDI_REGION))
        select_clip_region(gdi, &again);
    else if (!in->has_run_out)
        rs_gdi_select_object(gdi, index);
}

static void paint_region(RsGdi *gdi, RsCursor *in)
{
    const RsPathBuilder *region = read_region(gdi, in);
    if (region)
        rs_gdi_fill(gdi, region, RS_FILL_EVENODD, &gdi->state.brush, gdi->state.mix);
}

static void invert_region(RsGdi *gdi, RsCursor *in)
{
    const RsPathBuilder *region = read_region(gdi, in);
    if (region)
        rs_gdi_fill(gdi, region, RS_FILL_EVENODD, &(RsGdiBrush){RS_BRUSH_SOLID}, RS_GDI_INVERT);
}

static void fill_region(RsGdi *gdi, RsCursor *in)
{
    const RsPathBuilder *region = read_region(gdi, in);
    const RsGdiObject *brush = rs_gdi_object(gdi, rs_meta_word(in), RS_GDI_BRUSH);
    if (region && brush)
        rs_gdi_fill(gdi, region, RS_FILL_EVENODD, &brush->brush, gdi->state.mix);
}

static void frame_region(RsGdi *gdi, RsCursor *in)
{
    RsPathBuilder *region = read_region(gdi, in);
    const RsGdiObject *brush = rs_gdi_object(gdi, rs_meta_word(in), RS_GDI_BRUSH);
    if (region && brush)
        rs_gdi_frame_region(gdi, region, &brush->brush, read_pair(in));
}

static void polygon(RsGdi *gdi, RsCursor *in)
{
    rs_gdi_poly(gdi, RS_POLY_POLYGON, (RsGdiPoints){RS_META_SHORTS, rs_meta_word(in)}, in);
}

static void polyline(RsGdi *gdi, RsCursor *in)
{
    rs_gdi_poly(gdi, RS_POLY_LINE, (RsGdiPoints){RS_META_SHORTS, rs_meta_word(in)}, in);
}

static void polygons(RsGdi *gdi, RsCursor *in)
{
    RsText counts = rs_cursor_take(in, 2 * (size_t)rs_meta_word(in));
    rs_gdi_poly(gdi, RS_POLY_POLYGON, (RsGdiPoints){RS_META_SHORTS, 0, counts, 2}, in);
}

/* A string is padded to a whole word, unless the record ends with it. */
static void read_string(RsGdi *gdi, RsCursor *in, size_t length, RsGdiTextOut *out)
{
    rs_gdi_decode(&gdi->decoder, gdi->surface->context, gdi->state.font.charset,
                  rs_cursor_take(in, length), &out->string);
    rs_cursor_skip(in, rs_min_size(length % 2, in->rest.length));
}

static void text_out(RsGdi *gdi, RsCursor *in)
{
    RsGdiTextOut out = {.options = 0};
    read_string(gdi, in, rs_meta_word(in), &out);
    out.origin = read_pair(in);
    if (!in->has_run_out)
        rs_gdi_text_out(gdi, &out);
    rs_meta_string_release(&out.string);
}

static void extended_text_out(RsGdi *gdi, RsCursor *in)
{
    RsGdiTextOut out = {read_pair(in)};
    size_t length = rs_meta_word(in);

    /* A WMF's strings are bytes, so they cannot be the numbers of glyphs. */
    out.options = rs_meta_word(in) & ~(uint32_t)RS_TEXT_OUT_GLYPH_NUMBERS;
    if ((out.options & (RS_TEXT_OUT_OPAQUE | RS_TEXT_OUT_CLIPPED)) && in->rest.length >= length + 8)
        out.box = rs_meta_corners(in, RS_META_SHORTS);
    read_string(gdi, in, length, &out);
    rs_gdi_read_steps(gdi, &out, *in, RS_META_SHORTS);
    if (!in->has_run_out)
        rs_gdi_text_out(gdi, &out);
    rs_meta_string_release(&out.string);
}

static void pattern_blit(RsGdi *gdi, RsCursor *in)
{
    RsGdiBlit blit = {.operation = rs_gdi_operation(rs_meta_long(in))};
    blit.target = rs_box_matrix(read_area(in));
    if (!in->has_run_out)
        rs_gdi_blit(gdi, &blit);
}

/* The black and white of a device's one bit stand for the text and background colours. */
static RsPixmap *read_colored_bitmap(RsGdi *gdi, RsCursor *in)
{
    bool is_mono;
    RsPixmap *pixmap = read_device_bitmap(gdi, in, 0, &is_mono);
    RsPixel ink = rs_gdi_pixel(gdi, gdi->state.text_color);
    RsPixel paper = rs_gdi_pixel(gdi, gdi->state.background);
    for (int y = 0; pixmap && is_mono && y < pixmap->rect.y1; y++) {
        RsPixel *row = rs_pixmap_at(pixmap, 0, y);
        for (int x = 0; x < pixmap->rect.x1; x++)
            row[x] = row[x] == UINT32_MAX ? paper : ink;
    }
    return pixmap;
}

/* A record without a bitmap has one unused word in the middle instead. */
static void play_blit(RsGdi *gdi, RsCursor *in, bool stretches, bool is_dib)
{
    bool has_bitmap = in->rest.length > (stretches ? 22 : 18);
    RsGdiBlit blit = {.operation = rs_gdi_operation(rs_meta_long(in))};
    RsPoint size = stretches ? read_pair(in) : (RsPoint){0, 0}, corner = read_pair(in);

    rs_cursor_skip(in, has_bitmap || in->rest.length <= 8 ? 0 : 2);
    RsBox target = read_area(in);
    size = stretches ? size : rs_box_size(target);
    blit.source = rs_box_sized(corner.x, corner.y, size.x, size.y);
    blit.target = rs_box_matrix(target);
    if (has_bitmap)
        blit.pixmap =
            is_dib ? rs_gdi_read_bitmap(gdi, (RsDib){in->rest}, 0) : read_colored_bitmap(gdi, in);
    if (!in->has_run_out)
        rs_gdi_blit(gdi, &blit);
}

static void device_blit(RsGdi *gdi, RsCursor *in)
{
    play_blit(gdi, in, false, false);
}

static void device_stretch(RsGdi *gdi, RsCursor *in)
{
    play_blit(gdi, in, true, false);
}

static void dib_blit(RsGdi *gdi, RsCursor *in)
{
    play_blit(gdi, in, false, true);
}

static void dib_stretch(RsGdi *gdi, RsCursor *in)
{
    play_blit(gdi, in, true, true);
}

static void stretch_dib(RsGdi *gdi, RsCursor *in)
{
    RsGdiBlit blit = {.operation = rs_gdi_operation(rs_meta_long(in))};
    uint32_t usage = rs_meta_word(in);
    RsBox source = read_area(in);

    blit.target = rs_box_matrix(read_area(in));
    if (in->has_run_out)
        return;
    blit.pixmap = rs_gdi_read_bitmap(gdi, (RsDib){in->rest}, usage);
    blit.source = rs_gdi_source_from_first_row(in->rest, blit.pixmap, source);
    rs_gdi_blit(gdi, &blit);
}

static void set_dib_rows(RsGdi *gdi, RsCursor *in)
{
    uint32_t usage = rs_meta_word(in);
    RsGdiRows rows = {.count = (int)rs_meta_word(in)};
    rows.first = rs_meta_word(in);
    rows.source = read_pair(in);
    rows.target = read_area(in);
    if (!in->has_run_out)
        rs_gdi_blit_rows(gdi, (RsDib){in->rest}, usage, &rows);
}

/* Those without a function change no pixel. */
static const struct {
    uint16_t type;
    void (*play)(RsGdi *gdi, RsCursor *in);
} records[] = {
    {0x12d, select_object},
    {0x324, polygon},
    {0x325, polyline},
    {0x538, polygons},
    {0x2fa, create_pen},
    {0x2fc, create_brush},
    {0x2fb, create_font},
    {0x1f9, create_pattern_brush},
    {0x142, create_dib_brush},
    {0x0f7, create_palette},
    {0x6ff, create_region},
    {0x6fe, create_bitmap},
    {0x2fd, create_bitmap},
    {0x0f8, create_bitmap},
    {0x037, set_palette_entries},
    {0x436, set_palette_entries},
    {0x12c, select_clip_region},
    {0x12b, paint_region},
    {0x12a, invert_region},
    {0x228, fill_region},
    {0x429, frame_region},
    {0x521, text_out},
    {0xa32, extended_text_out},
    {0x61d, pattern_blit},
    {0x922, device_blit},
    {0xb23, device_stretch},
    {0x940, dib_blit},
    {0xb41, dib_stretch},
    {0xf43, stretch_dib},
    {0xd33, set_dib_rows},
    {0x626}, /* Escape */
    {0x035}, /* RealizePalette */
    {0x139}, /* ResizePalette */
    {0x105}, /* SetRelAbs */
    {0x231}, /* SetMapperFlags */
    {0x149}, /* SetLayout */
};

bool rs_wmf_play_record(RsGdi *gdi, uint32_t type, RsCursor *in)
{
    for (size_t i = 0; i < RS_COUNT(records); i++) {
        if (!rs_wmf_type_is(type, records[i].type))
            continue;
        if (records[i].play)
            records[i].play(gdi, in);
        return true;
    }
    return false;
}
