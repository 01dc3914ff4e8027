#include "readers/ps/graphics/shading.h"

#include "readers/ps/graphics/converter.h"
#include "readers/ps/graphics/function.h"
#include "readers/ps/graphics/operand.h"
#include "readers/ps/graphics/operators.h"
#include "readers/ps/graphics/paint.h"
#include "readers/ps/language/binary.h"

typedef struct Job {
    const RsPsDict *dict;
    RsMatrix matrix;
    bool has_background;
    RsTexture *tile;

    RsPsSpace space;
    RsPsConverter converter;
    RsArena arena;
    RsShading shading;
} Job;

static RsPsError lay_out_picture(RsPs *ps, Job *job)
{
    double domain[4] = {0, 1, 0, 1};
    RsMatrix matrix = RS_IDENTITY;
    RsPsError error = rs_ps_optional_numbers(ps, job->dict, "Domain", 4, domain);
    if (!error && rs_ps_dict_find(ps, job->dict, "Matrix"))
        error = rs_ps_dict_matrix(ps, job->dict, "Matrix", &matrix);
    return error ? error
                 : rs_ps_from_status(rs_shading_lay_out_picture(&job->shading, domain, matrix));
}

static bool is_extended(RsPsObject extend, size_t end)
{
    return extend.type == RS_PS_ARRAY && extend.length > end &&
           extend.items[end].type == RS_PS_BOOLEAN && extend.items[end].boolean;
}

static RsPsError lay_out_gradient(RsPs *ps, Job *job)
{
    bool is_radial = job->shading.type == RS_SHADING_RADIAL;
    RsPsObject extend = rs_ps_dict_entry(ps, job->dict, "Extend");
    RsShadingAxis axis = {.domain = {0, 1},
                          .is_extended = {is_extended(extend, 0), is_extended(extend, 1)}};
    double ranges[2 * RS_MAX_COMPONENTS];
    RsPsError error =
        rs_ps_required_numbers(ps, job->dict, "Coords", is_radial ? 6 : 4, axis.coordinates);
    if (!error && is_radial && (axis.coordinates[2] < 0 || axis.coordinates[5] < 0))
        error = RS_PS_RANGECHECK;
    if (!error)
        error = rs_ps_optional_numbers(ps, job->dict, "Domain", 2, axis.domain);
    if (error || (error = rs_ps_space_ranges(ps, &job->space, ranges)))
        return error;
    return rs_ps_from_status(rs_shading_lay_out_gradient(&job->shading, &axis, ranges));
}

static RsPsError open_listed(Job *job, RsPsObject array, RsMeshSource *source)
{
    RsPsNumbers numbers;
    RsPsError error = rs_ps_numbers_open(array, &numbers);
    if (error)
        return error;
    double *values = rs_arena_alloc(&job->arena, numbers.count + 1, sizeof *values);
    if (!values)
        return RS_PS_FATAL;
    for (size_t i = 0; i < numbers.count; i++)
        values[i] = rs_ps_numbers_get(&numbers, i);
    source->numbers = values;
    source->number_count = numbers.count;
    return RS_PS_OK;
}

static RsPsError open_packed(RsPs *ps, const RsPsDict *dict, RsPsObject data, RsMeshSource *source)
{
    source->coordinate_bits = rs_ps_dict_integer(ps, dict, "BitsPerCoordinate", 0);
    source->component_bits = rs_ps_dict_integer(ps, dict, "BitsPerComponent", 0);
    source->flag_bits = rs_ps_dict_integer(ps, dict, "BitsPerFlag", 0);
    RsPsError error =
        rs_ps_required_numbers(ps, dict, "Decode", 4 + 2 * source->value_count, source->decode);
    if (error || (error = rs_ps_data_peek(ps, data, SIZE_MAX, &source->bits)))
        return error;
    if (data.type == RS_PS_FILE)
        data.stream->next = data.stream->end;
    return RS_PS_OK;
}

static RsPsError lay_out_mesh(RsPs *ps, Job *job)
{
    RsShading *shading = &job->shading;
    RsMeshSource source = {shading->type, shading->function ? 1 : shading->component_count,
                           rs_ps_dict_integer(ps, job->dict, "VerticesPerRow", 0)};
    RsPsObject data = rs_ps_dict_entry(ps, job->dict, "DataSource");
    RsPsError error = data.type == RS_PS_ARRAY ? open_listed(job, data, &source)
                                               : open_packed(ps, job->dict, data, &source);
    if (error)
        return error;

    RsMeshPieces pieces;
    if (!rs_mesh_pieces_read(ps->context, &source, &pieces))
        error = rs_ps_outcome(ps) ? RS_PS_FATAL : RS_PS_RANGECHECK;
    else if (!(error = rs_ps_charge(ps, 4 * pieces.points.count)))
        error = rs_ps_from_status(rs_shading_lay_out_mesh(shading, &pieces));
    rs_mesh_pieces_release(&pieces);
    return error;
}

