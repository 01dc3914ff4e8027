/* Reads the SVG for the two stand-ins that take one. */
#ifndef RS_CLI_STAND_IN_SVG_SOURCE_H
#define RS_CLI_STAND_IN_SVG_SOURCE_H

#include "cli/stand_in/kit.h"

typedef struct SvgSource {
    const RastrumPage *page;

    /* From the page's pixels to the real program's. It is 1 unless the two resolutions differ. */
    double scale;

    /* Of the element that is exported, or else of the page, in the real program's pixels. */
    RastrumBox box;
} SvgSource;

/* Makes the file the plan's input and reads it, with its linked files. `id` may be NULL. */
Outcome svg_source_read(SvgSource *source, Plan *plan, const char *path, RastrumPoint dpi,
                        const char *id);

/* The bounds of an element, or with a NULL `id` of all that is drawn, in the pixels of `box`. */
Outcome svg_source_bounds(const SvgSource *source, Plan *plan, const char *id, RastrumBox *box);

/* Sets a picture of that size, in which the source is zoomed and its box starts at `corner`. */
Outcome svg_source_place(const SvgSource *source, Plan *plan, RastrumPoint size, RastrumPoint zoom,
                         RastrumPoint corner);

/* How many of the unit make an inch; 0 unless it is one such as "mm". */
double svg_units_per_inch(const char *unit);

#endif
