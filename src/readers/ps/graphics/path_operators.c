/* The operators that build the current path. */
#include "readers/ps/graphics/operand.h"
#include "readers/ps/graphics/operators.h"
#include "readers/ps/graphics/path.h"

static inline RsPoint device_point(const RsPs *ps, const RsPsObject numbers[2])
{
    return rs_matrix_apply(rs_ps_state(ps)->matrix, rs_ps_point(numbers));
}

static inline RsPoint relative_point(const RsPs *ps, RsPoint origin, const RsPsObject numbers[2])
{
    RsPoint offset = rs_matrix_apply_to_vector(rs_ps_state(ps)->matrix, rs_ps_point(numbers));
    return rs_point_add(origin, offset);
}

/* Readies the path for a segment, which needs a point to start from. */
static inline RsPsError continue_path(RsPs *ps, RsPathBuilder **path)
{
    RsPoint current;
    RsPsError error = rs_ps_current_point(ps, &current);
    if (error)
        return error;
    *path = rs_ps_path_edit(ps);
    return *path ? RS_PS_OK : RS_PS_FATAL;
}

static RsPsError op_newpath(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    rs_ps_path_clear(ps);
    return RS_PS_OK;
}

static RsPsError op_setbbox(RsPs *ps, const RsPsObject *operands)
{
    RsPoint low = rs_ps_point(operands), high = rs_ps_point(operands + 2);
    if (low.x > high.x || low.y > high.y)
        return RS_PS_RANGECHECK;
    if (!rs_ps_path_edit(ps))
        return RS_PS_FATAL;

    RsPsState *state = rs_ps_state(ps);
    RsBox box = rs_box_transform((RsBox){low.x, low.y, high.x, high.y}, state->matrix);
    state->path->declared_box = rs_box_union(state->path->declared_box, box);
    return RS_PS_OK;
}

static RsPsError op_moveto(RsPs *ps, const RsPsObject *operands)
{
    return rs_ps_move_to(ps, device_point(ps, operands));
}

static RsPsError op_rmoveto(RsPs *ps, const RsPsObject *operands)
{
    RsPoint current;
    RsPsError error = rs_ps_current_point(ps, &current);
    return error ? error : rs_ps_move_to(ps, relative_point(ps, current, operands));
}

static RsPsError op_lineto(RsPs *ps, const RsPsObject *operands)
{
    RsPathBuilder *path;
    RsPsError error = continue_path(ps, &path);
    if (error)
        return error;
    rs_path_line(path, device_point(ps, operands));
    return rs_ps_outcome(ps);
}

static RsPsError op_rlineto(RsPs *ps, const RsPsObject *operands)
{
    RsPathBuilder *path;
    RsPsError error = continue_path(ps, &path);
    if (error)
        return error;
    rs_path_line(path, relative_point(ps, path->current, operands));
    return rs_ps_outcome(ps);
}

static RsPsError op_curveto(RsPs *ps, const RsPsObject *operands)
{
    RsPathBuilder *path;
    RsPsError error = continue_path(ps, &path);
    if (error)
        return error;
    rs_path_cubic(path, device_point(ps, operands), device_point(ps, operands + 2),
                  device_point(ps, operands + 4));
    return rs_ps_outcome(ps);
}

static RsPsError op_rcurveto(RsPs *ps, const RsPsObject *operands)
{
    RsPathBuilder *path;
    RsPsError error = continue_path(ps, &path);
    if (error)
        return error;
    RsPoint from = path->current;
    rs_path_cubic(path, relative_point(ps, from, operands), relative_point(ps, from, operands + 2),
                  relative_point(ps, from, operands + 4));
    return rs_ps_outcome(ps);
}

static RsPsError op_closepath(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    RsPathBuilder *path;
    RsPsError error = continue_path(ps, &path);
    if (error)
        return error == RS_PS_NOCURRENTPOINT ? RS_PS_OK : error;
    rs_path_close(path);
    return rs_ps_outcome(ps);
}

