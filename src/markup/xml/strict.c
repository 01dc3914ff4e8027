/* Drives libxml2's SAX parser. Its own limits are lifted, so that one attribute may be as large as
 * the input; ours take their place. */
#include "markup/xml/strict.h"

#include <libxml/SAX2.h>
#include <libxml/parserInternals.h>
#include <limits.h>
#include <stdio.h>

#include "core/base/scalar.h"
#include "markup/xml/crowding.h"
#include "markup/xml/forgiving.h"

enum {
    /* Entities may expand to this many bytes, plus a multiple of the document's size. */
    EXPANSION_ALLOWANCE = 8 << 20,
    EXPANSION_FACTOR = 10,
    REFERENCE_COST = 50,

    /* libxml2 takes quadratic time in the defaults and the namespaces of an element. */
    MOST_DEFAULTS = 100,
    MOST_NAMESPACES = 2000,
    FIELDS_PER_ATTRIBUTE = 5
};

typedef struct Reader {
    RsContext *context;
    RsTreeBuilder *builder;
    RsXmlVerdict *verdict;
    xmlParserCtxt *parser;
    RsText rest;
    RsPlace start; /* Of the first byte that the parser sees. */
    int line;      /* Where the last event ended, and so where the next one starts. */
    size_t expansion_left;
    int default_count;              /* Of the attributes that the DTD gives values. */
    RS_ARRAY(int) namespace_counts; /* How many are in scope, for each open element. */
} Reader;

/* Handlers get the parser of the document, or one that libxml2 made for an entity. */
static Reader *reader_of(void *parser)
{
    return ((xmlParserCtxt *)parser)->_private;
}

/* Within an entity, some versions count the entity's own lines, so ours never go back. */
static RsPlace current_place(const Reader *reader)
{
    int line = xmlSAX2GetLineNumber(reader->parser);
    int column = xmlSAX2GetColumnNumber(reader->parser);
    return (RsPlace){reader->start.file, rs_max_int(reader->start.line + line - 1, reader->line),
                     column + (line == 1 ? reader->start.column - 1 : 0)};
}

/* Whatever follows the root is not read. */
static bool is_over(const Reader *reader)
{
    const RsTreeBuilder *builder = reader->builder;
    return rs_context_status(reader->context) != RS_OK || reader->verdict->flaw[0] ||
           (builder->document->root && !builder->open);
}

static bool may_continue(void *parser)
{
    if (!is_over(reader_of(parser)))
        return true;
    xmlStopParser(parser);
    return false;
}

/* Accounts for text that the DTD adds to the document. */
static void charge_expansion(Reader *reader, size_t length)
{
    size_t cost = length + REFERENCE_COST;
    if (cost > reader->expansion_left)
        rs_fail(reader->context, RS_ERROR_INPUT, current_place(reader),
                "the DTD's entities or defaults expand to many times the size of the document");
    else if (rs_context_poll(reader->context) == RS_OK)
        reader->expansion_left -= cost;
}

static void finish_event(Reader *reader, bool is_done)
{
    if (is_done)
        reader->line =
            rs_max_int(reader->start.line + xmlSAX2GetLineNumber(reader->parser) - 1, reader->line);
}

static bool enter_namespaces(Reader *reader, int count)
{
    size_t depth = reader->namespace_counts.count = reader->builder->depth;
    if (depth > 0)
        count += reader->namespace_counts.items[depth - 1];
    if (count <= MOST_NAMESPACES)
        return RS_ARRAY_APPEND(reader->context, &reader->namespace_counts, count);
    rs_fail(reader->context, RS_ERROR_INPUT, current_place(reader),
            "an element has thousands of namespaces");
    return false;
}

static RsQualifiedName qualified(const xmlChar *local, const xmlChar *prefix, const xmlChar *uri)
{
    return (RsQualifiedName){(const char *)local, (const char *)prefix, (const char *)uri};
}

/* NOLINTNEXTLINE(readability-function-size): libxml2 chooses the parameters. */
static void on_start(void *parser, const xmlChar *local, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes)
{
    (void)namespaces;
    if (!may_continue(parser))
        return;
    Reader *reader = reader_of(parser);
    RsTreeBuilder *builder = reader->builder;
    reader->verdict->needs_xml |= prefix && !builder->open;
    RsQualifiedName name = qualified(local, prefix, uri);
    bool is_done = enter_namespaces(reader, namespace_count) &&
                   rs_tree_open(builder, &name, (size_t)attribute_count,
                                builder->open ? reader->line : current_place(reader).line);
    for (int i = 0; i < attribute_count && is_done; i++) {
        const xmlChar **fields = attributes + i * FIELDS_PER_ATTRIBUTE;
        RsText value = {(const char *)fields[3], (size_t)(fields[4] - fields[3])};
        if (i >= attribute_count - defaulted_count)
            charge_expansion(reader, value.length);
        name = qualified(fields[0], fields[1], fields[2]);
        is_done = rs_tree_add_attribute(builder, &name, value);
    }
    finish_event(reader, is_done);
}

