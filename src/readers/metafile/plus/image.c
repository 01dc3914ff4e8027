/* Reads images, which are bitmaps or metafiles, and draws them. */
#include "codec/decode/decode.h"
#include "readers/metafile/metafile.h"
#include "readers/metafile/plus/draw.h"
#include "readers/metafile/plus/path.h"
#include "readers/metafile/surface/picture.h"

enum { DRAW_IMAGE = 0x1a }; /* Into a box; the next type draws into a parallelogram. */

/* The parts of a pixel format. Its lowest byte tells apart those of 16 bits. */
enum { INDEXED = 0x10000, HAS_ALPHA = 0x40000, PREMULTIPLIED = 0x80000, GRAY_16 = 4, RGB_565 = 6 };

static uint32_t widen(uint32_t value, unsigned bits)
{
    uint32_t most = (1U << bits) - 1;
    return ((value & most) * 255 + most / 2) / most;
}

static uint32_t color_of_word(uint32_t word, uint32_t format)
{
    if ((format & 0xff) == GRAY_16)
        return rs_pixel_pack(word >> 8, word >> 8, word >> 8, 255);
    if ((format & 0xff) == RGB_565)
        return rs_pixel_pack(widen(word >> 11, 5), widen(word >> 5, 6), widen(word, 5), 255);
    return rs_pixel_pack(widen(word >> 10, 5), widen(word >> 5, 5), widen(word, 5),
                         widen(word >> 15, 1));
}

/* Channels of 16 bits are linear, and run up to 8192. */
static uint32_t read_deep_color(RsCursor *in, size_t channel_count)
{
    uint32_t argb = 0;
    for (size_t i = 0; i < channel_count; i++) {
        double value = rs_min(rs_meta_word(in) / 8192.0, 1);
        argb |= rs_unit_to_byte(i < 3 ? rs_linear_to_srgb(value) : value) << 8 * i;
    }
    return rs_plus_color(argb);
}

static RsPixel read_pixel(RsText row, size_t x, uint32_t format, RsText palette)
{
    size_t depth = format >> 8 & 0xff;
    RsCursor in = rs_cursor_at(row, x * depth / 8);
    uint32_t color;

    if (depth <= 8) {
        size_t index =
            rs_cursor_little(&in, 1) >> (8 - depth - x * depth % 8) & ((1U << depth) - 1);
        in = rs_cursor_at(palette, 4 * index);
        return rs_pixel_premultiply(rs_plus_color(rs_meta_long(&in)));
    }
    if (depth > 32)
        color = read_deep_color(&in, depth / 16);
    else
        color = depth == 16 ? color_of_word(rs_meta_word(&in), format)
                            : rs_plus_color(rs_cursor_little(&in, depth / 8));
    if (!(format & (HAS_ALPHA | PREMULTIPLIED)))
        return color | rs_color_pixel(RS_BLACK);
    if (!(format & PREMULTIPLIED))
        return rs_pixel_premultiply(color);

    uint32_t alpha = rs_pixel_alpha(color), channels[3];
    for (int i = 0; i < 3; i++)
        channels[i] = rs_pixel_channel(color, i) < alpha ? rs_pixel_channel(color, i) : alpha;
    return rs_pixel_pack(channels[0], channels[1], channels[2], alpha);
}

