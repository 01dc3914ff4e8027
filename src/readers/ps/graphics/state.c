#include "readers/ps/graphics/state.h"

#include "readers/ps/graphics/path.h"
#include "readers/ps/graphics/pattern.h"
#include "readers/ps/language/collector.h"

static void keep_members(const RsPsState *state)
{
    rs_shared_keep(state->clip.paths);
    rs_shared_keep(state->path);
    rs_shared_keep(state->dashes);
    rs_shared_keep(state->saved_clips);
    rs_shared_keep(state->settings);
}

/* Leaves out the components that the colour does not have, which can be a quarter of a state. */
static void assign(RsPsState *target, const RsPsState *state)
{
    memcpy(target, state,
           offsetof(RsPsState, color.components) + state->color.count * sizeof(float));
}

/* A copy shares with the original; each must be released. */
static void copy_state(RsPsState *copy, const RsPsState *state)
{
    keep_members(state);
    assign(copy, state);
}

void rs_ps_state_release(RsPsState *state)
{
    rs_shared_drop(state->clip.paths);
    rs_shared_drop(state->path);
    rs_shared_drop(state->dashes);
    rs_shared_drop(state->saved_clips);
    rs_shared_drop(state->settings);
}

/* The current state takes over from `state`. */
static void move_to_current(RsPs *ps, const RsPsState *state)
{
    rs_ps_path_clear(ps);
    rs_ps_state_release(rs_ps_state(ps));
    assign(rs_ps_state(ps), state);
}

void rs_ps_state_set(RsPs *ps, const RsPsState *state)
{
    keep_members(state);
    move_to_current(ps, state);
}

void rs_ps_state_reset(RsPs *ps)
{
    RsPsState *state = rs_ps_state(ps);
    state->matrix = state->settings->default_matrix;
    state->pen = (RsPen){.width = 1, .miter_limit = 10};
    state->fill_alpha = state->stroke_alpha = state->shape_alpha = 1;
    state->blend = RS_BLEND_NORMAL;
    rs_shared_drop(state->dashes);
    state->dashes = NULL;
    rs_ps_path_clear(ps);
    rs_clipping_assign(&state->clip, RS_NO_CLIPPING);
    if (!state->is_color_locked)
        state->color = (RsPsColor){.count = 1, .pixel = rs_color_pixel(RS_BLACK)};
}

RsPsSettings *rs_ps_settings_edit(RsPs *ps)
{
    RsPsState *state = rs_ps_state(ps);
    if (state->settings && state->settings->shared.owners == 1)
        return state->settings;

    RsPsSettings *settings = rs_shared_new(ps->context, sizeof *settings, NULL);
    if (!settings)
        return NULL;
    if (state->settings) {
        *settings = *state->settings;
        settings->shared.owners = 1;
        rs_shared_drop(state->settings);
    }
    return state->settings = settings;
}

RsPsError rs_ps_gsave(RsPs *ps)
{
    RsPsGraphics *graphics = rs_ps_graphics(ps);
    if (!RS_ARRAY_RESERVE(ps->context, &graphics->stack, 1))
        return RS_PS_FATAL;
    copy_state(&graphics->stack.items[graphics->stack.count++], &graphics->state);
    return RS_PS_OK;
}

size_t rs_ps_gsave_depth(const RsPs *ps)
{
    return rs_ps_graphics(ps)->stack.count;
}

void rs_ps_grestore_to(RsPs *ps, size_t depth)
{
    RsPsGraphics *graphics = rs_ps_graphics(ps);
    while (graphics->stack.count > depth)
        move_to_current(ps, &graphics->stack.items[--graphics->stack.count]);

    /* A save that was left open must still undo whatever gsave stacks after this. */
    for (size_t i = graphics->saves.count; i > 0 && graphics->saves.items[i - 1].depth > depth; i--)
        graphics->saves.items[i - 1].depth = depth;
}

bool rs_ps_grestore(RsPs *ps)
{
    RsPsGraphics *graphics = rs_ps_graphics(ps);
    size_t saves = graphics->saves.count;
    const RsPsSave *save = saves > 0 ? &graphics->saves.items[saves - 1] : NULL;

    if (graphics->stack.count > (save ? save->depth : 0)) {
        rs_ps_grestore_to(ps, graphics->stack.count - 1);
        return true;
    }
    if (save)
        rs_ps_state_set(ps, &save->state);
    return false;
}

