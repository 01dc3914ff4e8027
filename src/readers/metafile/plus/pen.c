/* Reads pens, and strokes with them. */
#include "readers/metafile/plus/draw.h"
#include "readers/metafile/plus/path.h"

/* The flags of a pen, each of which announces a field. */
enum {
    HAS_SHAPE = 0x1,
    HAS_START_CAP = 0x2,
    HAS_END_CAP = 0x4,
    HAS_JOIN = 0x8,
    HAS_MITER_LIMIT = 0x10,
    HAS_LINE_STYLE = 0x20,
    HAS_DASH_CAP = 0x40,
    HAS_DASH_OFFSET = 0x80,
    HAS_DASHES = 0x100,
    HAS_ALIGNMENT = 0x200,
    HAS_STRIPES = 0x400,
    HAS_OWN_START_CAP = 0x800
};

enum {
    SQUARE_CAP = 1,
    ROUND_CAP,
    TRIANGLE_CAP,
    SQUARE_ANCHOR = 0x11,
    ROUND_ANCHOR,
    DIAMOND_ANCHOR,
    ARROW_ANCHOR
};

/* Fills a shape whose tip is at `top`, whose sides are at `side`, and whose back is at `back`. */
static void add_kite(RsPathBuilder *path, double top, RsPoint side, double back)
{
    rs_path_move(path, (RsPoint){0, top});
    rs_path_line(path, side);
    rs_path_line(path, (RsPoint){0, back});
    rs_path_line(path, (RsPoint){-side.x, side.y});
    rs_path_close(path);
}

/* The pen has one kind of cap, so any other is drawn as a shape. */
static RsPlusCap stock_cap(RsMetaSurface *surface, uint32_t type)
{
    RsPathBuilder *path = &surface->figure;
    double half = type == SQUARE_CAP || type == ROUND_CAP ? 0.5
                  : type == SQUARE_ANCHOR                 ? sqrt(0.5)
                                                          : 1;

    rs_path_builder_clear(path);
    if (type == SQUARE_CAP || type == SQUARE_ANCHOR)
        rs_path_add_box(path, (RsBox){-half, -half, half, half});
    else if (type == ROUND_CAP || type == ROUND_ANCHOR)
        rs_path_add_ellipse(path, (RsPoint){0, 0}, (RsPoint){half, half});
    else if (type == TRIANGLE_CAP || type == DIAMOND_ANCHOR)
        add_kite(path, type == TRIANGLE_CAP ? 0.5 : 1, (RsPoint){type == TRIANGLE_CAP ? 0.5 : 1, 0},
                 type == TRIANGLE_CAP ? 0 : -1);
    else if (type == ARROW_ANCHOR)
        add_kite(path, 0, (RsPoint){1, -sqrt(3)}, -sqrt(3));
    else
        return (RsPlusCap){NULL};
    return (RsPlusCap){rs_path_finish(path, rs_meta_arena(surface)), true,
                       type == ARROW_ANCHOR ? 1 : 0};
}

static RsPlusCap read_own_cap(RsMetaSurface *surface, RsCursor in)
{
    enum { ARROW = 1, HAS_FILL_PATH = 1 };
    RsPathBuilder *path = &surface->figure;
    RsPlusCap cap;

    rs_path_builder_clear(path);
    rs_cursor_skip(&in, 4);
    if (rs_meta_long(&in) == ARROW) {
        RsPoint size = rs_meta_point(&in, RS_META_FLOATS);
        double notch = rs_meta_float(&in);
        cap =
            (RsPlusCap){.is_filled = rs_meta_long(&in), .inset = size.x > 0 ? size.y / size.x : 0};
        add_kite(path, 0, (RsPoint){size.x / 2, -size.y}, notch - size.y);
    } else {
        cap = (RsPlusCap){.is_filled = rs_meta_long(&in) & HAS_FILL_PATH};
        rs_cursor_skip(&in, 4);
        cap.inset = rs_meta_float(&in);
        rs_cursor_skip(&in, 16);
        double scale = rs_meta_float(&in);
        rs_cursor_skip(&in, 20);
        rs_plus_read_path(&in, path);
        rs_meta_place_path(path, 0, rs_matrix_scaling(scale, scale));
    }
    cap.path = path->verbs.count > 0 && !in.has_run_out
                   ? rs_path_finish(path, rs_meta_arena(surface))
                   : NULL;
    return cap;
}

