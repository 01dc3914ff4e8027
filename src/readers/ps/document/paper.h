/* The sizes of named papers. */
#ifndef RS_READERS_PS_DOCUMENT_PAPER_H
#define RS_READERS_PS_DOCUMENT_PAPER_H

#include "core/base/text.h"
#include "core/geom/matrix.h"

#define RS_PS_LETTER ((RsPoint){612, 792})

typedef struct RsPsPaper {
    const char *name;
    RsPoint size; /* In points. */
} RsPsPaper;

/* The list ends with a paper that has no name. */
const RsPsPaper *rs_ps_papers(void);

/* Ignores letter case. NULL if the name is unknown. */
const RsPsPaper *rs_ps_paper_find(RsText name);

#endif
