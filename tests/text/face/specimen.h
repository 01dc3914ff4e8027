/* Makes small TrueType fonts whose every measure is known. */
#ifndef RS_TESTS_TEXT_FACE_SPECIMEN_H
#define RS_TESTS_TEXT_FACE_SPECIMEN_H

#include "core/base/text.h"
#include "support/test.h"

/* In font units. Every glyph but that of the space is a box on the baseline, from the origin. */
enum {
    SPECIMEN_EM = 1000,
    SPECIMEN_ASCENT = 800,
    SPECIMEN_DESCENT = 200,
    SPECIMEN_X_HEIGHT = 400,
    SPECIMEN_ADVANCE = 500,
    SPECIMEN_WIDTH = 400,
    SPECIMEN_HEIGHT = 700,
    SPECIMEN_UNDERLINE = 150,
    SPECIMEN_STRIKEOUT = 250,
    SPECIMEN_THICKNESS = 100,
    SPECIMEN_SUBSCRIPT = 100,
    SPECIMEN_SUPERSCRIPT = 300
};

typedef struct SpecimenTable {
    const char *tag;
    RsText bytes;
} SpecimenTable;

/* Zero is the normal value of each field but the family. */
typedef struct Specimen {
    const char *family;
    const char *characters; /* In rising order; they get glyphs 1, 2, 3... " ABC" by default. */
    int weight, width_class;
    bool is_italic;
    int advance;
    SpecimenTable tables[4];
    const char *other_name; /* Its typographic family. Its name number 256 is "Wide". */
    bool is_bitmap;         /* Has no outlines. */
} Specimen;

/* These return bytes that live in the test's arena. */
RsText specimen_words(const int *words, size_t count);
RsText specimen_join(RsText first, RsText second);
RsText specimen_truetype(Specimen specimen);
RsText specimen_woff(Specimen specimen);
RsText specimen_woff2(Specimen specimen);

/* Big-endian numbers of 16 bits. */
#define WORDS(...) \
    specimen_words((const int[]){__VA_ARGS__}, sizeof((const int[]){__VA_ARGS__}) / sizeof(int))
#define TAG(a, b, c, d) (a) << 8 | (b), (c) << 8 | (d)

/* A COLR table of version 1 in which `paint` is that of glyph 2. */
#define PAINT_GRAPH(paint)                                                                   \
    specimen_join(WORDS(1, 0, 0, 0, 0, 0, 0, 0, 34, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 0, 10), \
                  (RsText){paint, sizeof paint})

/* Writes it under "fonts" in the test's scratch folder, and returns its path. */
const char *specimen_install(const char *name, Specimen specimen);

#endif
