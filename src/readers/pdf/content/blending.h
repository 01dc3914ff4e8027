/* The colour space in which a transparency group blends (ISO 32000, 11.6.6 and 11.7.2). The
 * renderer blends in RGB. That is right for a grey group once its colours are grey, and close for
 * CMYK as long as the blend modes only darken. */
#ifndef RS_READERS_PDF_CONTENT_BLENDING_H
#define RS_READERS_PDF_CONTENT_BLENDING_H

#include "readers/pdf/content/interpreter.h"

/* Takes on the space of a page's or an isolated form's Group dictionary, if it names one. */
void rs_pdf_blending_enter(RsPdfInterpreter *in, const RsPdfObject *group);

/* Sets the transfer functions, which may be NULL, and keeps a grey group grey. */
void rs_pdf_blending_set_transfer(RsPdfInterpreter *in, const RsColorTransfer *transfer);

/* Whether the mode gives clearly other colours with inks than with light. */
static inline bool rs_pdf_blend_needs_rgb(RsBlend blend)
{
    return blend != RS_BLEND_NORMAL && blend != RS_BLEND_MULTIPLY && blend != RS_BLEND_DARKEN;
}

/* Notes that such a mode is used, with a warning if the group is CMYK. */
void rs_pdf_blending_assume_rgb(const RsPdfInterpreter *in);

#endif
