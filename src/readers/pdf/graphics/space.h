/* Reads colour spaces (ISO 32000, 8.6). */
#ifndef RS_READERS_PDF_GRAPHICS_SPACE_H
#define RS_READERS_PDF_GRAPHICS_SPACE_H

#include "imaging/color/converter.h"
#include "readers/pdf/graphics/resources.h"

typedef enum RsPdfFamily {
    RS_PDF_DEVICE,
    RS_PDF_CALIBRATED, /* CalGray, CalRGB, Lab and ICCBased. */
    RS_PDF_INDEXED,
    RS_PDF_TINTS, /* Separation and DeviceN. */
    RS_PDF_PATTERN
} RsPdfFamily;

/* A pattern space has the components of its underlying space, or none. */
typedef struct RsPdfSpace {
    RsPdfFamily family;
    size_t count;
    double ranges[2 * RS_MAX_COMPONENTS]; /* The least and the greatest value of each component. */
    bool is_invisible;                    /* All its colorants are None. */
    RsConverter converter;
    size_t steps; /* Of converting one colour. */
} RsPdfSpace;

/* For patterns that have colours of their own. */
extern const RsPdfSpace rs_pdf_pattern_space;

/* The spaces that one RsPdf has read. They live as long as it does. */
typedef struct RsPdfSpaces {
    RsPdf *pdf;
    const RsCmykProfile *cmyk;
    const RsPdfSpace *devices; /* Grey, RGB and CMYK. */
    RsTable read;
} RsPdfSpaces;

/* Release them whatever the result. */
RS_MUST_USE RsStatus rs_pdf_spaces_init(RsPdfSpaces *spaces, RsPdf *pdf, const RsCmykProfile *cmyk);
void rs_pdf_spaces_release(RsPdfSpaces *spaces);

/* The device space of 1, 3 or 4 components. */
static inline const RsPdfSpace *rs_pdf_device_space(const RsPdfSpaces *spaces, size_t count)
{
    return &spaces->devices[count == 1 ? 0 : count - 2];
}

/* The same, unless `resources` has a default space to take its place (8.6.5.6). NULL on failure. */
RS_MUST_USE const RsPdfSpace *rs_pdf_default_space(RsPdfSpaces *spaces,
                                                   const RsPdfResources *resources, size_t count);

/* From an array, or the name of a family or of a resource. An array is remembered by its address,
 * unless it `is_passing`. NULL after recording a failure. */
RS_MUST_USE const RsPdfSpace *rs_pdf_space_read(RsPdfSpaces *spaces,
                                                const RsPdfResources *resources,
                                                const RsPdfObject *object, bool is_passing);

RsPixel rs_pdf_space_pixel(RsPdf *pdf, const RsPdfSpace *space, const double *components);

/* The colour that a space starts with. */
RsPixel rs_pdf_space_first_pixel(RsPdf *pdf, const RsPdfSpace *space);

#endif
