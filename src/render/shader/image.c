#include "render/shader/image.h"

#include <string.h>

/* The weights along one axis add up to this. */
enum { WEIGHT_SHIFT = 8, WHOLE = 1 << WEIGHT_SHIFT };

/* Source pixels along one axis, by their offset from the pixmap's first. */
typedef struct Taps {
    int count;
    int offsets[RS_IMAGE_WIDEST_BOX + 1];
    uint32_t weights[RS_IMAGE_WIDEST_BOX + 1];
} Taps;

typedef struct Axis {
    int first, size;
    double box, weight_per_pixel;
    RsWrap wrap;
} Axis;

static inline void add_tap(Taps *taps, const Axis *axis, int index, uint32_t weight)
{
    int offset = index - axis->first;
    if ((unsigned)offset >= (unsigned)axis->size) {
        offset = axis->wrap == RS_WRAP_REPEAT ? rs_floor_mod(offset, axis->size)
                                              : rs_clamp_int(offset, 0, axis->size - 1);
    }
    taps->offsets[taps->count] = offset;
    taps->weights[taps->count] = weight;
    taps->count += weight > 0;
}

static inline void find_taps(Taps *taps, const Axis *axis, double centre)
{
    double start = rs_clamp(centre, -1e8, 1e8) - axis->box / 2;
    uint32_t given = 0;
    taps->count = 0;
    for (int index = rs_floor_int(start); given < WHOLE; index++) {
        uint32_t reached =
            (uint32_t)rs_min((index + 1 - start) * axis->weight_per_pixel + 0.5, WHOLE);
        add_tap(taps, axis, index, reached - given);
        given = reached;
    }
}

/* Sums two channels at a time, in the halves of 64 bits. */
static inline RsPixel weigh(const RsPixmap *source, const Taps *columns, const Taps *rows)
{
    const uint64_t half = 0x0000800000008000;
    uint64_t red_blue = half, green_alpha = half;
    for (int j = 0; j < rows->count; j++) {
        const RsPixel *row = source->pixels + (size_t)rows->offsets[j] * source->stride;
        uint32_t even = 0, odd = 0;
        for (int i = 0; i < columns->count; i++) {
            RsPixel pixel = row[columns->offsets[i]];
            even += (pixel & 0xff00ff) * columns->weights[i];
            odd += (pixel >> 8 & 0xff00ff) * columns->weights[i];
        }
        red_blue += ((even & 0xffff) | (uint64_t)(even >> 16) << 32) * rows->weights[j];
        green_alpha += ((odd & 0xffff) | (uint64_t)(odd >> 16) << 32) * rows->weights[j];
    }
    return rs_pixel_pack(red_blue >> 16 & 0xff, green_alpha >> 16 & 0xff, red_blue >> 48 & 0xff,
                         green_alpha >> 48 & 0xff);
}

static void shade(const RsShader *shader, int x, int y, int count, RsPixel *pixels)
{
    const RsImageShader *image = (const RsImageShader *)shader;
    RsRect rect = image->source.rect;
    Axis across = {rect.x0, rs_rect_width(rect), image->box.x, WHOLE / image->box.x, image->wrap};
    Axis down = {rect.y0, rs_rect_height(rect), image->box.y, WHOLE / image->box.y, image->wrap};
    RsMatrix m = image->to_source;
    RsPoint start = rs_matrix_apply(m, (RsPoint){0.5, y + 0.5});

    Taps columns, rows;
    find_taps(&rows, &down, start.y);
    for (int i = 0; i < count; i++) {
        find_taps(&columns, &across, (x + i) * m.a + start.x);
        if (m.b != 0)
            find_taps(&rows, &down, (x + i) * m.b + start.y);
        pixels[i] = weigh(&image->source, &columns, &rows);
    }
}

