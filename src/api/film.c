#include "api/film.h"

#include "api/exposure.h"

/* Keeps the count of frames within an int; the limit on pages is usually far lower. */
static const double most_frames = 1e9;

/* Enough whole loops for whatever does end to be seen to its end. */
static double endless_duration(RsContext *context, const RsTimeline *timeline, double start,
                               bool warns)
{
    double loop = timeline->loop;
    if (isinf(loop)) {
        loop = timeline->longest_period;
        if (warns)
            rs_warn(context, RS_NOWHERE,
                    "the animations repeat together only after more than a minute, so this loop "
                    "has a seam; choose its length with " RS_SETTING("duration"));
    }
    double settled = rs_max(timeline->loop_start, timeline->end);
    if (warns && start < settled && settled < 1e6)
        rs_notice(context,
                  "the animation repeats exactly only from %d ms on; to leave out what comes "
                  "before, start there with " RS_SETTING("time"),
                  rs_ceil_int(settled * 1000 - 1e-6));
    return loop * rs_max(ceil((timeline->end - start) / loop - 1e-9), 1);
}

static RsStatus plan_times(RsCall *call, const RastrumPage *page, RsFilm *film)
{
    const RsTimeSettings *asked = &call->settings->timing;
    const RsPageContent *content = rs_page_content_at(call, page, INFINITY);
    if (!content)
        return rs_context_status(call->context);

    const RsTimeline *timeline = &content->built.timeline;
    const RsScene *scene = content->built.scene;
    bool is_still = rs_film_is_asked_for(call->settings) && !asked->animates && asked->frame == 0;
    double start = is_still || rs_settings_has(call->settings, "time") ? asked->time : 0;
    *film = (RsFilm){.start = isinf(start) ? timeline->end : rs_max(start, 0),
                     .duration = asked->duration,
                     .fps = asked->fps,
                     .shutter = timeline->end > 0 || timeline->loop > 0 ? asked->shutter : 0,
                     .is_endless = timeline->loop > 0,
                     .area = {0, 0, scene->width, scene->height}};
    film->plays = asked->plays != RS_UNCHOSEN ? asked->plays : !film->is_endless;
    film->comes_to_rest = film->duration == 0 && !film->is_endless && !is_still;
    if (film->comes_to_rest)
        film->duration = rs_max(timeline->end - film->start, 0);
    else if (film->duration == 0 && !is_still)
        film->duration = endless_duration(call->context, timeline, film->start,
                                          asked->animates || asked->frame == 1);
    film->frame_count =
        is_still ? 1 : (int)rs_clamp(round(film->duration * film->fps), 1, most_frames);
    return RS_OK;
}

static RsStatus add_area(RsCall *call, RsPageContent *content, void *all)
{
    RsBox area;
    if (rs_picture_find_area(call, content, &area) == RS_OK && rs_box_has_area(area))
        *(RsBox *)all = rs_box_union(*(RsBox *)all, area);
    return rs_context_status(call->context);
}

/* A trimmed film shows all that any frame does. The origin remembers that, since each frame may be
 * asked for in a call of its own. */
static RsStatus trim(RsCall *call, const RastrumPage *page, RsFilm *film)
{
    RsOrigin *origin = page->origin;
    uint64_t key = rs_settings_digest(call->settings, "frame") + (uint64_t)page->number;
    pthread_mutex_lock(&origin->film_lock);
    if (origin->film_key != key) {
        RsBox area = RS_BOX_NOTHING;
        RsStatus status = RS_OK;
        for (int i = 0; i < film->frame_count && status == RS_OK; i++)
            status = rs_moment_visit(call, page, rs_film_moment(film, i), add_area, &area);
        origin->film_key = status == RS_OK ? key : 0;
        origin->film_area = area;
    }
    film->area = origin->film_area;
    pthread_mutex_unlock(&origin->film_lock);
    return rs_context_status(call->context);
}

RsStatus rs_film_plan(RsCall *call, const RastrumPage *page, RsFilm *film)
{
    const RsSettings *settings = call->settings;
    if (settings->timing.time < 0)
        return rs_fail(call->context, RS_ERROR_ARGUMENT, RS_NOWHERE,
                       "nothing moves while " RS_SETTING("time") " is none");
    if (plan_times(call, page, film) != RS_OK ||
        rs_limit_check(call->context, RS_LIMIT_PAGES, film->frame_count) != RS_OK)
        return rs_context_status(call->context);
    if (settings->timing.frame > film->frame_count)
        return rs_fail(call->context, RS_ERROR_ARGUMENT, RS_NOWHERE,
                       "there is no frame %d; the animation has %d", settings->timing.frame,
                       film->frame_count);
    if (settings->timing.animates && film->duration == 0)
        rs_notice(call->context, RS_SETTING("animate") " gives one frame, since nothing moves");
    if (settings->timing.shutter > 0 && film->shutter == 0)
        rs_notice(call->context, RS_SETTING("shutter") " has no effect, since nothing moves");
    if (!settings->id && settings->area == RS_AREA_PAGE)
        return RS_OK;
    if (page->origin)
        return trim(call, page, film);
    return rs_picture_find_area(call, page->content, &film->area);
}

double rs_film_moment(const RsFilm *film, int frame)
{
    bool is_at_rest = film->comes_to_rest && frame + 1 == film->frame_count;
    return film->start + (is_at_rest ? film->duration : frame / film->fps);
}

double rs_film_delay(const RsFilm *film, int frame)
{
    bool takes_the_rest = frame + 1 == film->frame_count && film->duration > 0;
    return takes_the_rest ? film->duration - frame / film->fps : 1 / film->fps;
}

typedef struct Query {
    const RastrumPage *page;
    RsFilm film;
} Query;

static RsStatus describe(RsCall *call, void *self)
{
    Query *query = self;
    return plan_times(call, rs_page_outline(call, query->page), &query->film);
}

RastrumStatus rastrum_page_animation(RastrumContext *context, const RastrumPage *page,
                                     RastrumAnimation *animation)
{
    Query query = {page};
    RastrumStatus status = rs_call_run(context, describe, &query);
    const RsFilm *film = &query.film;
    *animation = (RastrumAnimation){film->start, film->duration, film->fps, film->frame_count,
                                    film->is_endless};
    return status;
}
