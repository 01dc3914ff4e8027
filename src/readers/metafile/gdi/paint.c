#include "readers/metafile/gdi/paint.h"

#include "readers/metafile/surface/picture.h"

enum { COLOR_BITS = 0xffffff, GDI_HATCH_COUNT = 6 };

static bool uses_source(uint8_t operation)
{
    return (operation >> 2 & 0x33) != (operation & 0x33);
}

static bool uses_pattern(uint8_t operation)
{
    return operation >> 4 != (operation & 0xf);
}

/* What the operation makes of a destination that is all ones or all zeros. */
static uint32_t result_over(uint8_t operation, bool is_white, uint32_t pattern, uint32_t source)
{
    uint32_t result = 0;
    for (unsigned i = 0; i < 4; i++) {
        if (operation >> (2 * i + is_white) & 1)
            result |= (i & 2 ? pattern : ~pattern) & (i & 1 ? source : ~source);
    }
    return result & COLOR_BITS;
}

/* Any operation that is none of AND, OR and XOR with some colour is taken to copy. */
static RsMetaMix mix_of(uint8_t operation)
{
    unsigned over_black = operation & 0x55, over_white = operation >> 1 & 0x55;
    if (over_black == over_white)
        return RS_MIX_COPY;
    if (over_black == 0)
        return RS_MIX_AND;
    if (over_white == 0x55)
        return RS_MIX_OR;
    return (over_black ^ over_white) == 0x55 ? RS_MIX_XOR : RS_MIX_COPY;
}

/* The colour to mix in, which is transparent if the destination is kept. An operation that only
 * seems to copy gives what it would on white paper. */
static RsPixel color_to_mix(uint8_t operation, RsMetaMix mix, uint32_t pattern, uint32_t source)
{
    uint32_t over_black = result_over(operation, false, pattern, source);
    uint32_t over_white = result_over(operation, true, pattern, source);
    if (over_black == 0 && over_white == COLOR_BITS && mix != RS_MIX_XOR)
        return 0;
    return (mix == RS_MIX_OR || mix == RS_MIX_XOR ? over_black : over_white) |
           rs_color_pixel(RS_BLACK);
}

static bool is_stencil_color(RsPixel color, RsMetaMix mix)
{
    return color == 0 || color == rs_color_pixel(mix == RS_MIX_OR ? RS_WHITE : RS_BLACK);
}

/* Replaces each pixel by the colour to mix in. The pixmap is the source, or else the pattern. */
static RsMetaMarkKind prepare_pixels(RsPixmap *pixmap, uint8_t operation, const RsPixel *pattern)
{
    RsMetaMarkKind kind = {mix_of(operation)};
    if (operation == (pattern ? RS_GDI_COPY_SOURCE : RS_GDI_COPY_BRUSH))
        return kind;

    kind.is_stencil = kind.mix == RS_MIX_AND || kind.mix == RS_MIX_OR;
    for (int y = 0; y < pixmap->rect.y1; y++) {
        RsPixel *row = rs_pixmap_at(pixmap, 0, y);
        for (int x = 0; x < pixmap->rect.x1; x++) {
            if (row[x] != 0)
                row[x] = color_to_mix(operation, kind.mix, pattern ? *pattern : row[x], row[x]);
            kind.is_stencil &= is_stencil_color(row[x], kind.mix);
        }
    }
    return kind;
}

/* A copy of the brush's pixels in their colours. NULL on failure. */
static RsPixmap *tile_pixels(RsGdi *gdi, const RsGdiBrush *brush, const RsGdiTile *tile)
{
    if (!tile->pattern)
        return rs_meta_hatch(gdi->surface, tile->hatch, tile->ink, tile->paper);

    RsRect rect = tile->pattern->rect;
    RsPixmap *pixmap = rs_pixmap_new(rs_meta_arena(gdi->surface), rect.x1, rect.y1);
    if (!pixmap || !rs_meta_charge(gdi->surface, (size_t)rect.x1 * (size_t)rect.y1))
        return NULL;
    for (int y = 0; y < rect.y1; y++) {
        for (int x = 0; x < rect.x1; x++) {
            RsPixel pixel = *rs_pixmap_at(tile->pattern, x, y);
            *rs_pixmap_at(pixmap, x, y) = !brush->is_mono      ? pixel
                                          : pixel & COLOR_BITS ? tile->paper
                                                               : tile->ink;
        }
    }
    return pixmap;
}

