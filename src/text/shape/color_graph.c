/* The paint graphs of COLR version 1. Here NULL is also a paint that draws nothing. */
#include "text/shape/color_paint.h"
#include "text/shape/typesetter_state.h"

/* A graph may have cycles, or share its paints so much that it is exponentially large. */
enum { MAX_DEPTH = 32, MAX_STEPS = 10000 };

/* Where the table's header keeps the offsets of its lists. */
enum { GLYPH_LIST_FIELD = 14, LAYER_LIST_FIELD = 18 };

static RsNode *convert(RsGlyphPainter *painter, size_t at);

/* NULL if `content` is. */
static RsGroup *wrap(const RsGlyphPainter *painter, RsNode *content)
{
    RsGroup *group = content ? rs_group_new(painter->arena) : NULL;
    if (group)
        rs_group_append(group, content);
    return group;
}

static RsNode *fill_plane(RsGlyphPainter *painter, const RsPaint *paint)
{
    const double reach = 1 << 18;
    if (!painter->plane) {
        rs_path_add_box(&painter->typesetter->outline, (RsBox){-reach, -reach, reach, reach});
        painter->plane = rs_path_finish(&painter->typesetter->outline, painter->arena);
    }

    RsInk *ink = paint && painter->plane ? RS_ARENA_NEW(painter->arena, RsInk) : NULL;
    if (!ink)
        return NULL;
    ink->fill = paint;
    return (RsNode *)rs_shape_new(painter->arena, painter->plane, ink);
}

static RsNode *convert_glyph(RsGlyphPainter *painter, size_t at)
{
    RsNode *content = convert(painter, rs_painter_follow(painter, at));
    const RsPath *outline = rs_styled_face_outline(painter->typesetter, painter->styled,
                                                   rs_painter_read(painter, at + 4, 2));
    if (!content || !outline)
        return NULL;

    /* Filling the outline is much cheaper than clipping the plane to it. */
    const RsShape *shape = (const RsShape *)content;
    if (content->kind == RS_NODE_SHAPE && shape->path == painter->plane) {
        RsPaint *paint = rs_arena_copy(painter->arena, shape->ink->fill, 1, sizeof *paint);
        RsInk *ink = RS_ARENA_NEW(painter->arena, RsInk);
        if (!paint || !ink)
            return NULL;
        paint->transform = content->transform;
        ink->fill = paint;
        return (RsNode *)rs_shape_new(painter->arena, outline, ink);
    }

    RsGroup *group = wrap(painter, content);
    if (group)
        group->clip = rs_clip_new(painter->arena, outline, RS_FILL_NONZERO);
    return (RsNode *)group;
}

static RsNode *convert_layers(RsGlyphPainter *painter, size_t at)
{
    size_t list = rs_painter_read(painter, LAYER_LIST_FIELD, 4);
    size_t count = rs_painter_read(painter, at + 1, 1), first = rs_painter_read(painter, at + 2, 4);
    RsGroup *group = rs_group_new(painter->arena);

    for (size_t i = first; group && i < first + count && painter->steps <= MAX_STEPS; i++) {
        RsNode *node = convert(painter, list + rs_painter_read(painter, list + 4 + 4 * i, 4));
        if (node)
            rs_group_append(group, node);
    }
    return (RsNode *)group;
}

static RsBlend blend_of(uint32_t mode)
{
    static const RsBlend blends[FT_COLR_COMPOSITE_MAX] = {
        [FT_COLR_COMPOSITE_PLUS] = RS_BLEND_PLUS_LIGHTER,
        [FT_COLR_COMPOSITE_SCREEN] = RS_BLEND_SCREEN,
        [FT_COLR_COMPOSITE_OVERLAY] = RS_BLEND_OVERLAY,
        [FT_COLR_COMPOSITE_DARKEN] = RS_BLEND_DARKEN,
        [FT_COLR_COMPOSITE_LIGHTEN] = RS_BLEND_LIGHTEN,
        [FT_COLR_COMPOSITE_COLOR_DODGE] = RS_BLEND_COLOR_DODGE,
        [FT_COLR_COMPOSITE_COLOR_BURN] = RS_BLEND_COLOR_BURN,
        [FT_COLR_COMPOSITE_HARD_LIGHT] = RS_BLEND_HARD_LIGHT,
        [FT_COLR_COMPOSITE_SOFT_LIGHT] = RS_BLEND_SOFT_LIGHT,
        [FT_COLR_COMPOSITE_DIFFERENCE] = RS_BLEND_DIFFERENCE,
        [FT_COLR_COMPOSITE_EXCLUSION] = RS_BLEND_EXCLUSION,
        [FT_COLR_COMPOSITE_MULTIPLY] = RS_BLEND_MULTIPLY,
        [FT_COLR_COMPOSITE_HSL_HUE] = RS_BLEND_HUE,
        [FT_COLR_COMPOSITE_HSL_SATURATION] = RS_BLEND_SATURATION,
        [FT_COLR_COMPOSITE_HSL_COLOR] = RS_BLEND_COLOR,
        [FT_COLR_COMPOSITE_HSL_LUMINOSITY] = RS_BLEND_LUMINOSITY,
    };
    return mode < FT_COLR_COMPOSITE_MAX ? blends[mode] : RS_BLEND_NORMAL;
}

