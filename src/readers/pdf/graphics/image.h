/* Reads the dictionaries of images and their masks (ISO 32000, 8.9 and 11.6.5.3). */
#ifndef RS_READERS_PDF_GRAPHICS_IMAGE_H
#define RS_READERS_PDF_GRAPHICS_IMAGE_H

#include "readers/pdf/graphics/picture.h"
#include "readers/pdf/graphics/space.h"
#include "scene/model/node.h"

/* The images that the pages of a document have drawn lately. Start it zeroed. */
typedef struct RsPdfSightings {
    _Atomic uint32_t ids[1024];
} RsPdfSightings;

/* A small image that comes back, like a logo, is decoded once for all pages. No pixel depends on
 * whether it is. */
typedef struct RsPdfImageSharing {
    RsPdfSightings *sightings;
    double pixel_count; /* Of the images that one page holds in that way. */
} RsPdfImageSharing;

typedef struct RsPdfImageUse {
    const RsPdfObject *dictionary;
    const RsColorTransfer *transfer; /* May be NULL. */
    RsPixel color;                   /* What a stencil paints. */
    RsPdfImageSharing *sharing;      /* May be NULL. */
} RsPdfImageUse;

/* It lives as long as the RsPdf that it was read with. */
typedef struct RsPdfImage {
    const RsBitmap *bitmap; /* NULL if it paints nothing. */
    const RsBitmap *mask;   /* One that the bitmap does not apply itself; may be NULL. */
    bool interpolates, mask_interpolates;
} RsPdfImage;

bool rs_pdf_image_is_stencil(RsPdf *pdf, const RsPdfObject *dictionary);
bool rs_pdf_image_has_soft_mask(RsPdf *pdf, const RsPdfObject *dictionary);

/* For an inline image, `rest` starts right after "ID", and is left after "EI" even if the image is
 * faulty. For any other it is NULL. */
RS_MUST_USE RsStatus rs_pdf_image_read(RsPdfSpaces *spaces, const RsPdfResources *resources,
                                       const RsPdfImageUse *use, RsText *rest, RsPdfImage *image);

/* A node that shows the image in the unit square that `matrix` places. NULL on failure. */
RS_MUST_USE RsNode *rs_pdf_image_node(RsArena *arena, const RsPdfImage *image, RsMatrix matrix);

#endif