/* Programs make a mask of a fine dither to get a translucent fill, so it becomes one. */
static void even_out(const RsPixmap *stencil, RsMetaMix mix)
{
    double covered = 0;
    for (int y = 0; y < stencil->rect.y1; y++) {
        for (int x = 0; x < stencil->rect.x1; x++)
            covered += *rs_pixmap_at(stencil, x, y) != 0;
    }
    float share = (float)(covered / stencil->rect.x1 / stencil->rect.y1);
    rs_pixmap_fill(stencil,
                   rs_color_pixel(rs_color_faded(mix == RS_MIX_OR ? RS_WHITE : RS_BLACK, share)));
}

static const RsGdiTile *tile_of(RsGdi *gdi, const RsGdiBrush *brush, uint8_t operation)
{
    const RsGdiState *state = &gdi->state;
    RsGdiTile tile = {brush->pattern, brush->hatch, operation};
    if (!brush->pattern || brush->is_mono) {
        tile.ink = rs_gdi_pixel(gdi, brush->pattern ? state->text_color : brush->color);
        tile.paper = brush->pattern || state->is_opaque ? rs_gdi_pixel(gdi, state->background) : 0;
    }
    if (gdi->tile.texture.ink && gdi->tile.pattern == tile.pattern &&
        gdi->tile.hatch == tile.hatch && gdi->tile.operation == operation &&
        gdi->tile.ink == tile.ink && gdi->tile.paper == tile.paper)
        return &gdi->tile;

    RsPixmap *pixmap = tile_pixels(gdi, brush, &tile);
    if (pixmap) {
        tile.kind = prepare_pixels(pixmap, operation, NULL);
        if (tile.kind.is_stencil && brush->pattern)
            even_out(pixmap, tile.kind.mix);
        double pixel = gdi->surface->pixel;
        tile.texture = rs_meta_texture(gdi->surface, rs_meta_tiling(gdi->surface, pixmap, 0),
                                       rs_matrix_scaling(pixel, pixel));
    }
    gdi->tile = tile;
    return &gdi->tile;
}

/* False if the brush would leave no mark. */
static bool start_painting(RsGdi *gdi, const RsGdiBrush *brush, uint8_t operation,
                           RsPainting *painting)
{
    bool is_tiled = brush->style == RS_BRUSH_PATTERN ||
                    (brush->style == RS_BRUSH_HATCHED && brush->hatch < GDI_HATCH_COUNT);
    if (brush->style == RS_BRUSH_NULL)
        return false;

    if (is_tiled && uses_pattern(operation)) {
        const RsGdiTile *tile = tile_of(gdi, brush, operation);
        if (!tile->texture.ink)
            return false;
        *painting = rs_meta_start_mark(gdi->surface, gdi->state.clip.current, tile->kind);
        painting->texture = &tile->texture;
        return true;
    }

    RsMetaMix mix = mix_of(operation);
    RsPixel color = color_to_mix(operation, mix, rs_gdi_pixel(gdi, brush->color), 0);
    if (color == 0)
        return false;
    RsMetaMarkKind kind = {mix, mix != RS_MIX_XOR && is_stencil_color(color, mix)};
    *painting = rs_meta_start_mark(gdi->surface, gdi->state.clip.current, kind);
    painting->color = color;
    return true;
}

void rs_gdi_fill(RsGdi *gdi, const RsPathBuilder *path, RsFillRule rule, const RsGdiBrush *brush,
                 uint8_t operation)
{
    RsPainting painting;
    if (start_painting(gdi, brush, operation, &painting))
        rs_meta_fill(&painting, path, rule);
}

void rs_gdi_set_pixel(RsGdi *gdi, RsPoint point, RsGdiColor color)
{
    RsMatrix to_canvas = rs_gdi_to_canvas(gdi);
    RsMatrix square = rs_matrix_stretch(rs_gdi_to_device(gdi)) > 1 ? to_canvas : gdi->device;
    RsPoint centre = rs_meta_place(to_canvas, rs_point_add(point, (RsPoint){0.5, 0.5}));
    RsPathBuilder *dot = &gdi->surface->figure;
    RsPainting painting;

    rs_path_builder_clear(dot);
    rs_path_move(dot, centre);
    rs_path_line(dot, centre);
    if (start_painting(gdi, &(RsGdiBrush){.color = color}, RS_GDI_COPY_BRUSH, &painting))
        rs_meta_stroke(gdi->surface, &painting, dot, &(RsPen){1, 1, RS_CAP_SQUARE}, square);
}

