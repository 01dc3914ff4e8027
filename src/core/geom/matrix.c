#include "core/geom/matrix.h"

RsMatrix rs_matrix_rotation(double degrees)
{
    static const RsPoint quarters[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    double turn = fmod(degrees, 360);
    RsPoint unit = fmod(turn, 90) == 0 ? quarters[rs_floor_mod((int)(turn / 90), 4)]
                                       : (RsPoint){cos(rs_radians(turn)), sin(rs_radians(turn))};
    return (RsMatrix){unit.x, unit.y, 0 - unit.y, unit.x, 0, 0};
}

bool rs_matrix_invert(RsMatrix m, RsMatrix *inverse)
{
    double determinant = rs_matrix_determinant(m);
    if (determinant == 0 || !isfinite(determinant))
        return false;

    RsMatrix result = {m.d / determinant,
                       -m.b / determinant,
                       -m.c / determinant,
                       m.a / determinant,
                       (m.c * m.f - m.d * m.e) / determinant,
                       (m.b * m.e - m.a * m.f) / determinant};
    if (!isfinite(result.a + result.b + result.c + result.d + result.e + result.f))
        return false;
    *inverse = result;
    return true;
}

bool rs_matrix_equals(RsMatrix m, RsMatrix n)
{
    return m.a == n.a && m.b == n.b && m.c == n.c && m.d == n.d && m.e == n.e && m.f == n.f;
}

bool rs_matrix_keeps_axes(RsMatrix m)
{
    return (m.b == 0 && m.c == 0) || (m.a == 0 && m.d == 0);
}

/* The larger singular value: the sum of the parts that turn and that mirror. */
double rs_matrix_stretch(RsMatrix m)
{
    return (rs_point_length((RsPoint){m.a + m.d, m.b - m.c}) +
            rs_point_length((RsPoint){m.a - m.d, m.b + m.c})) /
           2;
}

RsPoint rs_matrix_axis_scales(RsMatrix m)
{
    return (RsPoint){rs_point_length((RsPoint){m.a, m.b}), rs_point_length((RsPoint){m.c, m.d})};
}