static void read_dashes(RsMetaSurface *surface, RsCursor *in, uint32_t flags, RsPen *pen)
{
    static const double stock[][6] = {{3, 1}, {1, 1}, {3, 1, 1, 1}, {3, 1, 1, 1, 1, 1}};
    static const size_t stock_counts[] = {2, 2, 4, 6};
    uint32_t style = flags & HAS_LINE_STYLE ? rs_meta_long(in) : 0;

    if (style >= 1 && style <= RS_COUNT(stock)) {
        pen->dashes = stock[style - 1];
        pen->dash_count = stock_counts[style - 1];
    }
    bool is_round = (flags & HAS_DASH_CAP) && rs_meta_long(in) == ROUND_CAP;
    pen->dash_offset = flags & HAS_DASH_OFFSET ? rs_meta_float(in) : 0;
    size_t count = flags & HAS_DASHES ? rs_meta_long(in) : 0;
    double *dashes = count > 0 && rs_meta_has_room(in, count, 4)
                         ? rs_arena_alloc(rs_meta_arena(surface), count, sizeof *dashes)
                         : NULL;
    if (dashes) {
        for (size_t i = 0; i < count; i++)
            dashes[i] = fabs(rs_meta_float(in));
        pen->dashes = dashes;
        pen->dash_count = count;
    }
    pen->cap = is_round ? RS_CAP_ROUND : RS_CAP_BUTT;
}

RsPlusPen rs_plus_read_pen(RsMetaSurface *surface, RsCursor *in)
{
    static const RsJoin joins[] = {RS_JOIN_MITER_CLIP, RS_JOIN_BEVEL, RS_JOIN_ROUND, RS_JOIN_MITER};
    rs_cursor_skip(in, 8);
    uint32_t flags = rs_meta_long(in), caps[2];
    RsPlusPen pen = {.unit = rs_meta_long(in)};

    pen.pen.width = fabs(rs_meta_float(in));
    pen.shape = flags & HAS_SHAPE ? rs_meta_matrix(in) : RS_IDENTITY;
    caps[0] = flags & HAS_START_CAP ? rs_meta_long(in) : 0;
    caps[1] = flags & HAS_END_CAP ? rs_meta_long(in) : 0;
    pen.pen.join = joins[flags & HAS_JOIN ? rs_meta_long(in) & 3 : 0];
    pen.pen.miter_limit = flags & HAS_MITER_LIMIT ? rs_clamp(rs_meta_float(in), 1, 1000) : 10;
    read_dashes(surface, in, flags, &pen.pen);
    rs_cursor_skip(in, flags & HAS_ALIGNMENT ? 4 : 0);
    RsCursor edges = rs_meta_part(in, flags & HAS_STRIPES ? 4 * (size_t)rs_meta_long(in) : 0);
    while (edges.rest.length > 0 && pen.edge_count < RS_PLUS_MAX_STRIPE_EDGES)
        pen.stripes[pen.edge_count++] = rs_clamp(rs_meta_float(&edges), 0, 1);

    bool is_plain = pen.pen.dash_count == 0 && caps[0] == caps[1] && caps[0] <= ROUND_CAP;
    if (pen.pen.dash_count == 0)
        pen.pen.cap = !is_plain || caps[0] == 0 ? RS_CAP_BUTT
                      : caps[0] == ROUND_CAP    ? RS_CAP_ROUND
                                                : RS_CAP_SQUARE;
    for (unsigned i = 0; i < 2; i++) {
        if (flags & (unsigned)HAS_OWN_START_CAP << i)
            pen.caps[i] = read_own_cap(surface, rs_meta_part(in, rs_meta_long(in)));
        else if (!is_plain)
            pen.caps[i] = stock_cap(surface, caps[i]);
    }
    pen.brush = rs_plus_read_brush(surface, in);
    return pen;
}

