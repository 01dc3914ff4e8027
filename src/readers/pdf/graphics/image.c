#include "readers/pdf/graphics/image.h"

#include "imaging/canvas/paint.h"
#include "readers/pdf/file/share.h"

enum { MAX_SIDE = 1 << 24, MOST_SHARED_PIXELS = 1 << 19, MOST_SHARED_PIXELS_A_PAGE = 1 << 21 };

/* A mask that is multiplied in is held whole while its image is read. */
static const double most_merged_pixels = 1 << 22;

typedef enum Role { COLORS, STENCIL, SOFT_MASK } Role;

typedef struct Source {
    RsPdfSpaces *spaces;
    const RsPdfResources *resources;
    const RsPdfObject *dictionary;
    RsText *rest;
    const RsPdfSpace *space; /* Once it is read; NULL unless the samples are colours. */
} Source;

static const RsPdfObject *entry(const Source *source, const char *key, const char *short_key)
{
    return rs_pdf_get_either(source->spaces->pdf, source->dictionary, short_key, key);
}

bool rs_pdf_image_is_stencil(RsPdf *pdf, const RsPdfObject *dictionary)
{
    return rs_pdf_boolean(rs_pdf_get_either(pdf, dictionary, "IM", "ImageMask"), false);
}

bool rs_pdf_image_has_soft_mask(RsPdf *pdf, const RsPdfObject *dictionary)
{
    return !rs_pdf_image_is_stencil(pdf, dictionary) &&
           (rs_pdf_get(pdf, dictionary, "SMask")->kind == RS_PDF_STREAM ||
            rs_pdf_integer(rs_pdf_get(pdf, dictionary, "SMaskInData"), 0) > 0);
}

static void read_decode(const Source *source, Role role, RsSampleFormat *format)
{
    double given[2 * RS_MAX_COMPONENTS];
    size_t count = 2 * format->components;
    format->decode[1] = 1;
    if (source->space)
        memcpy(format->decode, source->space->ranges, count * sizeof *given);
    if (source->space && source->space->family == RS_PDF_INDEXED)
        format->decode[1] = (1 << format->bits) - 1;
    if (rs_pdf_numbers(source->spaces->pdf, entry(source, "Decode", "D"), given, count) == count)
        memcpy(format->decode, given, count * sizeof *given);

    /* A stencil paints what decodes to 0. */
    for (size_t i = 0; role == STENCIL && i < 2; i++)
        format->decode[i] = 1 - format->decode[i];
}

/* Whether the data is a file that has a depth of its own, whatever the dictionary says. */
static bool is_file(const Source *source)
{
    const RsPdfObject *filters = entry(source, "Filter", "F");
    const RsPdfObject *last =
        rs_pdf_listed(source->spaces->pdf, filters, rs_pdf_list_count(filters) - 1);
    return rs_pdf_is_name(last, "JPXDecode") || rs_pdf_is_name(last, "DCTDecode");
}

static bool read_format(Source *source, Role role, RsSampleFormat *format)
{
    RsPdf *pdf = source->spaces->pdf;
    const RsPdfObject *space = entry(source, "ColorSpace", "CS");
    if (role == COLORS) {
        source->space = rs_pdf_is_null(space) ? rs_pdf_device_space(source->spaces, 1)
                                              : rs_pdf_space_read(source->spaces, source->resources,
                                                                  space, source->rest != NULL);
        if (!source->space)
            return false;
        if (source->space->family == RS_PDF_PATTERN)
            return rs_pdf_reject(pdf, "its colours are patterns");
    }
    *format = (RsSampleFormat){rs_pdf_integer(entry(source, "Width", "W"), 0),
                               rs_pdf_integer(entry(source, "Height", "H"), 0),
                               rs_pdf_integer(entry(source, "BitsPerComponent", "BPC"), 0),
                               source->space ? source->space->count : 1};
    if (format->bits == 0 || rs_pdf_image_is_stencil(pdf, source->dictionary))
        format->bits = role == STENCIL ? 1 : 8;
    if (format->width < 1 || format->width > MAX_SIDE || format->height < 1 ||
        format->height > MAX_SIDE)
        return rs_pdf_reject(pdf, "it has no valid size");
    if (!rs_sample_depth_is_valid(format->bits) && is_file(source))
        format->bits = 8;
    return rs_sample_depth_is_valid(format->bits) || rs_pdf_reject(pdf, "it has no valid depth");
}

static bool describe_data(const Source *source, const RsSampleFormat *format, RsPdfData *data)
{
    RsPdf *pdf = source->spaces->pdf;
    if (!source->rest)
        return rs_pdf_data_describe(pdf, source->dictionary, data) == RS_OK;
    size_t size = format ? rs_sample_row_size(format) * (size_t)format->height : 0;
    return rs_pdf_data_describe_inline(pdf, source->dictionary, size, source->rest, data) == RS_OK;
}

