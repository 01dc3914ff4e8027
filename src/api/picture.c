#include "api/picture.h"

#include "api/exposure.h"
#include "api/film.h"
#include "api/idle.h"
#include "api/ink.h"
#include "render/finish/depth_map.h"
#include "render/finish/effect.h"
#include "scene/edit/derive.h"
#include "scene/edit/element.h"
#include "scene/edit/layer_index.h"
#include "scene/model/bounds.h"

static RsStatus select_content(RsCall *call, const RsScene *scene, const RsGroup **root)
{
    const RsSettings *settings = call->settings;
    RsArena *arena = &call->scratch;
    RsStatus status = RS_OK;

    *root = scene->root;
    if (settings->shown_layers.count > 0 || settings->hidden_layers.count > 0)
        status = rs_scene_select_layers(arena, scene, settings->shown_layers,
                                        settings->hidden_layers, root);
    if (status == RS_OK && settings->id)
        status = rs_element_select(arena, *root, settings->id, root);
    if (status == RS_OK && settings->clip)
        status = rs_group_crop(arena, *root, rs_clip_new(arena, settings->clip, RS_FILL_NONZERO),
                               scene->from_document, root);
    return status;
}

static RsPixel choose_background(const RsSettings *settings, const RsScene *scene,
                                 bool needs_opaque)
{
    RsPixel white = rs_color_pixel(RS_WHITE);
    RsPixel background = scene->is_paper ? white : 0;
    if (settings->background.is_given)
        background = rs_color_pixel(settings->background.color);
    if (!settings->id)
        background = rs_pixel_over(rs_color_pixel(scene->background), background);
    return needs_opaque ? rs_pixel_over(background, white) : background;
}

static RsStatus choose_area(RsCall *call, const RsScene *scene, const RsGroup *root, RsBox *area)
{
    const RsSettings *settings = call->settings;
    RsBox page = {0, 0, scene->width, scene->height};
    *area = page;
    if (!settings->id && settings->area == RS_AREA_PAGE)
        return RS_OK;

    if (settings->id || settings->area == RS_AREA_DRAWING)
        *area = rs_node_bounds(call->context, &root->node, root->node.transform, RS_BOUNDS_PAINTED);
    if (!settings->id)
        *area = rs_box_intersect(*area, page);

    RsInkSearch search = {scene, root, &settings->framing,
                          choose_background(settings, scene, false),
                          rs_settings_has(settings, "tolerance") ? settings->tolerance : 0};
    if (settings->area == RS_AREA_INK && rs_box_has_area(*area))
        return rs_ink_find(call->context, &search, area);
    return rs_context_status(call->context);
}

RsStatus rs_picture_find_area(RsCall *call, const RsPageContent *content, RsBox *area)
{
    const RsGroup *root;
    RsStatus status = select_content(call, content->built.scene, &root);
    return status != RS_OK ? status : choose_area(call, content->built.scene, root, area);
}

static RsStatus check_area(const RsCall *call, RsBox area)
{
    const RsSettings *settings = call->settings;
    if (rs_box_has_area(area))
        return RS_OK;
    if (settings->id)
        return rs_fail(call->context, RS_ERROR_INPUT, RS_NOWHERE,
                       "the element \"%.120s\" draws nothing", settings->id);
    return rs_fail(call->context, RS_ERROR_INPUT, RS_NOWHERE,
                   "nothing is drawn, so there is no area to trim to");
}

/* Keeps what overflows the page out of the margins, and whole text whole. */
static RsStatus crop_to_frame(RsCall *call, const RsFrame *frame, const RsGroup **root)
{
    RsArena *arena = &call->scratch;
    RsMatrix to_page;
    if (!rs_matrix_invert(frame->transform, &to_page))
        return rs_fail(call->context, RS_ERROR_INPUT, RS_NOWHERE,
                       "the drawing is too large or too small to be scaled to this size");

    RsStatus status = RS_OK;
    if (call->settings->text_clip != RS_TEXT_CLIP_EXACT) {
        RsBox seen = rs_rect_box(rs_rect_intersect(frame->window, frame->region));
        status = rs_text_clip_apply(arena, *root, call->settings->text_clip,
                                    rs_box_transform(seen, to_page), root);
    }
    if (status == RS_OK &&
        !rs_rect_contains(frame->window, (RsRect){0, 0, frame->width, frame->height}))
        status = rs_group_crop(arena, *root, rs_clip_new_box(arena, rs_rect_box(frame->window)),
                               to_page, root);
    return status;
}

RsStatus rs_finishing_plan(RsCall *call, RsMatrix from_document, RsFinishing *finishing)
{
    const RsSettings *settings = call->settings;
    size_t fill_count = rs_value_list_count(settings->seeds);
    size_t effect_count = rs_value_list_count(settings->effects);
    *finishing = (RsFinishing){0};
    if (fill_count + effect_count == 0)
        return RS_OK;

    RsSeedFill *fills = rs_arena_alloc(&call->scratch, fill_count, sizeof *fills);
    const RsEffect **effects = rs_arena_alloc(&call->scratch, effect_count, sizeof *effects);
    if (!fills || !effects)
        return rs_context_status(call->context);

    for (const RsValueList *link = settings->seeds; link; link = link->previous) {
        const RsSeed *seed = link->value;
        RsPoint point = rs_matrix_apply(from_document, seed->point);
        fills[link->index] = (RsSeedFill){
            .x = rs_floor_int(point.x),
            .y = rs_floor_int(point.y),
            .color = rs_color_pixel(seed->color),
            .has_boundary = seed->boundary.is_given,
            .boundary = rs_color_pixel(seed->boundary.color),
            .is_eight_connected = settings->connect == RS_CONNECT_8,
            .tolerance = settings->tolerance,
        };
    }
    for (const RsValueList *link = settings->effects; link; link = link->previous)
        effects[link->index] = link->value;
    *finishing = (RsFinishing){fills, fill_count, effects, effect_count};
    return RS_OK;
}

