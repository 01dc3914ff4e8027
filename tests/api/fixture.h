/* What the tests of the public interface share. */
#ifndef RS_TESTS_API_FIXTURE_H
#define RS_TESTS_API_FIXTURE_H

#include <string.h>

#include "api/rastrum.h"
#include "support/test.h"

#define SVG(content) \
    "<svg xmlns='http://www.w3.org/2000/svg' width='40' height='20'>" content "</svg>"

#define assert_done(context, status) \
    ck_assert_msg((status) == RASTRUM_OK, "%s", rastrum_context_error(context)->text)

static inline RastrumDocument *fixture_load(RastrumContext *context, const char *source)
{
    RastrumDocument *document;
    assert_done(context, rastrum_document_load_memory(context, source, strlen(source), &document));
    return document;
}

/* Lets the library work on a pixmap. */
static inline RastrumPixels fixture_pixels(const RsPixmap *pixmap)
{
    return (RastrumPixels){pixmap->pixels, pixmap->rect.x1, pixmap->rect.y1,
                           (ptrdiff_t)(pixmap->stride * sizeof(RsPixel)),
                           RASTRUM_RGBA_PREMULTIPLIED};
}

static inline const RsPixmap *fixture_draw(RastrumContext *context, const RastrumPage *page)
{
    int width, height;
    assert_done(context, rastrum_page_measure(context, page, &width, &height));
    const RsPixmap *pixmap = rs_pixmap_new(test_arena(), width, height);
    RastrumPixels pixels = fixture_pixels(pixmap);
    assert_done(context, rastrum_page_draw(context, page, &pixels));
    return pixmap;
}

#endif
