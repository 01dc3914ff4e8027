/* The chunks of a PNG file, and the two encoders of its pixels. */
#ifndef RS_CODEC_ENCODE_PNG_CHUNK_H
#define RS_CODEC_ENCODE_PNG_CHUNK_H

#include "codec/encode/encoder.h"

/* The pixels of a still, or of one frame. */
typedef struct RsPngImage {
    RsEncoderJob *job;
    int width, height;
    RsLayout layout;

    uint32_t sequence; /* The number of its one fdAT chunk, or 0 for IDAT chunks. */
    bool ends_file;
} RsPngImage;

/* With the filter's type before it. */
static inline size_t rs_png_line_size(const RsPngImage *image)
{
    return 1 + rs_row_size(image->layout, (size_t)image->width);
}

enum { RS_ADLER_START = 1 };

/* The length, the type and the checksum. */
enum { RS_PNG_CHUNK_FRAME = 12 };

/* Makes a whole chunk at `start`, and returns its end. */
uint8_t *rs_png_put_chunk(uint8_t *start, const char *type, const uint8_t *data, size_t size);

/* Adds more compressed pixels to those in `data`. Once they make a chunk, writes that and empties
 * `data`. A frame's must all wait for the rest. */
RS_MUST_USE RsStatus rs_png_add_data(const RsPngImage *image, RsBuffer *data, const uint8_t *more,
                                     size_t size);

/* Puts the head of a zlib stream in `data`. */
RS_MUST_USE RsStatus rs_png_start_data(const RsPngImage *image, RsBuffer *data);

/* Writes the last of the data with the stream's checksum, and ends the file if the image does. */
RS_MUST_USE RsStatus rs_png_end_data(const RsPngImage *image, RsBuffer *data, uint32_t adler);

RS_MUST_USE RsStatus rs_png_write_end(RsEncoderJob *job);

/* As for RsEncoderOpen. */
RS_MUST_USE RsStatus rs_png_open_fast(RsPngImage image, RsEncoder *encoder);
RS_MUST_USE RsStatus rs_png_open_small(RsPngImage image, RsEncoder *encoder);

#endif
