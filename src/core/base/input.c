#include "core/base/input.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#define ZLIB_CONST
#include <zlib.h>

#include "core/base/descriptor.h"
#include "core/base/library.h"

enum { READ_SIZE = 64 * 1024, GZIP_WINDOW_BITS = 16 + MAX_WBITS };

RsStatus rs_input_read_descriptor(RsContext *context, int descriptor, RsBuffer *bytes)
{
    struct stat facts;
    size_t expected = READ_SIZE;
    bool is_regular = fstat(descriptor, &facts) == 0 && S_ISREG(facts.st_mode);
    if (is_regular) {
        if (rs_limit_check(context, RS_LIMIT_INPUT, (double)facts.st_size) != RS_OK)
            return rs_context_status(context);
        expected = (size_t)facts.st_size + 1;
    }

    for (size_t room = expected; RS_ARRAY_RESERVE(context, bytes, room); room = 1) {
        if (!is_regular && rs_descriptor_wait(context, descriptor, POLLIN) != RS_OK)
            break;
        ssize_t got = read(descriptor, bytes->items + bytes->count, bytes->capacity - bytes->count);
        if (got == 0)
            return RS_OK;
        if (got < 0 && errno != EINTR && errno != EAGAIN)
            return rs_fail(context, RS_ERROR_INPUT, RS_NOWHERE, "cannot read: %s", strerror(errno));
        bytes->count += got > 0 ? (size_t)got : 0;
        if (rs_limit_check(context, RS_LIMIT_INPUT, (double)bytes->count) != RS_OK ||
            rs_context_poll(context) != RS_OK)
            break;
    }
    return rs_context_status(context);
}

RsStatus rs_input_read_file(RsContext *context, const char *path, RsBuffer *bytes)
{
    int descriptor = rs_descriptor_named(path);
    if (descriptor >= 0)
        return rs_input_read_descriptor(context, descriptor, bytes);

    /* Opening a FIFO would otherwise wait for its writer, beyond any limit. A file that a file
     * server has leased out says EAGAIN until it is given back. */
    do
        descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    while (descriptor < 0 && errno == EAGAIN && rs_descriptor_wait(context, -1, 0) == RS_OK);
    if (descriptor < 0)
        return rs_fail(context, RS_ERROR_INPUT, RS_NOWHERE, "cannot open: %s", strerror(errno));

    RsStatus status = rs_input_read_descriptor(context, descriptor, bytes);
    close(descriptor);
    return status;
}

static bool is_gzip(const uint8_t *bytes, size_t count)
{
    return count >= 2 && bytes[0] == 0x1f && bytes[1] == 0x8b;
}

/* Inflates every member of the file; other bytes after a member are ignored, as gzip does. */
static RsStatus inflate_members(RsContext *context, z_stream *stream, const RsBuffer *packed,
                                RsBuffer *plain)
{
    const uint8_t *end = packed->items + packed->count;
    stream->next_in = packed->items;

    while (rs_context_poll(context) == RS_OK && RS_ARRAY_RESERVE(context, plain, READ_SIZE)) {
        size_t left = (size_t)(end - stream->next_in);
        stream->avail_in = left < UINT_MAX ? (uInt)left : UINT_MAX;
        stream->next_out = plain->items + plain->count;
        stream->avail_out = READ_SIZE;
        int result = inflate(stream, Z_NO_FLUSH);
        plain->count += READ_SIZE - stream->avail_out;

        if (rs_limit_check(context, RS_LIMIT_INPUT, (double)plain->count) != RS_OK)
            break;
        if (result == Z_STREAM_END && !is_gzip(stream->next_in, (size_t)(end - stream->next_in)))
            return RS_OK;
        if (result == Z_STREAM_END)
            result = inflateReset(stream);
        if (result == Z_MEM_ERROR)
            return rs_fail(context, RS_ERROR_MEMORY, RS_NOWHERE, "out of memory");
        if (result != Z_OK)
            return rs_fail(context, RS_ERROR_INPUT, RS_NOWHERE, "the gzip data is %s",
                           result == Z_BUF_ERROR ? "cut short" : "damaged");
    }
    return rs_context_status(context);
}

#ifdef RS_DEFLATE_SONAME

#include <libdeflate.h>

#define INFLATE_FUNCTIONS(X)         \
    X(libdeflate_alloc_decompressor) \
    X(libdeflate_gzip_decompress_ex) X(libdeflate_free_decompressor)

typedef struct Library {
    INFLATE_FUNCTIONS(RS_LIBRARY_POINTER)
} Library;

/* Three times as fast, for a sound file of one member, which ends with its true size. Any other is
 * left to zlib. */
static bool inflate_at_once(RsContext *context, const RsBuffer *packed, RsBuffer *plain)
{
    enum { LEAST_FILE = 16 << 10, LARGEST_RESULT = 256 << 20, GREATEST_RATIO = 100 };
    if (packed->count < LEAST_FILE || packed->count > LARGEST_RESULT)
        return false;
    const uint8_t *end = packed->items + packed->count;
    uint32_t size =
        end[-4] | (uint32_t)end[-3] << 8 | (uint32_t)end[-2] << 16 | (uint32_t)end[-1] << 24;
    const double *limits = context->limits.values;
    if (size > LARGEST_RESULT || size / GREATEST_RATIO > packed->count ||
        size > limits[RS_LIMIT_INPUT] || size > limits[RS_LIMIT_MEMORY] / 4)
        return false;

    Library library;
    if (!rs_library_try(context, RS_DEFLATE_SONAME, INFLATE_FUNCTIONS(RS_LIBRARY_NAME), &library) ||
        !RS_ARRAY_RESERVE(context, plain, size + 1))
        return false;
    struct libdeflate_decompressor *inflater = library.libdeflate_alloc_decompressor();
    size_t taken;
    bool is_whole =
        inflater &&
        library.libdeflate_gzip_decompress_ex(inflater, packed->items, packed->count, plain->items,
                                              size, &taken, NULL) == LIBDEFLATE_SUCCESS &&
        taken == packed->count;
    library.libdeflate_free_decompressor(inflater);
    plain->count = is_whole ? size : 0;
    return is_whole;
}

#else

static bool inflate_at_once(RsContext *context, const RsBuffer *packed, RsBuffer *plain)
{
    (void)context, (void)packed, (void)plain;
    return false;
}

#endif

RsStatus rs_input_unpack(RsContext *context, RsBuffer *bytes)
{
    if (!is_gzip(bytes->items, bytes->count))
        return RS_OK;

    z_stream stream = {0};
    if (inflateInit2(&stream, GZIP_WINDOW_BITS) != Z_OK)
        return rs_fail(context, RS_ERROR_MEMORY, RS_NOWHERE, "out of memory");

    RsBuffer plain = {0};
    RsStatus status = inflate_at_once(context, bytes, &plain)
                          ? RS_OK
                          : inflate_members(context, &stream, bytes, &plain);
    inflateEnd(&stream);
    rs_free(bytes->items);
    *bytes = plain;
    return status;
}
