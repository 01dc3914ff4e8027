#include "markup/css/paint/layers.h"

#include "markup/css/paint/gradient.h"
#include "markup/css/style/environment.h"
#include "markup/css/syntax/quantity.h"

/* The tiles of a layer along one axis. */
typedef struct Row {
    double start, size;
    double step; /* 0 for a single tile. */
} Row;

static const RsPath *trace(RsArena *arena, const RsRoundedBox *box)
{
    RsPathBuilder builder;
    rs_path_builder_init(&builder, arena->context);
    rs_rounded_box_add(box, &builder);
    const RsPath *path = rs_path_finish(&builder, arena);
    rs_path_builder_release(&builder);
    return path;
}

static RsNode *fill(RsArena *arena, const RsRoundedBox *box, const RsPaint *paint)
{
    const RsPath *path = paint && rs_box_has_area(box->box) ? trace(arena, box) : NULL;
    const RsInk *ink = path ? rs_arena_copy(arena, &(RsInk){.fill = paint}, 1, sizeof *ink) : NULL;
    return ink ? (RsNode *)rs_shape_new(arena, path, ink) : NULL;
}

RsGroup *rs_rounded_box_clip(RsArena *arena, const RsRoundedBox *box)
{
    const RsPath *path = trace(arena, box);
    return path ? rs_clip_new(arena, path, RS_FILL_NONZERO) : NULL;
}

static RsGroup *group_of(RsArena *arena, RsNode *node)
{
    RsGroup *group = node ? rs_group_new(arena) : NULL;
    if (group)
        rs_group_append(group, node);
    return group;
}

void rs_layer_painter_fill_areas(RsLayerPainter *painter, RsBox box)
{
    for (size_t i = 0; i < RS_COUNT(painter->areas); i++)
        painter->areas[i] = (RsRoundedBox){.box = box};
}

RsText rs_layer_address(const RsStyle *style, const RsImageLayers *layers, size_t index)
{
    RsText text = rs_css_list_at(layers->images, index);
    RsCssImage image;
    if (!rs_css_take_image(&text, style, &image) || image.kind != RS_CSS_IMAGE_URL)
        return (RsText){NULL, 0};
    if (!memchr(image.address.data, '\\', image.address.length))
        return image.address;
    return rs_css_unescape(style->environment->arena, image.address);
}

static RsBoxArea area_at(RsCssList list, size_t index, RsBoxArea fallback)
{
    int area = rs_keyword_index(rs_css_list_at(list, index), RS_CLIP_AREA_KEYWORDS);
    return area < 0 ? fallback : (RsBoxArea)area;
}

RsBoxArea rs_layer_clip(const RsImageLayers *layers, size_t index)
{
    return area_at(layers->clips, index, RS_AREA_BORDER);
}

/* A gradient has neither size nor proportions, and comes with a picture of no size. */
static RsPoint tile_size(RsTileSize size, RsCssPicture picture, RsPoint room)
{
    double ratio = picture.size.x / picture.size.y;
    double width = size.sides[0].is_auto ? NAN : rs_length_resolve(size.sides[0], room.x);
    double height = size.sides[1].is_auto ? NAN : rs_length_resolve(size.sides[1], room.y);
    if (isnan(ratio))
        return (RsPoint){rs_known_or(width, room.x), rs_known_or(height, room.y)};
    if (isnan(width) && isnan(height)) {
        if (size.fit == RS_TILE_SIZED && !picture.is_scalable)
            return picture.size;
        width = (size.fit == RS_TILE_COVER ? fmax : fmin)(room.x, room.y * ratio);
    }
    return (RsPoint){rs_known_or(width, height * ratio), rs_known_or(height, width / ratio)};
}

static double rounded_size(RsRepeat repeat, double size, double room)
{
    return repeat == RS_REPEAT_ROUND ? room / rs_max(round(room / size), 1) : size;
}

/* `room` and `shown` are where the positioning area and the painted area start and end. */
static Row place_row(RsRepeat repeat, double size, RsLength position, RsPoint room, RsPoint shown)
{
    double spare = room.y - room.x - size, count = floor((room.y - room.x) / size);
    Row row = {room.x + rs_length_resolve(position, spare), size, size};
    if (repeat == RS_REPEAT_SPACE && count >= 2)
        row = (Row){room.x, size, spare / (count - 1)};
    else if (repeat == RS_REPEAT_SPACE || repeat == RS_REPEAT_NONE)
        row.step = 0;
    if (row.step > 0) {
        row.start += row.step * floor((shown.x - row.start) / row.step + 1e-9);
        row.step = row.start + row.step >= shown.y - 1e-9 ? 0 : row.step;
    }
    return row;
}

static void place_tiles(const RsLayerPainter *painter, const RsImageLayers *layers, size_t index,
                        RsCssPicture picture, RsBox room, Row rows[2])
{
    const RsStyle *style = painter->style;
    RsText texts[] = {rs_css_list_at(layers->positions, index), rs_css_list_at(layers->xs, index),
                      rs_css_list_at(layers->ys, index), rs_css_list_at(layers->sizes, index),
                      rs_css_list_at(layers->repeats, index)};
    RsLength position[2] = {RS_PERCENT(0), RS_PERCENT(0)};
    RsTileSize stated;
    RsRepeat repeats[2];
    rs_css_take_long_position(&texts[0], style, position);
    rs_css_take_coordinate(&texts[1], style, 0, &position[0]);
    rs_css_take_coordinate(&texts[2], style, 1, &position[1]);
    rs_css_take_tile_size(&texts[3], style, &stated);
    rs_css_take_repeats(&texts[4], repeats);

    RsPoint whole = rs_box_size(room), natural = tile_size(stated, picture, whole);
    RsPoint size = {rounded_size(repeats[0], natural.x, whole.x),
                    rounded_size(repeats[1], natural.y, whole.y)};
    if (repeats[1] != RS_REPEAT_ROUND && stated.sides[1].is_auto)
        size.y *= size.x / natural.x;
    else if (repeats[0] != RS_REPEAT_ROUND && stated.sides[0].is_auto)
        size.x *= size.y / natural.y;

    RsBox shown = painter->areas[rs_layer_clip(layers, index)].box;
    rows[0] = place_row(repeats[0], size.x, position[0], (RsPoint){room.x0, room.x1},
                        (RsPoint){shown.x0, shown.x1});
    rows[1] = place_row(repeats[1], size.y, position[1], (RsPoint){room.y0, room.y1},
                        (RsPoint){shown.y0, shown.y1});
}

