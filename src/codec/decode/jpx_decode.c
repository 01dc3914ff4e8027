#include "codec/decode/jpx_decode.h"

#ifdef RS_OPENJPEG_SONAME

#include <openjpeg.h>

#include "core/base/library.h"
#include "core/base/scalar.h"

#define OPENJPEG_FUNCTIONS(X)             \
    X(opj_create_decompress)              \
    X(opj_destroy_codec)                  \
    X(opj_set_default_decoder_parameters) \
    X(opj_setup_decoder)                  \
    X(opj_decoder_set_strict_mode)        \
    X(opj_read_header)                    \
    X(opj_decode)                         \
    X(opj_get_cstr_info)                  \
    X(opj_destroy_cstr_info)              \
    X(opj_set_decoded_resolution_factor)  \
    X(opj_image_destroy)                  \
    X(opj_stream_create)                  \
    X(opj_stream_destroy)                 \
    X(opj_stream_set_user_data)           \
    X(opj_stream_set_user_data_length)    \
    X(opj_stream_set_read_function)       \
    X(opj_stream_set_skip_function)       \
    X(opj_stream_set_seek_function)

typedef struct Library {
    OPENJPEG_FUNCTIONS(RS_LIBRARY_POINTER)
} Library;

/* OpenJPEG holds four bytes for each sample, and as many again while it decodes a tile. */
enum { BUFFER_SIZE = 1 << 16, BYTES_PER_SAMPLE = 8, COMPONENTS_MAX = 33 };

typedef struct Job {
    Library library;
    RsContext *context;
    RsText file;
    size_t position;
    opj_codec_t *codec;
    opj_stream_t *stream;
    opj_image_t *image;
    size_t bytes_charged;
} Job;

static OPJ_SIZE_T read_bytes(void *buffer, OPJ_SIZE_T size, void *self)
{
    Job *job = self;
    size_t left = job->file.length - job->position, count = size < left ? size : left;
    if (count == 0 || rs_context_poll(job->context) != RS_OK)
        return (OPJ_SIZE_T)-1;
    memcpy(buffer, job->file.data + job->position, count);
    job->position += count;
    return count;
}

static OPJ_BOOL seek(OPJ_OFF_T position, void *self)
{
    Job *job = self;
    if (position < 0 || (uint64_t)position > job->file.length)
        return OPJ_FALSE;
    job->position = (size_t)position;
    return OPJ_TRUE;
}

static OPJ_OFF_T skip(OPJ_OFF_T count, void *self)
{
    const Job *job = self;
    bool is_near = count > -INT32_MAX && count < INT64_MAX / 2;
    return is_near && seek((OPJ_OFF_T)job->position + count, self) ? count : -1;
}

static bool read_header(Job *job, bool has_indices)
{
    const Library *library = &job->library;
    bool is_bare = rs_text_starts_with(job->file, "\xff\x4f");
    job->codec = library->opj_create_decompress(is_bare ? OPJ_CODEC_J2K : OPJ_CODEC_JP2);
    job->stream = library->opj_stream_create(BUFFER_SIZE, OPJ_TRUE);
    if (!job->codec || !job->stream) {
        rs_fail(job->context, RS_ERROR_MEMORY, RS_NOWHERE, "out of memory");
        return false;
    }
    library->opj_stream_set_user_data(job->stream, job, NULL);
    library->opj_stream_set_user_data_length(job->stream, job->file.length);
    library->opj_stream_set_read_function(job->stream, read_bytes);
    library->opj_stream_set_skip_function(job->stream, skip);
    library->opj_stream_set_seek_function(job->stream, seek);

    opj_dparameters_t parameters;
    library->opj_set_default_decoder_parameters(&parameters);
    if (has_indices)
        parameters.flags |= OPJ_DPARAMETERS_IGNORE_PCLR_CMAP_CDEF_FLAG;
    return library->opj_setup_decoder(job->codec, &parameters) &&
           library->opj_decoder_set_strict_mode(job->codec, OPJ_FALSE) &&
           library->opj_read_header(job->stream, job->codec, &job->image);
}

/* The file has only so many resolutions. */
static int possible_halvings(const Job *job, int most)
{
    opj_codestream_info_v2_t *info = job->library.opj_get_cstr_info(job->codec);
    const opj_tccp_info_t *components = info ? info->m_default_tile_info.tccp_info : NULL;
    for (OPJ_UINT32 i = 0; components && i < info->nbcomps; i++)
        most = rs_min_int(most, (int)components[i].numresolutions - 1);
    job->library.opj_destroy_cstr_info(&info);
    return components ? rs_max_int(most, 0) : 0;
}

static bool decode(Job *job, int halvings)
{
    const opj_image_t *image = job->image;
    double pixels = (double)(image->x1 - image->x0) * (image->y1 - image->y0);
    double bytes = ldexp(pixels, -2 * halvings) * image->numcomps * BYTES_PER_SAMPLE;
    if (rs_limit_check(job->context, RS_LIMIT_PIXELS, pixels) != RS_OK ||
        rs_memory_charge(job->context, (size_t)fmin(bytes, 0x1p60)) != RS_OK)
        return false;
    job->bytes_charged = (size_t)fmin(bytes, 0x1p60);
    if (!job->library.opj_set_decoded_resolution_factor(job->codec, (OPJ_UINT32)halvings) ||
        !job->library.opj_decode(job->codec, job->stream, job->image))
        return false;

    for (OPJ_UINT32 i = 0; i < image->numcomps; i++) {
        const opj_image_comp_t *component = &image->comps[i];
        if (!component->data || component->w == 0 || component->h == 0 ||
            component->w > INT32_MAX || component->h > INT32_MAX || component->prec == 0 ||
            component->prec > 31)
            return false;
    }
    return image->numcomps > 0 && image->numcomps <= COMPONENTS_MAX;
}

