#include "readers/ps/graphics/image.h"

#include "imaging/image/picture.h"
#include "readers/ps/graphics/converter.h"
#include "readers/ps/graphics/paint.h"
#include "readers/ps/graphics/target.h"

typedef enum Phase { OPENING, READING, CONVERTING } Phase;

/* Pixels stay out of the scene until they are whole, since a procedure may end the page. */
typedef struct Job {
    RsPsImage image;
    Phase phase;
    RsMatrix matrix; /* From user space to device space. */
    RsPixmap pixels, mask;
    RsBuffer bits; /* In place of the pixels, if the samples stay packed. */

    RsPsConverter converter;
    double *colors; /* For the converter: a palette or a row. */

    /* By sample: pixels if there is one component; otherwise, in a device space, what each
     * component adds to a pixel. NULL if every pixel must be converted. */
    RsPixel *table;
} Job;

/* A scan, whose samples stay as they are until it is drawn. */
typedef struct Scan {
    RsBitmap bitmap;
    const uint8_t *bits;
    size_t row_size;
    int rows;
    RsPixel colors[2];
} Scan;

static RsStatus read_scan(const RsBitmap *bitmap, RsReducer *reducer)
{
    const Scan *scan = (const Scan *)bitmap;
    int y = reducer->top;
    while (y < scan->rows &&
           rs_reducer_add_bits(reducer, y, scan->bits + (size_t)y * scan->row_size, scan->colors))
        y++;
    return RS_OK;
}

static bool is_scan(RsPs *ps, const RsPsImage *image)
{
    enum { LEAST_SAMPLES = 1 << 16 };
    const RsSampleFormat *format = &image->data.format;
    return format->bits == 1 && format->components == 1 &&
           (double)format->width * format->height >= LEAST_SAMPLES &&
           (image->masking == RS_PS_UNMASKED ||
            (image->masking == RS_PS_STENCIL && !rs_ps_target(ps)->outline));
}

static bool has_own_mask(const RsPsImage *image)
{
    return image->masking == RS_PS_MASK_ROWS || image->masking == RS_PS_MASK_APART;
}

static RsArena *arena_of(const RsPs *ps)
{
    return rs_drawing_arena(&rs_ps_graphics(ps)->page);
}

static void make_stencil_table(RsPs *ps, Job *job)
{
    RsPixel color = rs_ps_state(ps)->color.pixel;
    rs_ps_transfer(ps, &color, 1);
    for (uint16_t sample = 0; sample < 2; sample++)
        job->table[sample] = rs_sample_is_painted(&job->image.data.format, sample) ? color : 0;
}

static RsPsError make_palette(RsPs *ps, Job *job, size_t levels)
{
    size_t stride = job->converter.way.stride;
    job->colors = rs_alloc(ps->context, levels, stride * sizeof *job->colors);
    if (!job->colors)
        return RS_PS_FATAL;
    for (uint32_t sample = 0; sample < levels; sample++)
        job->colors[sample * stride] = rs_sample_decode(&job->image.data.format, 0, sample);
    return rs_ps_convert(ps, &job->converter, job->colors, levels, job->table);
}

static RsPsError prepare_colors(RsPs *ps, Job *job)
{
    const RsPsImage *image = &job->image;
    size_t count = image->space.count, levels = rs_sample_top(&image->data.format) + 1;
    RsPsError error = rs_ps_converter_init(ps, &job->converter, &image->space);
    if (error)
        return error;
    if (count > 1 && job->converter.way.stages.count > 0) {
        job->colors = rs_alloc(ps->context, (size_t)image->data.format.width,
                               job->converter.way.stride * sizeof *job->colors);
        return rs_ps_outcome(ps);
    }

    job->table = rs_alloc_zeroed(ps->context, count * levels, sizeof *job->table);
    if (!job->table || rs_ps_charge(ps, count * levels / 4))
        return RS_PS_FATAL;
    if (image->masking == RS_PS_STENCIL) {
        make_stencil_table(ps, job);
        return RS_PS_OK;
    }
    if (count == 1)
        return make_palette(ps, job, levels);
    rs_sample_table_fill(&image->data.format, count, job->table);
    return RS_PS_OK;
}

static RsPsError open_samples(RsPs *ps, RsPsSamples *samples, RsPixmap *pixmap)
{
    RsPsError error = rs_ps_samples_open(ps, samples);
    if (error || samples->format.width == 0 || samples->format.height == 0) {
        samples->format.height = 0;
        return error;
    }
    RsRect rect = {0, 0, samples->format.width, samples->format.height};
    if (samples->stays_packed)
        return rs_ps_from_status(rs_limit_check(ps->context, RS_LIMIT_PIXELS, rs_rect_area(rect)));
    return rs_ps_from_status(rs_pixmap_init(pixmap, ps->context, rect));
}