static RsNode *cut_to(RsArena *arena, RsNode *node, RsBox drawn, const RsRoundedBox *area)
{
    if (rs_rounded_box_is_square(area) && rs_box_contains(area->box, drawn))
        return node;
    RsGroup *group = group_of(arena, node);
    if (group)
        group->clip = rs_rounded_box_clip(arena, area);
    return (RsNode *)group;
}

/* Fills the part of `area` that lies in `extent`. */
static RsNode *fill_within(RsArena *arena, const RsRoundedBox *area, RsBox extent,
                           const RsPaint *paint)
{
    if (rs_box_contains(rs_box_grow(extent, 1e-6, 1e-6), area->box))
        return fill(arena, area, paint);
    RsRoundedBox part = {.box = rs_box_intersect(extent, area->box)};
    return cut_to(arena, fill(arena, &part, paint), part.box, area);
}

static RsNode *repeat_tile(RsArena *arena, RsNode *tile, const Row rows[2],
                           const RsRoundedBox *area)
{
    RsBox cell = rs_box_sized(rows[0].start, rows[1].start, rows[0].size, rows[1].size);
    RsPattern pattern = {
        group_of(arena, tile), cell,
        .step = {rs_max(rows[0].step, rows[0].size), rs_max(rows[1].step, rows[1].size)}};
    RsPaint *paint = pattern.content ? rs_paint_new(arena, RS_BLACK) : NULL;
    if (!paint)
        return NULL;
    paint->pattern = rs_arena_copy(arena, &pattern, 1, sizeof pattern);
    cell.x1 = rows[0].step > 0 ? area->box.x1 : cell.x1;
    cell.y1 = rows[1].step > 0 ? area->box.y1 : cell.y1;
    return fill_within(arena, area, cell, paint);
}

RsNode *rs_layer_draw(const RsLayerPainter *painter, const RsImageLayers *layers, size_t index,
                      RsBoxArea origin)
{
    RsArena *arena = painter->arena;
    RsText text = rs_css_list_at(layers->images, index);
    RsText address = rs_layer_address(painter->style, layers, index);
    RsCssPicture picture = address.data ? painter->load(painter->self, address) : (RsCssPicture){0};
    RsCssImage image;
    if (!picture.node &&
        (!rs_css_take_image(&text, painter->style, &image) || image.kind <= RS_CSS_IMAGE_URL))
        return NULL;

    const RsRoundedBox *area = &painter->areas[rs_layer_clip(layers, index)];
    Row rows[2];
    place_tiles(painter, layers, index, picture,
                painter->areas[area_at(layers->origins, index, origin)].box, rows);
    RsBox cell = rs_box_sized(rows[0].start, rows[1].start, rows[0].size, rows[1].size);
    if (!rs_box_has_area(cell) || !isfinite(cell.x1 - cell.x0 + cell.y1 - cell.y0))
        return NULL;

    bool is_single = rows[0].step == 0 && rows[1].step == 0;
    if (picture.node) {
        RsMatrix fit = {rows[0].size / picture.size.x, 0,       0,
                        rows[1].size / picture.size.y, cell.x0, cell.y0};
        picture.node->transform = rs_matrix_multiply(fit, picture.node->transform);
        return is_single ? cut_to(arena, picture.node, cell, area)
                         : repeat_tile(arena, picture.node, rows, area);
    }
    const RsPaint *paint = rs_css_gradient_paint(arena, &image, painter->style, cell);
    if (is_single)
        return fill_within(arena, area, cell, paint);
    return repeat_tile(arena, fill(arena, &(RsRoundedBox){.box = cell}, paint), rows, area);
}

RsNode *rs_background_draw(const RsLayerPainter *painter, bool has_color)
{
    RsArena *arena = painter->arena;
    const RsBoxStyle *box = painter->style->box;
    const RsImageLayers *layers = &box->layers;
    size_t count = layers->images.count;
    RsNode *color = NULL;
    if (has_color && box->background.value.alpha > 0)
        color = fill(arena, &painter->areas[rs_layer_clip(layers, count - (count > 0))],
                     rs_paint_new(arena, box->background.value));
    RsGroup *group = rs_image_layers_are_drawn(layers) ? rs_group_new(arena) : NULL;
    if (!group)
        return color;
    if (color)
        rs_group_append(group, color);

    for (size_t i = count; i-- > 0 && rs_context_poll(arena->context) == RS_OK;) {
        RsNode *node = rs_layer_draw(painter, layers, i, RS_AREA_PADDING);
        int blend = rs_keyword_index(rs_css_list_at(layers->operators, i), RS_BLEND_KEYWORDS);
        RsGroup *blended = blend > RS_BLEND_NORMAL ? group_of(arena, node) : NULL;
        if (blended) {
            blended->blend = (RsBlend)blend;
            group->is_isolated = true;
        }
        if (node)
            rs_group_append(group, blended ? &blended->node : node);
    }
    return &group->node;
}
