/* Gumbo builds a tree of its own, which is then walked to build ours. */
#include "markup/xml/forgiving.h"

#include <gumbo.h>
#include <setjmp.h>
#include <stdio.h>

#include "core/base/library.h"
#include "markup/xml/crowding.h"

#define GUMBO_FUNCTIONS(X) \
    X(gumbo_parse_with_options) X(gumbo_tag_from_original_text) X(gumbo_normalized_tagname)

typedef struct Gumbo {
    GUMBO_FUNCTIONS(RS_LIBRARY_POINTER)
} Gumbo;

static const char gumbo_names[] = GUMBO_FUNCTIONS(RS_LIBRARY_NAME);

enum { BLOCKS_PER_POLL = 1024 };

/* Heads each block that Gumbo holds. They form a ring, so that all can be freed at any moment. */
typedef struct Block {
    struct Block *previous, *next;
} Block;

typedef struct Reader {
    RsContext *context;
    RsTreeBuilder *builder;
    const char *file;
    Gumbo gumbo;
    Block blocks;
    size_t block_count;
    jmp_buf escape; /* Gumbo checks no allocation, so a failure must not return to it. */
    RsTable names;  /* Interns them, as the builder requires. */
} Reader;

static void *allocate(void *self, size_t size)
{
    Reader *reader = self;
    Block *block = NULL;
    if (++reader->block_count % BLOCKS_PER_POLL != 0 || rs_context_poll(reader->context) == RS_OK)
        block = rs_alloc(reader->context, 1, sizeof *block + size);
    if (!block)
        longjmp(reader->escape, 1);

    *block = (Block){&reader->blocks, reader->blocks.next};
    block->previous->next = block->next->previous = block;
    return block + 1;
}

static void deallocate(void *self, void *memory)
{
    (void)self;
    if (!memory)
        return;
    Block *block = (Block *)memory - 1;
    block->previous->next = block->next;
    block->next->previous = block->previous;
    rs_free(block);
}

/* NULL on failure. Release the reader whatever the result. */
static const GumboOutput *parse(Reader *reader, RsText text)
{
    const GumboOptions options = {.allocator = allocate,
                                  .deallocator = deallocate,
                                  .userdata = reader,
                                  .tab_stop = 1,
                                  .fragment_context = GUMBO_TAG_LAST};
    reader->blocks = (Block){&reader->blocks, &reader->blocks};
    if (rs_library_load(reader->context, RS_GUMBO_SONAME, gumbo_names, &reader->gumbo) != RS_OK)
        return NULL;
    if (setjmp(reader->escape))
        return NULL;
    return reader->gumbo.gumbo_parse_with_options(&options, text.data, text.length);
}

static void release(Reader *reader)
{
    for (Block *block = reader->blocks.next, *next; block != &reader->blocks; block = next) {
        next = block->next;
        rs_free(block);
    }
    rs_table_release(&reader->names);
}

static const char *intern(Reader *reader, RsText name, bool is_svg)
{
    char *known = rs_table_get(&reader->names, name);
    if (!known) {
        known = rs_arena_string(&reader->builder->document->arena, name.data, name.length);
        if (!known || !rs_table_set(reader->context, &reader->names, rs_text(known), known))
            return "";
    }
    /* Gumbo restores the capitals of SVG's names, but its list ends with SVG 1.1. */
    const char *listed = is_svg ? rs_name_spelling(name) : NULL;
    return listed ? listed : known;
}

/* HTML has no declarations of namespaces, so a prefix has its usual meaning. */
static RsQualifiedName qualify(Reader *reader, RsText name, bool is_svg)
{
    if (!memchr(name.data, ':', name.length))
        return (RsQualifiedName){intern(reader, name, is_svg), NULL, NULL};
    const char *prefix = intern(reader, rs_text_split(&name, ':'), false);
    return (RsQualifiedName){intern(reader, name, is_svg), prefix, NULL};
}

/* The name within "<name ...>" or "</name>". */
static RsText tag_name(const Reader *reader, GumboStringPiece tag)
{
    if (tag.length < 3 || tag.data[0] != '<' || tag.data[tag.length - 1] != '>')
        return rs_text("");
    reader->gumbo.gumbo_tag_from_original_text(&tag);
    return rs_text_trim((RsText){tag.data, tag.length});
}

static RsText element_name(const Reader *reader, const GumboElement *element)
{
    if (element->tag == GUMBO_TAG_UNKNOWN)
        return tag_name(reader, element->original_tag);
    return rs_text(reader->gumbo.gumbo_normalized_tagname(element->tag));
}

static bool is_closed(const Reader *reader, const GumboElement *element)
{
    GumboStringPiece end = element->original_end_tag;
    return element->end_pos.offset == element->start_pos.offset ||
           rs_text_equals_folded(tag_name(reader, end), element_name(reader, element));
}

static bool add_attribute(Reader *reader, const GumboAttribute *attribute, bool is_svg)
{
    static const char *const prefixes[] = {[GUMBO_ATTR_NAMESPACE_XLINK] = "xlink",
                                           [GUMBO_ATTR_NAMESPACE_XML] = "xml",
                                           [GUMBO_ATTR_NAMESPACE_XMLNS] = "xmlns"};
    RsQualifiedName name = qualify(reader, rs_text(attribute->name), is_svg);
    if (attribute->attr_namespace != GUMBO_ATTR_NAMESPACE_NONE)
        name.prefix = prefixes[attribute->attr_namespace];
    return rs_tree_add_attribute(reader->builder, &name, rs_text(attribute->value));
}

