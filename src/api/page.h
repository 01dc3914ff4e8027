/* A scene as the library's users hold it. */
#ifndef RS_API_PAGE_H
#define RS_API_PAGE_H

#include "api/call.h"

struct RastrumPage {
    RsAccount *account; /* That the scene and this struct are charged to. */
    RsScene *scene;
    int number;

    /* What making it had cost when it was finished, which counts towards a picture's limits. */
    double seconds;
    size_t bytes;
};

/* Takes over `scene`, whatever the result. NULL on failure. */
RS_MUST_USE RastrumPage *rs_page_new(RsAccount *account, RsScene *scene, int number);

#endif
