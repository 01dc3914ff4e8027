/* A parsed file. Nothing in it changes, so any number of threads may build scenes from it. */
#ifndef RS_READERS_SVG_DOCUMENT_SOURCE_H
#define RS_READERS_SVG_DOCUMENT_SOURCE_H

#include "readers/reader.h"
#include "readers/svg/animation/smil.h"

typedef struct RsSvgSource {
    RsXmlDocument *xml; /* Its root is an <svg>. */
    const RsSmil *smil; /* NULL if it has no animation elements. */
    bool has_inkscape_layers;
    bool was_decoded; /* It was not valid UTF-8, so its text may hold stray bytes. */
} RsSvgSource;

/* `bytes` are unpacked. `file` is for messages, and NULL for the main file, which alone follows the
 * setting of the encoding. Start `source` zeroed, and release it whatever the result. */
RS_MUST_USE RsStatus rs_svg_source_parse(RsContext *context, RsText bytes, const char *file,
                                         const RsReadSettings *settings, RsSvgSource *source);
void rs_svg_source_release(RsSvgSource *source);

bool rs_svg_is_inkscape_layer(const RsElement *element);

#endif
