#include "readers/pdf/graphics/picture.h"

#include "codec/decode/jpeg.h"
#include "codec/decode/jpx_decode.h"
#include "core/base/bytes.h"

/* One pass over a picture. Its rows go to the reducer or, if it is a mask, into `plane`. */
typedef struct Reading {
    RsContext *context;
    const RsPdfPicture *picture;
    RsReducer *reducer;
    uint8_t *plane;
    const uint8_t *opacities; /* The plane of the picture's mask; may be NULL. */

    /* The size that is owed, after any halving. A JPEG may have another, and is stretched to it. */
    int width, height, top;
    RsConverter own_converter;
    RsColorer colorer;
    RsPixel *pixels, *stretched;
    RsBuffer pending; /* The start of a row. */
    int rows_read, rows_given;
    bool is_done;
} Reading;

static const RsSampleFormat *format_of(const Reading *reading)
{
    return &reading->colorer.coloring.format;
}

/* Undoes c' = m + a (c - m), and multiplies by a: a c = c' - (1 - a) m. */
static RsPixel remove_matte(RsPixel blended, RsPixel matte, uint32_t alpha)
{
    RsPixel pixel = alpha << 24, share = rs_pixel_scale(matte, 255 - alpha);
    for (int i = 0; i < 3; i++) {
        int level = (int)rs_pixel_channel(blended, i) - (int)rs_pixel_channel(share, i);
        pixel |= (uint32_t)rs_clamp_int(level, 0, (int)alpha) << 8 * i;
    }
    return pixel;
}

static void apply_opacities(RsPixel *pixels, size_t width, const uint8_t *opacities, size_t step,
                            RsPixel matte)
{
    for (size_t x = 0; x < width; x++) {
        uint32_t alpha = opacities[x * step];
        if (alpha == 0)
            pixels[x] = 0;
        else if (alpha < 255)
            pixels[x] =
                matte ? remove_matte(pixels[x], matte, alpha) : rs_pixel_scale(pixels[x], alpha);
    }
}

static void give_row(Reading *reading)
{
    size_t width = (size_t)reading->width, source_width = (size_t)format_of(reading)->width;
    size_t start = (size_t)reading->rows_given * width;
    RsPixel *pixels = reading->stretched ? reading->stretched : reading->pixels;
    for (size_t x = 0; reading->stretched && x < width; x++)
        pixels[x] = reading->pixels[x * source_width / width];

    if (reading->plane) {
        uint8_t *row = reading->plane + start;
        for (size_t x = 0; x < width; x++)
            row[x] = (uint8_t)rs_pixel_alpha(pixels[x]);
        return;
    }
    if (reading->opacities)
        apply_opacities(pixels, width, reading->opacities + start, 1, reading->picture->matte);
    reading->is_done = !rs_reducer_add_pixels(reading->reducer, reading->rows_given, pixels);
}

static bool takes_bits(const Reading *reading)
{
    const RsSampleFormat *format = format_of(reading);
    return format->bits == 1 && format->components == 1 && !reading->plane && !reading->opacities;
}

/* `alphas` may be NULL; otherwise they are `alpha_step` apart. */
static void take_row(Reading *reading, const uint8_t *bytes, const uint8_t *alphas,
                     size_t alpha_step)
{
    const RsSampleFormat *format = format_of(reading);
    int end = (int)((int64_t)++reading->rows_read * reading->height / format->height);
    if (end <= reading->top) {
        reading->rows_given = end;
    } else if (takes_bits(reading)) {
        reading->is_done = !rs_reducer_add_bits(reading->reducer, reading->rows_given++, bytes,
                                                reading->colorer.table);
    } else {
        bool is_premultiplied = reading->picture->own_alpha == RS_PDF_ALPHA_PREMULTIPLIED;
        rs_colorer_run(&reading->colorer, bytes, reading->pixels);
        if (alphas)
            apply_opacities(reading->pixels, (size_t)format->width, alphas, alpha_step,
                            is_premultiplied ? rs_color_pixel(RS_BLACK) : 0);
        for (; reading->rows_given < end && !reading->is_done; reading->rows_given++)
            give_row(reading);
    }
    reading->is_done |= reading->rows_read == format->height;
}

static bool start_rows(Reading *reading, const RsColoring *coloring)
{
    RsContext *context = reading->context;
    if (rs_colorer_init(&reading->colorer, context, coloring) != RS_OK)
        return false;
    reading->pixels = rs_alloc(context, (size_t)coloring->format.width, sizeof(RsPixel));
    if (coloring->format.width != reading->width || coloring->format.height != reading->height)
        reading->stretched = rs_alloc(context, (size_t)reading->width, sizeof(RsPixel));
    return rs_context_status(context) == RS_OK;
}