/* The data of a faulty inline image must still be passed over. */
static void skip_data(const Source *source)
{
    RsPdfData data;
    RsContext *context = source->spaces->pdf->context;
    if (source->rest && rs_context_recover(context, RS_NOWHERE, "an image is skipped") == RS_OK)
        describe_data(source, NULL, &data);
}

/* A tint function may be a long program. It runs for each pixel, or for each entry of a table. */
static bool is_within_limits(const Source *source, const RsSampleFormat *format)
{
    enum { WORK_PER_STEP = 10 };
    RsContext *context = source->spaces->pdf->context;
    double pixels = (double)format->width * format->height;
    double colors = format->components > 1 ? pixels : rs_sample_top(format) + 1.0;
    double steps = source->space ? colors * (double)source->space->steps : 0;
    return rs_limit_check(context, RS_LIMIT_PIXELS, pixels) == RS_OK &&
           rs_work_spend(context, steps * WORK_PER_STEP) == RS_OK;
}

/* NULL if it is faulty or on failure. */
static RsPdfPicture *read_picture(Source *source, Role role)
{
    RsPdf *pdf = source->spaces->pdf;
    RsPdfPicture *picture = RS_ARENA_NEW(&pdf->arena, RsPdfPicture);
    RsSampleFormat *format = picture ? &picture->coloring.format : NULL;
    if (!picture || !read_format(source, role, format)) {
        skip_data(source);
        return NULL;
    }
    if (!describe_data(source, format, &picture->data) || !is_within_limits(source, format))
        return NULL;

    if (picture->data.image_coding == RS_PDF_JBIG2)
        format->bits = 1;
    read_decode(source, role, format);
    picture->bitmap = (RsBitmap){format->width, format->height, .read = rs_pdf_picture_read};
    picture->coloring.converter = source->space ? &source->space->converter : NULL;
    picture->coloring.color = rs_color_pixel(RS_BLACK);
    picture->is_indexed = source->space && source->space->family == RS_PDF_INDEXED;
    picture->has_own_space = rs_pdf_is_null(entry(source, "ColorSpace", "CS"));
    return picture;
}

static bool interpolates(const Source *source)
{
    return rs_pdf_boolean(entry(source, "Interpolate", "I"), false);
}

static void read_color_key(RsPdf *pdf, const RsPdfObject *array, RsColoring *coloring)
{
    size_t count = 2 * coloring->format.components;
    double *key = rs_arena_alloc(&pdf->arena, count, sizeof *key);
    if (!key || rs_pdf_numbers(pdf, array, key, count) < count)
        return;
    for (size_t i = 0; i < count; i++)
        key[i] = floor(ldexp(key[i], -rs_sample_shift(&coloring->format)));
    coloring->key = key;
}

static RsPixel read_matte(const Source *source, const RsPdfObject *mask)
{
    RsPdf *pdf = source->spaces->pdf;
    double components[RS_MAX_COMPONENTS];
    size_t count = source->space->count;
    if (rs_pdf_numbers(pdf, rs_pdf_get(pdf, mask, "Matte"), components, count) < count)
        return 0;
    return rs_pdf_space_pixel(pdf, source->space, components);
}

/* A JPEG is left apart from its mask if it can be, so that it can be decoded at a reduced size. */
static bool should_merge(const RsPdfPicture *picture, const RsPdfPicture *mask, RsPixel matte)
{
    const RsBitmap *bitmap = &picture->bitmap;
    if (bitmap->width != mask->bitmap.width || bitmap->height != mask->bitmap.height)
        return false;
    return matte != 0 || (picture->data.image_coding == RS_PDF_SAMPLES &&
                          (double)bitmap->width * bitmap->height <= most_merged_pixels);
}

static RsStatus read_mask(const Source *source, RsPdfPicture *picture, RsPdfImage *image)
{
    RsPdf *pdf = source->spaces->pdf;
    const RsPdfObject *soft = rs_pdf_get(pdf, source->dictionary, "SMask");
    const RsPdfObject *hard = rs_pdf_get(pdf, source->dictionary, "Mask");
    int own_alpha = rs_pdf_integer(rs_pdf_get(pdf, source->dictionary, "SMaskInData"), 0);
    if (own_alpha > 0)
        picture->own_alpha = own_alpha == 1 ? RS_PDF_ALPHA_STRAIGHT : RS_PDF_ALPHA_PREMULTIPLIED;
    Source masking = {source->spaces, NULL, soft->kind == RS_PDF_STREAM ? soft : hard};
    if (masking.dictionary->kind == RS_PDF_ARRAY)
        read_color_key(pdf, hard, &picture->coloring);
    if (masking.dictionary->kind != RS_PDF_STREAM)
        return rs_context_status(pdf->context);

    /* Viewers go by what the mask is, whichever of the two keys it is under. */
    bool is_grey =
        masking.dictionary == soft || !rs_pdf_is_null(rs_pdf_get(pdf, hard, "ColorSpace"));
    bool is_soft = is_grey && !rs_pdf_image_is_stencil(pdf, masking.dictionary);
    const RsPdfPicture *mask = read_picture(&masking, is_soft ? SOFT_MASK : STENCIL);
    if (!mask)
        return rs_context_recover(pdf->context, RS_NOWHERE, "an image's mask is ignored");
    RsPixel matte = read_matte(source, masking.dictionary);
    if (should_merge(picture, mask, matte)) {
        picture->mask = mask;
        picture->matte = matte;
    } else {
        image->mask = &mask->bitmap;
        image->mask_interpolates = interpolates(&masking);
    }
    return rs_context_status(pdf->context);
}

