/* What a PNG file holds besides its pixels: the header, and the controls of an animation. */
#include "codec/encode/png/chunk.h"
#include "codec/encode/reel.h"
#include "core/base/bytes.h"
#include "core/pixel/feed.h"

enum { SIGNATURE_SIZE = 8, TICKS_PER_SECOND = 1000, LOOP_SIZE = 8 };

/* The sums of a row's checksum are sized for this. */
enum { WIDEST = 1 << 20 };

typedef struct Animation {
    uint64_t loop_offset; /* Of the chunk that counts the frames. */
    int plays;
} Animation;

static RsLayout choose_layout(const RsEncoderJob *job)
{
    int count = job->palette ? job->palette->count : 0;
    if (job->encoding.pixels != RS_PIXELS_PALETTE || count > 16)
        return rs_usual_layout(job->encoding.pixels);
    return count > 4 ? RS_LAYOUT_4_BITS : count > 2 ? RS_LAYOUT_2_BITS : RS_LAYOUT_1_BIT;
}

static uint8_t *put_description(uint8_t *start, const RsEncoding *encoding, RsLayout layout)
{
    enum { GRAY = 0, RGB = 2, PALETTE = 3, RGBA = 6 };
    static const uint8_t types[RS_PIXELS_GRAY16 + 1] = {
        [RS_PIXELS_RGBA] = RGBA, [RS_PIXELS_RGB] = RGB, [RS_PIXELS_PALETTE] = PALETTE};
    uint8_t fields[13] = {
        0}; /* The last three mean deflate, adaptive filters and no interlacing. */
    uint8_t *at = rs_put_big_endian(fields, (uint32_t)encoding->width, 4);

    at = rs_put_big_endian(at, (uint32_t)encoding->height, 4);
    at[0] = (uint8_t)(rs_layout_bits(layout) > 16 ? 8 : rs_layout_bits(layout));
    at[1] = types[encoding->pixels];
    return rs_png_put_chunk(start, "IHDR", fields, sizeof fields);
}

static uint8_t *put_resolution(uint8_t *start, const RsEncoding *encoding)
{
    uint8_t fields[9] = {[8] = 1}; /* The unit is the metre. */
    rs_put_big_endian(fields, rs_pixels_per_metre(encoding->dpi_x), 4);
    rs_put_big_endian(fields + 4, rs_pixels_per_metre(encoding->dpi_y), 4);
    return rs_png_put_chunk(start, "pHYs", fields, sizeof fields);
}

static uint8_t *put_palette(uint8_t *start, const RsPalette *palette)
{
    uint8_t colors[3 * RS_PALETTE_MAX], alphas[RS_PALETTE_MAX];
    size_t count = (size_t)palette->count, alpha_count = 0;

    for (size_t i = 0; i < count; i++) {
        rs_put_little_endian(colors + 3 * i, rs_pixel_unpremultiply(palette->colors[i]), 3);
        alphas[i] = (uint8_t)rs_pixel_alpha(palette->colors[i]);
        alpha_count = alphas[i] < 255 ? i + 1 : alpha_count;
    }
    start = rs_png_put_chunk(start, "PLTE", colors, 3 * count);
    return alpha_count > 0 ? rs_png_put_chunk(start, "tRNS", alphas, alpha_count) : start;
}

static RsStatus write_header(RsEncoderJob *job, RsLayout layout)
{
    enum { ROOM_WITHOUT_PALETTE = 128 };
    const RsEncoding *encoding = &job->encoding;
    if (encoding->width > WIDEST)
        return rs_fail(job->context, RS_ERROR_OUTPUT, RS_NOWHERE,
                       "cannot write a PNG file more than %d pixels wide", WIDEST);

    uint8_t header[ROOM_WITHOUT_PALETTE + 4 * RS_PALETTE_MAX] = "\x89PNG\r\n\x1a\n";
    uint8_t *at = put_description(header + SIGNATURE_SIZE, encoding, layout);
    if (rs_pixels_per_metre(encoding->dpi_x) > 0)
        at = put_resolution(at, encoding);
    if (encoding->pixels == RS_PIXELS_PALETTE)
        at = put_palette(at, job->palette);
    return rs_encoder_write(job, header, (size_t)(at - header));
}