static RsPsError read_shading(RsPs *ps, Job *job)
{
    const RsPsDict *dict = job->dict;
    int type = rs_ps_dict_integer(ps, dict, "ShadingType", 0);
    if (type < RS_SHADING_FUNCTION || type > RS_SHADING_TENSOR)
        return RS_PS_RANGECHECK;
    RsPsError error = rs_ps_space_read(ps, rs_ps_dict_entry(ps, dict, "ColorSpace"), &job->space);
    if (error || (error = rs_ps_converter_init(ps, &job->converter, &job->space)))
        return error;

    RsShading *shading = &job->shading;
    *shading = (RsShading){ps->context,    (RsShadingType)type, job->matrix,        RS_CANVAS_SCALE,
                           RS_BOX_NOTHING, job->space.count,    &job->converter.way};
    if (rs_ps_dict_find(ps, dict, "BBox"))
        error = rs_ps_dict_box(ps, dict, "BBox", &shading->box);
    RsPsObject function = rs_ps_dict_entry(ps, dict, "Function");
    if (error || (function.type == RS_PS_NULL && type > RS_SHADING_RADIAL))
        return error;
    return rs_ps_function_new(ps, &job->arena, function, type == RS_SHADING_FUNCTION ? 2 : 1,
                              job->space.count, &shading->function);
}

static RsPsError lay_out(RsPs *ps, Job *job)
{
    RsShading *shading = &job->shading;
    RsPsError error = read_shading(ps, job);
    if (error)
        return error;
    if (shading->type == RS_SHADING_FUNCTION)
        error = lay_out_picture(ps, job);
    else
        error = rs_shading_is_gradient(shading) ? lay_out_gradient(ps, job) : lay_out_mesh(ps, job);

    double background[RS_MAX_COMPONENTS];
    if (!error && job->has_background)
        error = rs_ps_required_numbers(ps, job->dict, "Background", job->space.count, background);
    if (error || (error = rs_ps_charge(ps, 2 * shading->colors.count)))
        return error;
    return rs_ps_from_status(
        rs_shading_end_layout(shading, job->has_background ? background : NULL));
}

static void release_job(RsPs *ps, RsPsFrame *frame)
{
    (void)ps;
    Job *job = frame->state;
    rs_shading_release(&job->shading);
    rs_ps_converter_release(&job->converter);
    rs_arena_release(&job->arena);
}

static RsPsError finish(RsPs *ps, const Job *job)
{
    const RsShading *shading = &job->shading;
    RsDrawing *page = &rs_ps_graphics(ps)->page;
    rs_ps_transfer(ps, shading->pixels, rs_shading_color_count(shading));

    *job->tile = (RsTexture){page->serial};
    if (rs_ps_space_is_invisible(&job->space))
        return RS_PS_OK;
    return rs_ps_from_status(rs_texture_of_shading(page, shading, job->tile));
}

static RsPsError resume_job(RsPs *ps, RsPsFrame *frame)
{
    Job *job = frame->state;
    RsShading *shading = &job->shading;
    if (shading->pixels)
        return finish(ps, job) ? RS_PS_FATAL : rs_ps_frame_pop(ps);

    /* After waiting for a stream, the layout starts again. */
    release_job(ps, frame);
    RsPsError error = lay_out(ps, job);
    return error ? error
                 : rs_ps_convert(ps, &job->converter, shading->colors.items,
                                 rs_shading_color_count(shading), shading->pixels);
}

static const RsPsFrameKind job_kind = {"shfill", resume_job, release_job, sizeof(Job)};

RsPsError rs_ps_shade(RsPs *ps, RsPsObject shading, RsMatrix matrix, bool has_background,
                      RsTexture *tile)
{
    if (shading.type != RS_PS_DICT)
        return RS_PS_TYPECHECK;
    RsPsFrame *frame;
    RsPsError error = rs_ps_frame_push(ps, &job_kind, &frame);
    if (error)
        return error;

    Job *job = frame->state;
    *job = (Job){shading.dict, matrix,
                 has_background && rs_ps_dict_find(ps, shading.dict, "Background"), tile};
    rs_arena_init(&job->arena, ps->context);
    return RS_PS_OK;
}

static RsPsError resume_shfill(RsPs *ps, RsPsFrame *frame)
{
    RsTexture *tile = frame->state;
    if (frame->position++ == 0)
        return rs_ps_shade(ps, frame->object, rs_ps_state(ps)->matrix, false, tile);
    return rs_ps_paint_tile(ps, tile) ? RS_PS_FATAL : rs_ps_frame_pop(ps);
}

static const RsPsFrameKind shfill_kind = {"shfill", resume_shfill, NULL, sizeof(RsTexture)};

static RsPsError op_shfill(RsPs *ps, const RsPsObject *operands)
{
    RsPsFrame *frame;
    RsPsError error = rs_ps_frame_push(ps, &shfill_kind, &frame);
    if (!error)
        frame->object = operands[0];
    return error;
}

const RsPsOperator rs_ps_shading_operators[] = {
    {"shfill", "d", op_shfill},
    {0},
};
