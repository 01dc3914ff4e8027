/* The second half of deflate (RFC 1951): writes literals and copies, which the caller has found, as
 * blocks of bits. */
#ifndef RS_CODEC_STREAM_DEFLATE_H
#define RS_CODEC_STREAM_DEFLATE_H

#include "core/base/memory.h"

enum { RS_DEFLATE_WINDOW = 32768, RS_DEFLATE_SHORTEST = 3, RS_DEFLATE_LONGEST = 258 };

/* A block is a list of tokens, each of which becomes a fixed string of bits, so that counting and
 * writing them takes no branch. A byte is its own token. A copy is the token of its length and then
 * those of its distance: one for its symbol, and one or two that hold its extra bits as they are.
 * A repeat, which is a copy from the stream's `repeat_distance`, is one token. */
typedef uint16_t RsDeflateToken;
typedef RS_ARRAY(RsDeflateToken) RsDeflateBlock;

enum {
    RS_DEFLATE_LENGTH_TOKENS = 256, /* Plus the length less RS_DEFLATE_SHORTEST, as is the next. */
    RS_DEFLATE_REPEAT_TOKENS = 512,
    RS_DEFLATE_DISTANCE_TOKENS = 768, /* Plus the symbol. */
    RS_DEFLATE_BITS_TOKENS = 800,     /* Plus some bits, under a 1 that marks their number. */
    RS_DEFLATE_MOST_BITS = 7,
    RS_DEFLATE_TOKEN_COUNT = RS_DEFLATE_BITS_TOKENS + (2 << RS_DEFLATE_MOST_BITS)
};

/* Tokens are put a few at a time, so this many past their end may be overwritten. */
enum { RS_DEFLATE_SPARE_TOKENS = 8 };

/* These put the tokens for any length from RS_DEFLATE_SHORTEST up, in pieces of at most
 * RS_DEFLATE_LONGEST, and return their end. */
RsDeflateToken *rs_deflate_put_copy(RsDeflateToken *at, size_t length, size_t distance);
RsDeflateToken *rs_deflate_put_repeat(RsDeflateToken *at, size_t length);

/* Start the rest zeroed. */
typedef struct RsDeflateStream {
    RsContext *context;
    RsBuffer *bytes;          /* Is appended to, and may be emptied between calls. */
    uint32_t repeat_distance; /* From 1 to 4. */
    uint64_t bits;            /* Those that do not yet make a byte. */
    unsigned bit_count;
} RsDeflateStream;

/* Writes the block with the code that suits it, and empties it. The last ends on a whole byte. */
RS_MUST_USE RsStatus rs_deflate_write(RsDeflateStream *stream, RsDeflateBlock *block, bool is_last);

/* Comes to a whole byte between blocks, so that blocks written elsewhere can follow. */
RS_MUST_USE RsStatus rs_deflate_align(RsDeflateStream *stream);

#endif
