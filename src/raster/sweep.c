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

void rs_sweep(const RsTangle *tangle, RsCells *cells)
{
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
