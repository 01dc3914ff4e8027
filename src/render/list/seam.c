/* Each side of each shape is looked up among those that came before, in a table that forgets. One
 * match marks both shapes, so a mesh is found even if most of its sides are missed. A false match
 * between shapes that do not overlap is harmless, since their shares add up too. */
#include "render/list/seam.h"

#include "core/base/pace.h"
#include "render/list/brush.h"
#include "render/list/mark.h"
#include "render/list/worker.h"

/* A small table stays in the cache, and long outlines have many chances in it. Facets have few, and
 * may be drawn in any order. */
enum { FEWEST_SLOTS = 64, MOST_SLOTS = 1 << 13, MOST_SLOTS_FOR_FACETS = 1 << 17, FACET_VERBS = 6 };

/* Stripes are short paths, so a stroke is judged by its start. */
enum { STROKE_VERBS = 5 };

/* In pixels: the most that two sides may lie apart. */
static const double WIDEST_GAP = 0.5;

/* A segment of an outline, in pixels, that runs with the inside on its right. */
typedef struct Side {
    RsPoint middle, chord;
    bool is_curved;
} Side;

typedef struct Slot {
    float middle_x, middle_y, chord_x, chord_y;
    uint32_t op; /* One more than its index; 0 in an empty slot. */
} Slot;

typedef struct Finder {
    RsList *list;
    Slot *slots;
    size_t slot_count;
    uint32_t op;      /* As in a slot. */
    bool is_stroke;   /* Strokes are filed apart, lest a rim take the place of its fill. */
    double tolerance; /* So small that a shape does not abut a copy of itself. */
} Finder;

static bool do_abut(const Finder *finder, Side side, const Slot *slot)
{
    RsPoint chord = {slot->chord_x, slot->chord_y};
    RsPoint apart = rs_point_subtract((RsPoint){slot->middle_x, slot->middle_y}, side.middle);
    double square = rs_point_dot(side.chord, side.chord), facing = -rs_point_dot(side.chord, chord);
    if (!(2 * fabs(rs_point_dot(apart, side.chord)) < 0.9 * (square + facing)) || facing <= 0)
        return false;
    double allowed = finder->tolerance * sqrt(square);
    return fabs(rs_point_cross(apart, side.chord)) < allowed &&
           fabs(rs_point_cross(chord, side.chord)) < allowed;
}

static void mark_abutting(RsList *list, RsOp *op)
{
    op->abuts = true;
    if (op->has_stencil) {
        op->has_stencil = false;
        op->edges = NULL;
    }
    list->seams = rs_rect_union(list->seams, op->bounds);
}

static size_t index_of(const Finder *finder, int x, int y)
{
    uint64_t hash =
        ((uint64_t)(uint32_t)x << 32 | (uint32_t)y) * 0x9e3779b97f4a7c15 + finder->is_stroke;
    return (size_t)((hash ^ hash >> 29) * 0xbf58476d1ce4e5b9 >> 40) & (finder->slot_count - 1);
}

static Slot slot_of(const Finder *finder, Side side)
{
    return (Slot){(float)side.middle.x, (float)side.middle.y, (float)side.chord.x,
                  (float)side.chord.y, finder->op};
}

/* Sides that run opposite ways take the two slots of a pair. */
static void look_up(const Finder *finder, Side side, int x, int y)
{
    size_t index = index_of(finder, x, y) ^ (side.chord.x + 0.37 * side.chord.y > 0);
    const Slot *facing = &finder->slots[index ^ 1];
    if (facing->op != 0 && facing->op != finder->op && do_abut(finder, side, facing)) {
        mark_abutting(finder->list, &finder->list->ops[facing->op - 1]);
        mark_abutting(finder->list, &finder->list->ops[finder->op - 1]);
    }
    finder->slots[index] = slot_of(finder, side);
}

/* A side is filed by its middle. One that is level or upright is filed by its line as well, since
 * bars and the cells of tables abut along only a part of their sides. */
static void add_side(const Finder *finder, Side side)
{
    /* Keeps round numbers away from the borders between keys. */
    const double odd = 0.37, flat = 1e-3;
    double width = fabs(side.chord.x), height = fabs(side.chord.y);
    if (!(width + height > flat &&
          width + height + fabs(side.middle.x) + fabs(side.middle.y) < 1e9))
        return;

    if (!side.is_curved && (width < flat || height < flat)) {
        double line = width < flat ? side.middle.x : side.middle.y;
        if (fabs(line - rs_round_int(line)) < flat)
            return;
        look_up(finder, side, rs_floor_int(2 * line + odd), width < flat ? INT32_MAX : INT32_MIN);
    }
    double keys_per_pixel = width + height > 4 * odd ? 1 : 16;
    look_up(finder, side, rs_floor_int(side.middle.x * keys_per_pixel + odd),
            rs_floor_int(side.middle.y * keys_per_pixel + odd));
}