/* Paints the cap at one end of the figure, and draws that end back to make room for it. */
static void paint_cap(RsPlus *plus, const RsPainting *painting, const RsPlusCap *cap,
                      const RsPen *pen, RsMatrix pen_matrix, bool is_end)
{
    RsPathBuilder *figure = &plus->surface->figure, outline;
    size_t count = figure->points.count;
    RsMatrix inverse;
    if (!cap->path || count < 2 || figure->verbs.items[figure->verbs.count - 1] == RS_VERB_CLOSE ||
        !rs_matrix_invert(pen_matrix, &inverse))
        return;

    RsPoint *tip = &figure->points.items[is_end ? count - 1 : 0], out = {0, 0};
    for (size_t i = 1; i < count && out.x == 0 && out.y == 0; i++)
        out = rs_matrix_apply_to_vector(
            inverse, rs_point_subtract(*tip, figure->points.items[is_end ? count - 1 - i : i]));
    double length = rs_point_length(out);
    if (!(length > 0))
        return;

    /* A thin line gets the cap of one that is two pixels wide. */
    double size = rs_max(pen->width, 2 * plus->surface->pixel / rs_matrix_stretch(pen_matrix));
    out = rs_point_scale(out, size / length);
    RsMatrix place = rs_matrix_multiply(pen_matrix, (RsMatrix){out.y, -out.x, out.x, out.y});
    place.e = tip->x;
    place.f = tip->y;

    rs_path_builder_init(&outline, plus->surface->context);
    rs_path_add_path(&outline, cap->path, RS_IDENTITY);
    rs_meta_place_path(&outline, 0, place);
    if (cap->is_filled)
        rs_meta_fill(painting, &outline, RS_FILL_NONZERO);
    else
        rs_meta_stroke(plus->surface, painting, &outline,
                       &(RsPen){pen->width, pen->miter_limit, .join = pen->join}, pen_matrix);
    rs_path_builder_release(&outline);
    *tip = rs_meta_place(place, (RsPoint){0, -rs_min(cap->inset, length / size)});
}

/* The stripes on one side of the middle are mirrored on the other. Each of their edges is then the
 * outline of a narrower stroke, and the stripes are what an odd number of those cover. */
static void paint_stripes(RsPlus *plus, const RsPainting *painting, const RsPlusPen *own, RsPen pen,
                          RsMatrix pen_matrix)
{
    RsMetaSurface *surface = plus->surface;
    RsPathBuilder stripes, outline;
    double width = pen.width;

    rs_path_builder_init(&stripes, surface->context);
    rs_path_builder_init(&outline, surface->context);
    for (size_t i = 0; i < own->edge_count && own->stripes[i] < 0.5; i++) {
        pen.width = width * (1 - 2 * own->stripes[i]);
        rs_path_builder_clear(&outline);
        rs_meta_region_from_stroke(surface, &surface->figure, &pen, pen_matrix, &outline);
        rs_meta_region_combine(surface, &stripes, &outline, RS_COMBINE_XOR);
    }
    rs_meta_fill(painting, &stripes, RS_FILL_EVENODD);
    rs_path_builder_release(&stripes);
    rs_path_builder_release(&outline);
}

void rs_plus_stroke(RsPlus *plus, const RsPlusPen *own)
{
    RsTexture texture;
    RsPainting painting;
    if (!rs_plus_start_painting(plus, &own->brush, &texture, &painting) ||
        !rs_meta_charge(plus->surface, own->pen.dash_count))
        return;

    /* A width in any unit but the world's is not transformed. */
    RsMatrix to_canvas = own->unit == 0 ? rs_plus_to_canvas(plus) : plus->state.outer;
    RsMatrix pen_matrix = rs_matrix_multiply(to_canvas, own->shape);
    RsPen pen = own->pen;
    pen.width *= rs_plus_unit_size(plus, own->unit).x;

    double unit = pen.width > 0
                      ? pen.width
                      : plus->surface->pixel / rs_max(rs_matrix_stretch(pen_matrix), 1e-12);
    double *dashes = rs_alloc(plus->surface->context, pen.dash_count, sizeof *dashes);
    if (!dashes)
        return;

    /* The lengths include the caps of the dashes. */
    for (size_t i = 0; i < pen.dash_count; i++)
        dashes[i] = rs_max(pen.dashes[i] + (pen.cap == RS_CAP_BUTT ? 0 : i % 2 ? 1 : -1), 0) * unit;
    pen.dashes = dashes;
    pen.dash_offset *= unit;
    paint_cap(plus, &painting, &own->caps[0], &pen, pen_matrix, false);
    paint_cap(plus, &painting, &own->caps[1], &pen, pen_matrix, true);
    if (own->edge_count > 2 && pen.width > 0)
        paint_stripes(plus, &painting, own, pen, pen_matrix);
    else
        rs_meta_stroke(plus->surface, &painting, &plus->surface->figure, &pen, pen_matrix);
    rs_free(dashes);
}
