/* The words in which a face is described and asked for. */
#ifndef RS_TEXT_FACE_TRAITS_H
#define RS_TEXT_FACE_TRAITS_H

#include "core/base/status.h"

#define RS_FONT_TAG(a, b, c, d)                                                                  \
    ((uint32_t)(uint8_t)(a) << 24 | (uint32_t)(uint8_t)(b) << 16 | (uint32_t)(uint8_t)(c) << 8 | \
     (uint32_t)(uint8_t)(d))

/* An OpenType feature or variation axis. Of two with one tag, the later wins. */
typedef struct RsFontSetting {
    uint32_t tag;
    float value;
} RsFontSetting;

typedef struct RsFontSettings {
    const RsFontSetting *items;
    size_t count;
} RsFontSettings;

enum { RS_WEIGHT_NORMAL = 400, RS_WEIGHT_BOLD = 700, RS_STRETCH_NORMAL = 100 };

typedef enum RsSlant { RS_SLANT_NORMAL, RS_SLANT_ITALIC, RS_SLANT_OBLIQUE } RsSlant;

/* The forms of letters. Small capitals are made from capitals if the face has none. */
typedef enum RsCaps {
    RS_CAPS_NORMAL,
    RS_CAPS_SMALL,
    RS_CAPS_ALL_SMALL, /* For capitals too. */
    RS_CAPS_UNICASE,
    RS_CAPS_TITLING
} RsCaps;

typedef struct RsFontRange {
    double low, high;
} RsFontRange;

#endif