static Side side_of(const RsSegment *segment)
{
    const RsPoint *p = segment->points;
    if (segment->verb == RS_VERB_CUBIC)
        return (Side){
            rs_point_mix(rs_point_mix(p[0], p[3], 0.5), rs_point_mix(p[1], p[2], 0.5), 0.75),
            rs_point_subtract(p[3], p[0]), true};
    return (Side){rs_point_mix(p[0], p[1], 0.5), rs_point_subtract(p[1], p[0])};
}

static Side placed(Side side, RsMatrix matrix, double turn)
{
    return (Side){rs_matrix_apply(matrix, side.middle),
                  rs_point_scale(rs_matrix_apply_to_vector(matrix, side.chord), turn),
                  side.is_curved};
}

/* Of the control polygons; positive if they run from the x axis to the y axis. */
static double signed_area(const RsPath *path)
{
    const RsPoint *point = path->points, *start = point;
    double twice = 0;
    for (uint32_t i = 0; i < path->verb_count; i++) {
        if (path->verbs[i] == RS_VERB_MOVE) {
            start = point++;
            continue;
        }
        int count = path->verbs[i] == RS_VERB_CUBIC ? 3 : path->verbs[i] == RS_VERB_LINE;
        for (; count > 0; count--, point++)
            twice += rs_point_cross(rs_point_subtract(point[-1], *start),
                                    rs_point_subtract(point[0], *start));
    }
    return twice / 2;
}

static void add_fill(Finder *finder, const RsOp *mark)
{
    RsMatrix matrix = rs_mark_matrix(mark);
    RsBox box = rs_box_transform(mark->path->hull, matrix);
    double area = signed_area(mark->path) * rs_matrix_determinant(matrix), turn = area < 0 ? -1 : 1;
    finder->tolerance =
        rs_min(fabs(area) / (rs_box_width(box) + rs_box_height(box)) / 3, WIDEST_GAP);

    RsPathCursor cursor = {mark->path};
    for (RsSegment segment; rs_path_next(&cursor, &segment);) {
        if (segment.verb != RS_VERB_MOVE)
            add_side(finder, placed(side_of(&segment), matrix, turn));
        if (cursor.verb == mark->path->verb_count ||
            mark->path->verbs[cursor.verb] == RS_VERB_MOVE) {
            RsSegment closing = {RS_VERB_LINE, {cursor.current, cursor.start}};
            add_side(finder, placed(side_of(&closing), matrix, turn));
        }
    }
}

static bool is_line(const RsOp *op)
{
    return rs_op_is_mark(op) && op->brush->pen.width > 0 && op->path->verb_count == 2;
}

/* The cells of a grid each draw their own borders. The second of two such lines hides the first,
 * which would otherwise darken the pixels that they cover in part. */
static void drop_twin(const Finder *finder, const RsOp *line, Side spine)
{
    const double slack = 1.0 / 64;
    if (!(rs_point_length(spine.middle) + rs_point_length(spine.chord) < 1e9))
        return;
    Slot *slot = &finder->slots[index_of(finder, ~rs_floor_int(spine.middle.x + 0.37),
                                         rs_floor_int(spine.middle.y + 0.37))];
    RsOp *twin = slot->op > 0 ? &finder->list->ops[slot->op - 1] : NULL;
    double way = spine.chord.x * slot->chord_x + spine.chord.y * slot->chord_y < 0 ? -1 : 1;
    if (twin && twin != line && is_line(twin) && twin->brush == line->brush &&
        rs_rect_contains(line->bounds, twin->bounds) &&
        fabs(spine.middle.x - slot->middle_x) + fabs(spine.middle.y - slot->middle_y) +
                fabs(spine.chord.x - way * slot->chord_x) +
                fabs(spine.chord.y - way * slot->chord_y) <
            slack)
        twin->bounds = (RsRect){0, 0, 0, 0};
    *slot = slot_of(finder, spine);
}