/* For a source that only moves by whole pixels, and may be mirrored or turned by right angles. */
static void shade_by_copying(const RsShader *shader, int x, int y, int count, RsPixel *pixels)
{
    const RsImageShader *image = (const RsImageShader *)shader;
    const RsPixmap *source = &image->source;
    int width = rs_rect_width(source->rect), height = rs_rect_height(source->rect);
    int across = (int)image->to_source.a, down = (int)image->to_source.b;
    RsPoint centre = rs_matrix_apply(image->to_source, (RsPoint){x + 0.5, y + 0.5});
    int column = rs_floor_int(centre.x) - source->rect.x0,
        row = rs_floor_int(centre.y) - source->rect.y0;
    int last_column = column + across * (count - 1), last_row = row + down * (count - 1);
    if (image->wrap == RS_WRAP_REPEAT) {
        column = rs_floor_mod(column, width);
        row = rs_floor_mod(row, height);
    } else if (rs_min_int(column, last_column) < 0 || rs_max_int(column, last_column) >= width ||
               rs_min_int(row, last_row) < 0 || rs_max_int(row, last_row) >= height) {
        shade(shader, x, y, count, pixels);
        return;
    }

    const RsPixel *line = source->pixels + (size_t)row * source->stride;
    ptrdiff_t step = across + down * (ptrdiff_t)source->stride;
    for (int i = 0; across != 1 && i < count; i++)
        pixels[i] = line[column + i * step];
    for (int done = 0, run; across == 1 && done < count; done += run, column = 0) {
        run = rs_min_int(count - done, width - column);
        memcpy(pixels + done, line + column, (size_t)run * sizeof *pixels);
    }
}

/* For a source whose columns are those of the picture. */
static void shade_by_rows(const RsShader *shader, int x, int y, int count, RsPixel *pixels)
{
    const RsImageShader *image = (const RsImageShader *)shader;
    RsRect rect = image->source.rect;
    int column = x + rs_round_int(image->to_source.e);
    if (column < rect.x0 || column + count > rect.x1) {
        shade(shader, x, y, count, pixels);
        return;
    }

    Axis down = {rect.y0, rs_rect_height(rect), image->box.y, WHOLE / image->box.y, image->wrap};
    Taps taps;
    find_taps(&taps, &down, rs_matrix_apply(image->to_source, (RsPoint){0.5, y + 0.5}).y);
    const RsPixel *rows[RS_COUNT(taps.offsets)];
    for (int i = 0; i < taps.count; i++)
        rows[i] = rs_pixmap_at(&image->source, column, rect.y0 + taps.offsets[i]);
    RS_KERNELS_SELECT(image->simd, rs_image_kernels)
        ->mix_rows(rows, taps.weights, taps.count, 0, count, pixels);
}

static void mix_rows(const RsPixel *const *rows, const uint32_t *weights, int row_count, int first,
                     int end, RsPixel *pixels)
{
    for (int x = first; x < end; x++) {
        uint32_t even = 0x800080, odd = 0x800080;
        for (int i = 0; i < row_count; i++) {
            even += (rows[i][x] & 0xff00ff) * weights[i];
            odd += (rows[i][x] >> 8 & 0xff00ff) * weights[i];
        }
        pixels[x] = (even >> 8 & 0xff00ff) | (odd & 0xff00ff00);
    }
}

/* `share` 256ths of the way, two channels at a time. */
static RsPixel between(RsPixel from, RsPixel to, uint32_t share)
{
    uint32_t even = (from & 0xff00ff) * (WHOLE - share) + (to & 0xff00ff) * share + 0x800080;
    uint32_t odd =
        (from >> 8 & 0xff00ff) * (WHOLE - share) + (to >> 8 & 0xff00ff) * share + 0x800080;
    return (even >> 8 & 0xff00ff) | (odd & 0xff00ff00);
}

static uint32_t share_at(int32_t position, RsImageRun run)
{
    float share = (float)(position & (RS_IMAGE_ONE - 1)) * run.gain + run.bias;
    return (uint32_t)rs_clamp_int((int)share, 0, WHOLE);
}