static bool take_piece(void *self, RsText piece)
{
    Reading *reading = self;
    RsBuffer *pending = &reading->pending;
    size_t size = rs_sample_row_size(format_of(reading));
    while (piece.length > 0 && !reading->is_done) {
        size_t count = rs_min_size(size - pending->count, piece.length);
        if (count == size) {
            take_row(reading, (const uint8_t *)piece.data, NULL, 0);
        } else if (!rs_buffer_append(reading->context, pending, piece.data, count)) {
            return false;
        } else if (pending->count == size) {
            take_row(reading, pending->items, NULL, 0);
            pending->count = 0;
        }
        piece = rs_text_after(piece, count);
    }
    return !reading->is_done;
}

static RsStatus read_samples(Reading *reading)
{
    if (!start_rows(reading, &reading->picture->coloring) ||
        rs_pdf_data_flow(reading->context, &reading->picture->data, take_piece, reading) != RS_OK)
        return rs_context_status(reading->context);
    if (!reading->is_done)
        rs_warn(reading->context, RS_NOWHERE, "an image's data ends early; the rest is left out");
    return rs_context_status(reading->context);
}

static int most_halvings(const Reading *reading)
{
    bool may_halve = reading->reducer && !reading->opacities && !reading->picture->is_indexed &&
                     !reading->picture->coloring.key;
    return may_halve ? reading->reducer->most_halvings : 0;
}

static void halve(Reading *reading, int halvings)
{
    if (halvings == 0)
        return;
    rs_reducer_set_halvings(reading->reducer, halvings);
    reading->width = ((reading->width - 1) >> halvings) + 1;
    reading->height = ((reading->height - 1) >> halvings) + 1;
    reading->top >>= halvings;
}

/* For the bytes that a file decodes to. Where it disagrees with the dictionary, the file wins. */
static bool start_file_rows(Reading *reading, int width, int height, int components)
{
    RsColoring coloring = reading->picture->coloring;
    RsSampleFormat *format = &coloring.format;
    if (components != 1 && components != 3 && components != 4 &&
        (size_t)components != format->components) {
        rs_fail(reading->context, RS_ERROR_INPUT, RS_NOWHERE, "it has %d components", components);
        return false;
    }
    if (coloring.converter && (size_t)components != format->components) {
        rs_converter_init(&reading->own_converter, (size_t)components, coloring.converter->cmyk);
        coloring.converter = &reading->own_converter;
        coloring.key = NULL;
        format->components = (size_t)components;
        for (size_t i = 0; i < 2 * format->components; i++)
            format->decode[i] = (double)(i % 2);
    } else if (reading->picture->is_indexed) {
        format->decode[0] = 0;
        format->decode[1] = UINT8_MAX;
    }
    format->width = width;
    format->height = height;
    format->bits = 8;
    return start_rows(reading, &coloring);
}

/* Takes a row whose pixels have `step` bytes, of which the first are of the colour. */
static bool take_file_row(Reading *reading, const uint8_t *samples, size_t step, bool has_alpha)
{
    size_t count = format_of(reading)->components, width = (size_t)format_of(reading)->width;
    if (step == count) {
        take_row(reading, samples, NULL, 0);
        return true;
    }
    if (!RS_ARRAY_RESERVE(reading->context, &reading->pending, width * count))
        return false;
    for (size_t x = 0; x < width; x++)
        memcpy(reading->pending.items + x * count, samples + x * step, count);
    take_row(reading, reading->pending.items, has_alpha ? samples + step - 1 : NULL, step);
    return true;
}

static RsStatus take_jpeg_row(void *self, const RsJpegShape *shape, int y, const uint8_t *samples)
{
    Reading *reading = self;
    if ((y > 0 || start_file_rows(reading, shape->width, shape->height, shape->components)) &&
        !reading->is_done)
        take_file_row(reading, samples, (size_t)shape->components, false);
    return rs_context_status(reading->context);
}

/* Scanners that do not know the height yet write 0 or too much in the frame's header, and the truth
 * after the data, where libjpeg does not look. A segment is 0xff, its type and its length. */
