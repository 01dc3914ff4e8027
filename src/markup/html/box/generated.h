/* The text that CSS makes: counters, quotes, and the numbers of lists. */
#ifndef RS_MARKUP_HTML_BOX_GENERATED_H
#define RS_MARKUP_HTML_BOX_GENERATED_H

#include "markup/html/box/paragraph.h"

typedef struct RsHtmlCounter {
    RsText name;
    int value;
} RsHtmlCounter;

/* Start it zeroed, and end it with rs_free(counters.items). */
typedef struct RsHtmlGenerator {
    /* Those in scope, the outermost first. Whoever has added the children of an element drops the
     * ones that they made. */
    RS_ARRAY(RsHtmlCounter) counters;
    int quote_depth;
} RsHtmlGenerator;

/* Resets, increments and sets counters as `style` says. Those from `first_sibling` on were made by
 * the element's siblings. */
void rs_html_count(RsHtml *html, RsHtmlGenerator *generator, const RsBoxStyle *style,
                   size_t first_sibling);

/* Adds the next items of a value of "content" to `text`, up to an image, whose address it returns.
 * NULL data at the end. */
RsText rs_html_generate(RsHtmlGenerator *generator, RsHtmlText *text, RsHtmlSpan *span,
                        RsText *content);

/* Adds the marker of a list item as text, with the space after it. */
void rs_html_add_marker(RsHtmlText *text, RsHtmlSpan *span, int number);

#endif
