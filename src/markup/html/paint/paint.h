/* Turns boxes that have their frames into nodes. Failures are sticky. As in browsers, the edges of
 * boxes lie on whole pixels. */
#ifndef RS_MARKUP_HTML_PAINT_PAINT_H
#define RS_MARKUP_HTML_PAINT_PAINT_H

#include "markup/html/box/box.h"

/* Nodes in the order that they are drawn, which are in no group yet. */
typedef struct RsHtmlNodes {
    RsNode *first, *last;
} RsHtmlNodes;

typedef struct RsHtmlCanvas {
    RsHtml *html;
    RsHtmlNodes *nodes;          /* What is painted is appended to these. */
    struct RsHtmlLifted *lifted; /* What is painted in the order of its z-index. */
    RsGroup *text_mask;          /* Gets a copy of all text, to cut a background; may be NULL. */
} RsHtmlCanvas;

/* What the background, the borders and the shadows of a box or a piece of a span are drawn from. */
typedef struct RsHtmlFrame {
    const RsHtmlElement *source;
    RsRoundedBox outer;
    RsHtmlBorder borders[4];
    double padding[4], margin[4];
} RsHtmlFrame;

/* order.c. NULL if there is nothing to draw. */
RsNode *rs_html_paint(RsHtml *html, RsHtmlBox *root);

/* Paints a box that stands on a line. */
void rs_html_paint_atom(const RsHtmlCanvas *canvas, const RsHtmlBox *box);

/* Sets what a positioned span has painted aside, until the turn of its z-index. */
void rs_html_lift(const RsHtmlCanvas *canvas, const RsHtmlSpan *positioned, RsHtmlNodes nodes);

/* nodes.c. All accept NULL for a node, and give NULL for none. */
void rs_html_add(RsHtmlNodes *nodes, RsNode *node);
void rs_html_add_all(RsHtmlNodes *nodes, RsHtmlNodes more);
RsGroup *rs_html_group(RsHtml *html, RsHtmlNodes nodes);
RsNode *rs_html_clip(RsHtml *html, RsNode *node, const RsGroup *clip);
RsNode *rs_html_blur(RsHtml *html, RsNode *node, double deviation);

/* These draw what `path` holds, and release it. Filling is by the even-odd rule. */
RsNode *rs_html_fill_path(RsHtml *html, RsPathBuilder *path, RsColor color);
RsNode *rs_html_stroke_path(RsHtml *html, RsPathBuilder *path, RsPen pen, RsColor color);

/* What lies in `outer` and not in `inner`. */
RsNode *rs_html_fill_ring(RsHtml *html, const RsRoundedBox *outer, const RsRoundedBox *inner,
                          RsColor color);

RsNode *rs_html_fill_box(RsHtml *html, RsBox box, RsColor color);
RsBox rs_html_snap(RsBox box);

/* frame.c */
RsHtmlFrame rs_html_frame_of(const RsHtmlBox *box);
RsRoundedBox rs_html_frame_area(const RsHtmlFrame *frame, RsBoxArea area);

/* The shadows, the background and the borders. Returns the group that must get the text, if that
 * cuts the background, or else NULL. */
RsGroup *rs_html_paint_frame(const RsHtmlCanvas *canvas, const RsHtmlFrame *frame);

void rs_html_paint_outline(const RsHtmlCanvas *canvas, const RsHtmlFrame *frame);

/* border.c. The borders lie inside `outer`. */
void rs_html_paint_borders(const RsHtmlCanvas *canvas, const RsRoundedBox *outer,
                           const RsHtmlBorder borders[4]);

/* effects.c */
bool rs_html_has_effects(const RsHtmlBox *box);
RsNode *rs_html_apply_effects(RsHtml *html, const RsHtmlBox *box, RsHtmlNodes content);
RsNode *rs_html_turn(RsHtml *html, const RsHtmlBox *box, RsHtmlNodes content);
RsNode *rs_html_paint_object(RsHtml *html, const RsHtmlBox *box);

/* text.c. `origin` is the corner of the paragraph's box, or a point on the baseline. */
void rs_html_paint_lines(const RsHtmlCanvas *canvas, const RsHtmlParagraph *paragraph,
                         RsPoint origin);
void rs_html_paint_label(const RsHtmlCanvas *canvas, const RsHtmlParagraph *label, RsPoint origin);

/* marker.c. The bullet or number that stands outside a list item. */
void rs_html_paint_marker(const RsHtmlCanvas *canvas, const RsHtmlBox *item);

#endif
