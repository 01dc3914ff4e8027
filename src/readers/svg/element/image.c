#include "readers/svg/element/image.h"

#include "codec/decode/decode.h"
#include "readers/svg/document/document.h"
#include "readers/svg/document/length.h"
#include "readers/svg/document/page.h"
#include "readers/svg/document/view_box.h"
#include "readers/svg/element/bounds.h"
#include "readers/svg/element/group.h"
#include "readers/svg/element/viewport.h"

typedef struct Loaded {
    RsCssPicture picture;
    size_t element_count;
} Loaded;

static RsCssPicture open_bitmap(const RsSvgScope *scope, RsText bytes)
{
    RsArena *arena = rs_svg_arena(scope);
    RsOpenImage open;
    if (rs_image_open(arena, bytes, scope->converter->cmyk, &open) != RS_OK)
        return (RsCssPicture){NULL};

    RsImage *image =
        open.bitmap ? rs_image_new_lazy(arena, open.bitmap) : rs_image_new(arena, open.pixmap);
    return (RsCssPicture){rs_svg_transform((RsNode *)image, open.to_upright),
                          {open.width, open.height}};
}

static RsNode *leave_blank(const RsSvgScope *scope, RsBox box)
{
    return rs_svg_fill_box(scope, box, RS_ARENA_NEW(rs_svg_arena(scope), RsInk));
}

static RsCssPicture convert_drawing(const RsSvgScope *scope, RsText source, RsText address,
                                    RsText fragment)
{
    RsArena *arena = rs_svg_arena(scope);
    RsSvgOrigin origin = {&rs_svg_sealed_policy, NULL, rs_svg_address_name(address), fragment};
    RsSvgDocument *document = rs_svg_document_open(scope->converter, source, origin);
    size_t blend_count = scope->converter->blend_count;
    RsSvgPage page;
    if (!document || rs_svg_page_convert(document, scope, &page) != RS_OK)
        return (RsCssPicture){NULL};

    RsBox box = {0, 0, page.size.x, page.size.y};
    RsNode *node = rs_svg_clip_to_box(arena, page.content, box);
    if (page.background.alpha > 0) {
        const RsInk *ink = rs_ink_new(arena, page.background, RS_FILL_NONZERO);
        node = rs_svg_stack(arena, rs_svg_fill_box(scope, box, ink), node);
        if (scope->converter->blend_count != blend_count)
            node = rs_svg_isolate(arena, node);
    }
    return (RsCssPicture){node ? node : leave_blank(scope, box), page.size, document->is_fluid};
}

static RsStatus keep_page(void *self, int number, RsScene *page)
{
    (void)number;
    *(RsScene **)self = page;
    return RS_OK;
}

static void free_page(void *page)
{
    rs_scene_free(page);
}

/* The reader gives one page, which our scene then owns. */
static RsCssPicture run_reader(const RsSvgScope *scope, const RsReader *reader, RsText bytes)
{
    RsArena *arena = rs_svg_arena(scope);
    RsScene *page = NULL;
    if (reader->run(arena->context, bytes, scope->converter->options,
                    &(RsPageSink){keep_page, .self = &page}) != RS_OK ||
        !rs_arena_defer(arena, free_page, page))
        return (RsCssPicture){NULL};

    RsBox box = {0, 0, page->width, page->height};
    page->root->is_isolated = true;
    return (RsCssPicture){rs_svg_clip_to_box(arena, &page->root->node, box), rs_box_size(box)};
}

/* XML starts with markup, white space or a byte order mark, perhaps after a byte of UTF-16. */
static bool may_be_xml(RsText bytes)
{
    int first = bytes.length > 0 ? (uint8_t)bytes.data[0] : 'x';
    return first == '<' || rs_is_space(first) || first == 0 || first == 0xef || first >= 0xfe;
}

static RsCssPicture read_picture(const RsSvgScope *scope, RsText address)
{
    RsCssPicture picture = {NULL};
    RsResource resource = {0};
    RsText fragment = {NULL, 0}, rest = address;

    /* People leave the "#" of colours unescaped in "data:" addresses, but base64 has none. */
    RsText header = rs_text_split(&rest, ',');
    if (!rs_text_starts_with_folded(address, "data:") ||
        memmem(header.data, header.length, ";base64", strlen(";base64"))) {
        fragment = address;
        address = rs_text_split(&fragment, '#');
    }

    if (rs_svg_read(scope, address, &resource) == RS_OK) {
        RsText bytes = rs_buffer_text(&resource.bytes);
        const RsReader *reader = scope->converter->options->image_reader;
        if (reader && reader->recognize(bytes))
            picture = run_reader(scope, reader, bytes);
        else if (!rs_image_format_name(bytes) && may_be_xml(bytes))
            picture = convert_drawing(scope, bytes, address, fragment);
        else
            picture = open_bitmap(scope, bytes);
    }
    rs_resource_release(&resource);
    return picture;
}

