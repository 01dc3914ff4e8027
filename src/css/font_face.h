/* What an @font-face rule declares. */
#ifndef RS_CSS_FONT_FACE_H
#define RS_CSS_FONT_FACE_H

#include "base/context.h"
#include "css/text_style.h"

typedef struct RsFontFaceSource {
    RsText address; /* For rs_resource_load(); or, if `is_local`, the name of an installed face. */
    bool is_local;
} RsFontFaceSource;

typedef struct RsFontFaceRule {
    const struct RsFontFaceRule *next; /* In the order of the sheets. */
    const char *family;
    const RsFontFaceSource *sources; /* In order of preference; at least one. */
    size_t source_count;
    const char *base; /* The path of the file that holds the rule; may be NULL. */
    RsPlace place;
    float weight[2], stretch[2]; /* The least and the most; both 0 if the rule does not say. */
    RsFontStyle font_style;
    RsText unicode_range; /* As written; empty for every character. */
} RsFontFaceRule;

#endif
