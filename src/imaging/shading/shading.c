#include "imaging/shading/shading.h"

enum { MIN_PICTURE_SIDE = 16, MAX_PICTURE_SIDE = 512 };

void rs_shading_release(RsShading *shading)
{
    rs_free(shading->colors.items);
    rs_free(shading->places.items);
    rs_free(shading->indices.items);
    rs_free(shading->pixels);
    *shading = (RsShading){0};
}

/* Room for one more colour; NULL on failure. */
static double *add_color(RsShading *shading)
{
    size_t stride = shading->converter->stride;
    if (!RS_ARRAY_RESERVE(shading->context, &shading->colors, stride))
        return NULL;
    shading->colors.count += stride;
    return shading->colors.items + shading->colors.count - stride;
}

/* Functions may be long programs, so each colour counts towards the limit on steps. */
static bool count_steps(RsShading *shading)
{
    if (shading->steps_per_color == 0)
        shading->steps_per_color = 2 + rs_converter_steps(shading->converter) +
                                   (shading->function ? rs_function_steps(shading->function) : 0);
    shading->steps += shading->steps_per_color;
    return rs_limit_check(shading->context, RS_LIMIT_STEPS, (double)shading->steps) == RS_OK;
}

bool rs_shading_add(RsShading *shading, RsPoint place, const double *values)
{
    if (!count_steps(shading))
        return false;
    double *color = add_color(shading);
    if (!color || !RS_ARRAY_APPEND(shading->context, &shading->places, place))
        return false;
    if (shading->function)
        rs_function_evaluate(shading->function, values, color);
    else
        memcpy(color, values, shading->component_count * sizeof *color);
    return true;
}

RsStatus rs_shading_end_layout(RsShading *shading, const double *background)
{
    double *color = background ? add_color(shading) : NULL;
    if (color)
        memcpy(color, background, shading->component_count * sizeof *color);
    shading->has_background = color != NULL;
    shading->pixels =
        rs_alloc_zeroed(shading->context, rs_shading_color_count(shading), sizeof *shading->pixels);
    return rs_context_status(shading->context);
}

/* Two samples to a point, as far as is sensible. */
static int picture_side(const RsShading *shading, double x, double y)
{
    double points = rs_point_length((RsPoint){x, y}) / shading->units_per_point;
    return rs_clamp_int(rs_ceil_int(2 * points), MIN_PICTURE_SIDE, MAX_PICTURE_SIDE);
}

RsStatus rs_shading_lay_out_picture(RsShading *shading, const double domain[4], RsMatrix matrix)
{
    RsMatrix to_domain = rs_box_matrix((RsBox){domain[0], domain[2], domain[1], domain[3]});
    RsMatrix whole = rs_matrix_multiply(shading->matrix, rs_matrix_multiply(matrix, to_domain));
    shading->columns = picture_side(shading, whole.a, whole.b);
    shading->rows = picture_side(shading, whole.c, whole.d);
    to_domain = rs_matrix_multiply(to_domain,
                                   rs_matrix_scaling(1.0 / shading->columns, 1.0 / shading->rows));
    shading->picture_matrix = rs_matrix_multiply(matrix, to_domain);

    for (int row = 0; row < shading->rows && rs_context_poll(shading->context) == RS_OK; row++) {
        for (int column = 0; column < shading->columns; column++) {
            RsPoint place = rs_matrix_apply(to_domain, (RsPoint){column + 0.5, row + 0.5});
            if (!rs_shading_add(shading, place, (const double[]){place.x, place.y}))
                break;
        }
    }
    return rs_context_status(shading->context);
}

RsNode *rs_shading_make_picture(RsArena *arena, const RsShading *shading)
{
    RsPixmap *pixmap = rs_pixmap_new(arena, shading->columns, shading->rows);
    RsImage *image = pixmap ? rs_image_new(arena, pixmap) : NULL;
    if (!image)
        return NULL;
    rs_pixmap_copy(pixmap, &(RsPixmap){shading->pixels, (size_t)shading->columns, pixmap->rect});
    image->node.transform = shading->picture_matrix;
    return &image->node;
}