static void add_stroke(Finder *finder, const RsOp *mark)
{
    RsMatrix matrix = rs_mark_matrix(mark);
    double width = mark->brush->pen.width, turn = rs_matrix_determinant(matrix) < 0 ? -1 : 1;
    finder->tolerance = rs_min(width * rs_matrix_mean_scale(matrix) / 3, WIDEST_GAP);

    RsPathCursor cursor = {mark->path};
    for (RsSegment segment; cursor.verb < STROKE_VERBS && rs_path_next(&cursor, &segment);) {
        Side spine = placed(side_of(&segment), mark->brush->to_pen, 1);
        double length = rs_point_length(spine.chord);
        if (segment.verb == RS_VERB_MOVE || !isnormal(length))
            continue;
        if (is_line(&finder->list->ops[finder->op - 1]))
            drop_twin(finder, mark, placed(spine, matrix, 1));
        RsPoint left = rs_point_scale((RsPoint){spine.chord.y, -spine.chord.x}, width / 2 / length);
        add_side(finder,
                 placed((Side){rs_point_add(spine.middle, left), spine.chord, spine.is_curved},
                        matrix, turn));
        add_side(finder,
                 placed((Side){rs_point_subtract(spine.middle, left), spine.chord, spine.is_curved},
                        matrix, -turn));
    }
}

/* The dots of a scatter plot are many, and abut nothing. */
static bool is_candidate(const RsList *list, const RsOp *op)
{
    return op->may_abut && !(op > list->ops && op->path && op->path == op[-1].path &&
                             op->path->verb_count > 1 && op->path->verbs[1] == RS_VERB_CUBIC);
}

RsStatus rs_seams_find(RsContext *context, RsList *list)
{
    size_t candidates = 0, sides = 0;
    for (RsOp *op = list->ops; op < list->ops + list->count; op++) {
        op->abuts = false;
        if (is_candidate(list, op)) {
            candidates++;
            sides += rs_op_outline(op)->path->verb_count;
        }
    }
    if (candidates < 2 || list->count >= UINT32_MAX)
        return RS_OK;

    Finder finder = {list, .slot_count = FEWEST_SLOTS};
    size_t most = sides <= FACET_VERBS * candidates ? MOST_SLOTS_FOR_FACETS : MOST_SLOTS;
    while (finder.slot_count < most && finder.slot_count < 8 * sides)
        finder.slot_count *= 2;
    finder.slots = rs_alloc_zeroed(context, finder.slot_count, sizeof *finder.slots);
    size_t work = 0;
    for (const RsOp *op = list->ops; finder.slots && op < list->ops + list->count; op++) {
        finder.op++;
        if (!is_candidate(list, op))
            continue;
        const RsOp *mark = rs_op_outline(op);
        finder.is_stroke = mark->brush->pen.width > 0;
        (finder.is_stroke ? add_stroke : add_fill)(&finder, mark);
        if (!rs_pace(context, &work, mark->path->verb_count))
            break;
    }
    rs_free(finder.slots);
    return rs_context_status(context);
}

/* `later` is what the later ops cover. Where that is everything, this op is hidden anyway. */
static void correct(uint8_t *coverage, uint8_t *later, int count)
{
    for (int i = 0; i < count; i++) {
        uint32_t own = coverage[i], room = 255U - later[i];
        if (own == 0 || room == 0)
            continue;
        later[i] = (uint8_t)(own < room ? later[i] + own : 255);
        if (room < 255)
            coverage[i] = (uint8_t)(own < room ? (own * 255 + room / 2) / room : 255);
    }
}

static void correct_recording(RsRecording rest, uint8_t *later, RsRect area)
{
    while (rest.spans < rest.end) {
        int y;
        RsSpan span = rs_recording_take(&rest, &y);
        uint8_t *at = later + (ptrdiff_t)(y - area.y0) * rs_rect_width(area) + (span.x - area.x0);
        if (span.coverage)
            correct(rest.coverage - span.length, at, span.length);
        else
            rs_span_copy_coverage(span, at);
    }
}

RsStatus rs_seams_record(const RsList *list, RsBin bin, RsWorker *worker, RsRect band)
{
    RsRect area = {0, 0, 0, 0};
    for (size_t i = 0; i < bin.count && rs_rect_area(rs_rect_intersect(list->seams, band)) > 0;
         i++) {
        const RsOp *op = &list->ops[rs_bin_member(bin, i)];
        if (op->abuts)
            area = rs_rect_union(area, rs_rect_intersect(op->bounds, band));
    }
    if (rs_rect_is_empty(area))
        return RS_OK;

    uint8_t *later =
        rs_alloc_zeroed(worker->context, (size_t)rs_rect_height(area), (size_t)rs_rect_width(area));
    RsStatus status = rs_context_status(worker->context);
    for (size_t i = bin.count; i-- > 0 && status == RS_OK;) {
        const RsOp *op = &list->ops[rs_bin_member(bin, i)];
        RsRect window = rs_rect_intersect(op->bounds, band);
        if (!op->abuts || rs_rect_is_empty(window))
            continue;
        status = rs_mark_record(rs_op_outline(op), worker, window);
        if (status == RS_OK)
            correct_recording(rs_recorder_top(&worker->recorder), later, area);
    }
    rs_free(later);
    return status;
}
