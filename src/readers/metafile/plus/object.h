/* The objects of EMF+. Brushes, pens and bitmaps are read when they are defined; paths, regions
 * and the rest are kept as bytes, and read whenever they are used. */
#ifndef RS_READERS_METAFILE_PLUS_OBJECT_H
#define RS_READERS_METAFILE_PLUS_OBJECT_H

#include "readers/metafile/surface/surface.h"

typedef struct RsPlus RsPlus; /* plus.h */

typedef enum RsPlusKind {
    RS_PLUS_BRUSH = 1,
    RS_PLUS_PEN,
    RS_PLUS_PATH,
    RS_PLUS_REGION,
    RS_PLUS_IMAGE,
    RS_PLUS_FONT,
    RS_PLUS_STRING_FORMAT
} RsPlusKind;

/* Its parts lie in the scene. */
typedef struct RsPlusBrush {
    uint32_t color;       /* With straight alpha. */
    const RsPaint *paint; /* In place of the colour; or NULL. It is in world coordinates... */
    bool is_hatch;        /* ...or for a hatch, in pixels. */
} RsPlusBrush;

/* An arrowhead or the like. Its unit is the pen's width, and its y axis points out of the line. */
typedef struct RsPlusCap {
    const RsPath *path; /* NULL if there is none. */
    bool is_filled;
    double inset; /* How far short of its end the line stops. */
} RsPlusCap;

enum { RS_PLUS_MAX_STRIPE_EDGES = 8 };

typedef struct RsPlusPen {
    RsPen pen; /* Its dashes are in widths. */
    uint32_t unit;
    RsMatrix shape; /* Of its tip. */
    RsPlusCap caps[2];

    /* Of a compound line: where its stripes start and end, from 0 at one edge to 1 at the other. */
    double stripes[RS_PLUS_MAX_STRIPE_EDGES];
    size_t edge_count;
    RsPlusBrush brush;
} RsPlusPen;

/* A pixmap in the scene, or the bytes of a metafile, or neither if it could not be read. */
typedef struct RsPlusImage {
    const RsPixmap *pixmap;
    RsText metafile;
} RsPlusImage;

typedef struct RsPlusObject {
    RsPlusKind kind;
    RsBuffer bytes;
    union {
        RsPlusBrush brush;
        RsPlusPen pen;
        RsPlusImage image;
    };
} RsPlusObject;

/* A colour as EMF+ stores it, in the order of a pixel and with straight alpha. */
static inline uint32_t rs_plus_color(uint32_t argb)
{
    return rs_pixel_pack(argb >> 16 & 0xff, argb >> 8 & 0xff, argb & 0xff, argb >> 24);
}

/* Each of these starts at the version that an object starts with. */
RsPlusBrush rs_plus_read_brush(RsMetaSurface *surface, RsCursor *in);
RsPlusPen rs_plus_read_pen(RsMetaSurface *surface, RsCursor *in);
RsPlusImage rs_plus_read_image(RsMetaSurface *surface, RsCursor *in);

#endif
