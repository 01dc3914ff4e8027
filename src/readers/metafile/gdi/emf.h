/* The records of an EMF, after MS-EMF. */
#ifndef RS_READERS_METAFILE_GDI_EMF_H
#define RS_READERS_METAFILE_GDI_EMF_H

#include "readers/metafile/gdi/gdi.h"
#include "readers/metafile/metafile.h"

bool rs_emf_recognize(RsText bytes);

/* Fails as playing it would, if a record has an impossible size or the end is missing. */
RS_MUST_USE RsStatus rs_emf_check(RsContext *context, RsText bytes);

/* Finds the frame. */
RS_MUST_USE RsStatus rs_emf_open(RsContext *context, RsMetafile *metafile);

void rs_emf_play(RsGdi *gdi, const RsMetafile *metafile);

/* What follows is shared by the files that play its records. */

typedef struct RsEmfRecord {
    uint32_t type;
    RsText whole; /* With its header, which offsets count from. */
    RsCursor in;  /* After its header. */
} RsEmfRecord;

typedef void RsEmfPlayer(RsGdi *gdi, RsEmfRecord *record);

enum { RS_EMF_BOUNDS_SIZE = 16 };

/* NULL if the type is unknown, or is one for rs_gdi_call(). */
RsEmfPlayer *rs_emf_player(uint32_t type);

RsEmfPlayer rs_emf_bit_blit, rs_emf_stretch_blit, rs_emf_mask_blit, rs_emf_parallelogram_blit,
    rs_emf_set_dib_rows, rs_emf_stretch_dib, rs_emf_alpha_blend, rs_emf_transparent_blit,
    rs_emf_gradient_fill, rs_emf_create_pattern_brush;

/* Reads the offsets and sizes of a bitmap's two parts, and then the bitmap. NULL if there is none
 * or it cannot be read. */
RsPixmap *rs_emf_read_bitmap(RsGdi *gdi, RsEmfRecord *record, uint32_t usage);

#endif
