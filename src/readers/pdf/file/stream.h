/* The data of streams: finding it, decrypting it and undoing its filters (ISO 32000, 7.4). */
#ifndef RS_READERS_PDF_FILE_STREAM_H
#define RS_READERS_PDF_FILE_STREAM_H

#include "codec/stream/unpack.h"
#include "core/base/input.h"
#include "readers/pdf/file/object.h"

enum { RS_PDF_FILTERS_MAX = 8 };

typedef enum RsPdfImageCoding {
    RS_PDF_SAMPLES, /* Reading gives the plain data. */
    RS_PDF_JBIG2,   /* Reading gives plain samples too, in rows of `width`. */
    RS_PDF_JPEG,    /* Reading gives the file. */
    RS_PDF_JPX      /* Reading gives the file. */
} RsPdfImageCoding;

/* All that is needed to read a stream without an RsPdf: from any thread, with any context, any
 * number of times. It lasts as long as the RsPdf that described it. */
typedef struct RsPdfData {
    RsPdfFile *file; /* NULL if the bytes are in `inline_bytes`. */
    RsText inline_bytes;
    uint64_t offset, length;
    uint32_t id, generation;
    bool is_encrypted;

    const RsCoding *codings;
    size_t coding_count;
    RsPdfImageCoding image_coding;
    int color_transform;             /* Of a JPEG: 0, 1, or -1 if the dictionary does not say. */
    const struct RsPdfData *globals; /* Of JBIG2; may be NULL. */
    int width, height;               /* Of JBIG2. */
} RsPdfData;

/* Fails with RS_ERROR_INPUT if the object is no stream or its data is in another file, and with
 * RS_ERROR_UNSUPPORTED for an unknown filter. A wrong Length is mended, with a warning. */
RS_MUST_USE RsStatus rs_pdf_data_describe(RsPdf *pdf, const RsPdfObject *stream, RsPdfData *data);

/* The same for an inline image, whose filters may be abbreviated. `rest` starts right after "ID",
 * and is left after "EI". `plain_size` is the size of its samples. The bytes are copied. */
RS_MUST_USE RsStatus rs_pdf_data_describe_inline(RsPdf *pdf, const RsPdfObject *dictionary,
                                                 size_t plain_size, RsText *rest, RsPdfData *data);

/* Hands over the data in pieces, until it ends or `take` returns false. Memory stays small where
 * the last filter allows. Damage gives a warning, after what came before it. */
typedef bool RsPdfTake(void *self, RsText piece);
RS_MUST_USE RsStatus rs_pdf_data_flow(RsContext *context, const RsPdfData *data, RsPdfTake *take,
                                      void *self);

/* Appends up to `most` bytes of it. The caller frees `bytes` whatever the result. */
RS_MUST_USE RsStatus rs_pdf_data_read(RsContext *context, const RsPdfData *data, size_t most,
                                      RsBuffer *bytes);

/* Describes a stream and appends all its data. The caller frees `bytes` whatever the result. */
RS_MUST_USE RsStatus rs_pdf_stream_read(RsPdf *pdf, const RsPdfObject *stream, RsBuffer *bytes);

/* The same, into the arena. */
RS_MUST_USE RsStatus rs_pdf_stream_text(RsPdf *pdf, const RsPdfObject *stream, RsText *text);

#endif
