/* Turns a page and the settings into a tree and a view to draw. */
#ifndef RS_API_PICTURE_H
#define RS_API_PICTURE_H

#include "api/page.h"
#include "render/finish/draw.h"

/* Lives in the call's scratch arena. */
typedef struct RsPicture {
    const RastrumPage *page;
    RsPageContent *content;
    bool needs_opaque;
    const struct RsFilm *film; /* That it is a frame of; may be NULL. */
    const RsGroup *root;
    RsView view;
    RsFinishing finishing;
} RsPicture;

/* Draws nothing yet. With `needs_opaque`, the background lies on white. `page` may be NULL, which
 * is an error. */
RS_MUST_USE RsStatus rs_picture_plan(RsCall *call, const RastrumPage *page, bool needs_opaque,
                                     RsPicture *picture);

/* Plans a picture whose page, content and `needs_opaque` are set. It shows `given_area` of the page
 * or, if that is NULL, what the settings choose. */
RS_MUST_USE RsStatus rs_picture_frame(RsCall *call, const RsBox *given_area, RsPicture *picture);

/* What the settings choose of the page. It is flat if that is nothing. */
RS_MUST_USE RsStatus rs_picture_find_area(RsCall *call, const RsPageContent *content, RsBox *area);

/* Just the fills and effects. `from_document` takes seeds to pixels. */
RS_MUST_USE RsStatus rs_finishing_plan(RsCall *call, RsMatrix from_document,
                                       RsFinishing *finishing);

/* Whether every pixel will be opaque, whatever is drawn. */
bool rs_picture_is_opaque(const RsPicture *picture);

/* Charges the call with the time that the page took, and fails if the picture passes a limit. Call
 * it once, before anything is spent on the picture. */
RS_MUST_USE RsStatus rs_picture_check_limits(RsCall *call, const RsPicture *picture);

RS_MUST_USE RsStatus rs_picture_draw(RsCall *call, const RsPicture *picture, RsPictureKind content,
                                     const RsStripeSink *sink);

#endif
