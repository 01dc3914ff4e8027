/* Paints the lines of a paragraph: the boxes of spans, then text, decorations and inline boxes. */
#include "markup/html/box/paragraph.h"
#include "markup/html/paint/paint.h"
#include "text/shape/draw.h"

/* A line, with its clusters in the order that they are seen in. */
typedef struct Line {
    const RsHtmlCanvas *canvas;
    const RsHtmlParagraph *paragraph;
    const RsHtmlLine *own;
    RsPoint origin; /* What its lefts are from, and its baseline. */
} Line;

/* Clusters of one span that are drawn together. */
typedef struct Piece {
    const Line *line;
    const RsHtmlSpan *span;
    const RsPlacedCluster *placed;
    size_t count;
    RsBox extent; /* From its left to its right, along its baseline. */
} Piece;

static const RsHtmlRun *run_at(const Line *line, size_t index)
{
    return rs_html_run_of(line->paragraph, line->own->order[index]);
}

static RsPoint origin_of(const Line *line, const RsHtmlSpan *span)
{
    return (RsPoint){line->origin.x + span->offset.x, line->origin.y + span->offset.y - span->rise};
}

/* Stretches the boxes around a cluster over it. A span's box leaves out its own margins. */
static void extend_boxes(const Line *line, size_t index)
{
    const RsHtmlRun *run = run_at(line, index);
    for (RsHtmlSpan *span = run->span->boxed; span; span = span->parent->boxed) {
        bool is_side = span == run->span && run->is_placeholder && !run->box;
        bool is_at_left = run->is_closing == span->source.style->text->is_right_to_left;
        if (!span->is_on_line) {
            span->is_on_line = true;
            span->has_sides[0] = is_side && is_at_left;
            span->left = line->own->lefts[index] + (span->has_sides[0] ? run->margin : 0);
        }
        span->has_sides[1] = is_side && !is_at_left;
        span->right = line->own->lefts[index + 1] - (span->has_sides[1] ? run->margin : 0);
    }
}

/* Where a line break cuts the span, it has no border and no corners. */
static RsHtmlFrame frame_of(const Line *line, const RsHtmlSpan *span)
{
    const RsBoxStyle *style = span->source.style->box;
    RsPoint origin = origin_of(line, span);
    RsBox box = rs_html_snap((RsBox){
        origin.x + span->left, origin.y - span->glyphs.above - rs_html_span_edge(span, RS_SIDE_TOP),
        origin.x + span->right,
        origin.y + span->glyphs.below + rs_html_span_edge(span, RS_SIDE_BOTTOM)});
    RsHtmlFrame frame = {&span->source,
                         .outer = rs_rounded_box(box, &style->radii, rs_box_size(box))};
    for (RsSide side = 0; side < 4; side++) {
        if (side % 2 == 1 && !span->has_sides[side == RS_SIDE_RIGHT]) {
            frame.outer.radii[side] = frame.outer.radii[(side + 1) % 4] = (RsPoint){0, 0};
            continue;
        }
        frame.borders[side] = rs_html_border(style, side);
        frame.padding[side] = style->padding[side].pixels;
    }
    return frame;
}

static void add_to_line(const Line *line, const RsHtmlSpan *span, RsHtmlNodes nodes, float opacity)
{
    RsGroup *group = opacity < 1 ? rs_html_group(line->canvas->html, nodes) : NULL;
    if (group) {
        group->opacity = opacity;
        nodes = (RsHtmlNodes){&group->node, &group->node};
    }
    if (span->positioned)
        rs_html_lift(line->canvas, span->positioned, nodes);
    else
        rs_html_add_all(line->canvas->nodes, nodes);
}

/* The outermost comes first. */
static void paint_boxes(const Line *line, RsHtmlSpan *span)
{
    if (!span || !span->is_on_line)
        return;
    RsHtmlSpan *outer = span->parent->boxed;
    paint_boxes(line, outer);
    span->is_on_line = false;

    RsHtmlNodes nodes = {0};
    RsHtmlCanvas canvas = {line->canvas->html, &nodes, NULL, NULL};
    RsHtmlFrame frame = frame_of(line, span);
    span->text_mask = rs_html_paint_frame(&canvas, &frame);
    if (!span->text_mask && outer)
        span->text_mask = outer->text_mask;
    rs_html_paint_outline(&canvas, &frame);
    add_to_line(line, span, nodes, span->opacity);
}