/* A tint would colour the background too, and leave nothing to see. So that goes on last. */
static RsStatus defer_background(RsArena *arena, RsPicture *picture)
{
    RsFinishing *finishing = &picture->finishing;
    bool has_tint = false;
    for (size_t i = 0; i < finishing->effect_count; i++)
        has_tint |= finishing->effects[i]->kind == RS_EFFECT_TINT;
    if (!has_tint || picture->view.background == 0)
        return RS_OK;

    const RsEffect **effects = rs_arena_alloc(arena, finishing->effect_count + 1, sizeof *effects);
    RsEffect *underlay = RS_ARENA_NEW(arena, RsEffect);
    if (!effects || !underlay)
        return rs_context_status(arena->context);

    *underlay = (RsEffect){RS_EFFECT_UNDERLAY, picture->view.background};
    memcpy(effects, finishing->effects, finishing->effect_count * sizeof *effects);
    effects[finishing->effect_count++] = underlay;
    finishing->effects = effects;
    picture->view.background = 0;
    return RS_OK;
}

RsStatus rs_picture_plan(RsCall *call, const RastrumPage *page, bool needs_opaque,
                         RsPicture *picture)
{
    *picture = (RsPicture){page, .needs_opaque = needs_opaque};
    RsFilm *film =
        rs_film_is_asked_for(call->settings) ? RS_ARENA_NEW(&call->scratch, RsFilm) : NULL;
    if (rs_context_status(call->context) != RS_OK ||
        (film && rs_film_plan(call, page, film) != RS_OK))
        return rs_context_status(call->context);

    int frame = rs_max_int(call->settings->timing.frame - 1, 0);
    picture->film = film;
    picture->content = film ? rs_page_content_at(call, page, rs_film_moment(film, frame))
                            : rs_page_content(call, page);
    if (!picture->content)
        return rs_context_status(call->context);
    rs_idle_notice_drawing(call);
    return rs_picture_frame(call, film ? &film->area : NULL, picture);
}

RsStatus rs_picture_frame(RsCall *call, const RsBox *given_area, RsPicture *picture)
{
    const RsSettings *settings = call->settings;
    const RsScene *scene = picture->content->built.scene;
    RsBox area = given_area ? *given_area : RS_BOX_NOTHING;
    RsFrame frame;
    if (select_content(call, scene, &picture->root) != RS_OK ||
        (!given_area && choose_area(call, scene, picture->root, &area) != RS_OK) ||
        check_area(call, area) != RS_OK ||
        rs_frame_plan(call->context, &settings->framing, scene, area, &frame) != RS_OK ||
        crop_to_frame(call, &frame, &picture->root) != RS_OK)
        return rs_context_status(call->context);

    picture->view = (RsView){
        .transform = frame.transform,
        .width = frame.width,
        .height = frame.height,
        .region = frame.region,
        .background = choose_background(settings, scene, picture->needs_opaque),
        .antialias = settings->sampling.antialias,
        .samples = settings->sampling.samples,
        .progress = call->callbacks->progress,
        .progress_self = call->callbacks->progress_user,
        .page = settings->id || settings->framing.has_transform
                    ? frame.placed
                    : rs_box_transform((RsBox){0, 0, scene->width, scene->height}, frame.transform),
    };
    RsStatus status = rs_finishing_plan(
        call, rs_matrix_multiply(frame.transform, scene->from_document), &picture->finishing);
    return status != RS_OK ? status : defer_background(&call->scratch, picture);
}

bool rs_picture_is_opaque(const RsPicture *picture)
{
    bool is_opaque = rs_pixel_alpha(picture->view.background) == 255;
    for (size_t i = 0; i < picture->finishing.fill_count; i++)
        is_opaque &= rs_pixel_alpha(picture->finishing.fills[i].color) == 255;
    for (size_t i = 0; i < picture->finishing.effect_count; i++) {
        const RsEffect *effect = picture->finishing.effects[i];
        is_opaque |= effect->kind == RS_EFFECT_UNDERLAY && rs_pixel_alpha(effect->color) == 255;
    }
    return is_opaque;
}

RsStatus rs_picture_check_limits(RsCall *call, const RsPicture *picture)
{
    RsRect region = picture->view.region;
    call->context->start_time -= picture->page->seconds;
    if (rs_frame_check_sides(call->context, region) != RS_OK ||
        rs_limit_check(call->context, RS_LIMIT_PIXELS,
                       (double)rs_rect_width(region) * rs_rect_height(region)) != RS_OK)
        return rs_context_status(call->context);
    return rs_context_poll(call->context);
}

RsStatus rs_picture_draw(RsCall *call, const RsPicture *picture, RsPictureKind content,
                         const RsStripeSink *sink)
{
    if (picture->film && picture->film->shutter > 0 && content == RS_CONTENT_COLOR)
        return rs_exposure_draw(call, picture, sink);

    RsStatus status = rs_memory_charge(call->context, picture->content->bytes);
    if (status != RS_OK)
        return status;

    const RsNode *root = &picture->root->node;
    if (content == RS_CONTENT_DEPTH)
        status = rs_depth_map_draw(call->context, root, &picture->view, sink);
    else
        status = rs_finishing_draw(call->context, root, &picture->view, &picture->finishing, sink);
    rs_memory_refund(call->context, picture->content->bytes);
    return status != RS_OK ? status : rs_call_check_warnings(call);
}
