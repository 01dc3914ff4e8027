#include "markup/css/syntax/transform_step.h"

#include <string.h>

/* A matrix as a scaling, then a shear along x, a turn and a move. */
enum { SCALE_X, SCALE_Y, SHEAR, DEGREES, MOVE_X, MOVE_Y, PART_COUNT };

static RsSpaceMatrix lifted(RsMatrix m)
{
    return (RsSpaceMatrix){{{m.a, m.c, 0, m.e}, {m.b, m.d, 0, m.f}, {0, 0, 1, 0}}};
}

RsMatrix rs_space_matrix_flatten(const RsSpaceMatrix *matrix)
{
    const double *x = matrix->rows[0], *y = matrix->rows[1];
    return (RsMatrix){x[0], y[0], x[1], y[1], x[3], y[3]};
}

static RsTransformStep step_of(RsMatrix matrix)
{
    return (RsTransformStep){RS_TRANSFORM_MATRIX, .matrix = lifted(matrix)};
}

RsTransformStep rs_transform_step_neutral(const RsTransformStep *step)
{
    RsTransformStep neutral = {.kind = step->kind};
    if (step->kind == RS_TRANSFORM_MATRIX)
        neutral.matrix = RS_SPACE_IDENTITY;
    else if (step->kind == RS_TRANSFORM_ROTATE)
        memcpy(neutral.values, step->values, 3 * sizeof(double));
    else if (step->kind == RS_TRANSFORM_SCALE)
        neutral.values[0] = neutral.values[1] = neutral.values[2] = 1;
    return neutral;
}

/* Rodrigues' formula. */
static RsSpaceMatrix rotation(const double v[6])
{
    double length = sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
    if (length == 0)
        return RS_SPACE_IDENTITY;
    RsMatrix turn = rs_matrix_rotation(v[3]);
    double x = v[0] / length, y = v[1] / length, z = v[2] / length;
    double c = turn.a, s = turn.b, k = 1 - c;
    RsSpaceMatrix m = {{{c + x * x * k, x * y * k - z * s, x * z * k + y * s, 0},
                        {x * y * k + z * s, c + y * y * k, y * z * k - x * s, 0},
                        {x * z * k - y * s, y * z * k + x * s, c + z * z * k, 0}}};
    for (int i = 0; i < 2; i++)
        m.rows[i][3] = m.rows[i][0] * -v[4] + m.rows[i][1] * -v[5] + v[4 + i];
    return m;
}

static RsSpaceMatrix matrix_of(const RsTransformStep *step)
{
    const double *v = step->values;
    switch (step->kind) {
    case RS_TRANSFORM_TRANSLATE:
        return (RsSpaceMatrix){{{1, 0, 0, v[0]}, {0, 1, 0, v[1]}, {0, 0, 1, v[2]}}};
    case RS_TRANSFORM_SCALE:
        return (RsSpaceMatrix){{{v[0], 0, 0, 0}, {0, v[1], 0, 0}, {0, 0, v[2], 0}}};
    case RS_TRANSFORM_ROTATE:
        return rotation(v);
    case RS_TRANSFORM_SKEW:
        return lifted((RsMatrix){1, tan(rs_radians(v[1])), tan(rs_radians(v[0])), 1, 0, 0});
    default:
        return step->matrix;
    }
}

void rs_transform_step_append(RsSpaceMatrix *product, const RsTransformStep *step)
{
    RsSpaceMatrix inner = matrix_of(step);
    for (int i = 0; i < 3; i++) {
        double *row = product->rows[i], x = row[0], y = row[1], z = row[2], move = row[3];
        for (int j = 0; j < 4; j++)
            row[j] = x * inner.rows[0][j] + y * inner.rows[1][j] + z * inner.rows[2][j];
        row[3] += move;
    }
}

/* False if the matrix flattens the plane. A mirror is put down to one axis. */
static bool take_apart(RsMatrix m, double parts[PART_COUNT])
{
    double determinant = rs_matrix_determinant(m);
    if (determinant == 0)
        return false;
    parts[SCALE_X] = hypot(m.a, m.b) * (determinant < 0 && m.a < m.d ? -1 : 1);
    parts[SCALE_Y] = determinant / parts[SCALE_X];
    parts[SHEAR] = (m.a * m.c + m.b * m.d) / determinant;
    parts[DEGREES] = rs_degrees(atan2(m.b / parts[SCALE_X], m.a / parts[SCALE_X]));
    parts[MOVE_X] = m.e;
    parts[MOVE_Y] = m.f;
    return true;
}

static RsMatrix mix_matrices(RsMatrix from, RsMatrix to, double progress)
{
    double a[PART_COUNT], b[PART_COUNT];
    if (!take_apart(from, a) || !take_apart(to, b))
        return progress < 0.5 ? from : to;
    b[DEGREES] = a[DEGREES] + remainder(b[DEGREES] - a[DEGREES], 360);
    for (int i = 0; i < PART_COUNT; i++)
        a[i] += (b[i] - a[i]) * progress;
    RsMatrix m =
        rs_matrix_multiply(rs_matrix_rotation(a[DEGREES]),
                           (RsMatrix){a[SCALE_X], 0, a[SHEAR] * a[SCALE_Y], a[SCALE_Y], 0, 0});
    m.e = a[MOVE_X];
    m.f = a[MOVE_Y];
    return m;
}

/* No turn at all is about any axis. */
static bool share_axis(const double a[6], const double b[6])
{
    return a[3] == 0 || b[3] == 0 ||
           (a[0] * b[1] == a[1] * b[0] && a[1] * b[2] == a[2] * b[1] &&
            a[0] * b[2] == a[2] * b[0] && a[0] * b[0] + a[1] * b[1] + a[2] * b[2] > 0);
}

RsTransformStep rs_transform_step_mix(const RsTransformStep *from, const RsTransformStep *to,
                                      double progress)
{
    bool is_turn = from->kind == RS_TRANSFORM_ROTATE;
    if (from->kind == RS_TRANSFORM_MATRIX || (is_turn && !share_axis(from->values, to->values))) {
        RsSpaceMatrix a = matrix_of(from), b = matrix_of(to);
        return step_of(
            mix_matrices(rs_space_matrix_flatten(&a), rs_space_matrix_flatten(&b), progress));
    }
    RsTransformStep step = is_turn && from->values[3] == 0 ? *to : *from;
    for (int i = is_turn ? 3 : 0; i < 6; i++)
        step.values[i] = from->values[i] + (to->values[i] - from->values[i]) * progress;
    return step;
}
