#include "toolkit/effect.h"

#include "base/number.h"
#include "filter/taps.h"
#include "toolkit/effect_mean.h"

enum { MOST_RADIUS = 100000, MOST_MOTION = 2000, MOST_KERNEL_SIDE = 255 };

/* Kernels are applied in pieces that fit the processor's cache. */
enum { PIECE_COLUMNS = 512, PIECE_ROWS = 32 };

/* The mean of a square, if there are no taps. */
struct RsEffect {
    RsRect window; /* The offsets, both ends included, that one pixel depends on. */
    RsTaps taps;
    bool preserves_alpha;
};

/* `arguments` follow the colon; their data is NULL if there is none. False if they are wrong, and
 * after a failure. */
typedef bool Parser(RsArena *arena, RsText arguments, RsEffect *effect);

static bool take_whole_number(RsText *text, int low, int high, int *number)
{
    double value;
    if (!rs_number_take(text, &value) || value < low || value > high || value != floor(value))
        return false;
    *number = (int)value;
    return true;
}

static bool parse_blur(RsArena *arena, RsText arguments, RsEffect *effect)
{
    int radius = 1;
    (void)arena;
    if (arguments.data && !take_whole_number(&arguments, 0, MOST_RADIUS, &radius))
        return false;
    effect->window = (RsRect){-radius, -radius, radius, radius};
    return arguments.length == 0;
}

static bool use_kernel(RsArena *arena, int columns, int rows, const float *weights,
                       RsEffect *effect)
{
    RsConvolution kernel = {.columns = columns,
                            .rows = rows,
                            .target_x = columns / 2,
                            .target_y = rows / 2,
                            .weights = weights};
    if (!rs_taps_from_kernel(arena, &kernel, &effect->taps))
        return false;
    effect->window = rs_taps_window(effect->taps);
    return true;
}

static bool parse_sharpen(RsArena *arena, RsText arguments, RsEffect *effect)
{
    static const float weights[] = {-1, -1, -1, -1, 9, -1, -1, -1, -1};
    return !arguments.data && use_kernel(arena, 3, 3, weights, effect);
}

/* Points at most a pixel apart along the line, each shared among the four pixels around it. */
static bool parse_motion(RsArena *arena, RsText arguments, RsEffect *effect)
{
    double length, degrees;
    if (!arguments.data || !rs_number_take_listed(&arguments, &length) ||
        !rs_number_take(&arguments, &degrees) || arguments.length > 0 || length <= 0 ||
        length > MOST_MOTION)
        return false;

    int points = rs_ceil_int(length);
    RsTap *taps = rs_arena_alloc(arena, 4 * (size_t)points, sizeof *taps);
    if (!taps)
        return false;

    RsMatrix turn = rs_matrix_rotation(degrees);
    effect->taps.items = taps;
    for (int i = 0; i < points; i++) {
        RsPoint point =
            rs_matrix_apply(turn, (RsPoint){(i + 0.5 - points / 2.0) * length / points, 0});
        for (int corner = 0; corner < 4; corner++) {
            int x = rs_floor_int(point.x) + corner % 2;
            int y = rs_floor_int(point.y) + corner / 2;
            double share = (1 - fabs(point.x - x)) * (1 - fabs(point.y - y));
            if (share > 0)
                taps[effect->taps.count++] = (RsTap){x, y, (float)(share / points)};
        }
    }
    effect->window = rs_taps_window(effect->taps);
    return true;
}

static bool parse_weights(RsText text, float *weights, size_t count, bool *is_balanced)
{
    double sum = 0;
    double size = 0;
    for (size_t i = 0; i < count; i++) {
        double value;
        if (!rs_number_take_listed(&text, &value) || fabs(value) > 1e9)
            return false;
        weights[i] = (float)value;
        sum += value;
        size += fabs(value);
    }
    *is_balanced = fabs(sum) <= 1e-9 * size;
    for (size_t i = 0; i < count && !*is_balanced; i++)
        weights[i] = (float)(weights[i] / sum);
    return text.length == 0;
}

static bool parse_kernel(RsArena *arena, RsText arguments, RsEffect *effect)
{
    int columns, rows;
    if (!arguments.data)
        return false;
    RsText size = rs_text_split(&arguments, ':');
    if (!take_whole_number(&size, 1, MOST_KERNEL_SIDE, &columns) ||
        !rs_text_starts_with_folded(size, "x"))
        return false;
    size = rs_text_after(size, 1);
    if (!take_whole_number(&size, 1, MOST_KERNEL_SIDE, &rows) || size.length > 0)
        return false;

    /* Weights that cancel, as in an edge detector, would make every even area transparent. */
    size_t count = (size_t)columns * (size_t)rows;
    float *weights = rs_arena_alloc(arena, count, sizeof *weights);
    return weights && parse_weights(arguments, weights, count, &effect->preserves_alpha) &&
           use_kernel(arena, columns, rows, weights, effect);
}

