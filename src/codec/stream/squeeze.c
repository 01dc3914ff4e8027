#include "codec/stream/squeeze.h"

#include "codec/stream/deflate.h"
#include "core/base/library.h"
#include "core/base/zlib_stream.h"

static RsStatus fail(RsContext *context)
{
    return rs_fail(context, RS_ERROR_MEMORY, RS_NOWHERE, "out of memory while compressing");
}

#ifdef RS_DEFLATE_SONAME

#include <libdeflate.h>

#define DEFLATE_FUNCTIONS(X) \
    X(libdeflate_alloc_compressor) X(libdeflate_deflate_compress) X(libdeflate_free_compressor)

typedef struct Library {
    DEFLATE_FUNCTIONS(RS_LIBRARY_POINTER)
} Library;

/* False if the library is not there. */
static bool try_libdeflate(RsContext *context, RsText plain, RsSqueezeEffort effort,
                           RsBuffer *packed)
{
    /* Level 12 saves a few percent more, in twice the time. */
    enum { BEST_LEVEL = 11, TRIAL_LEVEL = 6 };
    Library library;
    if (!rs_library_try(context, RS_DEFLATE_SONAME, DEFLATE_FUNCTIONS(RS_LIBRARY_NAME), &library))
        return false;
    if (rs_memory_charge(context, RS_SQUEEZE_MEMORY) != RS_OK)
        return true;

    struct libdeflate_compressor *compressor =
        library.libdeflate_alloc_compressor(effort == RS_SQUEEZE_BEST ? BEST_LEVEL : TRIAL_LEVEL);
    if (compressor)
        packed->count = library.libdeflate_deflate_compress(compressor, plain.data, plain.length,
                                                            packed->items, packed->capacity);
    library.libdeflate_free_compressor(compressor);
    rs_memory_refund(context, RS_SQUEEZE_MEMORY);
    return true;
}

#else

static bool try_libdeflate(RsContext *context, RsText plain, RsSqueezeEffort effort,
                           RsBuffer *packed)
{
    (void)context, (void)plain, (void)effort, (void)packed;
    return false;
}

#endif

/* Replaces what `packed` holds, if it does better. */
static void use_zlib(RsContext *context, RsText plain, RsSqueezeEffort effort, RsBuffer *packed)
{
    enum { TRIAL_LEVEL = 4 };
    z_stream stream = rs_zlib_stream(context);
    if (deflateInit2(&stream, effort == RS_SQUEEZE_BEST ? Z_BEST_COMPRESSION : TRIAL_LEVEL,
                     Z_DEFLATED, -MAX_WBITS, MAX_MEM_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK)
        return;

    stream.next_in = (Bytef *)plain.data;
    stream.avail_in = (uInt)plain.length;
    stream.next_out = packed->items + packed->count;
    stream.avail_out = (uInt)(packed->count > 0 ? packed->count : packed->capacity);
    if (deflate(&stream, Z_FINISH) == Z_STREAM_END) {
        memmove(packed->items, packed->items + packed->count, stream.total_out);
        packed->count = stream.total_out;
    }
    deflateEnd(&stream);
}

RsStatus rs_squeeze(RsContext *context, RsText plain, RsSqueezeEffort effort, RsBuffer *packed)
{
    /* Both libraries store what they cannot compress, at five bytes for some thousands. */
    packed->count = 0;
    if (!RS_ARRAY_RESERVE(context, packed, plain.length + plain.length / 128 + 64))
        return rs_context_status(context);

    /* libdeflate starts a block every 300 KB, and where little is left, their headers tell. */
    enum { VERY_COMPRESSIBLE = 64 };
    if (!try_libdeflate(context, plain, effort, packed) ||
        (effort == RS_SQUEEZE_BEST && packed->count < plain.length / VERY_COMPRESSIBLE))
        use_zlib(context, plain, effort, packed);
    return packed->count > 0 ? RS_OK : fail(context);
}

/* Only inflating finds the bits at which the last block starts and ends. With Z_BLOCK, zlib stops
 * after each block and says in `data_type` how many bits it has taken but not used. */
static bool find_last_block(RsContext *context, const RsBuffer *packed, size_t *start, size_t *end)
{
    enum { UNUSED_BITS = 63, IS_LAST_BLOCK = 64, IS_AT_BLOCK_END = 128, DISCARD_SIZE = 1 << 16 };
    z_stream stream = rs_zlib_stream(context);
    uint8_t *discarded = rs_alloc(context, DISCARD_SIZE, 1);
    bool is_fine = discarded && inflateInit2(&stream, -MAX_WBITS) == Z_OK, is_found = false;

    stream.next_in = packed->items;
    stream.avail_in = (uInt)packed->count;
    for (*end = 0; is_fine && !is_found;) {
        stream.next_out = discarded;
        stream.avail_out = DISCARD_SIZE;
        is_fine = inflate(&stream, Z_BLOCK) == Z_OK;
        if (stream.data_type & IS_AT_BLOCK_END) {
            *start = *end;
            *end = 8 * stream.total_in - (size_t)(stream.data_type & UNUSED_BITS);
            is_found = stream.data_type & IS_LAST_BLOCK;
        }
    }
    inflateEnd(&stream);
    rs_free(discarded);
    return is_fine;
}

RsStatus rs_squeezed_leave_open(RsContext *context, RsBuffer *packed)
{
    size_t start = 0, end = 0;
    if (!find_last_block(context, packed, &start, &end))
        return fail(context);

    /* A block's first bit says that it is the last. */
    packed->items[start / 8] &= (uint8_t) ~(1u << start % 8);
    packed->count = end / 8;
    RsDeflateStream stream = {context, packed, .bit_count = end % 8};
    if (stream.bit_count > 0)
        stream.bits = packed->items[end / 8] & ((1u << stream.bit_count) - 1);
    return rs_deflate_align(&stream);
}
