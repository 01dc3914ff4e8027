/* The tangle is cut into slabs at every vertex and crossing. Within a slab the active edges keep
 * their order, so counting along them tells which are boundaries. A piece goes to the cells only
 * when its role changes, which for most is once. */
#include "raster/sweep.h"

typedef struct Active {
    const RsFixedPoint *edge;
    int64_t slope;
    RsFixed x, next_x; /* At the top and the bottom of the slab. */
    RsFixed bottom;
    int direction;

    int sign; /* As a boundary, from `since` on. */
    RsFixed since;
    const RsFixedPoint *edge_since;
} Active;

typedef struct Sweep {
    const RsTangle *tangle;
    RsCells *cells;
    Active actives[RS_SWEEP_MOST_PIECES]; /* One for each piece. */
    Active *order[RS_SWEEP_MOST_PIECES];  /* Those in the slab, from left to right. */
    size_t count;
    RsFixed next_start; /* The top of the next piece to come. */
} Sweep;

static inline void set_sign(Sweep *sweep, Active *active, RsFixed y, int sign)
{
    if (sign == active->sign)
        return;
    if (active->sign != 0)
        rs_cells_add_chain(sweep->cells, active->edge_since, active->since, y, active->sign);
    active->sign = sign;
    active->since = y;
    active->edge_since = active->edge;
}

static inline void move_to(Active *active, RsFixed y)
{
    while (active->edge[1].y <= y)
        active->edge++;
    active->slope = rs_edge_slope(active->edge);
    active->x = rs_edge_x(active->edge, active->slope, y);
}

static void admit(Sweep *sweep, RsFixed y)
{
    sweep->next_start = sweep->tangle->bottom;
    for (size_t i = 0; i < sweep->tangle->count; i++) {
        const RsPiece *piece = &sweep->tangle->pieces[i];
        if (piece->top > y)
            sweep->next_start = rs_min_int(piece->top, sweep->next_start);
        if (piece->top != y)
            continue;

        Active *active = &sweep->actives[i];
        *active = (Active){piece->edge, .bottom = piece->bottom, .direction = piece->direction};
        move_to(active, y);
        sweep->order[sweep->count++] = active;
    }
}

/* Orders the edges as they are just below the top of the slab. They were nearly in order. */
static void sort_edges(Sweep *sweep)
{
    Active **order = sweep->order;
    for (size_t i = 1; i < sweep->count; i++) {
        Active *active = order[i];
        size_t place = i;
        for (; place > 0; place--) {
            const Active *before = order[place - 1];
            if (before->x < active->x || (before->x == active->x && before->slope <= active->slope))
                break;
            order[place] = order[place - 1];
        }
        order[place] = active;
    }
}

static void reach(Sweep *sweep, RsFixed y)
{
    for (size_t i = 0; i < sweep->count; i++) {
        Active *active = sweep->order[i];
        active->next_x = rs_edge_x(active->edge, active->slope, y);
    }
}

/* The first edges to cross are neighbours. Edges that end up out of order by a single unit may
 * only differ by rounding, and are left alone. */
static RsFixed first_crossing(const Sweep *sweep, RsFixed top, RsFixed bottom)
{
    RsFixed first = bottom;
    for (size_t i = 1; i < sweep->count; i++) {
        const Active *left = sweep->order[i - 1], *right = sweep->order[i];
        RsFixed overtaken = left->next_x - right->next_x;
        if (overtaken > 1) {
            int64_t gap = right->x - left->x;
            first =
                rs_min_int(top + 1 + (RsFixed)((bottom - top) * gap / (gap + overtaken)), first);
        }
    }
    return first;
}

/* Settles the slab that starts at `top`, and returns its bottom. */
static RsFixed cross_slab(Sweep *sweep, RsFixed top)
{
    sort_edges(sweep);

    RsFixed bottom = sweep->next_start;
    int winding = sweep->tangle->winding;
    for (size_t i = 0; i < sweep->count; i++) {
        Active *active = sweep->order[i];
        set_sign(sweep, active, top,
                 rs_boundary_sign(winding, active->direction, sweep->tangle->inside_bits));
        winding += active->direction;
        bottom = rs_min_int(active->edge[1].y, bottom);
    }

    reach(sweep, bottom);
    RsFixed crossing = first_crossing(sweep, top, bottom);
    if (crossing < bottom)
        reach(sweep, crossing);
    return crossing;
}

static void advance(Sweep *sweep, RsFixed y)
{
    size_t kept = 0;
    for (size_t i = 0; i < sweep->count; i++) {
        Active *active = sweep->order[i];
        if (active->bottom <= y) {
            set_sign(sweep, active, y, 0);
            continue;
        }
        active->x = active->next_x;
        if (active->edge[1].y <= y)
            move_to(active, y);
        sweep->order[kept++] = active;
    }
    sweep->count = kept;
}

/* Positive if the point is right of the edge's line. */
static inline int64_t side_of(const RsFixedPoint edge[2], RsFixedPoint point)
{
    return (int64_t)(point.x - edge[0].x) * (edge[1].y - edge[0].y) -
           (int64_t)(point.y - edge[0].y) * (edge[1].x - edge[0].x);
}

/* Of two pieces that span the same heights: 1 if the second is to the right all the way, -1 if it
 * is to the left, and 0 if they may cross. Each vertex is held against the other's edge. */
static int order_of_pair(const RsPiece *first, const RsPiece *second)
{
    const RsFixedPoint *a = first->edge, *b = second->edge;
    int64_t side = a->y > b->y ? -side_of(b, *a) : side_of(a, *b);
    bool is_right = side > 0, is_left = side < 0;

    while (true) {
        bool is_a_next = a[1].y < b[1].y;
        const RsFixedPoint *vertex = (is_a_next ? a : b) + 1, *edge = is_a_next ? b : a;
        side = side_of(edge, *vertex) * (is_a_next ? -1 : 1);
        is_right |= side > 0;
        is_left |= side < 0;
        if (vertex->y >= first->bottom)
            return is_right - is_left;
        a += is_a_next;
        b += !is_a_next;
    }
}

/* Most tangles are the two sides of a stroke or of a tip, which never cross. */
static bool add_pair(const RsTangle *tangle, RsCells *cells)
{
    const RsPiece *pieces = tangle->pieces;
    int order = order_of_pair(&pieces[0], &pieces[1]);
    int winding = tangle->winding;
    for (int i = 0; i < 2 && order != 0; i++) {
        const RsPiece *piece = &pieces[order > 0 ? i : 1 - i];
        int sign = rs_boundary_sign(winding, piece->direction, tangle->inside_bits);
        if (sign != 0)
            rs_cells_add_chain(cells, piece->edge, piece->top, piece->bottom, sign);
        winding += piece->direction;
    }
    return order != 0;
}

void rs_sweep(const RsTangle *tangle, RsCells *cells)
{
    if (tangle->count == 2 && add_pair(tangle, cells))
        return;

    Sweep sweep;
    sweep.tangle = tangle;
    sweep.cells = cells;
    sweep.count = 0;
    sweep.next_start = tangle->top;

    for (RsFixed y = tangle->top; y < tangle->bottom;) {
        if (y == sweep.next_start)
            admit(&sweep, y);
        y = cross_slab(&sweep, y);
        advance(&sweep, y);
    }
}
