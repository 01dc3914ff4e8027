/* A page that is being built in code. */
#ifndef RS_API_BUILDER_H
#define RS_API_BUILDER_H

#include "api/call.h"
#include "api/value.h"
#include "scene/model/depth.h"
#include "text/shape/typesetter.h"

/* What a group passes on to those inside it. */
typedef struct RsBuilderStyle {
    RsOptionalColor fill, stroke;
    RsFillRule rule;
    RsPen pen;
    RsNumbers dashes;
    const char *font_family; /* NULL for the default. */
    double font_size, font_weight;
    RsSlant slant;
    RsTopology primitive;
} RsBuilderStyle;

typedef enum RsWinding { RS_WINDING_CCW, RS_WINDING_CW } RsWinding;

/* A group that is open. Its own properties reach its nodes when it ends. */
typedef struct RsBuilderGroup {
    RsGroup *group;
    RsBuilderStyle style;
    const RsInk *ink; /* Made from the style when first needed; NULL until then. */

    const char *id, *layer;
    double z, opacity;
    const RsPath *clip;

    RsDepthScene *depth_scene; /* NULL unless it is a viewport. */
    RsDepthScene depth;
    RsWinding front;
    RsNumbers planes;
    RS_ARRAY(RsSurface) surfaces;
} RsBuilderGroup;

/* Lives in its account's arena. */
struct RastrumBuilder {
    RsAccount *account;
    RsContext *context;     /* The account's, which holds the sticky failure. */
    RastrumContext *origin; /* A copy, for its fonts and settings. */
    RsScene *scene;
    RsTypesetter *typesetter;
    RsPathBuilder path;
    RS_ARRAY(RsBuilderGroup) groups; /* The root first. */
    double element_count;
};

/* The innermost open group; NULL if the builder is NULL or has failed. */
RsBuilderGroup *rs_builder_open_group(RastrumBuilder *builder);

/* Adds a node, which is NULL if it could not be made, to the open group. */
void rs_builder_append(RastrumBuilder *builder, RsNode *node);

/* Records RS_ERROR_ARGUMENT unless `is_met`, which it returns. */
bool rs_builder_require(RastrumBuilder *builder, bool is_met, const char *message);

#endif