/* The dashes of a thin pen are in pixels, and of a wide one in widths. Returns their count. */
static size_t stock_dashes(uint32_t style, bool is_thin, double unit,
                           double dashes[RS_GDI_MAX_DASHES])
{
    static const uint8_t lengths[2][RS_PEN_ALTERNATE + 1][7] = {
        {{0}, {3, 1}, {1, 1}, {3, 1, 1, 1}, {3, 1, 1, 1, 1, 1}},
        {{0}, {18, 6}, {3, 3}, {9, 6, 3, 6}, {9, 3, 3, 3, 3, 3}, [RS_PEN_ALTERNATE] = {1, 1}}};
    size_t count = 0;
    for (; style <= RS_PEN_ALTERNATE && lengths[is_thin][style][count]; count++)
        dashes[count] = lengths[is_thin][style][count] * unit;
    return count;
}

/* In logical units. */
static RsPen pen_of(const RsGdi *gdi, double dashes[RS_GDI_MAX_DASHES])
{
    static const RsCap caps[] = {RS_CAP_ROUND, RS_CAP_SQUARE, RS_CAP_BUTT, RS_CAP_ROUND};
    static const RsJoin joins[] = {RS_JOIN_ROUND, RS_JOIN_BEVEL, RS_JOIN_MITER, RS_JOIN_ROUND};
    const RsGdiPen *own = &gdi->state.pen;
    uint32_t style = own->style & RS_PEN_LINE_BITS;
    double pixel = gdi->surface->pixel / rs_max(rs_matrix_stretch(rs_gdi_to_canvas(gdi)), 1e-12);
    bool is_thin = own->width < 1.5 * pixel && !(own->style & RS_PEN_GEOMETRIC && own->width > 0);
    RsPen pen = {own->width, gdi->state.miter_limit, caps[own->style >> 8 & 3],
                 joins[own->style >> 12 & 3], dashes};

    pen.dash_count = stock_dashes(style, is_thin, is_thin ? pixel : own->width, dashes);
    for (; style == RS_PEN_USER_STYLE && pen.dash_count < own->dash_count; pen.dash_count++)
        dashes[pen.dash_count] =
            own->dashes[pen.dash_count] * (own->style & RS_PEN_GEOMETRIC ? 1 : pixel);
    if (is_thin && pen.dash_count > 0)
        pen.cap = RS_CAP_BUTT;

    /* The stock lengths include the caps. */
    for (size_t i = 0; pen.cap != RS_CAP_BUTT && style != RS_PEN_USER_STYLE && i < pen.dash_count;
         i++)
        dashes[i] += i % 2 ? own->width : -own->width;
    return pen;
}

void rs_gdi_stroke(RsGdi *gdi, RsPathBuilder *path)
{
    const RsGdiState *state = &gdi->state;
    double dashes[RS_GDI_MAX_DASHES];
    RsPainting painting;
    if ((state->pen.style & RS_PEN_LINE_BITS) == RS_PEN_NULL)
        return;

    RsPen pen = pen_of(gdi, dashes), solid = pen;
    solid.dash_count = 0;
    bool has_gaps =
        pen.dash_count > 0 && pen.width == 0 && (state->pen.style & RS_PEN_LINE_BITS) < RS_PEN_NULL;
    if (has_gaps && state->is_opaque &&
        start_painting(gdi, &(RsGdiBrush){.color = state->background}, state->mix, &painting))
        rs_meta_stroke(gdi->surface, &painting, path, &solid, rs_gdi_to_canvas(gdi));
    if (start_painting(gdi, &state->pen.brush, state->mix, &painting))
        rs_meta_stroke(gdi->surface, &painting, path, &pen, rs_gdi_to_canvas(gdi));
}