/* These two leave both groups as they are, so that each can be used again. */
static RsGroup *keep_within(const RsGlyphPainter *painter, const RsGroup *content,
                            const RsGroup *mask)
{
    RsGroup *kept =
        content && mask ? wrap(painter, rs_node_copy(painter->arena, &content->node)) : NULL;
    if (kept) {
        kept->mask = mask;
        kept->mask_kind = RS_MASK_ALPHA;
    }
    return kept;
}

static RsGroup *keep_outside(const RsGlyphPainter *painter, const RsGroup *content,
                             const RsGroup *mask)
{
    if (content && !mask)
        return wrap(painter, rs_node_copy(painter->arena, &content->node));

    RsGroup *kept = keep_within(painter, content, mask);
    uint8_t *inverse = kept ? rs_arena_alloc(painter->arena, 256, 1) : NULL;
    if (!inverse)
        return NULL;
    for (int i = 0; i < 256; i++)
        inverse[i] = (uint8_t)(255 - i);
    kept->mask_transfer = inverse;
    return kept;
}

static RsNode *stack(const RsGlyphPainter *painter, RsGroup *below, RsGroup *above, RsBlend blend)
{
    if (!below || !above)
        return (RsNode *)(below ? below : above);

    RsGroup *both = wrap(painter, &below->node);
    if (!both)
        return NULL;
    above->blend = blend;
    both->is_isolated = blend != RS_BLEND_NORMAL;
    rs_group_append(both, &above->node);
    return &both->node;
}

/* FreeType's names for the modes have the numbers that the table uses. */
static RsNode *convert_composite(RsGlyphPainter *painter, size_t at)
{
    int steps_before = painter->steps;
    RsGroup *backdrop = wrap(painter, convert(painter, at + rs_painter_read(painter, at + 5, 3)));
    RsGroup *source = wrap(painter, convert(painter, rs_painter_follow(painter, at)));
    uint32_t mode = rs_painter_read(painter, at + 4, 1);

    /* These modes use each part twice, which must not double the work at every level unseen. */
    if (mode >= FT_COLR_COMPOSITE_SRC_ATOP && mode <= FT_COLR_COMPOSITE_XOR)
        painter->steps = rs_min_int(2 * painter->steps - steps_before, MAX_STEPS + 1);
    if (painter->steps > MAX_STEPS)
        return stack(painter, backdrop, source, RS_BLEND_NORMAL);

    switch (mode) {
    case FT_COLR_COMPOSITE_CLEAR:
        return NULL;
    case FT_COLR_COMPOSITE_SRC:
        return (RsNode *)source;
    case FT_COLR_COMPOSITE_DEST:
        return (RsNode *)backdrop;
    case FT_COLR_COMPOSITE_SRC_IN:
        return (RsNode *)keep_within(painter, source, backdrop);
    case FT_COLR_COMPOSITE_DEST_IN:
        return (RsNode *)keep_within(painter, backdrop, source);
    case FT_COLR_COMPOSITE_SRC_OUT:
        return (RsNode *)keep_outside(painter, source, backdrop);
    case FT_COLR_COMPOSITE_DEST_OUT:
        return (RsNode *)keep_outside(painter, backdrop, source);
    case FT_COLR_COMPOSITE_SRC_ATOP:
        return stack(painter, keep_outside(painter, backdrop, source),
                     keep_within(painter, source, backdrop), RS_BLEND_PLUS_LIGHTER);
    case FT_COLR_COMPOSITE_DEST_ATOP:
        return stack(painter, keep_outside(painter, source, backdrop),
                     keep_within(painter, backdrop, source), RS_BLEND_PLUS_LIGHTER);
    case FT_COLR_COMPOSITE_XOR:
        return stack(painter, keep_outside(painter, source, backdrop),
                     keep_outside(painter, backdrop, source), RS_BLEND_PLUS_LIGHTER);
    case FT_COLR_COMPOSITE_DEST_OVER:
        return stack(painter, source, backdrop, RS_BLEND_NORMAL);
    default:
        return stack(painter, backdrop, source, blend_of(mode));
    }
}