static const Loaded *load_once(const RsSvgScope *scope, RsText address)
{
    RsSvgConverter *converter = scope->converter;
    RsTable *pictures = &scope->document->pictures;
    Loaded *loaded = rs_table_get(pictures, address);
    if (loaded)
        return rs_svg_count_elements(converter, loaded->element_count) ? loaded : NULL;

    loaded = RS_ARENA_NEW(&converter->scratch, Loaded);
    if (!loaded || !rs_table_set(converter->context, pictures, address, loaded))
        return NULL;

    size_t element_count = converter->element_count;
    RsCssPicture picture = read_picture(scope, address);
    if (rs_svg_has_failed(scope))
        return rs_svg_recover(scope, "image", address) ? loaded : NULL;

    *loaded = (Loaded){picture, converter->element_count - element_count};
    return loaded;
}

RsCssPicture rs_svg_picture_load(const RsSvgScope *scope, RsText address)
{
    const Loaded *loaded = address.length > 0 ? load_once(scope, address) : NULL;
    if (!loaded || !loaded->picture.node)
        return (RsCssPicture){NULL};

    RsNode *node = rs_node_copy(rs_svg_arena(scope), loaded->picture.node);
    if (node && node->kind == RS_NODE_IMAGE)
        ((RsImage *)node)->is_pixelated = scope->style->shape->is_pixelated;
    return (RsCssPicture){node, loaded->picture.size, loaded->picture.is_scalable};
}

RsNode *rs_svg_picture_place(const RsSvgScope *scope, RsCssPicture picture, RsBox box)
{
    if (!picture.node || !rs_box_has_area(box))
        return NULL;

    RsSvgAspect aspect = rs_svg_aspect_of(scope->element);
    RsBox natural = {0, 0, picture.size.x, picture.size.y};
    RsNode *node = rs_svg_transform(picture.node, rs_svg_aspect_fit(aspect, natural, box));

    if (aspect.scaling != RS_SVG_SLICE && !scope->style->effects->has_clip)
        return node;
    return rs_svg_clip_to_box(rs_svg_arena(scope), node, rs_svg_clip_rectangle(scope, box));
}

/* A side that is "auto" or missing keeps the picture's own size or proportions. */
static RsBox read_box(const RsSvgScope *scope, RsPoint natural)
{
    RsPoint corner = rs_svg_point(scope, RS_ATTRIBUTE_X, RS_ATTRIBUTE_Y);
    double width = rs_svg_length(scope, RS_ATTRIBUTE_WIDTH, RS_SVG_X, -1);
    double height = rs_svg_length(scope, RS_ATTRIBUTE_HEIGHT, RS_SVG_Y, -1);

    RsPoint size = rs_svg_size_complete(
        (RsPoint){width < 0 ? NAN : width, height < 0 ? NAN : height}, natural);
    return rs_box_sized(corner.x, corner.y, size.x, size.y);
}

/* The bounding box of an image is its viewport, wherever the picture ends. */
static RsNode *bound_by(const RsSvgScope *scope, RsNode *node, RsBox box)
{
    RsBox drawn = rs_svg_bounds(scope, node, RS_BOUNDS_GEOMETRY);
    double slack = 1e-6 * (rs_box_width(box) + rs_box_height(box));
    if (rs_box_contains(rs_box_grow(box, slack, slack), drawn) &&
        rs_box_contains(rs_box_grow(drawn, slack, slack), box))
        return node;

    RsGroup *picture = rs_svg_group_around(rs_svg_arena(scope), node);
    if (!picture)
        return NULL;

    picture->role = RS_ROLE_DECORATION;
    return rs_svg_stack(rs_svg_arena(scope), leave_blank(scope, box), &picture->node);
}

RsNode *rs_svg_build_image(const RsSvgScope *scope)
{
    RsCssPicture picture = rs_svg_picture_load(scope, rs_element_href(scope->element));
    if (!picture.node)
        return NULL;

    RsBox box = read_box(scope, picture.size);
    if (!rs_box_has_area(box))
        return NULL;
    if (!scope->style->is_visible)
        return leave_blank(scope, box);

    RsNode *node = rs_svg_picture_place(scope, picture, box);
    return node ? bound_by(scope, node, box) : NULL;
}
