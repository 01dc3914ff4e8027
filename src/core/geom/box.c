#include "core/geom/box.h"

RsBox rs_box_transform(RsBox box, RsMatrix m)
{
    if (rs_box_is_nothing(box))
        return RS_BOX_NOTHING;

    RsBox bounds = RS_BOX_NOTHING;
    bounds = rs_box_add_point(bounds, rs_matrix_apply(m, (RsPoint){box.x0, box.y0}));
    bounds = rs_box_add_point(bounds, rs_matrix_apply(m, (RsPoint){box.x1, box.y0}));
    bounds = rs_box_add_point(bounds, rs_matrix_apply(m, (RsPoint){box.x1, box.y1}));
    return rs_box_add_point(bounds, rs_matrix_apply(m, (RsPoint){box.x0, box.y1}));
}

RsMatrix rs_box_matrix(RsBox box)
{
    return (RsMatrix){rs_box_width(box), 0, 0, rs_box_height(box), box.x0, box.y0};
}
