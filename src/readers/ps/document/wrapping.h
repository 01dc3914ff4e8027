/* Finds the program inside a file as printers' drivers and drawing programs save it. */
#ifndef RS_READERS_PS_DOCUMENT_WRAPPING_H
#define RS_READERS_PS_DOCUMENT_WRAPPING_H

#include "core/base/context.h"
#include "core/base/text.h"

static inline bool rs_ps_text_holds(RsText text, const char *word)
{
    return text.length > 0 && memmem(text.data, text.length, word, strlen(word));
}

bool rs_ps_looks_like_program(RsText source);

/* Leaves out a DOS EPS header with its previews, a byte order mark, PJL commands and job
 * separators. `first_line` is the line of the file that the program starts on. */
RS_MUST_USE RsStatus rs_ps_unwrap(RsContext *context, RsText source, RsText *program,
                                  int *first_line);

#endif
