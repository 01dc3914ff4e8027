#include "readers/ps/graphics/device.h"

#include <stdio.h>

#include "readers/ps/document/paper.h"
#include "readers/ps/graphics/operand.h"
#include "readers/ps/graphics/operators.h"
#include "readers/ps/graphics/page.h"

/* A bounding box beyond PDF's largest page is a placeholder, and no measure of the drawing. */
enum { LARGEST_PAPER = 200 * RS_PS_POINTS_PER_INCH };

static RsPsError op_nulldevice(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    RsPsState *state = rs_ps_state(ps);
    RsPsSettings *settings = rs_ps_settings_edit(ps);
    if (!settings)
        return RS_PS_FATAL;
    state->target = RS_PS_TARGET_NOTHING;
    state->matrix = settings->default_matrix = RS_IDENTITY;
    rs_clipping_assign(&state->clip, (RsClipping){{0, 0, 0, 0}, NULL});
    return RS_PS_OK;
}

static RsPsError resume_after_install(RsPs *ps, RsPsFrame *frame)
{
    if (frame->position++ > 0)
        return rs_ps_frame_pop(ps);
    RsPsSettings *settings = rs_ps_settings_edit(ps);
    if (!settings)
        return RS_PS_FATAL;
    settings->default_matrix = rs_ps_state(ps)->matrix;
    rs_ps_state_reset(ps);
    return rs_ps_page_restart(ps);
}

static const RsPsFrameKind install_kind = {"setpagedevice", resume_after_install};

/* A request changes only those policies that it names. */
static RsPsError merge_policies(RsPs *ps, const RsPsDict *old, RsPsDict *device)
{
    const RsPsDict *before = rs_ps_dict_dict(ps, old, "Policies");
    const RsPsDict *changes = rs_ps_dict_dict(ps, device, "Policies");
    if (!before || !changes || before == changes)
        return RS_PS_OK;

    RsPsObject policies;
    RsPsError error = rs_ps_dict_new(ps, before->count, &policies);
    if (!error)
        error = rs_ps_dict_copy(ps, before, policies.dict);
    if (!error)
        error = rs_ps_dict_copy(ps, changes, policies.dict);
    return error ? error : rs_ps_dict_define(ps, device, "Policies", policies);
}

static RsPsError fill_device(RsPs *ps, const RsPsDict *request, RsPoint paper, RsPsObject *device)
{
    RsPsObject old = rs_ps_state(ps)->settings->objects[RS_PS_PAGE_DEVICE], size;
    RsPsError error = rs_ps_dict_new(ps, 32, device);
    if (!error && old.dict)
        error = rs_ps_dict_copy(ps, old.dict, device->dict);
    if (!error && request)
        error = rs_ps_dict_copy(ps, request, device->dict);
    if (!error)
        error = merge_policies(ps, old.dict, device->dict);
    /* Programs work out lengths from the resolution, which is fixed. */
    if (!error && old.dict)
        error = rs_ps_dict_define(ps, device->dict, "HWResolution",
                                  rs_ps_dict_entry(ps, old.dict, "HWResolution"));
    if (!error)
        error = rs_ps_array_of_reals(ps, (double[]){paper.x, paper.y}, 2, &size);
    if (!error)
        error = rs_ps_dict_define(ps, device->dict, "PageSize", size);
    return error ? error : rs_ps_dict_restrict(ps, device->dict, RS_PS_NO_WRITE);
}

/* A figure stays where its bounding box says that it is. */
static RsMatrix page_offset(const RsPs *ps)
{
    double offset[2];
    if (rs_ps_graphics(ps)->comments.is_figure ||
        rs_ps_array_numbers(rs_ps_device_entry(ps, "PageOffset"), 2, offset))
        return RS_IDENTITY;
    return rs_matrix_translation(offset[0], offset[1]);
}

/* `request` may be NULL. */
static RsPsError set_device(RsPs *ps, const RsPsDict *request, RsPoint paper)
{
    RsPsSettings *settings = rs_ps_settings_edit(ps);
    if (!settings)
        return RS_PS_FATAL;
    if (rs_ps_graphics(ps)->options->settings->is_paper_fixed)
        paper = settings->paper;

    bool was_global = ps->vm.is_global;
    ps->vm.is_global =
        request && !((request->flags | settings->objects[RS_PS_PAGE_DEVICE].flags) & RS_PS_LOCAL);
    RsPsObject device;
    RsPsError error = fill_device(ps, request, paper, &device);
    ps->vm.is_global = was_global;
    if (error || (error = rs_ps_frame_start(ps, (RsPsFrame){&install_kind})))
        return error;

    settings->objects[RS_PS_PAGE_DEVICE] = device;
    settings->paper = paper;
    settings->default_matrix = rs_matrix_multiply(RS_PS_DEFAULT_MATRIX, page_offset(ps));
    rs_ps_graphics(ps)->showpage_count = 0;
    if (!rs_ps_graphics(ps)->targets)
        rs_ps_state(ps)->target = RS_PS_TARGET_PAGE;
    rs_ps_state_reset(ps);
    RsPsObject install = rs_ps_device_entry(ps, "Install");
    return rs_ps_is_executable(install) ? rs_ps_call(ps, install) : RS_PS_OK;
}

