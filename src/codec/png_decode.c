/* libpng reports errors by jumping, so nothing below read_guarded() may own memory. */
#include <png.h>
#include <setjmp.h>

#include "base/library.h"
#include "codec/decoder.h"

#define PNG_FUNCTIONS(X)           \
    X(png_create_read_struct_2)    \
    X(png_create_info_struct)      \
    X(png_destroy_read_struct)     \
    X(png_set_option)              \
    X(png_set_read_fn)             \
    X(png_set_keep_unknown_chunks) \
    X(png_read_info)               \
    X(png_get_image_width)         \
    X(png_get_image_height)        \
    X(png_set_expand)              \
    X(png_set_scale_16)            \
    X(png_set_gray_to_rgb)         \
    X(png_set_add_alpha)           \
    X(png_set_interlace_handling)  \
    X(png_read_update_info)        \
    X(png_read_row)

typedef struct Library {
    PNG_FUNCTIONS(RS_LIBRARY_POINTER)
} Library;

typedef struct Reader {
    Library library;
    RsDecoderJob *job;
    RsText rest;
    png_structp png;
    png_infop info;
    jmp_buf escape;
} Reader;

/* libpng's callbacks can only find their data by calling libpng, whose address is in that data. */
static _Thread_local Reader *current;

static void on_error(png_structp png, const char *message)
{
    (void)png;
    rs_decoder_fail(current->job->arena->context, "PNG", message);
    longjmp(current->escape, 1);
}

static void on_warning(png_structp png, const char *message)
{
    (void)png;
    (void)message;
}

static void *allocate(png_structp png, png_alloc_size_t size)
{
    (void)png;
    return rs_alloc(current->job->arena->context, size, 1);
}

static void deallocate(png_structp png, void *block)
{
    (void)png;
    rs_free(block);
}

static void read_bytes(png_structp png, png_bytep bytes, size_t size)
{
    if (size > current->rest.length)
        on_error(png, "it ends too early");
    memcpy(bytes, current->rest.data, size);
    current->rest = rs_text_after(current->rest, size);
}

/* Returns the number of passes over the rows. */
static int ask_for_rgba(const Library *library, png_structp png, png_infop info)
{
    library->png_set_expand(png);
    library->png_set_scale_16(png);
    library->png_set_gray_to_rgb(png);
    library->png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);

    int passes = library->png_set_interlace_handling(png);
    library->png_read_update_info(png, info);
    return passes;
}

static RsStatus read_picture(Reader *reader)
{
    const Library *library = &reader->library;
    RsDecoderJob *job = reader->job;
    png_structp png = reader->png = library->png_create_read_struct_2(
        PNG_LIBPNG_VER_STRING, reader, on_error, on_warning, reader, allocate, deallocate);

    reader->info = png ? library->png_create_info_struct(png) : NULL;
    if (!reader->info)
        return rs_decoder_fail(job->arena->context, "PNG", "libpng did not start");

    library->png_set_read_fn(png, reader, read_bytes);
#ifdef PNG_IGNORE_ADLER32
    /* The chunks' checksums already cover the data. */
    library->png_set_option(png, PNG_IGNORE_ADLER32, PNG_OPTION_ON);
#endif
    /* Skips text, profiles and all else that does not hold pixels. */
    library->png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    library->png_read_info(png, reader->info);

    int height = (int)library->png_get_image_height(png, reader->info);
    job->pixmap =
        rs_pixmap_new(job->arena, (int)library->png_get_image_width(png, reader->info), height);
    if (!job->pixmap)
        return rs_context_status(job->arena->context);

    for (int passes = ask_for_rgba(library, png, reader->info); passes > 0; passes--) {
        for (int y = 0; y < height; y++) {
            RsStatus status = rs_context_poll(job->arena->context);
            if (status != RS_OK)
                return status;
            library->png_read_row(png, (png_bytep)rs_pixmap_at(job->pixmap, 0, y), NULL);
        }
    }
    rs_decoder_premultiply(job->pixmap);
    return RS_OK;
}

static RsStatus read_guarded(Reader *reader)
{
    if (setjmp(reader->escape))
        return rs_context_status(reader->job->arena->context);
    return read_picture(reader);
}

RsStatus rs_png_decode(RsDecoderJob *job)
{
    Reader reader = {.job = job, .rest = job->bytes};
    RsStatus status = rs_library_load(job->arena->context, RS_PNG_SONAME,
                                      PNG_FUNCTIONS(RS_LIBRARY_NAME), &reader.library);
    if (status != RS_OK)
        return status;

    current = &reader;
    status = read_guarded(&reader);
    reader.library.png_destroy_read_struct(&reader.png, &reader.info, NULL);
    current = NULL;
    return status;
}