static const struct {
    const char *name;
    Parser *parse;
    const char *form;
} kinds[] = {
    {"blur", parse_blur, "blur or blur:R, with a whole R up to 100000"},
    {"sharpen", parse_sharpen, "sharpen, with nothing after it"},
    {"motion", parse_motion, "motion:LENGTH,DEGREES, with a LENGTH above 0 and up to 2000"},
    {"kernel", parse_kernel, "kernel:WxH:V,V,..., with sides up to 255 and W times H values"},
};

RsStatus rs_effect_parse(RsArena *arena, RsText text, const RsEffect **effect)
{
    RsEffect *parsed = RS_ARENA_NEW(arena, RsEffect);
    if (!parsed)
        return rs_context_status(arena->context);

    RsText arguments = text;
    RsText name = rs_text_split(&arguments, ':');
    if (name.length == text.length)
        arguments = (RsText){NULL, 0};

    for (size_t i = 0; i < RS_COUNT(kinds); i++) {
        if (!rs_text_is_folded(name, kinds[i].name))
            continue;
        if (!kinds[i].parse(arena, arguments, parsed))
            return rs_fail(arena->context, RS_ERROR_ARGUMENT, RS_NOWHERE,
                           "invalid effect \"%.*s\": expected %s", RS_TEXT_ARGS(text),
                           kinds[i].form);
        *effect = parsed;
        return RS_OK;
    }
    return rs_fail(arena->context, RS_ERROR_ARGUMENT, RS_NOWHERE,
                   "unknown effect \"%.*s\": expected blur, sharpen, motion or kernel",
                   RS_TEXT_ARGS(name));
}

RsRect rs_effect_needs(const RsEffect *effect, RsRect wanted, RsRect picture)
{
    return rs_rect_intersect(rs_window_around(wanted, effect->window), picture);
}

/* Pixels outside `known` repeat its edge. */
static void unpack_extended(const RsFilterKernels *kernels, const RsPixmap *source, RsRect known,
                            const RsPlanes *planes)
{
    RsRect all = planes->rect;
    RsRect inside = rs_rect_intersect(all, known);
    size_t before = (size_t)(inside.x0 - all.x0);
    size_t count = (size_t)rs_rect_width(inside);

    for (int y = all.y0; y < all.y1; y++) {
        RsPlaneRow row = rs_planes_row(planes, y);
        kernels->unpack(rs_plane_row_after(row, before),
                        rs_pixmap_at(source, inside.x0, rs_clamp_int(y, known.y0, known.y1 - 1)),
                        count);
        for (int channel = RS_RED; channel < RS_CHANNELS; channel++) {
            float *values = row.channels[channel];
            for (size_t x = 0; x < before; x++)
                values[x] = values[before];
            for (size_t x = before + count; x < rs_planes_width(planes); x++)
                values[x] = values[x - 1];
        }
    }
}

static RsStatus weigh_piece(RsContext *context, const RsEffect *effect, const RsPlanes *in,
                            const RsPixmap *target)
{
    const RsFilterKernels *kernels = RS_KERNELS_SELECT(context->simd, rs_filter_kernels);
    RsPlanes out;
    RsStatus status = rs_planes_init(&out, context, target->rect, RS_RED);
    if (status != RS_OK)
        return status;

    status = rs_taps_apply(context, effect->taps, in, &out);
    for (int y = out.rect.y0; y < out.rect.y1 && status == RS_OK; y++) {
        RsPlaneRow row = rs_planes_row(&out, y);
        if (effect->preserves_alpha)
            row.channels[RS_ALPHA] = rs_planes_at(in, RS_ALPHA, out.rect.x0, y);
        kernels->pack(rs_pixmap_at(target, out.rect.x0, y), row, rs_planes_width(&out));
    }
    rs_planes_release(&out);
    return status;
}

static RsStatus apply_to_piece(RsContext *context, const RsEffect *effect, RsRect picture,
                               const RsPixmap *source, const RsPixmap *target)
{
    RsPlanes in;
    RsStatus status = rs_context_poll(context);
    if (status == RS_OK)
        status =
            rs_planes_init(&in, context, rs_window_around(target->rect, effect->window), RS_RED);
    if (status != RS_OK)
        return status;

    unpack_extended(RS_KERNELS_SELECT(context->simd, rs_filter_kernels), source, picture, &in);
    status = weigh_piece(context, effect, &in, target);
    rs_planes_release(&in);
    return status;
}

RsStatus rs_effect_apply(RsContext *context, const RsEffect *effect, RsRect picture,
                         const RsPixmap *source, const RsPixmap *target)
{
    if (!effect->taps.items)
        return rs_effect_mean(context, effect->window.x1, picture, source, target);

    RsRect all = target->rect;
    RsStatus status = RS_OK;
    for (int y = all.y0; y < all.y1 && status == RS_OK; y += PIECE_ROWS) {
        for (int x = all.x0; x < all.x1 && status == RS_OK; x += PIECE_COLUMNS) {
            RsRect rect = rs_rect_intersect((RsRect){x, y, x + PIECE_COLUMNS, y + PIECE_ROWS}, all);
            RsPixmap piece = rs_pixmap_window(target, rect);
            status = apply_to_piece(context, effect, picture, source, &piece);
        }
    }
    return status;
}