static RsPsError op_setpagedevice(RsPs *ps, const RsPsObject *operands)
{
    RsPoint paper = rs_ps_state(ps)->settings->paper;
    double size[2] = {paper.x, paper.y};
    RsPsError error = rs_ps_optional_numbers(ps, operands[0].dict, "PageSize", 2, size);
    if (error)
        return error;
    if (size[0] <= 0 || size[1] <= 0)
        return RS_PS_RANGECHECK;
    return set_device(ps, operands[0].dict, (RsPoint){size[0], size[1]});
}

static RsPsError op_currentpagedevice(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return rs_ps_push(ps, rs_ps_state(ps)->settings->objects[RS_PS_PAGE_DEVICE]);
}

static RsPsError op_setpaper(RsPs *ps, const RsPsObject *operands)
{
    RsPoint paper = rs_ps_point(operands);
    return paper.x > 0 && paper.y > 0 ? set_device(ps, NULL, paper) : RS_PS_RANGECHECK;
}

/* The last operand of these two is 0 if the width runs along the direction of feed. The paper then
 * comes out sideways, with the same page on it. */
static const RsPsOperator status_operators[] = {
    {"setpage", "nnn", op_setpaper},
    {"setpageparams", "nnnn", op_setpaper},
    {0},
};

/* Programs use short names such as b1 and c4 as their own, and look for them with where. */
static bool is_listed(const RsPsPaper *paper)
{
    static const char *const names[] = {"letter",  "lettersmall", "note",  "legal",
                                        "ledger",  "tabloid",     "11x17", "a3",
                                        "a4small", "a4",          "a5",    "b5"};
    for (size_t i = 0; i < RS_COUNT(names); i++) {
        if (strcmp(paper->name, names[i]) == 0)
            return true;
    }
    return false;
}

static RsPsError define_paper(RsPs *ps, const RsPsPaper *paper)
{
    static const RsPsOperator set_paper = {"setpagedevice", "nn", op_setpaper};
    RsPsObject items[] = {rs_ps_real(paper->size.x), rs_ps_real(paper->size.y),
                          rs_ps_operator(&set_paper)};
    RsPsObject procedure;
    char tray[32];

    snprintf(tray, sizeof tray, "%stray", paper->name);
    if (rs_ps_array_of(ps, items, RS_COUNT(items), &procedure))
        return RS_PS_FATAL;
    procedure = rs_ps_executable(procedure);
    if (rs_ps_dict_define(ps, ps->statusdict, tray, procedure))
        return RS_PS_FATAL;
    return rs_ps_dict_define(ps, is_listed(paper) ? ps->userdict : ps->unlisted, paper->name,
                             procedure);
}

static RsPoint initial_paper(const RsPsGraphics *graphics)
{
    RsPoint paper = graphics->options->settings->paper;
    if (paper.x > 0 && paper.y > 0)
        return paper;
    if (graphics->comments.paper.x > 0)
        return graphics->comments.paper;

    RsBox box = graphics->comments.box;
    if (graphics->comments.is_figure || rs_max(box.x1, box.y1) > LARGEST_PAPER)
        return RS_PS_LETTER;
    return (RsPoint){rs_max(RS_PS_LETTER.x, box.x1), rs_max(RS_PS_LETTER.y, box.y1)};
}

RsPsError rs_ps_device_install(RsPs *ps)
{
    RsPsSettings *settings = rs_ps_settings_edit(ps);
    if (!settings)
        return RS_PS_FATAL;
    settings->paper = initial_paper(rs_ps_graphics(ps));
    for (const RsPsPaper *paper = rs_ps_papers(); paper->name; paper++) {
        if (define_paper(ps, paper))
            return RS_PS_FATAL;
    }
    return rs_ps_register(ps, ps->statusdict, status_operators) ? RS_PS_FATAL
                                                                : rs_ps_page_start(ps);
}

const RsPsOperator rs_ps_device_operators[] = {
    {"nulldevice", "", op_nulldevice},
    {"setpagedevice", "d", op_setpagedevice},
    {"currentpagedevice", "", op_currentpagedevice},
    {0},
};