static void on_end(void *parser, const xmlChar *local, const xmlChar *prefix, const xmlChar *uri)
{
    (void)local, (void)prefix, (void)uri;
    Reader *reader = reader_of(parser);
    if (may_continue(parser))
        finish_event(reader, rs_tree_close(reader->builder));
}

static void on_characters(void *parser, const xmlChar *characters, int length)
{
    Reader *reader = reader_of(parser);
    RsText text = {(const char *)characters, (size_t)length};
    if (!is_over(reader))
        finish_event(reader, rs_tree_add_characters(reader->builder, text, reader->line));
}

static void on_instruction(void *parser, const xmlChar *target, const xmlChar *content)
{
    Reader *reader = reader_of(parser);
    if (content && !is_over(reader) && strcmp((const char *)target, "xml-stylesheet") == 0)
        finish_event(reader, rs_tree_add_sheet_link(reader->builder, rs_text((const char *)content),
                                                    current_place(reader).line));
}

/* NOLINTNEXTLINE(readability-function-size): libxml2 chooses the parameters. */
static void on_attribute_declaration(void *parser, const xmlChar *element, const xmlChar *name,
                                     int type, int presence, const xmlChar *preset,
                                     xmlEnumeration *choices)
{
    (void)element, (void)name, (void)type, (void)presence;
    Reader *reader = reader_of(parser);
    xmlFreeEnumeration(choices);
    if (preset && ++reader->default_count > MOST_DEFAULTS)
        rs_fail(reader->context, RS_ERROR_INPUT, current_place(reader),
                "the DTD gives defaults to more than %d attributes", MOST_DEFAULTS);
}

/* An external entity is declared empty, so that nothing is ever fetched for it. */
static void on_entity_declaration(void *parser, const xmlChar *name, int type,
                                  const xmlChar *public_id, const xmlChar *system_id,
                                  xmlChar *content)
{
    Reader *reader = reader_of(parser);
    xmlChar nothing[] = "";
    if (xmlGetPredefinedEntity(name))
        return;
    if (public_id || system_id || !content) {
        rs_warn(reader->context, current_place(reader), "the external entity '%.*s' is not read",
                RS_TEXT_ARGS(rs_text((const char *)name)));
        content = nothing;
    }
    if (rs_xml_check_crowding(reader->context, rs_text((const char *)content),
                              current_place(reader)) != RS_OK)
        return;

    /* Illustrator declares entities for its namespaces, which a parser of HTML can do without. */
    reader->verdict->needs_xml |= !rs_text_starts_with(rs_text((const char *)content), "http");
    bool is_parameter =
        type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
    xmlSAX2EntityDecl(parser, name,
                      is_parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY,
                      NULL, NULL, content);
}

/* The rest of such a document may well need XML, so it is not all read again as HTML. */
static xmlEntity *declare_html_entity(RsContext *context, xmlDoc *declarations, const xmlChar *name)
{
    char content[RS_HTML_ENTITY_SIZE];
    if (!declarations || !rs_html_entity(context, (const char *)name, content))
        return NULL;
    if (!declarations->intSubset && !xmlCreateIntSubset(declarations, NULL, NULL, NULL))
        return NULL;
    return xmlAddDocEntity(declarations, name, XML_INTERNAL_GENERAL_ENTITY, NULL, NULL,
                           (const xmlChar *)content);
}

static xmlEntity *admit_entity(void *parser, xmlEntity *entity)
{
    if (entity)
        charge_expansion(reader_of(parser), (size_t)entity->length);
    return may_continue(parser) ? entity : NULL;
}

static xmlEntity *on_entity(void *parser, const xmlChar *name)
{
    const Reader *reader = reader_of(parser);
    xmlDoc *declarations = reader->parser->myDoc;
    xmlEntity *entity = xmlGetDocEntity(declarations, name);
    if (!entity && !is_over(reader))
        entity = declare_html_entity(reader->context, declarations, name);
    return admit_entity(parser, entity);
}

static xmlEntity *on_parameter_entity(void *parser, const xmlChar *name)
{
    return admit_entity(parser, xmlSAX2GetParameterEntity(parser, name));
}

static bool is_at_end(const Reader *reader)
{
    const xmlParserInput *input = reader->parser->input;
    return reader->rest.length == 0 && input && input->cur >= input->end;
}

static void note_flaw(Reader *reader, const xmlError *error)
{
    RsXmlVerdict *verdict = reader->verdict;
    RsText message = rs_text(error->message ? error->message : "damaged XML");
    verdict->place = current_place(reader);
    verdict->is_cut_short = error->code != XML_ERR_TAG_NAME_MISMATCH &&
                            error->code != XML_ERR_DOCUMENT_EMPTY && is_at_end(reader);
    if (verdict->is_cut_short)
        message = rs_text("the file is cut short or lacks an end tag");
    else if (error->code == XML_ERR_DOCUMENT_EMPTY)
        message = rs_text("this is not XML: a start tag is missing");
    message = rs_text_split(&message, '\n');
    (void)snprintf(verdict->flaw, sizeof verdict->flaw, "%.*s", RS_TEXT_ARGS(message));
}

