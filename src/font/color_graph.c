/* The paint graphs of COLR version 1. Here NULL is also a paint that draws nothing. */
#include "font/color_paint.h"
#include "font/state.h"

/* A graph may have cycles, or share its paints so much that it is exponentially large. */
enum { MAX_DEPTH = 32, MAX_STEPS = 10000 };

static RsNode *convert(RsGlyphPainter *painter, FT_OpaquePaint handle);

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

static RsNode *convert_glyph(RsGlyphPainter *painter, const FT_PaintGlyph *glyph)
{
    RsNode *content = convert(painter, glyph->paint);
    const RsPath *outline =
        rs_typeface_outline(painter->typesetter, painter->typeface, glyph->glyphID);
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

static RsNode *convert_layers(RsGlyphPainter *painter, FT_LayerIterator layers)
{
    const RsFace *face = painter->typeface->face;
    RsGroup *group = rs_group_new(painter->arena);
    FT_OpaquePaint layer = {0};

    while (group && face->api.FT_Get_Paint_Layers(face->handle, &layers, &layer)) {
        RsNode *node = convert(painter, layer);
        if (node)
            rs_group_append(group, node);
    }
    return (RsNode *)group;
}

static RsBlend blend_of(const RsGlyphPainter *painter, FT_Composite_Mode mode)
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
    RsBlend blend = mode < FT_COLR_COMPOSITE_MAX ? blends[mode] : RS_BLEND_NORMAL;
    if (blend == RS_BLEND_NORMAL && mode != FT_COLR_COMPOSITE_SRC_OVER)
        rs_warn(painter->arena->context, RS_NOWHERE,
                "drew a font's out, atop or xor compositing as plain layers");
    return blend;
}

static RsNode *keep_within(RsGroup *content, const RsGroup *mask)
{
    if (!content || !mask)
        return NULL;
    content->mask = mask;
    content->mask_kind = RS_MASK_ALPHA;
    return &content->node;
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

static RsNode *convert_composite(RsGlyphPainter *painter, const FT_PaintComposite *composite)
{
    RsGroup *backdrop = wrap(painter, convert(painter, composite->backdrop_paint));
    RsGroup *source = wrap(painter, convert(painter, composite->source_paint));

    switch (composite->composite_mode) {
    case FT_COLR_COMPOSITE_CLEAR:
        return NULL;
    case FT_COLR_COMPOSITE_SRC:
        return (RsNode *)source;
    case FT_COLR_COMPOSITE_DEST:
        return (RsNode *)backdrop;
    case FT_COLR_COMPOSITE_SRC_IN:
        return keep_within(source, backdrop);
    case FT_COLR_COMPOSITE_DEST_IN:
        return keep_within(backdrop, source);
    case FT_COLR_COMPOSITE_DEST_OVER:
        return stack(painter, source, backdrop, RS_BLEND_NORMAL);
    default:
        return stack(painter, backdrop, source, blend_of(painter, composite->composite_mode));
    }
}

static RsNode *convert_transformed(RsGlyphPainter *painter, FT_OpaquePaint handle, RsMatrix matrix,
                                   FT_Fixed centre_x, FT_Fixed centre_y)
{
    RsPoint centre = {rs_from_fixed(centre_x), rs_from_fixed(centre_y)};
    RsPoint moved = rs_matrix_apply_to_vector(matrix, centre);
    matrix.e += centre.x - moved.x;
    matrix.f += centre.y - moved.y;

    RsNode *node = convert(painter, handle);
    if (node)
        node->transform = rs_matrix_multiply(matrix, node->transform);
    return node;
}

static RsMatrix matrix_of(FT_Affine23 m)
{
    return (RsMatrix){rs_from_fixed(m.xx), rs_from_fixed(m.yx), rs_from_fixed(m.xy),
                      rs_from_fixed(m.yy), rs_from_fixed(m.dx), rs_from_fixed(m.dy)};
}

/* Angles are in half turns. */
static RsMatrix skew_of(const FT_PaintSkew *skew)
{
    return (RsMatrix){1,
                      tan(RS_PI * rs_from_fixed(skew->y_skew_angle)),
                      -tan(RS_PI * rs_from_fixed(skew->x_skew_angle)),
                      1,
                      0,
                      0};
}

static RsNode *convert_paint(RsGlyphPainter *painter, const FT_COLR_Paint *paint)
{
    const FT_PaintTranslate *move = &paint->u.translate;
    const FT_PaintScale *scale = &paint->u.scale;
    const FT_PaintRotate *turn = &paint->u.rotate;
    const FT_PaintSkew *skew = &paint->u.skew;

    switch (paint->format) {
    case FT_COLR_PAINTFORMAT_COLR_LAYERS:
        return convert_layers(painter, paint->u.colr_layers.layer_iterator);
    case FT_COLR_PAINTFORMAT_GLYPH:
        return convert_glyph(painter, &paint->u.glyph);
    case FT_COLR_PAINTFORMAT_COLR_GLYPH:
        return rs_painter_graph(painter, paint->u.colr_glyph.glyphID);
    case FT_COLR_PAINTFORMAT_COMPOSITE:
        return convert_composite(painter, &paint->u.composite);
    case FT_COLR_PAINTFORMAT_TRANSFORM:
        return convert_transformed(painter, paint->u.transform.paint,
                                   matrix_of(paint->u.transform.affine), 0, 0);
    case FT_COLR_PAINTFORMAT_TRANSLATE:
        return convert_transformed(
            painter, move->paint,
            rs_matrix_translation(rs_from_fixed(move->dx), rs_from_fixed(move->dy)), 0, 0);
    case FT_COLR_PAINTFORMAT_SCALE:
        return convert_transformed(
            painter, scale->paint,
            rs_matrix_scaling(rs_from_fixed(scale->scale_x), rs_from_fixed(scale->scale_y)),
            scale->center_x, scale->center_y);
    case FT_COLR_PAINTFORMAT_ROTATE:
        return convert_transformed(painter, turn->paint,
                                   rs_matrix_rotation(180 * rs_from_fixed(turn->angle)),
                                   turn->center_x, turn->center_y);
    case FT_COLR_PAINTFORMAT_SKEW:
        return convert_transformed(painter, skew->paint, skew_of(skew), skew->center_x,
                                   skew->center_y);
    default:
        return fill_plane(painter, rs_painter_fill(painter, paint));
    }
}

static RsNode *convert(RsGlyphPainter *painter, FT_OpaquePaint handle)
{
    const RsFace *face = painter->typeface->face;
    FT_COLR_Paint paint;
    if (painter->depth == MAX_DEPTH || ++painter->steps > MAX_STEPS ||
        !face->api.FT_Get_Paint(face->handle, handle, &paint)) {
        rs_warn(painter->arena->context, RS_NOWHERE, "left out damaged paints of the font \"%s\"",
                face->info.postscript_name);
        return NULL;
    }

    painter->depth++;
    RsNode *node = convert_paint(painter, &paint);
    painter->depth--;
    return node;
}

RsNode *rs_painter_graph(RsGlyphPainter *painter, uint32_t glyph)
{
    const RsFace *face = painter->typeface->face;
    FT_OpaquePaint root = {0};
    if (!face->api.FT_Get_Color_Glyph_Paint(face->handle, glyph, FT_COLOR_NO_ROOT_TRANSFORM, &root))
        return NULL;
    return convert(painter, root);
}
