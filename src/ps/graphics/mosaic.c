#include "ps/graphics/mosaic.h"

/* Corners count as one if they round to the same device pixel. */
static uint32_t hash_corner(RsPoint corner, uint32_t run)
{
    /* An odd offset keeps round numbers away from the line between two pixels. */
    const double offset = 0.37;
    uint64_t x = (uint32_t)rs_floor_int(corner.x + offset);
    uint64_t y = (uint32_t)rs_floor_int(corner.y + offset);
    uint64_t mixed = ((x << 32 | y) + run * 0xd1b54a32d192ed03U) * 0x9e3779b97f4a7c15U;
    return (uint32_t)((mixed ^ mixed >> 29) * 0xbf58476d1ce4e5b9U >> 32);
}

void rs_ps_mosaic_add(RsPsMosaic *mosaic, const RsGroup *parent, const RsPoint *corners,
                      size_t count)
{
    if (mosaic->cells++ == 0) {
        mosaic->before = parent->last;
        mosaic->run++;
    }
    if (count > 1 && rs_point_equals(corners[0], corners[count - 1]))
        count--;

    size_t known = 0;
    for (size_t i = 0; i < count && known < 2; i++) {
        uint32_t hash = hash_corner(corners[i], mosaic->run);
        known += mosaic->corners[hash % RS_PS_MOSAIC_CORNERS] == hash;
    }
    for (size_t i = 0; i < count; i++) {
        uint32_t hash = hash_corner(corners[i], mosaic->run);
        mosaic->corners[hash % RS_PS_MOSAIC_CORNERS] = hash;
    }
    mosaic->abutting += known == 2;
}

bool rs_ps_mosaic_has_rim(const RsPsMosaic *mosaic, const RsGroup *parent, const RsNode *node)
{
    if (mosaic->cells == 0 || node->kind != RS_NODE_SHAPE || parent->last->kind != RS_NODE_SHAPE)
        return false;
    const RsShape *cell = (const RsShape *)parent->last, *rim = (const RsShape *)node;
    const RsPaint *fill = cell->ink->fill, *stroke = rim->ink->stroke;
    return fill && stroke && !stroke->gradient && !stroke->pattern &&
           rs_color_pixel(fill->color) == rs_color_pixel(stroke->color) &&
           cell->node.transform.e == node->transform.e &&
           cell->node.transform.f == node->transform.f;
}

bool rs_ps_mosaic_end(RsPsMosaic *mosaic, RsArena *arena, RsGroup *parent)
{
    /* A few shared corners among many marks are chance. */
    bool is_mosaic = mosaic->abutting > 0 && mosaic->abutting >= mosaic->cells / 4;
    mosaic->cells = mosaic->abutting = 0;
    if (!is_mosaic)
        return true;

    RsGroup *group = rs_group_new(arena);
    if (!group)
        return false;
    RsNode **link = mosaic->before ? &mosaic->before->next : &parent->first;
    group->role = RS_ROLE_MOSAIC;
    group->first = *link;
    group->last = parent->last;
    *link = parent->last = &group->node;
    return true;
}