static const RsPixmap *read_bitmap(RsMetaSurface *surface, RsCursor *in)
{
    size_t width = rs_meta_long(in), height = rs_meta_long(in), stride = rs_meta_long(in);
    uint32_t format = rs_meta_long(in), depth = format >> 8 & 0xff;
    if (rs_meta_long(in) != 0) {
        const RsPixmap *pixmap;
        RsStatus status = rs_image_decode(rs_meta_arena(surface), in->rest, NULL, &pixmap);
        return rs_meta_forgive(surface, status, "a bitmap is skipped") ? pixmap : NULL;
    }

    RsText palette = {0};
    if (format & INDEXED) {
        rs_cursor_skip(in, 4);
        palette = rs_cursor_take(in, 4 * (size_t)(rs_meta_long(in) & 0xffff));
    }
    bool has_depth = depth == 1 || depth == 4 || (depth % 8 == 0 && depth > 0 && depth <= 32) ||
                     depth == 48 || depth == 64;
    in->has_run_out |= !has_depth || width == 0 || height == 0 || width > INT32_MAX ||
                       (uint64_t)width * depth > 8 * (uint64_t)stride;
    if (in->has_run_out || !rs_meta_has_room(in, height, stride) ||
        !rs_meta_charge(surface, width * height))
        return NULL;

    RsPixmap *pixmap = rs_pixmap_new(rs_meta_arena(surface), (int)width, (int)height);
    for (int y = 0; pixmap && y < (int)height; y++) {
        RsText row = rs_cursor_take(in, stride);
        for (size_t x = 0; x < width; x++)
            *rs_pixmap_at(pixmap, (int)x, y) = read_pixel(row, x, format, palette);
    }
    return pixmap;
}

RsPlusImage rs_plus_read_image(RsMetaSurface *surface, RsCursor *in)
{
    enum { BITMAP = 1 };
    rs_cursor_skip(in, 4);
    if (rs_meta_long(in) == BITMAP)
        return (RsPlusImage){read_bitmap(surface, in)};

    /* The size that follows the type leaves out a placeable header, so it is of no use. */
    rs_cursor_skip(in, 8);
    return (RsPlusImage){.metafile = in->rest};
}

static void draw_metafile(RsPlus *plus, RsText bytes, RsMatrix to_canvas, RsClipping clip)
{
    RsMetafile metafile;
    RsStatus status = rs_metafile_open(plus->surface->context, bytes, &metafile);
    if (status == RS_OK)
        status =
            rs_metafile_play(plus->surface, &metafile,
                             rs_matrix_multiply(to_canvas, rs_metafile_to_image(&metafile)), clip);
    rs_meta_forgive(plus->surface, status, "a metafile within this one is skipped");
    rs_metafile_release(&metafile);
}

static RsMatrix read_image_target(RsPlus *plus, RsPlusRecord *record)
{
    if (record->type == DRAW_IMAGE)
        return rs_box_matrix(rs_meta_sized_box(&record->in, rs_plus_form(record->flags)));

    rs_cursor_skip(&record->in, 4);
    RsPoint *corners = rs_plus_read_points(plus->surface->context, &record->in, 3, record->flags);
    RsMatrix target = corners ? rs_meta_parallelogram(corners) : RS_IDENTITY;
    rs_free(corners);
    return target;
}

void rs_plus_draw_image(RsPlus *plus, RsPlusRecord *record)
{
    RsMetaSurface *surface = plus->surface;
    rs_cursor_skip(&record->in, 8);
    RsBox source = rs_meta_sized_box(&record->in, RS_META_FLOATS);
    RsMatrix to_canvas = rs_matrix_multiply(
        rs_plus_to_canvas(plus), rs_matrix_multiply(read_image_target(plus, record),
                                                    rs_meta_box_onto(source, (RsBox){0, 0, 1, 1})));
    const RsPlusObject *object = rs_plus_object(plus, record, record->flags & 0xff, RS_PLUS_IMAGE);
    if (!object)
        return;

    RsClipping clip = rs_meta_clip_to_box(surface, plus->state.clip.current, source, to_canvas);
    RsCanvasMark mark = object->image.pixmap
                            ? rs_meta_picture(surface, object->image.pixmap, source, to_canvas,
                                              plus->state.is_pixelated)
                            : (RsCanvasMark){NULL};
    if (mark.node) {
        RsPainting painting = rs_meta_start_mark(surface, clip, (RsMetaMarkKind){RS_MIX_COPY});
        rs_paint_mark(&painting, &mark);
    } else if (object->image.metafile.length > 0 &&
               rs_meta_charge(surface, object->bytes.count / 4)) {
        draw_metafile(plus, object->image.metafile, to_canvas, clip);
    }
    rs_shared_drop(clip.paths);
}
