/* Reads SVG as a browser reads it within a web page, by the rules of HTML, which refuse nothing. */
#ifndef RS_MARKUP_XML_FORGIVING_H
#define RS_MARKUP_XML_FORGIVING_H

#include "markup/xml/builder.h"

/* Builds the tree of the first element, or none if that is no <svg> or the text cannot be read
 * safely. `is_whole` tells whether the <svg> lasts up to an end tag of its own. */
RS_MUST_USE RsStatus rs_xml_read_forgivingly(RsTreeBuilder *builder, RsText text, const char *file,
                                             bool *is_whole);

enum { RS_HTML_ENTITY_SIZE = 2 * RS_UTF8_MAX + 1 };

/* The text that HTML has for "&name;". False if it has none or that is markup, and on failure. */
bool rs_html_entity(RsContext *context, const char *name, char text[RS_HTML_ENTITY_SIZE]);

#endif