static void report(Reader *reader, const xmlError *error)
{
    if (error->code == XML_ERR_NO_MEMORY)
        rs_fail(reader->context, RS_ERROR_MEMORY, RS_NOWHERE, "out of memory");
    else if (error->level == XML_ERR_FATAL && !is_over(reader))
        note_flaw(reader, error);
    else if (error->code == XML_WAR_UNDECLARED_ENTITY && !is_over(reader))
        rs_warn(reader->context, current_place(reader),
                "skipped the entity '%.40s', since external declarations are not read",
                error->str1 ? error->str1 : "");
}

/* Later versions of libxml2 pass the error as const. */
#if LIBXML_VERSION >= 21200
static void on_error(void *parser, const xmlError *error)
#else
static void on_error(void *parser, xmlError *error)
#endif
{
    if (parser && reader_of(parser))
        report(reader_of(parser), error);
}

static int on_read(void *self, char *buffer, int size)
{
    Reader *reader = self;
    if (rs_context_poll(reader->context) != RS_OK || is_over(reader))
        return 0;

    size_t count = rs_min_size(reader->rest.length, (size_t)size);
    memcpy(buffer, reader->rest.data, count);
    reader->rest = rs_text_after(reader->rest, count);
    return (int)count;
}

static void skip(Reader *reader, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        bool is_line_end = reader->rest.data[i] == '\n';
        reader->start.line += is_line_end;
        reader->start.column = is_line_end ? 1 : reader->start.column + 1;
    }
    reader->rest = rs_text_after(reader->rest, count);
}

/* The declaration has done its work, since the text is UTF-8 by now. */
static void skip_declaration(Reader *reader)
{
    RsText *rest = &reader->rest;
    while (rest->length > 0 && rs_is_space(rest->data[0]))
        skip(reader, 1);
    if (rs_text_starts_with_folded(*rest, "<?xml") && rest->length > 5 &&
        rs_is_space(rest->data[5])) {
        const char *end = memchr(rest->data, '>', rest->length);
        if (end)
            skip(reader, (size_t)(end + 1 - rest->data));
    }
}

static void run_parser(Reader *reader)
{
    xmlSAXHandler handlers = {
        .initialized = XML_SAX2_MAGIC,
        .startDocument = xmlSAX2StartDocument,
        .internalSubset = xmlSAX2InternalSubset,
        .attributeDecl = on_attribute_declaration,
        .entityDecl = on_entity_declaration,
        .getEntity = on_entity,
        .getParameterEntity = on_parameter_entity,
        .startElementNs = on_start,
        .endElementNs = on_end,
        .characters = on_characters,
        .ignorableWhitespace = on_characters,
        .cdataBlock = on_characters,
        .processingInstruction = on_instruction,
        .serror = on_error,
    };
    xmlInitParser();
    xmlParserCtxt *parser =
        xmlCreateIOParserCtxt(&handlers, NULL, on_read, NULL, reader, XML_CHAR_ENCODING_NONE);
    if (!parser) {
        rs_fail(reader->context, RS_ERROR_MEMORY, RS_NOWHERE, "out of memory");
        return;
    }
    reader->parser = parser;
    parser->_private = reader;
    xmlCtxtUseOptions(parser,
                      XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
#if LIBXML_VERSION >= 21200
    xmlCtxtSetMaxAmplification(parser, UINT_MAX);
#endif
    xmlParseDocument(parser);
    if (!is_over(reader))
        rs_fail(reader->context, RS_ERROR_INPUT, current_place(reader), "damaged XML");
    xmlFreeDoc(parser->myDoc);
    xmlFreeParserCtxt(parser);
}

RsStatus rs_xml_read_strictly(RsTreeBuilder *builder, RsText text, const char *file,
                              RsXmlVerdict *verdict)
{
    RsContext *context = builder->document->arena.context;
    Reader reader = {.context = context,
                     .builder = builder,
                     .verdict = verdict,
                     .rest = text,
                     .start = {file, 1, 1},
                     .expansion_left = EXPANSION_ALLOWANCE + EXPANSION_FACTOR * text.length};
    *verdict = (RsXmlVerdict){.needs_xml = false};
    skip_declaration(&reader);
    if (reader.rest.length == 0)
        return rs_fail(context, RS_ERROR_INPUT, reader.start, "the document is empty");

    /* libxml2 would take NULs here for another encoding, and print its complaints. */
    if (memchr(reader.rest.data, 0, rs_min_size(reader.rest.length, 4)))
        return rs_fail(
            context, RS_ERROR_INPUT, reader.start,
            "this is not XML, or its encoding must be given with " RS_SETTING("encoding"));

    if (rs_xml_check_crowding(context, text, (RsPlace){file, 0, 0}) == RS_OK)
        run_parser(&reader);
    rs_free(reader.namespace_counts.items);
    return rs_context_status(context);
}