void rs_gdi_widen(RsGdi *gdi, RsPathBuilder *path)
{
    double dashes[RS_GDI_MAX_DASHES];
    RsPen pen = pen_of(gdi, dashes);
    RsPathBuilder outline;

    rs_path_builder_init(&outline, gdi->surface->context);
    rs_meta_region_from_stroke(gdi->surface, path, &pen, rs_gdi_to_canvas(gdi), &outline);
    rs_path_builder_release(path);
    *path = outline;
}

RsPixmap *rs_gdi_read_bitmap(RsGdi *gdi, RsDib dib, uint32_t usage)
{
    static const RsPixel black_and_white[] = {0xff000000, 0xffffffff};
    const RsGdiPalette *palette = gdi->state.palette;
    RsPixmap *pixmap;

    if (usage == 1) {
        dib.logical_palette = palette ? palette->colors : black_and_white;
        dib.logical_count = palette ? RS_COUNT(palette->colors) : RS_COUNT(black_and_white);
    }
    RsStatus status = rs_dib_decode(rs_meta_arena(gdi->surface), &dib, &pixmap);
    return rs_meta_forgive(gdi->surface, status, "a bitmap is skipped") ? pixmap : NULL;
}

RsBox rs_gdi_source_from_first_row(RsText info, const RsPixmap *pixmap, RsBox source)
{
    enum { CORE_HEADER_SIZE = 12 };
    RsCursor in = rs_cursor(info);
    bool is_core = rs_meta_long(&in) == CORE_HEADER_SIZE;
    if (!pixmap || (!is_core && rs_meta_point(&in, RS_META_LONGS).y < 0))
        return source;
    return (RsBox){source.x0, pixmap->rect.y1 - source.y1, source.x1, pixmap->rect.y1 - source.y0};
}

void rs_gdi_blit(RsGdi *gdi, const RsGdiBlit *blit)
{
    const RsBox square = {0, 0, 1, 1};
    RsMatrix target = rs_matrix_multiply(rs_gdi_to_canvas(gdi), blit->target);
    if (!uses_source(blit->operation)) {
        rs_gdi_fill(gdi, rs_meta_box_figure(gdi->surface, square, target), RS_FILL_NONZERO,
                    uses_pattern(blit->operation) ? &gdi->state.brush
                                                  : &(RsGdiBrush){RS_BRUSH_SOLID},
                    blit->operation);
        return;
    }
    if (!blit->pixmap)
        return;

    RsMatrix to_canvas = rs_matrix_multiply(target, rs_meta_box_onto(blit->source, square));
    RsCanvasMark mark = rs_meta_picture(gdi->surface, blit->pixmap, blit->source, to_canvas,
                                        !gdi->state.smooths_bitmaps);
    if (!mark.node)
        return;

    RsPixel pattern = rs_gdi_pixel(gdi, gdi->state.brush.color);
    RsMetaMarkKind kind = prepare_pixels(blit->pixmap, blit->operation, &pattern);
    kind.bitmap = &mark.bounds;
    RsPainting painting = rs_meta_start_mark(gdi->surface, gdi->state.clip.current, kind);
    painting.color = rs_pixel_pack(0, 0, 0, 255U - blit->fading);
    rs_paint_mark(&painting, &mark);
}

void rs_gdi_blit_rows(RsGdi *gdi, RsDib dib, uint32_t usage, const RsGdiRows *rows)
{
    RsPoint size = rs_box_size(rows->target);
    RsMatrix to_device = rs_gdi_to_device(gdi), from_device;
    dib.row_count = rows->count;
    if (rows->count == 0 || !rs_matrix_invert(to_device, &from_device))
        return;

    RsGdiBlit blit = {rs_gdi_read_bitmap(gdi, dib, usage), .operation = RS_GDI_COPY_SOURCE};
    RsPoint corner = rs_matrix_apply(to_device, (RsPoint){rows->target.x0, rows->target.y0});
    blit.source = rs_gdi_source_from_first_row(
        dib.info, blit.pixmap,
        rs_box_sized(rows->source.x, rows->source.y - rows->first, size.x, size.y));
    blit.target = rs_matrix_multiply(
        from_device, rs_box_matrix(rs_box_sized(corner.x, corner.y, size.x, size.y)));
    rs_gdi_blit(gdi, &blit);
}