static RsMatrix read_affine(const RsGlyphPainter *painter, size_t at)
{
    double m[6];
    for (size_t i = 0; i < RS_COUNT(m); i++)
        m[i] = rs_from_fixed((int32_t)rs_painter_read(painter, at + 4 * i, 4));
    return (RsMatrix){m[0], m[1], m[2], m[3], m[4], m[5]};
}

/* A scaling, rotation or skew, perhaps about a centre. Angles are in half turns. */
static RsMatrix read_distortion(const RsGlyphPainter *painter, size_t at, uint32_t format)
{
    double x = rs_painter_read_fraction(painter, at + 4),
           y = rs_painter_read_fraction(painter, at + 6);
    uint32_t kind = format & ~3u;
    bool has_one_number = kind == RS_COLR_SCALE_UNIFORM || kind == RS_COLR_ROTATE;

    RsMatrix matrix = rs_matrix_scaling(x, has_one_number ? x : y);
    if (kind == RS_COLR_ROTATE)
        matrix = rs_matrix_rotation(180 * x);
    if (kind == RS_COLR_SKEW)
        matrix = (RsMatrix){1, tan(RS_PI * y), -tan(RS_PI * x), 1, 0, 0};
    if (format - kind < 2)
        return matrix;

    RsPoint centre = rs_painter_read_point(painter, at + (has_one_number ? 6 : 8));
    RsPoint moved = rs_matrix_apply(matrix, centre);
    matrix.e = centre.x - moved.x;
    matrix.f = centre.y - moved.y;
    return matrix;
}

static RsNode *convert_transformed(RsGlyphPainter *painter, size_t at, uint32_t format)
{
    RsNode *node = convert(painter, rs_painter_follow(painter, at));
    if (!node)
        return NULL;

    RsPoint shift = rs_painter_read_point(painter, at + 4);
    RsMatrix matrix = rs_matrix_translation(shift.x, shift.y);
    if (format < RS_COLR_TRANSLATE)
        matrix = read_affine(painter, at + rs_painter_read(painter, at + 4, 3));
    else if (format >= RS_COLR_SCALE)
        matrix = read_distortion(painter, at, format);
    node->transform = rs_matrix_multiply(matrix, node->transform);
    return node;
}

static RsNode *convert_paint(RsGlyphPainter *painter, size_t at, uint32_t format)
{
    switch (format) {
    case RS_COLR_LAYERS:
        return convert_layers(painter, at);
    case RS_COLR_GLYPH:
        return convert_glyph(painter, at);
    case RS_COLR_COLOR_GLYPH:
        return rs_painter_graph(painter, rs_painter_read(painter, at + 1, 2));
    case RS_COLR_COMPOSITE:
        return convert_composite(painter, at);
    default:
        return format < RS_COLR_GLYPH ? fill_plane(painter, rs_painter_fill(painter, at))
                                      : convert_transformed(painter, at, format);
    }
}

static RsNode *convert(RsGlyphPainter *painter, size_t at)
{
    uint32_t format = rs_painter_read(painter, at, 1);
    if (painter->depth == MAX_DEPTH || ++painter->steps > MAX_STEPS || format < RS_COLR_LAYERS ||
        format > RS_COLR_COMPOSITE) {
        rs_warn(painter->arena->context, RS_NOWHERE, "left out damaged paints of the font \"%s\"",
                painter->styled->info->postscript_name);
        return NULL;
    }

    bool is_variable = format % 2 == 1 && format != RS_COLR_LAYERS && format != RS_COLR_COLOR_GLYPH;
    if (is_variable && painter->styled->is_varied)
        rs_warn(painter->arena->context, RS_NOWHERE,
                "ignored the variations of the paints of the font \"%s\"",
                painter->styled->info->postscript_name);

    painter->depth++;
    RsNode *node = convert_paint(painter, at, format);
    painter->depth--;
    return node;
}

RsNode *rs_painter_graph(RsGlyphPainter *painter, uint32_t glyph)
{
    enum { RECORD_SIZE = 6 };
    size_t list = rs_painter_read(painter, GLYPH_LIST_FIELD, 4);
    if (rs_painter_read(painter, 0, 2) == 0 || list == 0)
        return NULL;

    for (size_t low = 0, high = rs_painter_read(painter, list, 4); low < high;) {
        size_t middle = (low + high) / 2, record = list + 4 + middle * RECORD_SIZE;
        uint32_t found = rs_painter_read(painter, record, 2);
        if (found == glyph)
            return convert(painter, list + rs_painter_read(painter, record + 2, 4));
        if (found < glyph)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}