static RsPsError save_state(RsPs *ps)
{
    RsPsGraphics *graphics = rs_ps_graphics(ps);
    if (!RS_ARRAY_RESERVE(ps->context, &graphics->saves, 1))
        return RS_PS_FATAL;
    RsPsSave *save = &graphics->saves.items[graphics->saves.count++];
    copy_state(&save->state, &graphics->state);
    save->depth = graphics->stack.count;
    return RS_PS_OK;
}

static void restore_state(RsPs *ps)
{
    RsPsGraphics *graphics = rs_ps_graphics(ps);
    const RsPsSave *save = &graphics->saves.items[--graphics->saves.count];
    rs_ps_grestore_to(ps, save->depth);
    move_to_current(ps, &save->state);
}

/* All the objects that a state refers to. */
typedef struct Holdings {
    RsPsObject objects[5 + RS_PS_SETTING_COUNT];
} Holdings;

static Holdings holdings_of(const RsPsState *state)
{
    Holdings holdings = {{state->font, state->root_font, state->color.space, state->color.pattern,
                          state->dashes ? state->dashes->array : rs_ps_null()}};
    memcpy(&holdings.objects[RS_COUNT(holdings.objects) - RS_PS_SETTING_COUNT],
           state->settings->objects, sizeof state->settings->objects);
    return holdings;
}

static bool could_be_restored_away(const Holdings *holdings)
{
    for (size_t i = 0; i < RS_COUNT(holdings->objects); i++) {
        if ((holdings->objects[i].flags & RS_PS_LOCAL) && holdings->objects[i].level > 0)
            return true;
    }
    return false;
}

typedef struct Snapshot {
    RsPsState state;
    Holdings holdings; /* Here in VM, the collector sees them. */
} Snapshot;

static void release_snapshot(void *self)
{
    Snapshot *snapshot = self;
    rs_ps_state_release(&snapshot->state);
}

RsPsError rs_ps_gstate_assign(RsPs *ps, RsPsObject gstate, const RsPsState *state)
{
    bool is_global = !(gstate.flags & RS_PS_LOCAL);
    Holdings holdings = holdings_of(state);
    if (is_global && could_be_restored_away(&holdings))
        return RS_PS_INVALIDACCESS;

    RsPsGstate *holder = gstate.opaque;
    Snapshot *snapshot = rs_ps_vm_alloc(ps, is_global, 1, sizeof *snapshot);
    if (!snapshot || rs_ps_vm_on_release(ps, is_global, release_snapshot, snapshot) ||
        (!is_global && rs_ps_vm_remember(ps, holder, sizeof *holder)))
        return RS_PS_FATAL;

    copy_state(&snapshot->state, state);
    snapshot->holdings = holdings;
    *holder = (RsPsGstate){&snapshot->state};
    return RS_PS_OK;
}

RsPsError rs_ps_gstate_new(RsPs *ps, const RsPsState *state, RsPsObject *gstate)
{
    RsPsError error = rs_ps_opaque_new(ps, RS_PS_GSTATE, sizeof(RsPsGstate), gstate);
    return error ? error : rs_ps_gstate_assign(ps, *gstate, state);
}

static RsPsError copy_gstate(RsPs *ps, RsPsObject source, RsPsObject target)
{
    return rs_ps_gstate_assign(ps, target, ((const RsPsGstate *)source.opaque)->state);
}

static void keep_holdings(RsPsCollector *collector, const RsPsState *state)
{
    Holdings holdings = holdings_of(state);
    rs_ps_collector_keep(collector, &holdings, sizeof holdings);
}

static void keep_objects(RsPs *ps, RsPsCollector *collector)
{
    const RsPsGraphics *graphics = rs_ps_graphics(ps);
    keep_holdings(collector, &graphics->state);
    for (size_t i = 0; i < graphics->stack.count; i++)
        keep_holdings(collector, &graphics->stack.items[i]);
    for (size_t i = 0; i < graphics->saves.count; i++)
        keep_holdings(collector, &graphics->saves.items[i].state);
}

const RsPsHooks rs_ps_state_hooks = {save_state, restore_state, rs_ps_pattern_prepare, copy_gstate,
                                     keep_objects};
