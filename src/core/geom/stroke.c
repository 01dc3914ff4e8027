/* The outline of a spine is its left side walked forwards, a cap, its left side walked backwards
 * and another cap. Every area that the pen sweeps is wound the same way, so overlaps add up and
 * the non-zero rule fills them. */
#include "core/geom/stroke.h"

#include "core/base/pace.h"
#include "core/geom/spine.h"

enum { MOST_ARC_STEPS = 1 << 12 };

/* One walk along a spine. */
typedef struct Side {
    const RsStroker *stroker;
    const RsSpine *spine;
} Side;

/* From the spine to this side of the outline. */
static inline RsPoint offset(const Side *side, RsPoint direction)
{
    return rs_point_scale((RsPoint){direction.y, -direction.x}, side->stroker->radius);
}

static inline void emit(Side *side, RsPoint centre, RsPoint away)
{
    (void)RS_ARRAY_APPEND(side->stroker->context, side->stroker->polygon,
                          rs_point_add(centre, away));
}

/* Follows the pen's rim between two offsets with lines that touch it. The arc is halved until it is
 * short enough for a step. The first and last lines continue the sides, so the two ends need no
 * points of their own. */
static void emit_arc(Side *side, RsPoint centre, RsPoint from, RsPoint to)
{
    double radius = side->stroker->radius, square = radius * radius;
    int steps = 1;
    for (; steps < MOST_ARC_STEPS && rs_point_dot(from, to) / square < side->stroker->rim_cosine;
         steps *= 2) {
        RsPoint across = {to.y - from.y, from.x - to.x};
        to = rs_point_scale(across, radius / rs_point_length(across));
    }

    double cosine = rs_point_dot(from, to) / square, sine = rs_point_cross(from, to) / square;
    RsPoint away = rs_point_scale(rs_point_add(from, to), 1 / (1 + cosine));
    for (; steps > 0; steps--) {
        emit(side, centre, away);
        away = (RsPoint){away.x * cosine - away.y * sine, away.x * sine + away.y * cosine};
    }
}

/* Where the offset lines before and after a corner meet. */
static RsPoint miter(const Side *side, const RsStation *corner)
{
    return rs_point_scale(offset(side, rs_point_add(corner->in, corner->out)),
                          1 / (1 + rs_point_dot(corner->in, corner->out)));
}

/* Cuts the miter square to its axis, at the miter limit. */
static void emit_clipped_miter(Side *side, const RsStation *corner, double cosine)
{
    double half_cosine = sqrt(rs_max(0, 1 + cosine) / 2);
    double half_sine = sqrt((1 - cosine) / 2);
    double run =
        side->stroker->radius * (side->stroker->pen->miter_limit - half_cosine) / half_sine;
    emit(side, corner->point,
         rs_point_add(offset(side, corner->in), rs_point_scale(corner->in, run)));
    emit(side, corner->point,
         rs_point_subtract(offset(side, corner->out), rs_point_scale(corner->out, run)));
}

static void emit_outer_corner(Side *side, const RsStation *corner)
{
    const RsPen *pen = side->stroker->pen;
    RsJoin join = corner->is_cusp ? RS_JOIN_ROUND : pen->join;
    double cosine = rs_point_dot(corner->in, corner->out);
    bool is_mitred = join == RS_JOIN_MITER || join == RS_JOIN_MITER_CLIP;
    RsPoint from = offset(side, corner->in);
    RsPoint to = offset(side, corner->out);

    if (join == RS_JOIN_ROUND) {
        emit_arc(side, corner->point, from, to);
    } else if (is_mitred && (1 + cosine) * pen->miter_limit * pen->miter_limit >= 2) {
        emit(side, corner->point, miter(side, corner));
    } else if (join == RS_JOIN_MITER_CLIP) {
        emit_clipped_miter(side, corner, cosine);
    } else {
        emit(side, corner->point, from);
        emit(side, corner->point, to);
    }
}

/* Whether a straight stretch has room for a cut of this length at each of its ends. */
static bool has_room(const RsStation *from, const RsStation *to, double cut)
{
    RsPoint step = rs_point_subtract(to->point, from->point);
    return rs_point_equals(from->out, to->in) && rs_point_dot(step, to->in) >= 2 * cut;
}

/* Going by way of the spine is always right. Between long straight stretches the detour covers
 * nothing new, and cutting the corner spares the scan converter a crossing. */
static void emit_inner_corner(Side *side, const RsStation *before, const RsStation *corner)
{
    double sine = -rs_point_cross(corner->in, corner->out);
    double cosine = rs_point_dot(corner->in, corner->out);
    double cut = side->stroker->radius * sine / rs_clamp(1 + cosine, 1e-9, 1);

    /* Where the path doubles back, the offset lines are parallel and meet anywhere. */
    if (1 + cosine > 1e-6 && has_room(before, corner, cut) && has_room(corner, corner + 1, cut)) {
        emit(side, corner->point, miter(side, corner));
        return;
    }
    emit(side, corner->point, offset(side, corner->in));
    emit(side, corner->point, (RsPoint){0, 0});
    emit(side, corner->point, offset(side, corner->out));
}

