/* Paints with GDI's pens, brushes and bitmaps, through its raster operations. Paths are in canvas
 * space.
 *
 * An operation is a truth table: bit 4 P + 2 S + D of it is the result for those bits of the
 * pattern, the source and the destination. */
#ifndef RS_READERS_METAFILE_GDI_PAINT_H
#define RS_READERS_METAFILE_GDI_PAINT_H

#include "codec/decode/dib.h"
#include "readers/metafile/gdi/gdi.h"

enum {
    RS_GDI_INVERT = 0x55,
    RS_GDI_KEEP = 0xaa,
    RS_GDI_COPY_SOURCE = 0xcc,
    RS_GDI_COPY_BRUSH = 0xf0
};

/* Records hold the table in the third byte of a longer code. */
static inline uint8_t rs_gdi_operation(uint32_t code)
{
    return (uint8_t)(code >> 16);
}

void rs_gdi_fill(RsGdi *gdi, const RsPathBuilder *path, RsFillRule rule, const RsGdiBrush *brush,
                 uint8_t operation);

/* Paints a square as large as a logical unit, a pixel of the device, or one of the output. */
void rs_gdi_set_pixel(RsGdi *gdi, RsPoint point, RsGdiColor color);

/* With the current pen. It may move the path. */
void rs_gdi_stroke(RsGdi *gdi, RsPathBuilder *path);

/* Replaces the path by the outline of that stroke. */
void rs_gdi_widen(RsGdi *gdi, RsPathBuilder *path);

/* `usage` is 1 if the colour table refers to the current palette. NULL, with a warning, if the
 * bitmap cannot be read; and on failure. */
RsPixmap *rs_gdi_read_bitmap(RsGdi *gdi, RsDib dib, uint32_t usage);

typedef struct RsGdiBlit {
    RsPixmap *pixmap; /* In the scene, and used up by the blit. May be NULL. */
    RsBox source;     /* In pixels from the top left. It may be flipped. */
    RsMatrix target;  /* From the unit square to logical coordinates. */
    uint8_t operation;
    uint8_t fading; /* 0 is opaque. */
} RsGdiBlit;

/* An operation that needs no source needs no pixmap. */
void rs_gdi_blit(RsGdi *gdi, const RsGdiBlit *blit);

/* The arguments of SetDIBitsToDevice, which sends a bitmap in bands and without stretching it. */
typedef struct RsGdiRows {
    RsBox target;   /* Its corner is logical, but its size is in the device's pixels. */
    RsPoint source; /* From the first stored row. */
    double first;   /* The band that is given. */
    int count;
} RsGdiRows;

void rs_gdi_blit_rows(RsGdi *gdi, RsDib dib, uint32_t usage, const RsGdiRows *rows);

/* Turns a box whose y counts from a DIB's first stored row into one that counts from its top. */
RsBox rs_gdi_source_from_first_row(RsText info, const RsPixmap *pixmap, RsBox source);

#endif