/* Angles are in degrees. A line leads to the arc from the current point, if there is one. */
static RsPsError add_arc(RsPs *ps, RsPoint centre, double radius, double start, double sweep)
{
    RsPathBuilder *path = rs_ps_path_edit(ps);
    if (!path)
        return RS_PS_FATAL;

    RsMatrix circle = {radius, 0, 0, radius, centre.x, centre.y};
    RsMatrix ellipse = rs_matrix_multiply(rs_ps_state(ps)->matrix, circle);
    ellipse = rs_matrix_multiply(ellipse, rs_matrix_rotation(start));
    RsPoint from = rs_matrix_apply(ellipse, (RsPoint){1, 0});
    if (path->verbs.count == 0)
        rs_path_move(path, from);
    else
        rs_path_line(path, from);

    if (sweep != 0)
        rs_path_arc(path, ellipse, 0, rs_radians(sweep));
    return rs_ps_charge(ps, 16) ? RS_PS_FATAL : rs_ps_outcome(ps);
}

static RsPsError add_arc_operands(RsPs *ps, const RsPsObject *operands, double direction)
{
    double start = rs_ps_number(operands[3]);
    double sweep = (rs_ps_number(operands[4]) - start) * direction;
    if (sweep < 0)
        sweep = fmod(fmod(sweep, 360) + 360, 360);

    /* Further pairs of turns change nothing under either rule of filling. */
    if (sweep > 1080)
        sweep = 360 + fmod(sweep - 360, 720);
    return add_arc(ps, rs_ps_point(operands), rs_ps_number(operands[2]), start, sweep * direction);
}

static RsPsError op_arc(RsPs *ps, const RsPsObject *operands)
{
    return add_arc_operands(ps, operands, 1);
}

static RsPsError op_arcn(RsPs *ps, const RsPsObject *operands)
{
    return add_arc_operands(ps, operands, -1);
}

/* Rounds a corner, and gives the two points where the arc touches its sides. */
static RsPsError add_tangent_arc(RsPs *ps, const RsPsObject *operands, RsPoint touches[2])
{
    RsPoint from;
    RsMatrix inverse;
    RsPsError error = rs_ps_current_point(ps, &from);
    if (error || (error = rs_ps_inverse_matrix(ps, &inverse)))
        return error;

    RsPoint corner = touches[0] = touches[1] = rs_ps_point(operands);
    RsPoint in = rs_point_subtract(corner, rs_matrix_apply(inverse, from));
    RsPoint out = rs_point_subtract(rs_ps_point(operands + 2), corner);
    double lengths = rs_point_length(in) * rs_point_length(out);
    if (!(fabs(rs_point_cross(in, out)) > lengths * 1e-9))
        return op_lineto(ps, operands);

    double turn = atan2(rs_point_cross(in, out), rs_point_dot(in, out));
    double radius = fabs(rs_ps_number(operands[4]));
    double reach = radius * tan(fabs(turn) / 2);
    in = rs_point_scale(in, 1 / rs_point_length(in));
    touches[0] = rs_point_subtract(corner, rs_point_scale(in, reach));
    touches[1] = rs_point_add(corner, rs_point_scale(out, reach / rs_point_length(out)));

    RsPoint outward = rs_point_scale((RsPoint){in.y, -in.x}, turn > 0 ? 1 : -1);
    RsPoint centre = rs_point_subtract(touches[0], rs_point_scale(outward, radius));
    return add_arc(ps, centre, radius, rs_degrees(atan2(outward.y, outward.x)), rs_degrees(turn));
}

static RsPsError op_arct(RsPs *ps, const RsPsObject *operands)
{
    RsPoint touches[2];
    return add_tangent_arc(ps, operands, touches);
}

static RsPsError op_arcto(RsPs *ps, const RsPsObject *operands)
{
    RsPoint touches[2];
    RsPsError error = add_tangent_arc(ps, operands, touches);
    if (error)
        return error;
    rs_ps_push_point(ps, touches[0]);
    return rs_ps_push_point(ps, touches[1]);
}

const RsPsOperator rs_ps_path_operators[] = {
    {"setbbox", "nnnn", op_setbbox},
    {"moveto", "nn", op_moveto},
    {"rmoveto", "nn", op_rmoveto},
    {"lineto", "nn", op_lineto},
    {"rlineto", "nn", op_rlineto},
    {"curveto", "nnnnnn", op_curveto},
    {"rcurveto", "nnnnnn", op_rcurveto},
    {"arc", "nnnnn", op_arc},
    {"arcn", "nnnnn", op_arcn},
    {"arct", "nnnnn", op_arct},
    {"closepath", "", op_closepath},
    {"ucache", "", rs_ps_ignore},
    {"arcto", "nnnnn", op_arcto},
    {"newpath", "", op_newpath},
    {0},
};