/* A curve must reach its own end, while a straight side can run on to the corner's first point. */
static void emit_station(Side *side, const RsStation *before, const RsStation *station)
{
    double sine = rs_point_cross(station->in, station->out);
    bool is_onward = rs_point_dot(station->in, station->out) > 0;

    if (is_onward && fabs(sine) * side->stroker->radius <= side->stroker->tolerance) {
        emit(side, station->point, offset(side, rs_point_mix(station->in, station->out, 0.5)));
    } else if (sine < 0) {
        emit_inner_corner(side, before, station);
    } else {
        if (!rs_point_equals(before->out, station->in))
            emit(side, station->point, offset(side, station->in));
        emit_outer_corner(side, station);
        if (!rs_point_equals(station->out, station[1].in))
            emit(side, station->point, offset(side, station->out));
    }
}

/* Where a curve bends more tightly than the pen's radius, the inner side runs backwards and the
 * triangle beyond the centre of the bend would be wound the wrong way. This winds it rightly. */
static void emit_fold(Side *side, const RsStation *from, const RsStation *to)
{
    double sine = rs_point_cross(from->out, to->in);
    double run = rs_point_dot(rs_point_subtract(to->point, from->point), to->in);
    if (!(run < -sine * side->stroker->radius && run >= 0))
        return;

    double bend_radius = run / -sine;
    RsPoint rim = offset(side, from->out);
    RsPoint centre = rs_point_scale(rim, bend_radius / side->stroker->radius);
    emit(side, from->point, centre);
    emit(side, to->point, offset(side, to->in));
    emit(side, from->point, rim);
    emit(side, from->point, centre);
}

/* Along a curve, most stations have no corner and no fold after them. Emits those from `station`
 * on, and returns the first that has. There is room for them all. */
static const RsStation *emit_smooth_run(Side *side, const RsStation *station, const RsStation *last)
{
    RsPoints *polygon = side->stroker->polygon;
    RsPoint *next = polygon->items + polygon->count;
    double radius = side->stroker->radius;
    for (; station < last && rs_point_equals(station->in, station->out); station++) {
        RsPoint out = station->out, in = station[1].in;
        if (rs_point_dot(rs_point_subtract(station[1].point, station->point), in) <
            -rs_point_cross(out, in) * radius)
            break;
        *next++ = (RsPoint){station->point.x + out.y * radius, station->point.y - out.x * radius};
    }
    polygon->count = (size_t)(next - polygon->items);
    return station;
}

static void emit_side(Side *side)
{
    RsContext *context = side->stroker->context;
    const RsStation *first = side->spine->stations.items;
    const RsStation *last = first + side->spine->stations.count - 1;

    for (const RsStation *station = first;
         station < last && rs_context_status(context) == RS_OK &&
         RS_ARRAY_RESERVE(context, side->stroker->polygon, (size_t)(last - station)) &&
         (station = emit_smooth_run(side, station, last)) < last;
         station++) {
        if (station == first && !side->spine->is_closed)
            emit(side, station->point, offset(side, station->out));
        else
            emit_station(side, (station == first ? last : station) - 1, station);
        emit_fold(side, station, station + 1);
    }
}

/* Emits the end of an open side and the cap that leads to the other side. */
static void emit_cap(Side *side)
{
    RsStation end = side->spine->stations.items[side->spine->stations.count - 1];
    RsPoint from = offset(side, end.in);
    RsPoint to = rs_point_scale(from, -1);
    RsPoint beyond = rs_point_scale(end.in, side->stroker->radius);

    emit(side, end.point, from);
    if (side->stroker->pen->cap == RS_CAP_ROUND) {
        emit_arc(side, end.point, from, to);
    } else if (side->stroker->pen->cap == RS_CAP_SQUARE) {
        emit(side, end.point, rs_point_add(from, beyond));
        emit(side, end.point, rs_point_add(to, beyond));
    }
}

static RsStation turned(RsStation station)
{
    return (RsStation){station.point, rs_point_scale(station.out, -1),
                       rs_point_scale(station.in, -1), .is_cusp = station.is_cusp};
}

static void reverse(RsSpine *spine)
{
    RsStation *stations = spine->stations.items;
    for (size_t low = 0, high = spine->stations.count; low < high--; low++) {
        RsStation station = stations[low];
        stations[low] = turned(stations[high]);
        stations[high] = turned(station);
    }
}