/* A damaged image is left to be read where it is drawn, and its pixmap is empty. */
static void *make_pixels(RsPdf *own, const RsPdfObject *object, const void *argument)
{
    (void)object;
    const RsBitmap *bitmap = argument;
    RsPixmap *pixmap = rs_pixmap_new(&own->arena, bitmap->width, bitmap->height);
    if (!pixmap ||
        rs_bitmap_reduce(own->context, bitmap, &(RsLattice){{0, 0}, {1, 1}}, pixmap) != RS_OK)
        return NULL;
    if (own->context->warning_count > 0)
        pixmap->pixels = NULL;
    return pixmap;
}

/* Files and single bits are read in ways that depend on the scale, and a name may mean another
 * colour space on another page. */
static bool is_the_same_everywhere(const Source *source, const RsPdfPicture *picture)
{
    return source->dictionary->id != 0 && picture->data.image_coding == RS_PDF_SAMPLES &&
           picture->coloring.format.bits > 1 && !picture->coloring.transfer &&
           (entry(source, "ColorSpace", "CS")->kind == RS_PDF_ARRAY ||
            source->space->family == RS_PDF_DEVICE);
}

static void share_pixels(const Source *source, RsPdfImageSharing *sharing, RsPdfPicture *picture)
{
    static const RsPdfMaker maker = {make_pixels};
    uint32_t id = source->dictionary->id;
    double count = (double)picture->bitmap.width * picture->bitmap.height;
    _Atomic uint32_t *sighting = &sharing->sightings->ids[id % RS_COUNT(sharing->sightings->ids)];
    if (count > MOST_SHARED_PIXELS || sharing->pixel_count + count > MOST_SHARED_PIXELS_A_PAGE ||
        !is_the_same_everywhere(source, picture) || atomic_exchange(sighting, id) != id)
        return;
    sharing->pixel_count += count;
    const RsPixmap *pixmap = rs_pdf_share(source->spaces->pdf, source->dictionary, &maker, picture);
    picture->pixels = pixmap && pixmap->pixels ? pixmap : NULL;
}

RsStatus rs_pdf_image_read(RsPdfSpaces *spaces, const RsPdfResources *resources,
                           const RsPdfImageUse *use, RsText *rest, RsPdfImage *image)
{
    RsPdf *pdf = spaces->pdf;
    Source source = {spaces, resources, use->dictionary, rest};
    bool is_stencil = rs_pdf_image_is_stencil(pdf, use->dictionary);
    RsPdfPicture *picture = read_picture(&source, is_stencil ? STENCIL : COLORS);
    *image = (RsPdfImage){.interpolates = interpolates(&source)};
    if (!picture || (source.space && source.space->is_invisible))
        return rs_context_status(pdf->context);

    image->bitmap = &picture->bitmap;
    picture->coloring.color = use->color;
    picture->coloring.transfer = use->transfer;
    if (!source.space)
        return RS_OK;
    RsStatus status = read_mask(&source, picture, image);
    picture->bitmap.is_opaque =
        !picture->mask && !picture->coloring.key && picture->own_alpha == RS_PDF_ALPHA_IGNORED;
    if (status == RS_OK && use->sharing)
        share_pixels(&source, use->sharing, picture);
    return rs_context_status(pdf->context);
}

/* The first row is at the top of the unit square. */
static RsNode *place_bitmap(RsArena *arena, const RsBitmap *bitmap, bool is_smooth, RsMatrix matrix)
{
    RsImage *node = rs_image_new_lazy(arena, bitmap);
    if (!node)
        return NULL;
    node->is_pixelated = !is_smooth;
    node->node.transform = rs_matrix_multiply(
        matrix, (RsMatrix){1.0 / bitmap->width, 0, 0, -1.0 / bitmap->height, 0, 1});
    return &node->node;
}

RsNode *rs_pdf_image_node(RsArena *arena, const RsPdfImage *image, RsMatrix matrix)
{
    RsNode *node = place_bitmap(arena, image->bitmap, image->interpolates, matrix);
    if (!node || !image->mask)
        return node;
    RsNode *mask = place_bitmap(arena, image->mask, image->mask_interpolates, matrix);
    return mask ? rs_stencil_node(arena, node, mask) : NULL;
}
