#include "core/simd/vector.h"
#include "render/shader/image.h"

/* `shares` are 256ths. Neither sum passes 255 * 256 + 128, so it fits 16 bits. */
static inline RsU32s between(RsU32s from, RsU32s to, RsI32s shares)
{
    RsU16s taken = (RsU16s)(shares | shares << 16), kept = 256 - taken;
    RsU16s even = ((RsU16s)from & 0xff) * kept + ((RsU16s)to & 0xff) * taken + 128;
    RsU16s odd = ((RsU16s)from >> 8) * kept + ((RsU16s)to >> 8) * taken + 128;
    return (RsU32s)(even >> 8 | (odd & 0xff00));
}

static inline RsI32s clamped(RsI32s indices, int last)
{
    return rs_min_i32s(rs_max_i32s(indices, (RsI32s){0}), rs_spread_i32s(last));
}

static inline RsI32s shares_at(RsI32s positions, RsImageRun run)
{
    RsF32s fractions = __builtin_convertvector(positions & (RS_IMAGE_ONE - 1), RsF32s);
    return clamped(__builtin_convertvector(fractions * run.gain + run.bias, RsI32s), 256);
}

static inline RsU32s sample(const RsPixmap *source, RsImageRun across, RsImageRun down,
                            RsI32s along)
{
    int right = rs_rect_width(source->rect) - 1, bottom = rs_rect_height(source->rect) - 1;
    RsI32s u = across.fraction + along * across.step, v = down.fraction + along * down.step;
    RsI32s columns = across.whole + (u >> RS_IMAGE_SHIFT),
           rows = down.whole + (v >> RS_IMAGE_SHIFT);
    RsI32s above = clamped(rows, bottom) * (int)source->stride;
    RsI32s below = clamped(rows + 1, bottom) * (int)source->stride;

    RsI32s left = clamped(columns, right), next = clamped(columns + 1, right);
    RsI32s lower = shares_at(v, down);
    return between(between(rs_gather(source->pixels, above + left),
                           rs_gather(source->pixels, below + left), lower),
                   between(rs_gather(source->pixels, above + next),
                           rs_gather(source->pixels, below + next), lower),
                   shares_at(u, across));
}

/* table[indices[lane]] for indices below RS_LANES. */
static inline RsU32s gather_near(const uint32_t *table, RsI32s indices)
{
    return (RsU32s)rs_reorder((RsI32s)rs_load_u32s(table), indices);
}

/* Where the rows of the source are level and run rightwards, two of them are mixed just once, into
 * a line that holds the pixels under a run. The samples of one vector lie side by side in that. */
static void interpolate_level(const RsPixmap *source, RsImageRun across, RsImageRun down, int first,
                              int end, RsPixel *pixels)
{
    int right = rs_rect_width(source->rect) - 1, bottom = rs_rect_height(source->rect) - 1;
    const RsPixel *above =
        source->pixels + (size_t)rs_clamp_int(down.whole, 0, bottom) * source->stride;
    const RsPixel *below =
        source->pixels + (size_t)rs_clamp_int(down.whole + 1, 0, bottom) * source->stride;
    RsI32s lower = shares_at(rs_spread_i32s(down.fraction), down);

    RsPixel line[RS_IMAGE_RUN + 2 * RS_LANES];
    int length = ((across.fraction + (end - 1) * across.step) >> RS_IMAGE_SHIFT) + 1 + RS_LANES;
    for (int i = 0; i < length; i += RS_LANES) {
        int column = across.whole + i;
        bool is_inside = column >= 0 && column + RS_LANES - 1 <= right;
        RsI32s columns = clamped(rs_lane_numbers() + column, right);
        rs_store_u32s(line + i,
                      between(is_inside ? rs_load_u32s(above + column) : rs_gather(above, columns),
                              is_inside ? rs_load_u32s(below + column) : rs_gather(below, columns),
                              lower));
    }

    RsI32s steps = rs_lane_numbers() * across.step;
    for (int at = first; at < end; at += RS_LANES) {
        int32_t position = across.fraction + at * across.step;
        const RsPixel *left = line + (position >> RS_IMAGE_SHIFT);
        RsI32s u = steps + (position & (RS_IMAGE_ONE - 1)), columns = u >> RS_IMAGE_SHIFT;
        rs_store_rest(pixels + (at - first),
                      between(gather_near(left, columns), gather_near(left + 1, columns),
                              shares_at(u, across)),
                      (size_t)(end - at));
    }
}

static void interpolate(const RsShader *shader, int x, int y, int count, RsPixel *pixels)
{
    const RsImageShader image = *(const RsImageShader *)shader;
    const RsMatrix m = image.to_source;
    for (int start = x & -RS_IMAGE_RUN; start < x + count; start += RS_IMAGE_RUN) {
        RsPoint centre = rs_matrix_apply(m, (RsPoint){start + 0.5, y + 0.5});
        RsImageRun across = rs_image_run(centre.x, m.a, image.box.x, image.source.rect.x0);
        RsImageRun down = rs_image_run(centre.y, m.b, image.box.y, image.source.rect.y0);

        int first = rs_max_int(x - start, 0), end = rs_min_int(x + count - start, RS_IMAGE_RUN);
        if (down.step == 0 && across.step >= 0 && across.step <= RS_IMAGE_ONE) {
            interpolate_level(&image.source, across, down, first, end,
                              pixels + (start + first - x));
            continue;
        }
        for (int at = first; at < end; at += RS_LANES)
            rs_store_rest(pixels + (start + at - x),
                          sample(&image.source, across, down, rs_lane_numbers() + at),
                          (size_t)(end - at));
    }
}

static void mix_rows(const RsPixel *const *rows, const uint32_t *weights, int row_count, int first,
                     int end, RsPixel *pixels)
{
    int x = first;
    for (; x + RS_LANES <= end; x += RS_LANES) {
        RsU16s even = 128 - (RsU16s){0}, odd = even;
        for (int i = 0; i < row_count; i++) {
            RsU16s channels = (RsU16s)rs_load_u32s(rows[i] + x);
            even += (channels & 0xff) * (uint16_t)weights[i];
            odd += (channels >> 8) * (uint16_t)weights[i];
        }
        rs_store_u32s(pixels + x, (RsU32s)(even >> 8 | (odd & 0xff00)));
    }
    rs_image_kernels_scalar.mix_rows(rows, weights, row_count, x, end, pixels);
}

const RsImageKernels RS_KERNELS(rs_image_kernels) = {interpolate, mix_rows};
