/* A file is parsed once. Each scene, of whatever page, moment or viewport, gets a cascade and a
 * converter of its own. */
#include "readers/svg/reader.h"

#include "readers/svg/document/document.h"
#include "readers/svg/document/links.h"
#include "readers/svg/document/page.h"
#include "readers/svg/element/group.h"

typedef struct File {
    RsSvgSource source;
    RS_ARRAY(const RsElement *) pages; /* Inkscape's pages, or the symbols; perhaps none. */
    RsFact facts[3];
    char sides[3][100]; /* Their values. */
} File;

/* Whatever no other reader claims is parsed as XML, which gives the most useful errors. */
static bool recognize(RsText bytes)
{
    (void)bytes;
    return true;
}

static void close_file(void *document)
{
    File *file = document;
    rs_svg_source_release(&file->source);
    rs_free(file->pages.items);
    rs_free(file);
}

static bool is_page(const RsXmlDocument *xml, const RsElement *frame, bool splits_symbols)
{
    if (!splits_symbols)
        return frame->kind == RS_ELEMENT_INKSCAPE_PAGE && frame->parent->parent == xml->root;
    return frame->kind == RS_ELEMENT_SYMBOL &&
           rs_xml_find(xml, rs_element_get(frame, RS_ATTRIBUTE_ID)) == frame;
}

static RsStatus find_pages(RsContext *context, File *file, bool splits_symbols)
{
    const RsXmlDocument *xml = file->source.xml;
    for (size_t i = 0; i < xml->frames.count; i++) {
        const RsElement *frame = xml->frames.items[i];
        if (is_page(xml, frame, splits_symbols) && !RS_ARRAY_APPEND(context, &file->pages, frame))
            return rs_context_status(context);
    }
    if (splits_symbols && file->pages.count == 0)
        return rs_fail(context, RS_ERROR_INPUT, RS_NOWHERE, "no <symbol> has an id to split by");
    return RS_OK;
}

/* The root's size as it is written, which tells whether it has a physical unit. */
static void list_facts(File *file, RsOpened *opened)
{
    static const char *const names[] = {"Width", "Height", "ViewBox"};
    static const RsAttributeKind kinds[] = {RS_ATTRIBUTE_WIDTH, RS_ATTRIBUTE_HEIGHT,
                                            RS_ATTRIBUTE_VIEW_BOX};
    const RsElement *root = file->source.xml->root;
    for (size_t i = 0; i < RS_COUNT(names); i++) {
        RsText side = rs_text_trim(rs_element_get(root, kinds[i]));
        if (side.length == 0 || side.length >= sizeof file->sides[i])
            continue;
        memcpy(file->sides[i], side.data, side.length);
        file->facts[opened->fact_count++] = (RsFact){names[i], file->sides[i]};
    }
    opened->facts = file->facts;
}

static RsStatus open_file(RsContext *context, RsReadInput input, const RsReadOptions *options,
                          RsOpened *opened)
{
    const RsReadSettings *settings = options->settings;
    File *file = opened->document = rs_alloc_zeroed(context, 1, sizeof *file);
    if (!file ||
        rs_svg_source_parse(context, input.bytes, NULL, settings, &file->source) != RS_OK ||
        rs_svg_note_links(context, file->source.xml, options->policy, options->path) != RS_OK ||
        find_pages(context, file, settings->splits_symbols) != RS_OK)
        return rs_context_status(context);
    opened->page_count = (int)rs_clamp((double)file->pages.count, 1, 1e9);
    list_facts(file, opened);
    return RS_OK;
}

/* The element that frames the scene in place of the root, or NULL. Inkscape keeps its first page
 * where the root's viewport is. */
static const RsElement *choose_frame(const File *file, const RsPageRequest *request)
{
    const RsElement *named =
        request->id ? rs_xml_find(file->source.xml, rs_text(request->id)) : NULL;
    if (named && (named->kind == RS_ELEMENT_SYMBOL || named->kind == RS_ELEMENT_VIEW))
        return named;
    const RsElement *page = file->pages.count > 0 ? file->pages.items[request->number - 1] : NULL;
    return page && (page->kind == RS_ELEMENT_SYMBOL || request->number > 1) ? page : NULL;
}

