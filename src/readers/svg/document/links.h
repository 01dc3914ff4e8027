/* Finds the files that a document names, so that no run writes over one of them. */
#ifndef RS_READERS_SVG_DOCUMENT_LINKS_H
#define RS_READERS_SVG_DOCUMENT_LINKS_H

#include "core/base/resource.h"
#include "markup/xml/tree.h"

/* Tells the policy of every such file, also where it will not be drawn. `path` is the document's.
 */
RS_MUST_USE RsStatus rs_svg_note_links(RsContext *context, const RsXmlDocument *xml,
                                       const RsPolicy *policy, const char *path);

#endif