void rs_spine_outline(RsSpine *spine, const RsStroker *stroker)
{
    if (spine->stations.count == 1 && stroker->pen->cap == RS_CAP_BUTT)
        return;

    Side side = {stroker, spine};
    for (int pass = 0; pass < 2; pass++) {
        bool is_backward = pass == 1;
        if (is_backward)
            reverse(spine);
        emit_side(&side);
        if (!spine->is_closed)
            emit_cap(&side);
        if (spine->is_closed || is_backward) {
            stroker->stroking->take(stroker->stroking->self, stroker->polygon);
            stroker->polygon->count = 0;
        }
    }
}

double rs_pen_reach(const RsPen *pen)
{
    double factor = pen->cap == RS_CAP_SQUARE ? sqrt(2) : 1;
    if (pen->join == RS_JOIN_MITER)
        factor = rs_max(pen->miter_limit, factor);
    else if (pen->join == RS_JOIN_MITER_CLIP)
        factor = rs_max(pen->miter_limit + 1, factor);
    return factor * pen->width / 2;
}

double rs_pen_rim_points(double width, double tolerance)
{
    return rs_min(sqrt(width / 2 / tolerance), MOST_ARC_STEPS);
}

static double cosine_of_twice(double cosine)
{
    return 2 * cosine * cosine - 1;
}

/* Over an angle a, a chord falls short of the rim by radius * (1 - cos(a / 2)), and two tangents
 * overshoot it by radius * (1 / cos(a / 2) - 1). Tangents add half the area that a chord loses, so
 * they may stray twice as far. */
static void set_angles(RsStroker *stroker)
{
    double share = rs_clamp(stroker->tolerance / stroker->radius, 1e-7, 0.25);
    stroker->gentle_cosine = cosine_of_twice(1 - share);
    stroker->rim_cosine = cosine_of_twice(1 / (1 + rs_min(2 * share, 0.4)));
}

static const RsBox *grown(const RsBox *box, double reach, RsBox *room)
{
    if (!box)
        return NULL;
    *room = rs_box_grow(*box, reach, reach);
    return room;
}

RsStatus rs_path_stroke_polygons(RsContext *context, const RsPath *path, const RsStroking *stroking,
                                 RsStrokeRoom *room)
{
    const RsPen *pen = stroking->pen;
    if (!(pen->width > 0 && isfinite(pen->width)))
        return rs_context_status(context);

    /* The rim of a pen that is millions of pixels wide cannot be placed to a pixel anyway. */
    double tolerance = rs_max(stroking->tolerance, pen->width * 1e-9);
    double reach = rs_pen_reach(pen) + tolerance;
    RsBox boxes[2];
    RsStroker stroker = {context,
                         pen,
                         pen->width / 2,
                         tolerance,
                         .stroking = stroking,
                         .polygon = &room->polygon,
                         .period = rs_pen_period(pen)};
    stroker.visible = grown(stroking->visible, reach, &boxes[0]);
    stroker.dashed = stroking->dashed ? grown(stroking->dashed, reach, &boxes[1]) : stroker.visible;
    if (stroker.visible && rs_box_contains(*stroker.visible, path->hull))
        stroker.visible = NULL;
    set_angles(&stroker);

    RsSpine spine = {room->stations};
    RsPathCursor cursor = {path};
    room->polygon.count = 0;
    for (size_t work = 0; rs_spine_read(&spine, &stroker, &cursor);) {
        if (spine.stations.count > 0 && stroker.period > 0)
            rs_spine_outline_dashes(&spine, &stroker);
        else if (spine.stations.count > 0)
            rs_spine_outline(&spine, &stroker);
        if (!rs_pace(context, &work, 1 + spine.stations.count))
            break;
    }
    room->stations = spine.stations;
    room->dash_count = stroker.dash_count;
    return rs_context_status(context);
}

void rs_stroke_room_release(RsStrokeRoom *room)
{
    rs_free(room->stations.items);
    rs_free(room->polygon.items);
}

static void add_polygon(void *outline, RsPoints *polygon)
{
    for (size_t i = 0; i < polygon->count; i++)
        (i == 0 ? rs_path_move : rs_path_line)(outline, polygon->items[i]);
    rs_path_close(outline);
}

RsStatus rs_path_stroke(const RsPath *path, const RsPen *pen, double tolerance,
                        const RsBox *visible, RsPathBuilder *outline)
{
    enum { POINT_WORK = 40, DASH_WORK = 10 };
    size_t points_before = outline->points.count;
    RsStrokeRoom room = {0};
    RsStroking stroking = {pen, tolerance, visible, NULL, add_polygon, outline};
    RsStatus status = rs_path_stroke_polygons(outline->context, path, &stroking, &room);
    rs_stroke_room_release(&room);
    if (status != RS_OK)
        return status;
    double points = (double)(outline->points.count - points_before);
    return rs_work_spend(outline->context, points * POINT_WORK + room.dash_count * DASH_WORK);
}
