/* The beginning and the end of pages. */
#ifndef RS_READERS_PS_GRAPHICS_PAGE_H
#define RS_READERS_PS_GRAPHICS_PAGE_H

#include "readers/ps/graphics/graphics.h"

enum { RS_PS_POINTS_PER_INCH = 72 };

/* Null if the page device has no such entry. */
RsPsObject rs_ps_device_entry(const RsPs *ps, const char *name);

/* Starts an empty scene, and the count of steps. */
RS_MUST_USE RsPsError rs_ps_page_start(RsPs *ps);

/* Erases the page and has BeginPage called, as a new page device does. */
RS_MUST_USE RsPsError rs_ps_page_restart(RsPs *ps);

/* What is seen of a page of that size, in points: for a figure, its bounding box. */
RsBox rs_ps_page_box(const RsPs *ps, RsPoint paper);

/* Hands over a page that the program has drawn but not shown. Having no page at all is a failure,
 * unless `may_be_blank`. */
RS_MUST_USE RsStatus rs_ps_pages_finish(RsPs *ps, bool may_be_blank);

#endif
