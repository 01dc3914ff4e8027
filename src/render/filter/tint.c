#include "render/filter/tint.h"

/* A look at whether nodes paint in one colour. They may share children, so it gives up soon. */
typedef struct Survey {
    RsTint tint;
    int nodes_left;
} Survey;

static bool keeps_tint(Survey *survey, const RsPaint *paint)
{
    if (!paint)
        return true;
    const float channels[] = {paint->color.red, paint->color.green, paint->color.blue};
    bool is_same = !paint->gradient && !paint->pattern;
    for (int channel = RS_RED; channel < RS_ALPHA; channel++) {
        float value = (float)rs_unit_to_byte(channels[channel]) * (1.0f / 255);
        is_same &= !survey->tint.is_known || survey->tint.channels[channel] == value;
        survey->tint.channels[channel] = value;
    }
    survey->tint.is_known = true;
    return is_same;
}

static bool children_keep_tint(Survey *survey, const RsGroup *parent)
{
    for (const RsNode *node = parent->first; node; node = node->next) {
        const RsGroup *group = node->kind == RS_NODE_GROUP ? (const RsGroup *)node : NULL;
        const RsInk *ink = node->kind == RS_NODE_SHAPE    ? ((const RsShape *)node)->ink
                           : node->kind == RS_NODE_GLYPHS ? ((const RsGlyphs *)node)->ink
                                                          : NULL;
        if (survey->nodes_left-- == 0)
            return false;
        bool is_kept =
            group ? !group->filter && group->blend == RS_BLEND_NORMAL &&
                        children_keep_tint(survey, group)
                  : ink && keeps_tint(survey, ink->fill) && keeps_tint(survey, ink->stroke);
        if (!is_kept)
            return false;
    }
    return true;
}

RsTint rs_tint_of_children(const RsGroup *group)
{
    enum { MOST_NODES = 32 };
    Survey survey = {.nodes_left = MOST_NODES};
    return children_keep_tint(&survey, group) ? survey.tint : RS_NO_TINT;
}

RsPixel rs_tint_pixel(RsTint tint)
{
    return rs_color_pixel(
        (RsColor){tint.channels[RS_RED], tint.channels[RS_GREEN], tint.channels[RS_BLUE], 1});
}