static void mend_jpeg_height(uint8_t *bytes, size_t size, int height)
{
    enum { FIRST_FRAME = 0xc0, LAST_FRAME = 0xc2, HEIGHT_AT = 5, MOST_ROWS = 65500 };
    size_t at = 2;
    while (at + HEIGHT_AT + 2 <= size &&
           (bytes[at + 1] < FIRST_FRAME || bytes[at + 1] > LAST_FRAME))
        at += 2 + rs_get_unsigned(bytes + at + 2, 2, true);
    if (at + HEIGHT_AT + 2 > size || bytes[at] != 0xff)
        return;
    uint32_t stated = rs_get_unsigned(bytes + at + HEIGHT_AT, 2, true);
    if (stated == 0 || stated > MOST_ROWS)
        rs_put_big_endian(bytes + at + HEIGHT_AT, (uint32_t)rs_min_int(height, MOST_ROWS), 2);
}

static RsStatus read_jpeg(Reading *reading, RsBuffer *bytes)
{
    /* Some writers leave a line end or other junk before the marker that starts it. */
    RsText file = rs_buffer_text(bytes);
    uint8_t *start = file.length > 0 ? memmem(bytes->items, file.length, "\xff\xd8\xff", 3) : NULL;
    if (start) {
        file = rs_text_after(file, (size_t)(start - bytes->items));
        mend_jpeg_height(start, file.length, reading->height);
    }

    RsJpegRequest request = {reading->picture->data.color_transform,
                             rs_min_int(most_halvings(reading), RS_JPEG_MOST_REDUCTION),
                             take_jpeg_row, reading};
    halve(reading, request.reduction);
    return rs_jpeg_read_rows(reading->context, file, &request);
}

static RsStatus read_jpx(Reading *reading, RsText file)
{
    const RsPdfPicture *picture = reading->picture;
    RsJpxRequest request = {most_halvings(reading),
                            picture->has_own_space ? 0 : (int)picture->coloring.format.components,
                            picture->is_indexed};
    RsJpxPicture decoded;
    if (rs_jpx_decode(reading->context, file, request, &decoded) != RS_OK)
        return rs_context_status(reading->context);

    halve(reading, decoded.halvings);
    size_t step = (size_t)decoded.components + decoded.has_alpha;
    bool has_alpha = decoded.has_alpha && picture->own_alpha != RS_PDF_ALPHA_IGNORED;
    bool is_sound = start_file_rows(reading, decoded.width, decoded.height, decoded.components);
    for (size_t y = 0; is_sound && !reading->is_done; y++)
        is_sound = take_file_row(reading, decoded.samples + y * (size_t)decoded.width * step, step,
                                 has_alpha);
    rs_free(decoded.samples);
    return rs_context_status(reading->context);
}

static RsStatus read_file(Reading *reading)
{
    const RsPdfData *data = &reading->picture->data;
    RsBuffer bytes = {0};
    RsStatus status = rs_pdf_data_read(reading->context, data, SIZE_MAX, &bytes);
    if (status == RS_OK)
        status = data->image_coding == RS_PDF_JPEG ? read_jpeg(reading, &bytes)
                                                   : read_jpx(reading, rs_buffer_text(&bytes));
    rs_free(bytes.items);
    return status;
}

static RsStatus read_rows(Reading reading)
{
    RsPdfImageCoding coding = reading.picture->data.image_coding;
    reading.width = reading.picture->bitmap.width;
    reading.height = reading.picture->bitmap.height;
    RsStatus status = coding == RS_PDF_JPEG || coding == RS_PDF_JPX ? read_file(&reading)
                                                                    : read_samples(&reading);
    rs_colorer_release(&reading.colorer);
    rs_free(reading.pixels);
    rs_free(reading.stretched);
    rs_free(reading.pending.items);
    return status;
}

RsStatus rs_pdf_picture_read(const RsBitmap *bitmap, RsReducer *reducer)
{
    const RsPdfPicture *picture = (const RsPdfPicture *)bitmap;
    RsContext *context = reducer->context;
    Reading reading = {context, picture, reducer, .top = reducer->top};
    if (picture->pixels) {
        int y = reducer->top;
        while (y < reducer->bottom &&
               rs_reducer_add_pixels(reducer, y, rs_pixmap_at(picture->pixels, 0, y)))
            y++;
        return rs_context_status(context);
    }
    if (!picture->mask)
        return read_rows(reading);

    uint8_t *plane = rs_alloc_zeroed(context, (size_t)bitmap->width, (size_t)bitmap->height);
    RsStatus status = plane ? read_rows((Reading){context, picture->mask, .plane = plane})
                            : rs_context_status(context);
    reading.opacities = plane;
    if (status == RS_OK)
        status = read_rows(reading);
    rs_free(plane);
    return status;
}
