/* Undoes the codings that PostScript, PDF and JBIG2 share: at once, or step by step for data that
 * arrives in pieces. */
#ifndef RS_CODEC_STREAM_UNPACK_H
#define RS_CODEC_STREAM_UNPACK_H

#include "core/base/memory.h"
#include "core/base/text.h"

typedef enum RsCodingKind {
    RS_CODING_HEX,
    RS_CODING_ASCII85,
    RS_CODING_RUN_LENGTH,
    RS_CODING_LZW,
    RS_CODING_FLATE,
    RS_CODING_FAX
} RsCodingKind;

/* The parameters have the meanings of ISO 32000, tables 8 and 11; their keys are beside them. */
typedef struct RsPrediction {
    int predictor;             /* Predictor: 1 is none, 2 is TIFF's, and 10 to 15 are PNG's. */
    int colors, bits, columns; /* Colors, BitsPerComponent, Columns */
} RsPrediction;

typedef struct RsFaxFormat {
    int k;              /* K: negative for group 4, which JBIG2 calls MMR. */
    int columns, rows;  /* Columns, Rows: 0 rows is an unknown number. */
    int damage_limit;   /* DamagedRowsBeforeError */
    bool has_line_ends; /* EndOfLine */
    bool is_aligned;    /* EncodedByteAlign */
    bool has_block_end; /* EndOfBlock: an end marker after the last row is consumed if present. */
    bool is_black_one;  /* BlackIs1 */
} RsFaxFormat;

typedef struct RsCoding {
    RsCodingKind kind;
    RsPrediction prediction; /* For LZW and Flate. */
    bool has_early_change;   /* EarlyChange, for LZW. */
    bool minds_cuts;         /* Flate data that stops within a block is damaged. */
    RsFaxFormat fax;
} RsCoding;

/* A coding with the default of every parameter. */
RsCoding rs_coding(RsCodingKind kind);

/* Whether the parameters are within their ranges. */
bool rs_coding_is_valid(const RsCoding *coding);

typedef struct RsUnpacked {
    size_t consumed; /* Bytes of input, with the end marker. */
    bool is_damaged; /* The data went wrong, or the coding is not valid. */
} RsUnpacked;

/* Appends all that `input` decodes to, but stops soon after `most` bytes and drops the excess.
 * Damage is no failure: what came before it is kept, and the caller decides whether to warn. Data
 * that merely lacks its end marker is not damaged. More output than the limit on input allows is
 * an RS_ERROR_LIMIT. The caller frees `output` whatever the result. */
RS_MUST_USE RsStatus rs_unpack(RsContext *context, const RsCoding *coding, RsText input,
                               size_t most, RsBuffer *output, RsUnpacked *result);

/* How a step ended. Any step may have appended bytes. The last three repeat once they are met. */
typedef enum RsFlow {
    RS_FLOW_GOING,
    RS_FLOW_STARVED, /* The next step needs what is left of the input, and at least a byte more. */
    RS_FLOW_ENDED,
    RS_FLOW_DAMAGED,
    RS_FLOW_FAILED /* The context holds the failure. */
} RsFlow;

/* About how much a step decodes. */
enum { RS_UNPACK_CHUNK = 16384 };

/* Used by one thread at a time. */
typedef struct RsUnpacker RsUnpacker;

/* The coding is valid. NULL on failure. */
RS_MUST_USE RsUnpacker *rs_unpacker_new(RsContext *context, const RsCoding *coding);

/* Accepts NULL. */
void rs_unpacker_free(RsUnpacker *unpacker);

/* Removes some bytes from `input` and appends what they mean to `output`. `is_last` says that
 * nothing follows `input`. It reads nothing past the end marker, and reads the marker in the step
 * that appends the last byte, if the input reaches that far. */
RS_MUST_USE RsFlow rs_unpacker_step(RsUnpacker *unpacker, RsText *input, bool is_last,
                                    RsBuffer *output);

#endif
