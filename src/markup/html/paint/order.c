/* The order of painting (CSS 2, appendix E), in one walk over the boxes. Each adds its nodes to the
 * phase that they belong in, and what is positioned is lifted out until its stacking context ends.
 */
#include "core/base/sort.h"
#include "markup/html/box/span.h"
#include "markup/html/paint/paint.h"

typedef enum Phase { BACKGROUNDS, FLOATS, CONTENT, OUTLINES, PHASE_COUNT } Phase;

typedef struct Lift {
    RsNode *node; /* May be NULL. */
    int z_index;
    const RsHtmlBox *container; /* Until the walk is back at this box, nothing clips the node. */
} Lift;

typedef struct RsHtmlLifted {
    RS_ARRAY(Lift) lifts; /* In the order of the document. */
} RsHtmlLifted;

static void paint_box(const RsHtmlCanvas *canvas, const RsHtmlBox *box, RsHtmlNodes *phases);

static RsHtmlCanvas into(const RsHtmlCanvas *canvas, RsHtmlNodes *nodes)
{
    RsHtmlCanvas result = *canvas;
    result.nodes = nodes;
    return result;
}

static bool is_item(const RsHtmlBox *box)
{
    return box->parent && (box->parent->kind == RS_HTML_FLEX || box->parent->kind == RS_HTML_GRID);
}

static bool has_z_index(const RsHtmlBox *box)
{
    return box->own->z_index != RS_NO_INTEGER &&
           (box->own->position != RS_POSITION_STATIC || is_item(box));
}

static bool is_stacking_context(const RsHtmlBox *box)
{
    return !box->parent || rs_html_is_turned_content(box) || has_z_index(box) ||
           rs_html_has_effects(box) || box->own->position == RS_POSITION_FIXED ||
           box->own->position == RS_POSITION_STICKY;
}

/* Collapsed borders lie on the lines between cells, over all their backgrounds. */
static void paint_collapsed(const RsHtmlCanvas *canvas, const RsHtmlBox *cell)
{
    const RsHtmlBorder *borders = cell->collapsed;
    RsBox frame = cell->frame;
    RsRoundedBox outer = {.box =
                              rs_html_snap((RsBox){frame.x0 - borders[RS_SIDE_LEFT].width / 2,
                                                   frame.y0 - borders[RS_SIDE_TOP].width / 2,
                                                   frame.x1 + borders[RS_SIDE_RIGHT].width / 2,
                                                   frame.y1 + borders[RS_SIDE_BOTTOM].width / 2})};
    for (RsSide side = 0; side < 4; side++) {
        RsHtmlBorder alone[4] = {{0}};
        alone[side] = borders[side];
        rs_html_paint_borders(canvas, &outer, alone);
    }
}

/* The colours of its column and of its group of rows show behind a cell, and so does its row. */
static void paint_behind_cell(const RsHtmlCanvas *canvas, const RsHtmlBox *cell)
{
    const RsHtmlBox *row = cell->parent;
    const RsStyle *styles[] = {cell->column_style, row->group.style,
                               row->is_anonymous ? NULL : row->source.style};
    for (size_t i = 0; i < RS_COUNT(styles); i++) {
        if (styles[i] && styles[i]->is_visible)
            rs_html_add(canvas->nodes, rs_html_fill_box(canvas->html, cell->frame,
                                                        styles[i]->box->background.value));
    }
}

/* Returns the mask for the text inside the box. `own` gets its background. */
static RsGroup *paint_own(const RsHtmlCanvas *canvas, const RsHtmlBox *box, RsHtmlNodes *own,
                          RsHtmlNodes *phases)
{
    RsHtmlCanvas below = into(canvas, own), lines = into(canvas, &phases[FLOATS]);
    if (box->kind == RS_HTML_CELL)
        paint_behind_cell(&below, box);
    if (box->kind == RS_HTML_CELL && box->collapsed)
        paint_collapsed(&lines, box);
    if (box->is_anonymous && box->parent)
        return canvas->text_mask;

    RsHtmlFrame frame = rs_html_frame_of(box);
    bool is_painted = box->kind != RS_HTML_ROW || rs_image_layers_are_drawn(&box->own->layers);
    RsGroup *mask = is_painted ? rs_html_paint_frame(&below, &frame) : NULL;
    RsHtmlCanvas marker = into(canvas, &phases[CONTENT]), outline = into(canvas, &phases[OUTLINES]);
    if (box->source.style->display == RS_DISPLAY_LIST_ITEM)
        rs_html_paint_marker(&marker, box);
    rs_html_paint_outline(&outline, &frame);
    return mask ? mask : canvas->text_mask;
}

static void paint_children(const RsHtmlCanvas *canvas, const RsHtmlBox *box, RsHtmlNodes *phases)
{
    RsHtmlCanvas content = into(canvas, &phases[CONTENT]);
    if (box->kind == RS_HTML_OBJECT)
        rs_html_add(content.nodes, rs_html_paint_object(canvas->html, box));
    if (box->kind == RS_HTML_PARAGRAPH)
        rs_html_paint_lines(&content, box->paragraph, (RsPoint){box->frame.x0, box->frame.y0});
    for (const RsHtmlBox *child = box->first; child && !rs_html_has_failed(canvas->html);
         child = child->next) {
        if (box->kind != RS_HTML_PARAGRAPH || !rs_html_is_in_flow(child))
            paint_box(canvas, child, phases);
    }
}