static void add_decorations(const Piece *piece, RsColor color, RsHtmlNodes *nodes)
{
    RsHtml *html = piece->line->canvas->html;
    const RsHtmlSpan *span = piece->span;
    const RsTextStyle *text = span->source.style->text;
    double stated = rs_length_resolve(span->decorator->decoration_thickness, text->font_size);
    double thickness = rs_max(stated > 0 ? round(stated) : floor(text->font_size / 10), 1);
    const struct {
        unsigned kind;
        double top;
    } decorations[] = {
        {RS_DECORATION_UNDERLINE, text->underline_offset.is_auto
                                      ? ceil(thickness / 2)
                                      : rs_length_resolve(text->underline_offset, text->font_size)},
        {RS_DECORATION_OVERLINE, -span->glyphs.above - thickness},
        {RS_DECORATION_LINE_THROUGH, -span->glyphs.above / 3 - thickness / 2},
    };
    for (size_t i = 0; i < RS_COUNT(decorations); i++) {
        if (!(span->decorations & decorations[i].kind))
            continue;
        double top = piece->extent.y0 + decorations[i].top;
        RsDecorationLine line = {
            span->decorator->decoration_style,
            rs_html_snap((RsBox){piece->extent.x0, top, piece->extent.x1, top + thickness}),
            decorations[i].kind == RS_DECORATION_OVERLINE,
            decorations[i].kind == RS_DECORATION_LINE_THROUGH};
        RsPathBuilder path;
        rs_path_builder_init(&path, html->context);
        rs_decoration_add(&path, line, RS_IDENTITY);
        rs_html_add(nodes, rs_html_fill_path(html, &path, color));
    }
}

/* The glyphs, with their stroke if they have one. */
static RsGroup *draw_glyphs(const Piece *piece, RsColor fill, RsColor stroke)
{
    const RsHtmlHost *host = piece->line->canvas->html->host;
    const RsStyle *style = piece->span->source.style;
    RsInk *ink = rs_ink_new(host->arena, fill, RS_FILL_NONZERO);
    RsGroup *group = ink ? rs_group_new(host->arena) : NULL;
    if (!group)
        return NULL;
    if (style->text->stroke_width > 0) {
        ink->stroke = rs_paint_new(host->arena, stroke);
        ink->pen.width = style->text->stroke_width;
        ink->is_stroke_first = style->shape->paint_order[0] == RS_STEP_STROKE;
    }
    return rs_text_draw(host->typesetter, &piece->line->paragraph->shaped, piece->placed,
                        piece->count, ink, group) == RS_OK
               ? group
               : NULL;
}

static void paint_shadows(const Piece *piece)
{
    const RsHtmlCanvas *canvas = piece->line->canvas;
    RsFilterList shadows = piece->span->source.style->text->shadows;
    for (size_t i = shadows.count; i-- > 0 && rs_context_poll(canvas->html->context) == RS_OK;) {
        const RsFilterFunction *shadow = &shadows.items[i];
        RsColor color = rs_color_faded(shadow->color, piece->span->opacity);
        RsHtmlNodes nodes = {0};
        rs_html_add(&nodes, (RsNode *)draw_glyphs(piece, color, color));
        if (piece->span->decorations)
            add_decorations(piece, color, &nodes);
        RsGroup *group = rs_html_group(canvas->html, nodes);
        if (group)
            group->node.transform = rs_matrix_translation(shadow->offset.x, shadow->offset.y);
        rs_html_add(canvas->nodes, rs_html_blur(canvas->html, (RsNode *)group, shadow->amount));
    }
}

