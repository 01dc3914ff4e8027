/* Draws the frames of a film. Each is built from the parsed document alone, so they can be drawn
 * in any order and at once. */
#ifndef RS_API_EXPOSURE_H
#define RS_API_EXPOSURE_H

#include "api/picture.h"
#include "codec/encode/writer.h"

/* Gives `visit` the page at `time`, and a call whose scratch arena lasts only as long. */
typedef RsStatus RsMomentVisitor(RsCall *call, RsPageContent *content, void *self);

RS_MUST_USE RsStatus rs_moment_visit(const RsCall *call, const RastrumPage *page, double time,
                                     RsMomentVisitor *visit, void *self);

/* Draws the picture's own frame of its film, with motion blur. */
RS_MUST_USE RsStatus rs_exposure_draw(RsCall *call, const RsPicture *picture,
                                      const RsStripeSink *sink);

/* Draws every frame of the picture's film, and adds them to the writer. Memory does not grow with
 * their number. */
RS_MUST_USE RsStatus rs_exposure_run(RsCall *call, const RsPicture *picture, RsWriter *writer,
                                     RsEncoding encoding);

#endif