static const RsGroup *overflow_clip(RsHtml *html, const RsHtmlBox *box)
{
    RsHtmlFrame frame = rs_html_frame_of(box);
    RsRoundedBox inner = rs_html_frame_area(&frame, RS_AREA_PADDING);
    return rs_rounded_box_clip(html->host->arena, &inner);
}

static void paint_parts(const RsHtmlCanvas *canvas, const RsHtmlBox *box, RsHtmlNodes *own,
                        RsHtmlNodes *phases)
{
    RsHtml *html = canvas->html;
    size_t first_lift = canvas->lifted->lifts.count;
    RsHtmlCanvas inner = *canvas;
    inner.text_mask = paint_own(canvas, box, own, phases);
    const RsGroup *clip = rs_html_clips(box) && box->first ? overflow_clip(html, box) : NULL;
    RsHtmlNodes clipped[PHASE_COUNT] = {{0}};
    paint_children(&inner, box, clip ? clipped : phases);

    for (Phase phase = 0; phase < PHASE_COUNT; phase++) {
        RsGroup *group = rs_html_group(html, clipped[phase]);
        if (group)
            group->clip = clip;
        rs_html_add(&phases[phase], (RsNode *)group);
    }
    for (size_t i = first_lift; i < canvas->lifted->lifts.count; i++) {
        Lift *lift = &canvas->lifted->lifts.items[i];
        if (lift->container == box)
            lift->container = NULL;
        if (!lift->container && clip)
            lift->node = rs_html_clip(html, lift->node, clip);
        if (!lift->container)
            lift->container = box->container;
    }
}

/* Takes back what was lifted from `first` on, for below and above the flow. */
static void lower(const RsHtmlCanvas *canvas, size_t first, RsHtmlNodes *below, RsHtmlNodes *above)
{
    size_t count = canvas->lifted->lifts.count - first;
    uint64_t *keys = count > 0 ? rs_alloc(canvas->html->context, 2 * count, sizeof *keys) : NULL;
    canvas->lifted->lifts.count = first;
    if (!keys)
        return;
    const Lift *lifts = canvas->lifted->lifts.items + first;
    for (size_t i = 0; i < count; i++)
        keys[i] = rs_sort_key(lifts[i].z_index, (uint32_t)i);
    rs_sort_keys(keys, count, keys + count);
    for (size_t i = 0; i < count; i++) {
        const Lift *lift = &lifts[(uint32_t)keys[i]];
        rs_html_add(lift->z_index < 0 ? below : above, lift->node);
    }
    rs_free(keys);
}

/* All phases of a box, one after another. */
static RsNode *paint_whole(const RsHtmlCanvas *canvas, const RsHtmlBox *box)
{
    size_t first_lift = canvas->lifted->lifts.count;
    RsHtmlNodes all = {0}, above = {0}, phases[PHASE_COUNT] = {{0}};
    paint_parts(canvas, box, &all, phases);
    if (is_stacking_context(box))
        lower(canvas, first_lift, &all, &above);
    for (Phase phase = 0; phase < PHASE_COUNT; phase++)
        rs_html_add_all(&all, phases[phase]);
    rs_html_add_all(&all, above);
    if (rs_html_is_turned_content(box))
        return rs_html_turn(canvas->html, box->parent, all);
    if (rs_html_has_effects(box))
        return rs_html_apply_effects(canvas->html, box, all);
    return all.first == all.last ? all.first : (RsNode *)rs_html_group(canvas->html, all);
}

void rs_html_paint_atom(const RsHtmlCanvas *canvas, const RsHtmlBox *box)
{
    RsHtmlLifted *lifted = canvas->lifted;
    size_t index = lifted->lifts.count;
    Lift lift = {NULL, has_z_index(box) ? box->own->z_index : 0, box->container};
    if (box->own->position == RS_POSITION_STATIC && !is_stacking_context(box)) {
        rs_html_add(canvas->nodes, paint_whole(canvas, box));
    } else if (RS_ARRAY_APPEND(canvas->html->context, &lifted->lifts, lift)) {
        RsNode *node = paint_whole(canvas, box);
        lifted->lifts.items[index].node = node;
    }
}

void rs_html_lift(const RsHtmlCanvas *canvas, const RsHtmlSpan *positioned, RsHtmlNodes nodes)
{
    int z_index = positioned->source.style->box->z_index;
    Lift lift = {(RsNode *)rs_html_group(canvas->html, nodes),
                 z_index == RS_NO_INTEGER ? 0 : z_index, NULL};
    if (lift.node && RS_ARRAY_RESERVE(canvas->html->context, &canvas->lifted->lifts, 1))
        canvas->lifted->lifts.items[canvas->lifted->lifts.count++] = lift;
}

static void paint_box(const RsHtmlCanvas *canvas, const RsHtmlBox *box, RsHtmlNodes *phases)
{
    if (box->floats == RS_FLOAT_NONE && !is_item(box) && box->own->position == RS_POSITION_STATIC &&
        !is_stacking_context(box)) {
        paint_parts(canvas, box, &phases[BACKGROUNDS], phases);
        return;
    }
    RsHtmlCanvas target = into(canvas, &phases[box->floats == RS_FLOAT_NONE ? CONTENT : FLOATS]);
    rs_html_paint_atom(&target, box);
}

RsNode *rs_html_paint(RsHtml *html, RsHtmlBox *root)
{
    RsHtmlLifted lifted = {0};
    RsNode *node = paint_whole(&(RsHtmlCanvas){html, NULL, &lifted, NULL}, root);
    rs_free(lifted.lifts.items);
    return (RsNode *)rs_html_group(html, (RsHtmlNodes){node, node});
}