static RsStatus open_image(RsPngImage image, RsEncoder *encoder)
{
    bool is_small = image.job->encoding.compression == RS_COMPRESSION_SMALL;
    return (is_small ? rs_png_open_small : rs_png_open_fast)(image, encoder);
}

static RsStatus open_still(RsEncoderJob *job, RsEncoder *encoder)
{
    RsPngImage image = {job, job->encoding.width, job->encoding.height, choose_layout(job),
                        .ends_file = true};
    RsStatus status = write_header(job, image.layout);
    return status == RS_OK ? open_image(image, encoder) : status;
}

/* Written first with no frames, and again once they are counted. */
static RsStatus write_loop(RsEncoderJob *job)
{
    const Animation *animation = job->state;
    uint8_t fields[LOOP_SIZE], chunk[RS_PNG_CHUNK_FRAME + LOOP_SIZE];
    rs_put_big_endian(rs_put_big_endian(fields, (uint32_t)job->index, 4),
                      (uint32_t)animation->plays, 4);
    rs_png_put_chunk(chunk, "acTL", fields, sizeof fields);
    return rs_outlet_write_at(&job->outlet, animation->loop_offset, chunk, sizeof chunk);
}

static RsStatus start_animation(RsEncoderJob *job)
{
    job->outlet.will_rewrite = true;
    Animation *animation = job->state = rs_alloc(job->context, 1, sizeof *animation);
    if (!animation || write_header(job, RS_LAYOUT_RGBA) != RS_OK)
        return rs_context_status(job->context);
    *animation = (Animation){rs_outlet_size(&job->outlet), job->encoding.plays};
    return write_loop(job);
}

static RsStatus cut_frame(RsEncoderJob *job, const RsReelFrame *frame, RsReelPatch *patch)
{
    RsStatus status = job->index == 0 ? start_animation(job) : RS_OK;
    return status == RS_OK ? rs_reel_cut(job->context, frame, 1, true, patch) : status;
}

static RsStatus write_control(RsEncoderJob *job, const RsReelPatch *patch, uint32_t sequence)
{
    RsRect rect = patch->pixmap.rect;
    const int place[] = {rs_rect_width(rect), rs_rect_height(rect), rect.x0, rect.y0};
    uint8_t fields[26], chunk[RS_PNG_CHUNK_FRAME + sizeof fields];
    uint8_t *at = rs_put_big_endian(fields, sequence, 4);

    for (size_t i = 0; i < RS_COUNT(place); i++)
        at = rs_put_big_endian(at, (uint32_t)place[i], 4);
    at = rs_put_big_endian(rs_put_big_endian(at, (uint32_t)patch->delay, 2), TICKS_PER_SECOND, 2);
    at[0] = 0; /* It is not cleared afterwards. */
    at[1] = patch->is_overlay;
    rs_png_put_chunk(chunk, "fcTL", fields, sizeof fields);
    return rs_encoder_write(job, chunk, sizeof chunk);
}

/* Controls and data share one sequence of numbers, but for the first frame's data, which are those
 * of the still. Every later frame has one chunk of each. */
static RsStatus write_frame(RsEncoderJob *job, const RsReelPatch *patch)
{
    RsRect rect = patch->pixmap.rect;
    RsPngImage image = {job, rs_rect_width(rect), rs_rect_height(rect), RS_LAYOUT_RGBA,
                        2 * (uint32_t)job->index};
    RsEncoder encoder = {0};
    RsStatus status = write_control(job, patch, job->index > 0 ? image.sequence - 1 : 0);
    if (status == RS_OK)
        status = open_image(image, &encoder);
    if (status == RS_OK)
        status = rs_sink_feed(job->context, &encoder.sink, &patch->pixmap);
    return rs_encoder_close(&encoder, status);
}

static RsStatus finish_file(RsEncoderJob *job)
{
    if (!job->state)
        return RS_OK;
    RsStatus status = write_loop(job);
    return status == RS_OK ? rs_png_write_end(job) : status;
}

static const RsFrameEncoder frames = {
    cut_frame,           write_frame, TICKS_PER_SECOND, .least_delay = 11, .most_delay = UINT16_MAX,
    .bytes_per_pixel = 8};

const RsFormatEncoder rs_png_encoder = {open_still, finish_file, rs_free, &frames};
