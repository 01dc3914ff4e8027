/* Writes JBIG2 the slow and plain way, from the flowcharts and figures of T.88. */
#ifndef RS_TESTS_CODEC_DECODE_JBIG2_ENCODER_H
#define RS_TESTS_CODEC_DECODE_JBIG2_ENCODER_H

#include "support/test.h"

enum { PICTURE_SIDE_MAX = 48, OUT_OF_BAND = INT32_MAX };

typedef struct Picture {
    int width, height;
    uint8_t pixels[PICTURE_SIDE_MAX][PICTURE_SIDE_MAX];
} Picture;

/* Blobs, with some rows repeated. */
Picture picture_random(uint64_t seed, int width, int height);

/* 0 outside it. */
unsigned picture_at(const Picture *picture, int x, int y);

/* Start it zeroed. */
typedef struct Encoder {
    uint8_t bytes[8192];
    size_t count;
    unsigned bit_count; /* Of the last byte, if it is not full. */

    uint32_t code, interval;
    int shifts_left;
    size_t start;
} Encoder;

void put_bits(Encoder *encoder, uint32_t value, unsigned count);
void put_bytes(Encoder *encoder, const Encoder *bytes);

/* With its header. `referred` has a digit for each segment that it refers to. */
void put_segment(Encoder *encoder, int number, int type, const char *referred, const Encoder *data);
void put_region_header(Encoder *encoder, int width, int height, int x, int y, unsigned operation);

void arithmetic_start(Encoder *encoder);
void arithmetic_put(Encoder *encoder, uint8_t *context, unsigned bit);
void arithmetic_put_integer(Encoder *encoder, uint8_t contexts[512], int value);
void arithmetic_finish(Encoder *encoder);

/* `adaptive` holds an x and a y for each adaptive pixel. */
typedef struct Template {
    int number;
    bool skips_typical;
    bool is_extended;
    int adaptive[24];
    uint8_t contexts[1 << 16];
} Template;

void put_generic(Encoder *encoder, Template *template, const Picture *picture);
void put_refinement(Encoder *encoder, Template *template, const Picture *reference,
                    const Picture *picture);

#endif
