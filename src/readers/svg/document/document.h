/* Opens the files of a conversion. */
#ifndef RS_READERS_SVG_DOCUMENT_DOCUMENT_H
#define RS_READERS_SVG_DOCUMENT_DOCUMENT_H

#include "readers/svg/document/scope.h"

/* As in a browser, a picture or a font's glyph can reach only "data:" addresses. */
extern const RsPolicy rs_svg_sealed_policy;

/* Where a document came from. The strings are copied. */
typedef struct RsSvgOrigin {
    const RsPolicy *policy;
    const char *path; /* May be NULL. */
    RsText name;      /* For messages; empty for the main file. */

    /* For a document that is shown as a picture. */
    RsText fragment;        /* Of its address. */
    const RsElement *frame; /* As in RsSvgDocument, but of the source's tree. */
    RsPoint viewport;       /* As in RsPageRequest. */
} RsSvgOrigin;

/* Parses unpacked `bytes` and their style sheets. The converter keeps the document. */
RS_MUST_USE RsSvgDocument *rs_svg_document_open(RsSvgConverter *converter, RsText bytes,
                                                RsSvgOrigin origin);

/* The same for a file that is parsed already, and outlives the converter. */
RS_MUST_USE RsSvgDocument *rs_svg_document_show(RsSvgConverter *converter,
                                                const RsSvgSource *source, RsSvgOrigin origin);

/* Frees the list that starts with `document`, which may be NULL. */
void rs_svg_documents_release(RsSvgDocument *document);

/* Reads and unpacks what the scope's document calls `address`. Release `resource` whatever the
 * result. */
RS_MUST_USE RsStatus rs_svg_read(const RsSvgScope *scope, RsText address, RsResource *resource);

/* Turns the failure to read or decode `address` into a warning. False if it is more serious. */
RS_MUST_USE bool rs_svg_recover(const RsSvgScope *scope, const char *what, RsText address);

/* What messages call `address`: all of it, but only the start of a "data:" address. */
RsText rs_svg_address_name(RsText address);

#endif
