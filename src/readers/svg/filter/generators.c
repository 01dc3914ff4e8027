/* The primitives that have no input: feFlood, feImage and feTurbulence. */
#include "readers/svg/document/reference.h"
#include "readers/svg/element/element.h"
#include "readers/svg/element/group.h"
#include "readers/svg/element/image.h"
#include "readers/svg/filter/attribute.h"
#include "readers/svg/filter/reader.h"

void rs_svg_read_flood(RsSvgFilterReader *reader, const RsSvgScope *scope, RsPrimitive *primitive)
{
    (void)reader;
    primitive->flood = rs_svg_flood_color(scope);
}

/* As in browsers, the origin of the element moves to the corner of the subregion. */
static RsNode *convert_element(const RsSvgScope *scope, RsText address, RsBox subregion)
{
    RsSvgTarget target = rs_svg_find(scope, address);
    RsSvgScope entered;
    if (!target.element || !rs_svg_enter_resource(scope, target, &entered))
        return NULL;
    return rs_svg_transform(rs_svg_convert_entered(&entered),
                            rs_matrix_translation(subregion.x0, subregion.y0));
}

void rs_svg_read_filter_image(RsSvgFilterReader *reader, const RsSvgScope *scope,
                              RsPrimitive *primitive)
{
    (void)reader;
    RsText address = rs_element_href(scope->element);
    RsBox box = primitive->subregion;
    RsNode *node = NULL;

    if (address.length > 0 && rs_box_has_area(box))
        node = rs_svg_names_element(address)
                   ? convert_element(scope, address, box)
                   : rs_svg_picture_place(scope, rs_svg_picture_load(scope, address), box);
    rs_svg_make_image(rs_svg_arena(scope), node, primitive);
}

void rs_svg_read_turbulence(RsSvgFilterReader *reader, const RsSvgScope *scope,
                            RsPrimitive *primitive)
{
    static const char types[] = "turbulence fractalNoise";
    static const char stitchings[] = "noStitch stitch";
    double seed = rs_svg_filter_number(scope, RS_ATTRIBUTE_SEED, 0);
    (void)reader;

    primitive->turbulence = (RsTurbulence){
        .frequency = rs_svg_filter_sizes(scope, RS_ATTRIBUTE_BASE_FREQUENCY, 0),
        .octaves = rs_floor_int(rs_svg_filter_number(scope, RS_ATTRIBUTE_NUM_OCTAVES, 1)),
        .seed = (int)rs_clamp(seed, -INT32_MAX, INT32_MAX),
        .is_fractal = rs_svg_filter_word(scope, RS_ATTRIBUTE_TYPE, types, 0) == 1,
        .is_stitched = rs_svg_filter_word(scope, RS_ATTRIBUTE_STITCH_TILES, stitchings, 0) == 1};
}
