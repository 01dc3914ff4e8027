#include "readers/svg/text/track.h"

#include "core/geom/path_data.h"
#include "core/geom/ruler.h"
#include "readers/svg/document/length.h"
#include "readers/svg/document/memo.h"
#include "readers/svg/document/reference.h"
#include "readers/svg/element/bounds.h"
#include "readers/svg/element/shape.h"

struct RsSvgTrack {
    const RsRuler *ruler;
    double start_offset;
    bool is_reversed;
};

const RsPath *rs_svg_guide_path(const RsSvgScope *shape, RsMatrix *transform)
{
    const RsPath *path = rs_svg_shape_path(shape);
    if (!path)
        return NULL;

    RsBox box = shape->style->effects->transform_box == RS_REFERENCE_VIEW
                    ? rs_svg_reference_box(shape, NULL, RS_REFERENCE_VIEW)
                    : rs_path_bounds(path, RS_IDENTITY);
    *transform = rs_style_transform(shape->style, shape->element, RS_ATTRIBUTE_TRANSFORM, box);
    return path;
}

static const RsRuler *measure_attribute(const RsSvgScope *scope, RsArena *arena)
{
    RsText data = rs_element_get(scope->element, RS_ATTRIBUTE_PATH);
    if (data.length == 0)
        return NULL;

    RsPathBuilder *builder = &scope->converter->path;
    if (!rs_path_data_parse(data, builder, NULL))
        rs_warn(rs_svg_context(scope), rs_svg_place(scope),
                "skipped what follows an error in the data of a <textPath>");
    RsPath path = rs_path_view(builder);
    const RsRuler *ruler = rs_svg_count_elements(scope->converter, path.verb_count)
                               ? rs_ruler_new(arena, &path, RS_IDENTITY)
                               : NULL;
    rs_path_builder_clear(builder);
    return ruler;
}

static const void *measure_shape(const RsSvgScope *shape)
{
    RsMatrix transform;
    const RsPath *path = rs_svg_guide_path(shape, &transform);
    return path ? rs_ruler_new(&shape->converter->scratch, path, transform) : NULL;
}

/* A map may have thousands of labels along one road, so each shape is measured once. Also gives the
 * length that the author says the path has, or 0. */
static const RsRuler *measure_reference(const RsSvgScope *scope, double *stated_length)
{
    RsSvgTarget target = rs_svg_find(scope, rs_element_href(scope->element));
    RsSvgScope shape;
    if (!target.element || !rs_svg_enter_resource(scope, target, &shape))
        return NULL;

    *stated_length = rs_element_number(shape.element, RS_ATTRIBUTE_PATH_LENGTH, 0);
    return rs_svg_memoize(&shape, measure_shape);
}

const RsSvgTrack *rs_svg_track_new(const RsSvgScope *scope, RsArena *arena)
{
    double stated_length = 0;
    const RsRuler *ruler = measure_attribute(scope, arena);
    if (!ruler || ruler->length == 0)
        ruler = measure_reference(scope, &stated_length);
    if (!ruler || ruler->length == 0) {
        rs_warn(rs_svg_context(scope), rs_svg_place(scope),
                "skipped a <textPath> that has no path");
        return NULL;
    }

    RsText method = rs_text_trim(rs_element_get(scope->element, RS_ATTRIBUTE_METHOD));
    if (!rs_text_is(method, "align"))
        rs_svg_warn_of_value(scope, "method", method);

    RsLength offset = rs_svg_length_parse(
        scope, rs_element_get(scope->element, RS_ATTRIBUTE_START_OFFSET), RS_PIXELS(0));
    if (stated_length > 0)
        offset.pixels *= ruler->length / stated_length;
    RsText side = rs_text_trim(rs_element_get(scope->element, RS_ATTRIBUTE_SIDE));
    RsSvgTrack track = {ruler, rs_length_resolve(offset, ruler->length), rs_text_is(side, "right")};
    return rs_arena_copy(arena, &track, 1, sizeof track);
}

bool rs_svg_track_frame(const RsSvgTrack *track, double distance, RsMatrix *frame)
{
    double length = track->ruler->length;
    distance += track->start_offset;
    if (!(distance >= 0 && distance <= length))
        return false;

    *frame = rs_ruler_frame(track->ruler, track->is_reversed ? length - distance : distance);
    if (track->is_reversed)
        *frame = rs_matrix_multiply(*frame, rs_matrix_scaling(-1, -1));
    return true;
}

RsPoint rs_svg_track_end(const RsSvgTrack *track)
{
    RsMatrix frame = rs_ruler_frame(track->ruler, track->is_reversed ? 0 : track->ruler->length);
    return (RsPoint){frame.e, frame.f};
}
