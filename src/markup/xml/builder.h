/* Grows a tree from a parser's events. Functions return false after recording a failure. */
#ifndef RS_MARKUP_XML_BUILDER_H
#define RS_MARKUP_XML_BUILDER_H

#include "markup/xml/tree.h"

/* The parser interns these strings, so that their addresses identify them. `prefix` and `uri` may
 * be NULL. */
typedef struct RsQualifiedName {
    const char *local, *prefix, *uri;
} RsQualifiedName;

typedef struct RsNameEntry RsNameEntry;

enum { RS_RECENT_NAME_COUNT = 64 };

typedef struct RsTreeBuilder {
    RsXmlDocument *document;
    RsElement *open, *last_child;
    const RsElement *outermost_text; /* Inside it, white space matters. */
    size_t depth;
    RsBuffer characters;
    int characters_line;
    bool has_html_case; /* Some name, such as "viewbox", is known only to a parser of HTML. */
    RsTable names;
    RsNameEntry *recent_names[RS_RECENT_NAME_COUNT];
} RsTreeBuilder;

/* Release the builder whatever the result. */
RS_MUST_USE bool rs_tree_builder_init(RsTreeBuilder *builder, RsContext *context);

/* Makes room for `attribute_count` calls of rs_tree_add_attribute(). */
RS_MUST_USE bool rs_tree_open(RsTreeBuilder *builder, const RsQualifiedName *name,
                              size_t attribute_count, int line);
RS_MUST_USE bool rs_tree_add_attribute(RsTreeBuilder *builder, const RsQualifiedName *name,
                                       RsText value);
RS_MUST_USE bool rs_tree_add_characters(RsTreeBuilder *builder, RsText characters, int line);
RS_MUST_USE bool rs_tree_close(RsTreeBuilder *builder);

/* `instruction` is the content of an xml-stylesheet instruction. */
RS_MUST_USE bool rs_tree_add_sheet_link(RsTreeBuilder *builder, RsText instruction, int line);

/* Frees the document too, unless the caller has taken it and left NULL. */
void rs_tree_builder_release(RsTreeBuilder *builder);

#endif
