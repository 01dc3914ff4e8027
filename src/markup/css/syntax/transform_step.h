/* The arithmetic of transform functions: their product in space, and the way from one to another
 * (CSS Transforms 1, sections 9 to 11). */
#ifndef RS_MARKUP_CSS_SYNTAX_TRANSFORM_STEP_H
#define RS_MARKUP_CSS_SYNTAX_TRANSFORM_STEP_H

#include "core/geom/matrix.h"

/* Maps (x, y, z, 1) to (x, y, z). */
typedef struct RsSpaceMatrix {
    double rows[3][4];
} RsSpaceMatrix;

#define RS_SPACE_IDENTITY ((RsSpaceMatrix){{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}})

typedef enum RsTransformKind {
    RS_TRANSFORM_TRANSLATE, /* x, y and z */
    RS_TRANSFORM_SCALE,     /* x, y and z */
    RS_TRANSFORM_ROTATE,    /* x, y and z of the axis, degrees, then x and y of the centre */
    RS_TRANSFORM_SKEW,      /* Degrees along x and y */
    RS_TRANSFORM_MATRIX
} RsTransformKind;

/* One function, with every argument spelled out. */
typedef struct RsTransformStep {
    RsTransformKind kind;
    union {
        double values[6];
        RsSpaceMatrix matrix;
    };
} RsTransformStep;

/* The step of the same kind that changes nothing. */
RsTransformStep rs_transform_step_neutral(const RsTransformStep *step);

/* Applies `step` before what `product` does already. */
void rs_transform_step_append(RsSpaceMatrix *product, const RsTransformStep *step);

/* Drops the depth. */
RsMatrix rs_space_matrix_flatten(const RsSpaceMatrix *matrix);

/* Both are of one kind. Matrices, and turns about different axes, are mixed by their parts in the
 * plane. */
RsTransformStep rs_transform_step_mix(const RsTransformStep *from, const RsTransformStep *to,
                                      double progress);

#endif
