/* Works out how large a picture is, and where the page lies in it. */
#ifndef RS_API_FRAME_H
#define RS_API_FRAME_H

#include "scene/model/scene.h"

/* The resolution of a page's own pixels, and the default one. */
enum { RS_PAGE_DPI = 96 };

typedef enum RsFit { RS_FIT_CONTAIN, RS_FIT_PAD, RS_FIT_COVER, RS_FIT_STRETCH } RsFit;
typedef enum RsTurn { RS_TURN_0, RS_TURN_90, RS_TURN_180, RS_TURN_270, RS_TURN_AUTO } RsTurn;

/* A length in the picture. */
typedef struct RsDistance {
    double amount;
    enum { RS_IN_PIXELS, RS_IN_INCHES, RS_IN_PERCENT } unit;
} RsDistance;

/* The lengths that are asked for one side. Only a file of icons takes more than one. */
typedef struct RsDistances {
    const RsDistance *items;
    size_t count;
} RsDistances;

/* What is asked for. */
typedef struct RsFraming {
    RsDistances widths, heights;
    double zoom; /* 0 if not given. */
    RsPoint dpi; /* Along the sides of the picture, once it is turned. */
    RsFit fit;
    bool is_mirrored;
    RsTurn turn;
    RsDistance margin;
    RsRect region; /* Empty for the whole picture. */

    /* From the page's own pixels to the picture's; takes the place of all but the size. */
    bool has_transform;
    RsMatrix transform;
} RsFraming;

typedef struct RsFrame {
    RsMatrix transform; /* From the page to pixels of the whole picture. */
    int width, height;
    RsBox placed;  /* Where the framed area lies; all 0 under a transform. */
    RsRect window; /* The picture less its margins and padding. */
    RsRect region; /* The part to draw. */
} RsFrame;

/* From the page's units to its own pixels. */
static inline double rs_page_scale(const RsScene *scene)
{
    return RS_PAGE_DPI / scene->units_per_inch;
}

/* To the nearest pixel, but never from something to nothing. Not for percentages. */
int rs_distance_pixels(RsDistance distance, double dpi);

/* The first width and height that are asked for, in pixels; 0 where there is none. */
RsPoint rs_framing_size(const RsFraming *framing);

/* Frames `area`, a part of the page that is not flat. */
RS_MUST_USE RsStatus rs_frame_plan(RsContext *context, const RsFraming *framing,
                                   const RsScene *scene, RsBox area, RsFrame *frame);

/* Fails with RS_ERROR_LIMIT if no picture can be drawn at that size in one piece. */
RS_MUST_USE RsStatus rs_frame_check_sides(RsContext *context, RsRect piece);

/* Fails if no page could be framed so. */
RS_MUST_USE RsStatus rs_framing_check(RsContext *context, const RsFraming *framing);

#endif
