/* What acts on a box as a whole, and the pictures that some boxes show. */
#include "markup/css/syntax/token.h"
#include "markup/html/paint/paint.h"

static bool is_veiled(const RsStyle *style)
{
    return style->effects->filters.count > 0 || rs_image_layers_are_drawn(&style->effects->mask);
}

static bool hides_backdrop(const RsStyle *style)
{
    const RsEffectStyle *effects = style->effects;
    return style->opacity < 1 || effects->clip_path.address || effects->clip_path.shape ||
           effects->blend != RS_BLEND_NORMAL || is_veiled(style);
}

static bool is_cropped(const RsHtmlBox *box)
{
    return box->source.style->effects->has_clip && rs_html_is_absolute(box);
}

bool rs_html_has_effects(const RsHtmlBox *box)
{
    const RsStyle *style = box->source.style;
    return !box->is_anonymous && (hides_backdrop(style) || style->effects->is_isolated ||
                                  rs_html_is_warped(box) || is_cropped(box));
}

static RsNode *draw_backdrop(RsHtml *html, const RsHtmlBox *box, const RsRoundedBox *outer)
{
    const RsHtmlHost *host = html->host;
    if (box->own->backdrop_filters.count == 0 || !box->source.style->is_visible ||
        !rs_box_has_area(outer->box))
        return NULL;
    const RsFilter *filter = host->filter_backdrop(host->self, &box->source, outer->box);
    RsGroup *group = filter ? rs_group_new(host->arena) : NULL;
    if (group) {
        group->filter = filter;
        group->filter_region = outer->box;
        group->clip = rs_rounded_box_clip(host->arena, outer);
    }
    return (RsNode *)group;
}

static RsNode *crop(RsHtml *html, const RsHtmlBox *box, RsNode *node)
{
    const RsLength *sides = box->source.style->effects->clip;
    RsBox frame = box->frame;
    RsBox kept = {frame.x0 + sides[RS_SIDE_LEFT].pixels, frame.y0 + sides[RS_SIDE_TOP].pixels,
                  sides[RS_SIDE_RIGHT].is_auto ? frame.x1 : frame.x0 + sides[RS_SIDE_RIGHT].pixels,
                  sides[RS_SIDE_BOTTOM].is_auto ? frame.y1
                                                : frame.y0 + sides[RS_SIDE_BOTTOM].pixels};
    return rs_html_clip(html, node, rs_clip_new_box(html->host->arena, rs_html_snap(kept)));
}

static RsMatrix transform_of(const RsHtml *html, const RsHtmlBox *box, const RsRoundedBox *areas)
{
    const RsStyle *style = box->source.style;
    bool is_inner = style->effects->transform_box == RS_REFERENCE_FILL;
    RsBox own = areas[RS_AREA_BORDER].box;
    RsOffsetSetting setting = {(box->container ? box->container : box->parent)->frame,
                               {own.x0, own.y0},
                               html->host->find_offset_path(html->host->self, &box->source)};
    return rs_style_placement(style, box->source.element,
                              is_inner ? areas[RS_AREA_CONTENT].box : own, &setting);
}

/* A mirror in the plane still shows the front. */
static bool shows_back(const RsStyle *style, RsMatrix transform)
{
    RsText rest = style->effects->transform;
    bool is_mirror = false;
    while (!rs_css_is_end(rest))
        is_mirror |= rs_keyword_index(rs_token_take(&rest).text, "scale scaleX scaleY matrix") >= 0;
    return !is_mirror && rs_matrix_determinant(transform) < 0;
}

/* The filters, clips and masks of SVG take their user space from the corner of the box. */
static RsNode *apply_at_corner(RsHtml *html, const RsHtmlBox *box, RsGroup *content,
                               RsRoundedBox *areas)
{
    RsBox own = areas[RS_AREA_BORDER].box;
    RsMatrix back = rs_matrix_translation(-own.x0, -own.y0);
    for (RsBoxArea area = 0; area <= RS_AREA_EVERYWHERE; area++)
        areas[area].box = rs_box_transform(areas[area].box, back);
    if (content)
        content->node.transform = back;
    RsNode *node =
        html->host->apply_effects(html->host->self, &box->source, (RsNode *)content, areas);
    if (node)
        node->transform =
            rs_matrix_multiply(rs_matrix_translation(own.x0, own.y0), node->transform);
    return node;
}