static bool open_element(Reader *reader, const GumboElement *element)
{
    static const char *const uris[] = {[GUMBO_NAMESPACE_HTML] = "http://www.w3.org/1999/xhtml",
                                       [GUMBO_NAMESPACE_SVG] = "http://www.w3.org/2000/svg",
                                       [GUMBO_NAMESPACE_MATHML] =
                                           "http://www.w3.org/1998/Math/MathML"};
    bool is_svg = element->tag_namespace == GUMBO_NAMESPACE_SVG;
    RsQualifiedName name = qualify(reader, element_name(reader, element), is_svg);
    if (!name.prefix)
        name.uri = uris[element->tag_namespace];

    int line = (int)element->start_pos.line;
    size_t count = element->attributes.length;
    bool is_done = rs_tree_open(reader->builder, &name, count, line);
    for (size_t i = 0; i < count && i < RS_MOST_ATTRIBUTES && is_done; i++)
        is_done = add_attribute(reader, element->attributes.data[i], is_svg);

    if (is_svg && reader->builder->depth > 1 && element->children.length > 1 &&
        !is_closed(reader, element))
        rs_warn(reader->context, (RsPlace){reader->file, line, 0},
                "<%.40s> lacks its end tag, so it takes in what follows it", name.local);
    return is_done && rs_context_status(reader->context) == RS_OK;
}

static bool is_element(const GumboNode *node)
{
    return node->type == GUMBO_NODE_ELEMENT || node->type == GUMBO_NODE_TEMPLATE;
}

/* NULL if there is no such child. */
static const GumboNode *child_of(const GumboNode *node, size_t index)
{
    const GumboVector *children =
        node->type == GUMBO_NODE_DOCUMENT ? &node->v.document.children : &node->v.element.children;
    return index < children->length ? children->data[index] : NULL;
}

static bool add_node(Reader *reader, const GumboNode *node)
{
    if (is_element(node))
        return open_element(reader, &node->v.element);
    return node->type == GUMBO_NODE_COMMENT ||
           rs_tree_add_characters(reader->builder, rs_text(node->v.text.text),
                                  (int)node->v.text.start_pos.line);
}

static bool add_tree(Reader *reader, const GumboNode *top)
{
    for (const GumboNode *node = top; add_node(reader, node);) {
        const GumboNode *next = is_element(node) ? child_of(node, 0) : NULL;
        for (; !next; node = node->parent) {
            if (is_element(node) && !rs_tree_close(reader->builder))
                return false;
            if (node == top)
                return true;
            next = child_of(node->parent, node->index_within_parent + 1);
        }
        node = next;
    }
    return false;
}

/* HTML takes an instruction for a comment. */
static bool add_sheet_links(Reader *reader, const GumboNode *document)
{
    static const char start[] = "?xml-stylesheet";
    for (size_t i = 0; child_of(document, i); i++) {
        const GumboNode *node = child_of(document, i);
        RsText text = rs_text(node->type == GUMBO_NODE_COMMENT ? node->v.text.text : "");
        if (rs_text_starts_with(text, start) &&
            !rs_tree_add_sheet_link(reader->builder, rs_text_after(text, strlen(start)),
                                    (int)node->v.text.start_pos.line))
            return false;
    }
    return true;
}

/* The first element within the page's <body>, if that is an <svg>. */
static const GumboNode *find_root(const GumboNode *parent)
{
    for (size_t i = 0; child_of(parent, i); i++) {
        const GumboNode *node = child_of(parent, i);
        if (!is_element(node) || node->v.element.tag == GUMBO_TAG_HEAD)
            continue;
        if (node->v.element.tag == GUMBO_TAG_BODY)
            return find_root(node);
        return node->v.element.tag == GUMBO_TAG_SVG ? node : NULL;
    }
    return NULL;
}

/* Gumbo 0.10 fails its own assertions, which ends the process, on some mixtures of SVG with these.
 * No drawing needs them. */
static bool may_upset_gumbo(RsText text)
{
    bool has_table = false;
    while (text.length > 0) {
        rs_text_split(&text, '<');
        has_table |= rs_text_starts_with_folded(text, "table");
        if (rs_text_starts_with_folded(text, "select") ||
            rs_text_starts_with_folded(text, "template") ||
            rs_text_starts_with_folded(text, "frameset") ||
            (has_table && rs_text_starts_with(text, "![CDATA[")))
            return true;
    }
    return false;
}

RsStatus rs_xml_read_forgivingly(RsTreeBuilder *builder, RsText text, const char *file,
                                 bool *is_whole)
{
    RsContext *context = builder->document->arena.context;
    Reader reader = {.context = context, .builder = builder, .file = file};
    if (rs_html_check_crowding(context, text, (RsPlace){file, 0, 0}) != RS_OK ||
        may_upset_gumbo(text))
        return rs_context_status(context);

    const GumboOutput *output = parse(&reader, text);
    const GumboNode *root = output ? find_root(output->root) : NULL;
    *is_whole = root && add_sheet_links(&reader, output->document) && add_tree(&reader, root) &&
                is_closed(&reader, &root->v.element);
    release(&reader);
    return rs_context_status(context);
}

bool rs_html_entity(RsContext *context, const char *name, char text[RS_HTML_ENTITY_SIZE])
{
    char page[64];
    (void)snprintf(page, sizeof page, "<svg a='&%.40s;'/>", name);
    Reader reader = {.context = context};
    const GumboOutput *output = parse(&reader, rs_text(page));
    const GumboNode *root = output ? find_root(output->root) : NULL;
    const GumboAttribute *attribute = root ? root->v.element.attributes.data[0] : NULL;
    bool is_known = attribute && strlen(attribute->value) < RS_HTML_ENTITY_SIZE &&
                    !strpbrk(attribute->value, "&<;");
    if (is_known)
        memcpy(text, attribute->value, strlen(attribute->value) + 1);
    release(&reader);
    return is_known;
}
