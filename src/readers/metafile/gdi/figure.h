/* GDI's lines and shapes, in logical coordinates. Within a path bracket they add to its path, and
 * otherwise they are painted. */
#ifndef RS_READERS_METAFILE_GDI_FIGURE_H
#define RS_READERS_METAFILE_GDI_FIGURE_H

#include "readers/metafile/gdi/gdi.h"

typedef enum RsGdiPoly {
    RS_POLY_LINE,
    RS_POLY_BEZIER,
    RS_POLY_POLYGON,
    RS_POLY_LINE_TO, /* These two start at the current position, and move it. */
    RS_POLY_BEZIER_TO
} RsGdiPoly;

/* The points of one figure, or of several if `counts` is not empty. */
typedef struct RsGdiPoints {
    RsMetaForm form; /* Of the coordinates. */
    size_t count;    /* Of one figure. */
    RsText counts;
    size_t count_size; /* The bytes in each of those. */
} RsGdiPoints;

void rs_gdi_poly(RsGdi *gdi, RsGdiPoly kind, RsGdiPoints points, RsCursor *in);

/* Points, followed by a byte for each that says what it is. */
void rs_gdi_poly_draw(RsGdi *gdi, RsGdiPoints points, RsCursor *in);

void rs_gdi_move_to(RsGdi *gdi, RsPoint point);
void rs_gdi_line_to(RsGdi *gdi, RsPoint point);

/* `corner` is the size of the ellipse that rounds it, which may be 0 or as large as the box. */
void rs_gdi_rounded_box(RsGdi *gdi, RsBox box, RsPoint corner);

typedef enum RsGdiArc { RS_ARC_OPEN, RS_ARC_TO, RS_ARC_CHORD, RS_ARC_PIE } RsGdiArc;

/* Runs along the ellipse in the box, between the rays from its centre through two points. */
void rs_gdi_arc(RsGdi *gdi, RsGdiArc kind, RsBox box, RsPoint from, RsPoint to);

/* The angles are in degrees, counterclockwise. */
void rs_gdi_angle_arc(RsGdi *gdi, RsPoint centre, double radius, double start, double sweep);

/* Paints the path of the bracket, and empties it. */
void rs_gdi_paint_path(RsGdi *gdi, bool fills, bool strokes);

/* Paints a region along its inner edge. `size` is the width of that, across x and across y. */
void rs_gdi_frame_region(RsGdi *gdi, RsPathBuilder *region, const RsGdiBrush *brush, RsPoint size);

#endif