static void interpolate(const RsShader *shader, int x, int y, int count, RsPixel *pixels)
{
    const RsImageShader *image = (const RsImageShader *)shader;
    const RsPixmap *source = &image->source;
    int right = rs_rect_width(source->rect) - 1, bottom = rs_rect_height(source->rect) - 1;

    for (int i = 0; i < count; i++) {
        int start = (x + i) & -RS_IMAGE_RUN, along = x + i - start;
        RsPoint centre = rs_matrix_apply(image->to_source, (RsPoint){start + 0.5, y + 0.5});
        RsImageRun across =
            rs_image_run(centre.x, image->to_source.a, image->box.x, source->rect.x0);
        RsImageRun down = rs_image_run(centre.y, image->to_source.b, image->box.y, source->rect.y0);
        int32_t u = across.fraction + along * across.step, v = down.fraction + along * down.step;
        int column = across.whole + (u >> RS_IMAGE_SHIFT), row = down.whole + (v >> RS_IMAGE_SHIFT);

        RsPixel sides[2];
        for (int j = 0; j < 2; j++) {
            const RsPixel *top = source->pixels + rs_clamp_int(column + j, 0, right);
            sides[j] = between(top[(size_t)rs_clamp_int(row, 0, bottom) * source->stride],
                               top[(size_t)rs_clamp_int(row + 1, 0, bottom) * source->stride],
                               share_at(v, down));
        }
        pixels[i] = between(sides[0], sides[1], share_at(u, across));
    }
}

const RsImageKernels rs_image_kernels_scalar = {interpolate, mix_rows};

static bool is_near(double value, double wanted, double slack)
{
    return fabs(value - wanted) < slack;
}

/* Makes exact a row of the matrix that takes whole pixels to whole pixels but for rounding. */
static bool snap_axis(double *along_x, double *along_y, double *start)
{
    if (!is_near(fabs(*along_x) + fabs(*along_y), 1, 1e-8) ||
        !is_near(*along_x * *along_y, 0, 1e-9) || !is_near(*start, rs_round_int(*start), 2e-3))
        return false;
    *along_x = round(*along_x);
    *along_y = round(*along_y);
    *start = round(*start);
    return true;
}

void rs_image_shader_init(RsImageShader *shader, RsSimd simd, const RsPixmap *source,
                          RsMatrix to_source, RsWrap wrap, bool is_pixelated)
{
    RsMatrix m = to_source;
    bool are_columns_whole = snap_axis(&m.a, &m.c, &m.e),
         are_rows_whole = snap_axis(&m.b, &m.d, &m.f);
    double least = is_pixelated ? 1e-6 : 1;
    RsPoint box = {rs_clamp(rs_point_length((RsPoint){m.a, m.c}), least, RS_IMAGE_WIDEST_BOX),
                   rs_clamp(rs_point_length((RsPoint){m.b, m.d}), least, RS_IMAGE_WIDEST_BOX)};
    *shader = (RsImageShader){{shade}, *source, m, box, wrap, simd};

    if (are_columns_whole && are_rows_whole && m.a * m.d != m.b * m.c &&
        (m.a == 1 || wrap == RS_WRAP_CLAMP))
        shader->shader.shade = shade_by_copying;
    else if (are_columns_whole && m.a == 1 && m.b == 0)
        shader->shader.shade = shade_by_rows;
    else if (wrap == RS_WRAP_CLAMP && rs_max(box.x, box.y) < 1 + 1e-6 &&
             rs_min(box.x, box.y) >= RS_IMAGE_LEAST_BOX && rs_rect_area(source->rect) < INT32_MAX)
        shader->shader.shade = RS_KERNELS_SELECT(simd, rs_image_kernels)->interpolate;
    else
        shader->shader.is_slow = true;
}

RsRect rs_image_shader_reach(const RsImageShader *shader, RsRect area)
{
    /* Rounding may take a sample a little further. */
    double slack = shader->shader.shade == shade_by_copying ? 0 : 1.0 / 64;
    RsBox centres = rs_box_transform(rs_box_grow(rs_rect_box(area), -0.5, -0.5), shader->to_source);
    RsRect reach = rs_box_round_out(
        rs_box_grow(centres, shader->box.x / 2 + slack, shader->box.y / 2 + slack));

    RsRect all = shader->source.rect;
    reach.x0 = rs_clamp_int(reach.x0, all.x0, all.x1 - 1);
    reach.y0 = rs_clamp_int(reach.y0, all.y0, all.y1 - 1);
    reach.x1 = rs_clamp_int(reach.x1, reach.x0 + 1, all.x1);
    reach.y1 = rs_clamp_int(reach.y1, reach.y0 + 1, all.y1);
    return reach;
}
