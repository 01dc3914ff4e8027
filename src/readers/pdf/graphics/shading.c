#include "readers/pdf/graphics/shading.h"

#include "readers/pdf/file/stream.h"
#include "readers/pdf/graphics/function.h"

typedef struct Job {
    RsPdf *pdf;
    const RsPdfObject *object;
    const RsPdfSpace *space;
    RsArena arena;
    RsShading shading;
} Job;

static const RsPdfObject *entry(const Job *job, const char *key)
{
    return rs_pdf_get(job->pdf, job->object, key);
}

static bool lay_out_picture(Job *job)
{
    double domain[4] = {0, 1, 0, 1};
    rs_pdf_numbers(job->pdf, entry(job, "Domain"), domain, 4);
    RsMatrix matrix = rs_pdf_matrix(job->pdf, entry(job, "Matrix"));
    return rs_shading_lay_out_picture(&job->shading, domain, matrix) == RS_OK;
}

static bool lay_out_gradient(Job *job)
{
    RsShadingAxis axis = {.domain = {0, 1}};
    size_t count = job->shading.type == RS_SHADING_RADIAL ? 6 : 4;
    if (rs_pdf_numbers(job->pdf, entry(job, "Coords"), axis.coordinates, count) < count)
        return rs_pdf_reject(job->pdf, "it lacks its Coords");
    if (job->shading.type == RS_SHADING_RADIAL) {
        axis.coordinates[2] = rs_max(axis.coordinates[2], 0);
        axis.coordinates[5] = rs_max(axis.coordinates[5], 0);
    }
    rs_pdf_numbers(job->pdf, entry(job, "Domain"), axis.domain, 2);
    for (size_t end = 0; end < 2; end++)
        axis.is_extended[end] =
            rs_pdf_boolean(rs_pdf_at(job->pdf, entry(job, "Extend"), end), false);
    return rs_shading_lay_out_gradient(&job->shading, &axis, job->space->ranges) == RS_OK;
}

static bool lay_out_pieces(Job *job, const RsMeshSource *source)
{
    RsContext *context = job->pdf->context;
    RsMeshPieces pieces;
    if (!rs_mesh_pieces_read(context, source, &pieces))
        rs_warn(context, RS_NOWHERE, "a mesh shading is damaged; the rest of it is left out");
    bool is_laid_out = rs_context_status(context) == RS_OK &&
                       rs_shading_lay_out_mesh(&job->shading, &pieces) == RS_OK;
    rs_mesh_pieces_release(&pieces);
    return is_laid_out;
}

static bool lay_out_mesh(Job *job)
{
    RsMeshSource source = {
        .type = job->shading.type,
        .value_count = job->shading.function ? 1 : job->space->count,
        .row_length = rs_pdf_integer(entry(job, "VerticesPerRow"), 0),
        .coordinate_bits = rs_pdf_integer(entry(job, "BitsPerCoordinate"), 0),
        .component_bits = rs_pdf_integer(entry(job, "BitsPerComponent"), 0),
        .flag_bits = rs_pdf_integer(entry(job, "BitsPerFlag"), 0),
    };
    memcpy(source.decode + 4, job->space->ranges, 2 * source.value_count * sizeof(double));
    if (rs_pdf_numbers(job->pdf, entry(job, "Decode"), source.decode, 4 + 2 * source.value_count) <
        4)
        return rs_pdf_reject(job->pdf, "it lacks its Decode");

    RsBuffer bytes = {0};
    bool is_read = rs_pdf_stream_read(job->pdf, job->object, &bytes) == RS_OK;
    source.bits = (RsBits){bytes.items, bytes.count};
    is_read = is_read && lay_out_pieces(job, &source);
    rs_free(bytes.items);
    return is_read;
}

static bool lay_out(Job *job, const RsPdfShadingUse *use)
{
    RsShading *shading = &job->shading;
    int type = rs_pdf_integer(entry(job, "ShadingType"), 0);
    if (type < RS_SHADING_FUNCTION || type > RS_SHADING_TENSOR ||
        job->space->family == RS_PDF_PATTERN)
        return rs_pdf_reject(job->pdf, "it has no valid type or colour space");
    *shading =
        (RsShading){job->pdf->context, (RsShadingType)type, use->matrix,           RS_CANVAS_SCALE,
                    RS_BOX_NOTHING,    job->space->count,   &job->space->converter};
    if (!rs_pdf_rectangle(job->pdf, entry(job, "BBox"), &shading->box))
        shading->box = RS_BOX_NOTHING;

    const RsPdfObject *function = entry(job, "Function");
    if (type <= RS_SHADING_RADIAL || !rs_pdf_is_null(function)) {
        shading->function =
            rs_pdf_function_read(job->pdf, &job->arena, function,
                                 type == RS_SHADING_FUNCTION ? 2 : 1, job->space->count);
        if (!shading->function)
            return false;
    }
    if (type == RS_SHADING_FUNCTION)
        return lay_out_picture(job);
    return rs_shading_is_gradient(shading) ? lay_out_gradient(job) : lay_out_mesh(job);
}

static RsStatus make_texture(Job *job, const RsPdfShadingUse *use, RsDrawing *drawing,
                             RsTexture *texture)
{
    RsShading *shading = &job->shading;
    double background[RS_MAX_COMPONENTS];
    size_t count = job->space->count;
    bool has_background = use->has_background && rs_pdf_numbers(job->pdf, entry(job, "Background"),
                                                                background, count) == count;
    if (!lay_out(job, use) ||
        rs_shading_end_layout(shading, has_background ? background : NULL) != RS_OK)
        return rs_context_status(job->pdf->context);

    rs_converter_finish(shading->converter, 0, shading->colors.items,
                        rs_shading_color_count(shading), shading->pixels);
    rs_color_transfer_apply(use->transfer, shading->pixels, rs_shading_color_count(shading));
    return rs_texture_of_shading(drawing, shading, texture);
}

RsStatus rs_pdf_shade(RsPdfSpaces *spaces, const RsPdfResources *resources,
                      const RsPdfShadingUse *use, RsDrawing *drawing, RsTexture *texture)
{
    Job job = {spaces->pdf, use->shading};
    *texture = (RsTexture){drawing->serial};
    job.space = rs_pdf_space_read(spaces, resources, entry(&job, "ColorSpace"), false);
    if (!job.space || job.space->is_invisible)
        return rs_context_status(job.pdf->context);

    rs_arena_init(&job.arena, job.pdf->context);
    RsStatus status = make_texture(&job, use, drawing, texture);
    job.pdf->steps += job.shading.steps;
    rs_shading_release(&job.shading);
    rs_arena_release(&job.arena);
    return status;
}