/* The filtered backdrop is clipped and faded with the box, but a filter or a mask would hide from
 * it what lies behind. */
RsNode *rs_html_apply_effects(RsHtml *html, const RsHtmlBox *box, RsHtmlNodes content)
{
    const RsStyle *style = box->source.style;
    RsHtmlFrame frame = rs_html_frame_of(box);
    RsRoundedBox areas[RS_AREA_EVERYWHERE + 1];
    for (RsBoxArea area = 0; area < RS_COUNT(areas); area++)
        areas[area] = rs_html_frame_area(&frame, area);
    RsMatrix transform = transform_of(html, box, areas), inverse;

    if (box->own->hides_backface && shows_back(style, transform))
        return NULL;

    RsHtmlNodes outside = {0}, inside = {0};
    rs_html_add(is_veiled(style) ? &outside : &inside, draw_backdrop(html, box, &frame.outer));
    RsGroup *own = rs_html_group(html, content);
    if (own)
        own->is_isolated = style->effects->is_isolated;
    rs_html_add(&inside, own && is_cropped(box) ? crop(html, box, &own->node) : (RsNode *)own);
    if (hides_backdrop(style))
        rs_html_add(&outside, apply_at_corner(html, box, rs_html_group(html, inside), areas));
    else
        rs_html_add_all(&outside, inside);

    RsGroup *group = rs_matrix_invert(transform, &inverse) ? rs_html_group(html, outside) : NULL;
    if (group)
        group->node.transform = transform;
    return (RsNode *)group;
}

RsNode *rs_html_turn(RsHtml *html, const RsHtmlBox *box, RsHtmlNodes content)
{
    RsHtmlFrame frame = rs_html_frame_of(box);
    RsBox room = rs_html_frame_area(&frame, RS_AREA_CONTENT).box;
    RsGroup *group = rs_html_group(html, content);
    if (group)
        group->node.transform = box->source.style->text->writing_mode == RS_WRITING_SIDEWAYS_LR
                                    ? (RsMatrix){0, -1, 1, 0, room.x0, room.y1}
                                    : (RsMatrix){0, 1, -1, 0, room.x1, room.y0};
    return (RsNode *)group;
}

static RsBox fit_picture(const RsBoxStyle *style, RsPoint natural, RsBox room)
{
    RsPoint whole = rs_box_size(room), scales = {whole.x / natural.x, whole.y / natural.y};
    double within = rs_min(scales.x, scales.y);
    const double factors[] = {[RS_OBJECT_CONTAIN] = within,
                              [RS_OBJECT_COVER] = rs_max(scales.x, scales.y),
                              [RS_OBJECT_NATURAL] = 1,
                              [RS_OBJECT_SCALE_DOWN] = rs_min(within, 1)};
    if (style->object_fit == RS_OBJECT_FILL)
        return room;
    RsPoint size = rs_point_scale(natural, factors[style->object_fit]);
    RsPoint corner = rs_position_resolve(
        style->object_position, (RsBox){room.x0, room.y0, room.x1 - size.x, room.y1 - size.y});
    return rs_box_sized(corner.x, corner.y, size.x, size.y);
}

RsNode *rs_html_paint_object(RsHtml *html, const RsHtmlBox *box)
{
    const RsHtmlHost *host = html->host;
    RsHtmlFrame frame = rs_html_frame_of(box);
    RsRoundedBox content = rs_html_frame_area(&frame, RS_AREA_CONTENT);
    RsBox drawn = content.box;
    RsNode *node = box->source.style->is_visible ? box->picture.node : NULL;
    if (!rs_box_has_area(drawn))
        return NULL;
    if (box->source.element->kind == RS_ELEMENT_SVG) {
        node = host->draw_drawing(host->self, &box->source, drawn);
    } else if (node) {
        RsPoint natural = box->picture.size;
        drawn = fit_picture(box->own, natural, content.box);
        RsMatrix fit = rs_matrix_multiply(rs_box_matrix(drawn),
                                          rs_matrix_scaling(1 / natural.x, 1 / natural.y));
        node->transform = rs_matrix_multiply(fit, node->transform);
    }
    if (rs_rounded_box_is_square(&content) && rs_box_contains(content.box, drawn))
        return node;
    return rs_html_clip(html, node, rs_rounded_box_clip(host->arena, &content));
}