static void paint_piece(const Piece *piece)
{
    const RsHtmlCanvas *canvas = piece->line->canvas;
    const RsHtmlSpan *span = piece->span;
    const RsStyle *style = span->source.style;
    RsGroup *mask =
        span->boxed && span->boxed->text_mask ? span->boxed->text_mask : canvas->text_mask;
    RsGroup *copy = mask ? draw_glyphs(piece, RS_BLACK, RS_BLACK) : NULL;
    if (copy)
        rs_group_append(mask, &copy->node);

    paint_shadows(piece);
    RsGroup *string = draw_glyphs(
        piece, rs_color_faded(rs_style_color(style, style->text->fill_color), span->opacity),
        rs_color_faded(rs_style_color(style, style->text->stroke_color), span->opacity));
    if (string)
        string->role = RS_ROLE_STRING;
    rs_html_add(canvas->nodes, (RsNode *)string);
    if (span->decorations)
        add_decorations(piece,
                        rs_color_faded(span->decorator->decoration_color.value, span->opacity),
                        canvas->nodes);
}

static void paint_text(const Line *line, size_t first, size_t end)
{
    const RsHtmlSpan *span = run_at(line, first)->span;
    const RsStyle *style = span->source.style;
    if (!style->is_visible || style->text->font_size == 0)
        return;
    RsPlacedCluster *placed = rs_alloc(line->canvas->html->context, end - first, sizeof *placed);
    if (!placed)
        return;
    RsPoint origin = origin_of(line, span);
    const double *lefts = line->own->lefts;
    for (size_t i = first; i < end; i++) {
        const RsCluster *cluster = &line->paragraph->shaped.clusters.items[line->own->order[i]];
        double rise = cluster->is_upright ? (span->glyphs.above - span->glyphs.below) / 2 : 0;
        placed[i - first] =
            (RsPlacedCluster){cluster, rs_matrix_translation(origin.x + lefts[i], origin.y - rise)};
    }
    paint_piece(&(Piece){line,
                         span,
                         placed,
                         end - first,
                         {origin.x + lefts[first], origin.y, origin.x + lefts[end], origin.y}});
    rs_free(placed);
}

static void paint_runs(const Line *line)
{
    for (size_t first = 0, end = 0; first < line->own->count; first = end) {
        const RsHtmlRun *run = run_at(line, first);
        while (end < line->own->count && run_at(line, end) == run)
            end++;
        RsHtmlNodes nodes = {0};
        RsHtmlCanvas canvas = *line->canvas;
        canvas.nodes = &nodes;
        if (run->box && rs_html_is_in_flow(run->box))
            rs_html_paint_atom(&canvas, run->box);
        else if (!run->is_placeholder)
            paint_text(&(Line){&canvas, line->paragraph, line->own, line->origin}, first, end);

        /* Text has its opacity in its colours. */
        add_to_line(line, run->span, nodes, run->box ? run->span->opacity : 1);
    }
}

void rs_html_paint_label(const RsHtmlCanvas *canvas, const RsHtmlParagraph *label, RsPoint origin)
{
    RsArena *arena = &canvas->html->arena;
    RsHtmlLine own = {.count = label->shaped.clusters.count};
    own.order = rs_arena_alloc(arena, own.count, sizeof *own.order);
    own.lefts = rs_arena_alloc(arena, own.count + 1, sizeof *own.lefts);
    if (!own.order || !own.lefts)
        return;
    rs_shaped_text_order(&label->shaped, 0, own.count, own.order);
    for (size_t i = 0; i < own.count; i++)
        own.lefts[i + 1] = own.lefts[i] + rs_html_cluster_width(label, own.order[i]);
    paint_runs(&(Line){canvas, label, &own, origin});
}

void rs_html_paint_lines(const RsHtmlCanvas *canvas, const RsHtmlParagraph *paragraph,
                         RsPoint origin)
{
    for (const RsHtmlLine *own = paragraph->lines;
         own && rs_context_poll(canvas->html->context) == RS_OK; own = own->next) {
        /* Browsers start each line on a whole pixel. */
        Line line = {
            canvas, paragraph, own, {origin.x, floor(origin.y + own->top + 0.5) + own->ascent}};
        for (size_t i = 0; i < own->count; i++)
            extend_boxes(&line, i);
        for (size_t i = 0; i < own->count; i++)
            paint_boxes(&line, run_at(&line, i)->span->boxed);
        paint_runs(&line);
        if (own->suffix)
            rs_html_paint_label(canvas, own->suffix,
                                (RsPoint){origin.x + own->suffix_left, line.origin.y});
    }
}