/* Spreads a component that has fewer samples over the whole picture. */
static void copy_component(const opj_image_comp_t *component, bool is_scaled,
                           const RsJpxPicture *picture, uint8_t *samples)
{
    size_t step = (size_t)picture->components + picture->has_alpha;
    int64_t most = ((int64_t)1 << component->prec) - 1,
            offset = component->sgnd ? (most + 1) / 2 : 0;
    bool is_spread = component->w != (OPJ_UINT32)picture->width;
    is_scaled &= most != UINT8_MAX;
    for (uint64_t y = 0; y < (uint64_t)picture->height; y++) {
        const OPJ_INT32 *row =
            component->data + y * component->h / (uint64_t)picture->height * component->w;
        for (uint64_t x = 0; x < (uint64_t)picture->width; x++, samples += step) {
            int64_t value =
                row[is_spread ? x * component->w / (uint64_t)picture->width : x] + offset;
            value = value < 0 ? 0 : value > most ? most : value;
            *samples = (uint8_t)(is_scaled ? (value * UINT8_MAX + most / 2) / most : value);
        }
    }
}

static uint8_t clamp_byte(double value)
{
    return (uint8_t)(rs_clamp(value, 0, UINT8_MAX) + 0.5);
}

/* sYCC is JPEG's luma and chroma (IEC 61966-2-1, amendment 1). */
static void undo_luma(const RsJpxPicture *picture)
{
    size_t step = 3U + picture->has_alpha, count = (size_t)picture->width * (size_t)picture->height;
    for (uint8_t *pixel = picture->samples; count-- > 0; pixel += step) {
        double luma = pixel[0], blue = pixel[1] - 128, red = pixel[2] - 128;
        pixel[0] = clamp_byte(luma + 1.402 * red);
        pixel[1] = clamp_byte(luma - 0.344136 * blue - 0.714136 * red);
        pixel[2] = clamp_byte(luma + 1.772 * blue);
    }
}

static int count_colors(const opj_image_t *image, int asked)
{
    int count = (int)image->numcomps;
    if (asked > 0 && asked <= count)
        return asked;
    if (count <= 2)
        return 1;
    bool is_fourth_alpha =
        count > 3 && (image->comps[3].alpha || image->color_space == OPJ_CLRSPC_SRGB ||
                      image->color_space == OPJ_CLRSPC_SYCC);
    return count == 3 || is_fourth_alpha ? 3 : 4;
}

static RsStatus interleave(const Job *job, RsJpxRequest request, RsJpxPicture *picture)
{
    const opj_image_t *image = job->image;
    picture->components = count_colors(image, request.components);
    picture->has_alpha = (int)image->numcomps > picture->components;
    size_t step = (size_t)picture->components + picture->has_alpha;
    for (size_t i = 0; i < step; i++) {
        picture->width = rs_max_int(picture->width, (int)image->comps[i].w);
        picture->height = rs_max_int(picture->height, (int)image->comps[i].h);
    }
    picture->samples =
        rs_alloc(job->context, (size_t)picture->width * step, (size_t)picture->height);
    if (!picture->samples)
        return rs_context_status(job->context);

    for (size_t i = 0; i < step; i++)
        copy_component(&image->comps[i], !request.has_indices || i > 0, picture,
                       picture->samples + i);

    /* Only chroma is ever kept at a lower resolution, so that marks a bare codestream as sYCC. */
    if (picture->components == 3 &&
        (image->color_space == OPJ_CLRSPC_SYCC || image->comps[1].dx > image->comps[0].dx))
        undo_luma(picture);
    return RS_OK;
}

RsStatus rs_jpx_decode(RsContext *context, RsText file, RsJpxRequest request, RsJpxPicture *picture)
{
    static const char names[] = OPENJPEG_FUNCTIONS(RS_LIBRARY_NAME);
    Job job = {.context = context, .file = file};
    *picture = (RsJpxPicture){0};
    RsStatus status = rs_library_load(context, RS_OPENJPEG_SONAME, names, &job.library);
    if (status != RS_OK)
        return status;

    bool has_header = read_header(&job, request.has_indices);
    if (has_header && !request.has_indices)
        picture->halvings = possible_halvings(&job, request.most_halvings);
    if (has_header && decode(&job, picture->halvings))
        status = interleave(&job, request, picture);
    else
        status = rs_fail(context, RS_ERROR_INPUT, RS_NOWHERE, "the JPEG 2000 data is damaged");

    rs_memory_refund(context, job.bytes_charged);
    job.library.opj_image_destroy(job.image);
    job.library.opj_stream_destroy(job.stream);
    job.library.opj_destroy_codec(job.codec);
    return status;
}

#else

RsStatus rs_jpx_decode(RsContext *context, RsText file, RsJpxRequest request, RsJpxPicture *picture)
{
    (void)file, (void)request;
    *picture = (RsJpxPicture){0};
    return rs_fail(context, RS_ERROR_UNSUPPORTED, RS_NOWHERE,
                   "this build lacks OpenJPEG, which JPEG 2000 needs");
}

#endif
