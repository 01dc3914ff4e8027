/* GDI's ExtTextOut. */
#ifndef RS_READERS_METAFILE_GDI_TEXT_OUT_H
#define RS_READERS_METAFILE_GDI_TEXT_OUT_H

#include "readers/metafile/gdi/gdi.h"

/* The options of a record. */
enum {
    RS_TEXT_OUT_OPAQUE = 0x2,
    RS_TEXT_OUT_CLIPPED = 0x4,
    RS_TEXT_OUT_GLYPH_NUMBERS = 0x10,
    RS_TEXT_OUT_RIGHT_TO_LEFT = 0x80,
    RS_TEXT_OUT_NO_BOX = 0x100,
    RS_TEXT_OUT_SMALL_CHARACTERS = 0x200,
    RS_TEXT_OUT_STEPS_Y = 0x2000
};

typedef struct RsGdiTextOut {
    RsPoint origin;
    uint32_t options;
    RsBox box;
    RsMetaString string;
    bool is_advanced; /* Glyphs follow the whole transform, which may mirror or stretch them. */
} RsGdiTextOut;

/* Reads a step for each character, if there are so many. */
void rs_gdi_read_steps(RsGdi *gdi, RsGdiTextOut *out, RsCursor in, RsMetaForm form);

void rs_gdi_text_out(RsGdi *gdi, const RsGdiTextOut *out);

#endif