static RsPsError open_job(RsPs *ps, Job *job)
{
    RsPsImage *image = &job->image;
    job->phase = READING;
    image->data.stays_packed = is_scan(ps, image);
    RsPsError error = open_samples(ps, &image->data, &job->pixels);
    if (image->masking == RS_PS_MASK_ROWS)
        image->mask.planes[0] =
            (RsPsPlane){image->data.planes[0].source, image->data.planes[0].stream};
    if (!error && has_own_mask(image))
        error = open_samples(ps, &image->mask, &job->mask);
    return error ? error : prepare_colors(ps, job);
}

static RsPixel *latest_row(const RsPsSamples *samples, const RsPixmap *pixmap)
{
    return rs_pixmap_at(pixmap, 0, samples->rows_read - 1);
}

static RsPsError convert_row(RsPs *ps, Job *job)
{
    const RsPsSamples *data = &job->image.data;
    rs_sample_row_decode(&data->format, job->image.space.count, data->row, job->colors,
                         job->converter.way.stride);
    job->phase = CONVERTING;
    return rs_ps_convert(ps, &job->converter, job->colors, (size_t)data->format.width,
                         latest_row(data, &job->pixels));
}

static void finish_row(RsPs *ps, const Job *job)
{
    const RsPsImage *image = &job->image;
    RsPixel *pixels = latest_row(&image->data, &job->pixels);
    size_t width = (size_t)image->data.format.width;

    if (image->masking != RS_PS_STENCIL)
        rs_ps_transfer(ps, pixels, width);
    if (image->masking == RS_PS_COLOR_KEY)
        rs_sample_row_apply_key(&image->data.format, image->data.row, image->key, pixels);
    for (size_t x = 0; image->masking == RS_PS_MASK_SAMPLES && x < width; x++) {
        if (!rs_sample_is_painted(&image->mask.format,
                                  image->data.row[x * image->data.format.components]))
            pixels[x] = 0;
    }
}

static RsPsError read_data_row(RsPs *ps, Job *job)
{
    RsPsSamples *data = &job->image.data;
    RsPsError error = rs_ps_samples_read(ps, data);
    if (error || data->is_cut_short)
        return error;
    if (data->stays_packed)
        return rs_buffer_append(ps->context, &job->bits, data->planes[0].bytes, data->row_size)
                   ? RS_PS_OK
                   : RS_PS_FATAL;
    if (!job->table)
        return convert_row(ps, job);
    rs_sample_row_look_up(&data->format, job->image.space.count, data->row, job->table,
                          &job->converter.way, latest_row(data, &job->pixels));
    finish_row(ps, job);
    return RS_PS_OK;
}

static RsPsError read_mask_row(RsPs *ps, Job *job)
{
    RsPsSamples *mask = &job->image.mask;
    RsPsError error = rs_ps_samples_read(ps, mask);
    if (error || mask->is_cut_short)
        return error;
    RsPixel *pixels = latest_row(mask, &job->mask);
    for (int x = 0; x < mask->format.width; x++)
        pixels[x] = rs_sample_is_painted(&mask->format, mask->row[x]) ? UINT32_MAX : 0;
    return RS_PS_OK;
}

/* Each row of the image comes after the rows of the mask that cover it. */
static bool is_mask_next(const RsPsImage *image)
{
    const RsPsSamples *mask = &image->mask, *data = &image->data;
    return has_own_mask(image) && !mask->is_cut_short &&
           (int64_t)mask->rows_read * data->format.height <
               (int64_t)(data->rows_read + 1) * mask->format.height;
}

static bool find_device_matrix(const Job *job, const RsPsSamples *samples, RsMatrix *matrix)
{
    RsMatrix to_user;
    if (!rs_matrix_invert(samples->matrix, &to_user))
        return false;
    *matrix = rs_matrix_multiply(job->matrix, to_user);
    return true;
}

static RsPsError trace_stencil(RsPs *ps, const RsPixmap *pixmap, RsMatrix matrix)
{
    RsPathBuilder *runs = &rs_ps_graphics(ps)->scratch;
    rs_image_trace(pixmap, runs);
    RsPath path = rs_path_view(runs);
    RsPsError error = rs_ps_fill_transformed(ps, &path, matrix);
    rs_path_builder_clear(runs);
    return error;
}

static RsPsError paint_masked(RsPs *ps, Job *job, RsCanvasMark mark)
{
    RsMatrix matrix;
    if (!job->mask.pixels)
        return RS_PS_OK;
    if (!find_device_matrix(job, &job->image.mask, &matrix))
        return RS_PS_UNDEFINEDRESULT;
    RsNode *mask = rs_image_adopt(arena_of(ps), &job->mask, matrix, false);
    mark.node = mask ? rs_stencil_node(arena_of(ps), mark.node, mask) : NULL;
    return mark.node ? rs_ps_paint_mark(ps, &mark) : RS_PS_FATAL;
}

