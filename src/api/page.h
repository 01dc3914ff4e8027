/* A page as the library's users hold it: a light handle, whose scene may be built on demand. */
#ifndef RS_API_PAGE_H
#define RS_API_PAGE_H

#include "api/content.h"

struct RastrumPage {
    RsAccount *account;     /* That this struct is charged to. */
    RsOrigin *origin;       /* NULL for a page that was built in code. */
    RsPageContent *content; /* NULL if it was only measured. */
    int number;
    double width, height; /* In its own pixels. */
    int rotation;         /* The clockwise turn that its document gave it. */
    double seconds; /* What loading had taken by then, which counts towards a picture's limit. */
};

/* Takes over `content`, which may be NULL after a failure. NULL on failure. */
RS_MUST_USE RastrumPage *rs_page_new(RsPageContent *content);

/* A page whose reader builds it on demand. NULL on failure. */
RS_MUST_USE RastrumPage *rs_page_new_measured(RsOrigin *origin, int number);

/* For questions about a page's size alone. A page that was only measured is spared its building:
 * it is stood in for by an empty one, in the call's scratch arena. Any other, and NULL, is returned
 * as it is. NULL on failure. */
RS_MUST_USE const RastrumPage *rs_page_outline(RsCall *call, const RastrumPage *page);

/* The page as the call's settings ask for it, built if need be. It lasts until the call's context
 * builds another, unless it is kept. `page` may be NULL, which is an error. NULL on failure. */
RS_MUST_USE RsPageContent *rs_page_content(RsCall *call, const RastrumPage *page);

/* The same at another time than the settings ask for. */
RS_MUST_USE RsPageContent *rs_page_content_at(RsCall *call, const RastrumPage *page, double time);

#endif
