#include "core/geom/ruler.h"

#include "core/geom/curve.h"

/* Each segment is measured in this many even steps of its parameter. */
enum { STEPS = 32, WORK_PER_STEP = 20 };

struct RsRulerPiece {
    RsPoint cubic[4];
    double distances[STEPS + 1]; /* From the start of the path. */
};

/* Simpson's correction of the chord by the two half chords. */
static double arc_length(const RsPoint cubic[4], double from, double to)
{
    RsPoint start = rs_cubic_point(cubic, from), end = rs_cubic_point(cubic, to);
    RsPoint middle = rs_cubic_point(cubic, (from + to) / 2);
    double halves = rs_point_length(rs_point_subtract(middle, start)) +
                    rs_point_length(rs_point_subtract(end, middle));
    return (4 * halves - rs_point_length(rs_point_subtract(end, start))) / 3;
}

static void add_segment(RsRuler *ruler, const RsSegment *segment, RsMatrix transform)
{
    RsRulerPiece *piece = &ruler->pieces[ruler->count];
    for (int i = 0; i < 4; i++) {
        RsPoint point = segment->verb == RS_VERB_CUBIC
                            ? segment->points[i]
                            : rs_point_mix(segment->points[0], segment->points[1], i / 3.0);
        piece->cubic[i] = rs_matrix_apply(transform, point);
    }

    piece->distances[0] = ruler->length;
    for (int i = 0; i < STEPS; i++)
        piece->distances[i + 1] =
            piece->distances[i] + arc_length(piece->cubic, (double)i / STEPS, (i + 1.0) / STEPS);
    if (piece->distances[STEPS] > ruler->length) {
        ruler->length = piece->distances[STEPS];
        ruler->count++;
    }
}

const RsRuler *rs_ruler_new(RsArena *arena, const RsPath *path, RsMatrix transform)
{
    RsRuler *ruler = RS_ARENA_NEW(arena, RsRuler);
    RsRulerPiece *pieces = rs_arena_alloc(arena, path->verb_count, sizeof *pieces);
    if (!ruler || !pieces ||
        rs_work_spend(arena->context, (double)path->verb_count * STEPS * WORK_PER_STEP) != RS_OK)
        return NULL;

    ruler->pieces = pieces;
    if (path->point_count > 0)
        ruler->start = rs_matrix_apply(transform, path->points[0]);
    RsSegment segment;
    for (RsPathCursor cursor = {path}; rs_path_next(&cursor, &segment);) {
        if (segment.verb != RS_VERB_MOVE)
            add_segment(ruler, &segment, transform);
    }
    if (!isfinite(ruler->length))
        ruler->length = 0;
    return ruler;
}

static const RsRulerPiece *piece_at(const RsRuler *ruler, double distance)
{
    size_t low = 0, high = ruler->count - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (ruler->pieces[middle].distances[STEPS] < distance)
            low = middle + 1;
        else
            high = middle;
    }
    return &ruler->pieces[low];
}

static double parameter_at(const RsRulerPiece *piece, double distance)
{
    int step = 0;
    while (step < STEPS - 1 && piece->distances[step + 1] < distance)
        step++;
    double start = piece->distances[step], end = piece->distances[step + 1];
    return (step + rs_clamp((distance - start) / (end - start), 0, 1)) / STEPS;
}

RsMatrix rs_ruler_frame(const RsRuler *ruler, double distance)
{
    if (ruler->length == 0)
        return rs_matrix_translation(ruler->start.x, ruler->start.y);

    const RsRulerPiece *piece = piece_at(ruler, distance);
    double t = parameter_at(piece, distance);
    RsPoint point = rs_cubic_point(piece->cubic, t);
    RsPoint tangent = rs_cubic_tangent(piece->cubic, t);
    tangent = rs_point_scale(tangent, 1 / rs_point_length(tangent));
    return (RsMatrix){tangent.x, tangent.y, -tangent.y, tangent.x, point.x, point.y};
}
