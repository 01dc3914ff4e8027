/* Chooses among the faces of a family (CSS Fonts 4, section 5.2). */
#ifndef RS_TEXT_CATALOG_MATCH_H
#define RS_TEXT_CATALOG_MATCH_H

#include "text/face/face.h"

/* What text asks for. */
typedef struct RsFaceStyle {
    double weight, stretch;
    RsSlant slant;
} RsFaceStyle;

/* What a face offers; only a variable one has ranges that are not a single value. */
typedef struct RsStyleRange {
    RsFontRange weight, stretch;
    RsSlant slant;
} RsStyleRange;

/* The face with the least distance is the one to use. */
double rs_style_distance(RsStyleRange offered, RsFaceStyle wanted);

/* The style of the face that is closest to the wanted one. */
RsFaceStyle rs_style_nearest(RsStyleRange offered, RsFaceStyle wanted);

RsStyleRange rs_face_style(const RsFace *face);

#endif