static bool is_invisible(const RsPs *ps, const RsPsImage *image)
{
    return image->masking == RS_PS_STENCIL ? rs_ps_state(ps)->color.is_invisible
                                           : rs_ps_space_is_invisible(&image->space);
}

/* Moves the bits into the page, whatever the result. NULL on failure. */
static RsNode *adopt_scan(RsPs *ps, Job *job, RsMatrix matrix)
{
    const RsPsSamples *data = &job->image.data;
    bool is_stencil = job->image.masking == RS_PS_STENCIL;
    Scan scan = {{data->format.width, data->format.height,
                  .is_opaque = !is_stencil && !data->is_cut_short, .is_seekable = true,
                  .read = read_scan},
                 job->bits.items,
                 data->row_size,
                 data->rows_read,
                 {job->table[0], job->table[1]}};
    if (!is_stencil)
        rs_ps_transfer(ps, scan.colors, RS_COUNT(scan.colors));

    RsArena *arena = arena_of(ps);
    bool is_adopted = rs_arena_adopt(arena, job->bits.items);
    job->bits = (RsBuffer){0};
    const RsBitmap *bitmap = is_adopted ? rs_arena_copy(arena, &scan, 1, sizeof scan) : NULL;
    RsImage *image = bitmap ? rs_image_new_lazy(arena, bitmap) : NULL;
    if (!image)
        return NULL;
    image->is_pixelated = !job->image.interpolates;
    image->node.transform = matrix;
    return &image->node;
}

static RsPsError paint_pixels(RsPs *ps, Job *job)
{
    const RsPsImage *image = &job->image;
    const RsPsTarget *target = rs_ps_target(ps);
    RsMatrix matrix;
    if (!find_device_matrix(job, &image->data, &matrix))
        return RS_PS_UNDEFINEDRESULT;
    if (target->outline && image->masking == RS_PS_STENCIL)
        return trace_stencil(ps, &job->pixels, matrix);
    if (!target->canvas || is_invisible(ps, image))
        return RS_PS_OK;

    RsBox box = {0, 0, image->data.format.width, image->data.format.height};
    RsCanvasMark mark = {image->data.stays_packed ? adopt_scan(ps, job, matrix)
                                                  : rs_image_adopt(arena_of(ps), &job->pixels,
                                                                   matrix, image->interpolates),
                         rs_box_transform(box, matrix)};
    if (!mark.node)
        return RS_PS_FATAL;
    if (has_own_mask(image))
        return paint_masked(ps, job, mark);
    if (image->masking == RS_PS_STENCIL && rs_ps_state(ps)->color.family == RS_PS_PATTERN)
        return rs_ps_paint_through(ps, &mark);
    return rs_ps_paint_mark(ps, &mark);
}

static RsPsError finish_job(RsPs *ps, Job *job)
{
    RsPsImage *image = &job->image;
    rs_ps_samples_close(&image->data);
    rs_ps_samples_close(&image->mask);
    if (image->data.is_cut_short || image->mask.is_cut_short)
        rs_warn(ps->context, rs_ps_place(ps), "an image's data ends early; the rest is left out");
    RsPsError error = image->data.rows_read > 0 ? paint_pixels(ps, job) : RS_PS_OK;
    return error ? error : rs_ps_frame_pop(ps);
}

static RsPsError resume_job(RsPs *ps, RsPsFrame *frame)
{
    Job *job = frame->state;
    if (job->phase == OPENING)
        return open_job(ps, job);
    if (job->phase == CONVERTING)
        finish_row(ps, job);
    job->phase = READING;

    const RsPsSamples *data = &job->image.data;
    if (data->rows_read == data->format.height || data->is_cut_short)
        return finish_job(ps, job);
    return is_mask_next(&job->image) ? read_mask_row(ps, job) : read_data_row(ps, job);
}

static void release_job(RsPs *ps, RsPsFrame *frame)
{
    (void)ps;
    Job *job = frame->state;
    rs_ps_samples_release(&job->image.data);
    rs_ps_samples_release(&job->image.mask);
    rs_pixmap_release(&job->pixels);
    rs_pixmap_release(&job->mask);
    rs_ps_converter_release(&job->converter);
    rs_free(job->bits.items);
    rs_free(job->colors);
    rs_free(job->table);
}

static const RsPsFrameKind job_kind = {"image", resume_job, release_job, sizeof(Job)};

RsPsError rs_ps_image_paint(RsPs *ps, const RsPsImage *image)
{
    RsPsFrame *frame;
    RsPsError error = rs_ps_charge(ps, 100);
    if (error || (error = rs_ps_frame_push(ps, &job_kind, &frame)))
        return error;
    Job *job = frame->state;
    job->image = *image;
    job->matrix = rs_ps_state(ps)->matrix;
    return RS_PS_OK;
}