/* A chosen element is cut to what it paints, so this one paints all of its page, if only with
 * nothing. */
static RsNode *stand_alone(RsSvgConverter *converter, RsSvgPage *page, const char *id)
{
    RsArena *arena = converter->arena;
    RsBox box = {0, 0, page->size.x, page->size.y};
    RsSvgScope scope = {.converter = converter};
    RsNode *ground =
        rs_svg_fill_box(&scope, box, rs_ink_new(arena, page->background, RS_FILL_NONZERO));
    RsNode *node = rs_svg_clip_to_box(arena, rs_svg_stack(arena, ground, page->content), box);
    if (node)
        node->id = id;
    page->background = RS_TRANSPARENT;
    return node;
}

static RsStatus convert(RsSvgConverter *converter, const File *file, const RsPageRequest *request,
                        RsBuilt *built)
{
    RsScene *scene = built->scene;
    RsContext *context = converter->context;
    const RsReadOptions *options = converter->options;
    RsText profile = options->settings->cmyk_profile;
    if (profile.length > 0 && rs_cmyk_profile_new(context, profile, &converter->cmyk) != RS_OK)
        return rs_context_status(context);

    const RsElement *frame = choose_frame(file, request);
    bool is_named = frame && frame->kind != RS_ELEMENT_INKSCAPE_PAGE;
    RsSvgOrigin origin = {.policy = options->policy, .path = options->path, .frame = frame};
    origin.viewport = request->viewport;
    RsText id = is_named ? rs_element_get(frame, RS_ATTRIBUTE_ID) : rs_text("");
    if (is_named && frame->kind == RS_ELEMENT_VIEW)
        origin.fragment = id;
    RsSvgDocument *document = rs_svg_document_show(converter, &file->source, origin);
    RsSvgPage page;
    if (!document || rs_svg_page_convert(document, NULL, &page) != RS_OK)
        return rs_context_status(context);

    if (is_named)
        built->name = rs_arena_string(&scene->arena, id.data, id.length);
    if (is_named && request->id && rs_text_is(id, request->id))
        page.content = stand_alone(converter, &page, built->name);
    scene->root = rs_svg_group_around(&scene->arena, page.content);
    scene->width = page.size.x;
    scene->height = page.size.y;
    scene->from_document = page.from_document;
    scene->background = page.background;
    if (document->is_fluid && rs_cascade_uses_viewport(document->cascade))
        converter->variables |= RS_BY_VIEWPORT;
    return rs_context_status(context);
}

static void release_converter(RsSvgConverter *converter)
{
    rs_svg_documents_release(converter->documents);
    rs_cmyk_profile_free(converter->cmyk);
    rs_table_release(&converter->memos);
    rs_table_release(&converter->inks);
    rs_table_release(&converter->outlines);
    rs_table_release(&converter->expansions);
    rs_path_builder_release(&converter->path);
    rs_arena_release(&converter->scratch);
}

static RsStatus build(RsContext *context, void *document, const RsReadOptions *options,
                      const RsPageRequest *request, RsBuilt *built)
{
    const File *file = document;
    built->scene = rs_scene_new(context);
    if (!built->scene)
        return rs_context_status(context);

    RsSvgConverter converter = {.context = context,
                                .options = options,
                                .arena = &built->scene->arena,
                                .time = request->time,
                                .magnification = 1};
    rs_arena_init(&converter.scratch, context);
    rs_path_builder_init(&converter.path, context);
    RsStatus status = convert(&converter, file, request, built);
    built->variables = converter.variables | (file->source.xml->frames.count > 0 ? RS_BY_ID : 0);
    built->timeline = converter.timeline;
    release_converter(&converter);
    return status;
}

const RsReader rs_svg_reader = {
    "svg", "svg|svgz", recognize, .open = open_file, .close = close_file, .build = build};
