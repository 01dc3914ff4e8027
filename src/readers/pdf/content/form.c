/* A form is run anew wherever it is drawn, since it inherits the graphics state. But a long one
 * that is drawn in the initial state is made once, in a space of its own, for all the pages and
 * places that draw it. Whether it is shared follows from the page alone, so pixels never depend on
 * which page came first. */
#include "readers/pdf/content/form.h"

#include "readers/pdf/content/blending.h"
#include "readers/pdf/content/painting.h"
#include "readers/pdf/file/share.h"
#include "readers/pdf/graphics/function.h"

/* Each shared form reads its resources for itself, which must not happen thousands of times. */
enum { LEAST_SHARED_BYTES = 1024, MOST_SHARED_FORMS = 32 };

/* A shared form is at least about as large as a page, in its own canvas space. */
static const double least_shared_side = 1000 * RS_CANVAS_SCALE;

typedef struct SharedForm {
    RsScene *scene;
    RsCanvasMark mark; /* It has no node if the form needs its page. */
    double scale;
    bool assumes_rgb;
} SharedForm;

static bool flag_of(RsPdf *pdf, const RsPdfObject *form, const char *key)
{
    return rs_pdf_boolean(rs_pdf_get(pdf, rs_pdf_get(pdf, form, "Group"), key), false);
}

static bool read_box(RsPdf *pdf, const RsPdfObject *form, RsBox *box)
{
    return rs_pdf_rectangle(pdf, rs_pdf_get(pdf, form, "BBox"), box);
}

/* The interpreter's matrix is already the form's. */
static void run_within_box(RsPdfInterpreter *in)
{
    RsBox box;
    if (read_box(in->pdf, in->stream, &box))
        rs_pdf_clip_to_box(in, box);
    if (rs_box_has_area(in->state.clip.box))
        rs_pdf_interpreter_run_stream(in);
}

/* Runs the form by itself, from the initial state, and gives its group. No node is a failure. */
static RsCanvasMark run_alone(const RsPdfInterpreter *outer, const RsPdfObject *form,
                              RsMatrix matrix, RsPdfSpaces *spaces)
{
    RsCanvasMark mark = {0};
    RsPdfInterpreter *in = rs_pdf_interpreter_nest(outer, form);
    RsGroup *group = in ? rs_pdf_group_open(in->session) : NULL;
    if (group) {
        group->is_knockout = flag_of(in->pdf, form, "K");
        group->is_isolated = flag_of(in->pdf, form, "I");
        group->sees_backdrop = !group->is_isolated;
        in->spaces = spaces;
        in->is_color_locked = false;
        rs_pdf_state_reset(&in->state, spaces, matrix);
        run_within_box(in);
        mark = rs_pdf_group_close(in->session);
    }
    rs_pdf_interpreter_free(in);
    return mark;
}

static void free_shared(void *thing)
{
    rs_scene_free(((SharedForm *)thing)->scene);
}

static void *make_shared(RsPdf *own, const RsPdfObject *form, const void *argument)
{
    const RsPdfInterpreter *asker = argument;
    SharedForm *shared = RS_ARENA_NEW(&own->arena, SharedForm);
    if (!shared || !(shared->scene = rs_scene_new(own->context)))
        return NULL;
    RsBox box;
    double side =
        read_box(own, form, &box) ? rs_max(rs_box_width(box), rs_box_height(box)) : INFINITY;
    shared->scale = rs_clamp(least_shared_side / side, RS_CANVAS_SCALE, 1e12);

    RsPdfSession *session = rs_pdf_session_new(own, asker->session->options, shared->scene);
    RsPdfInterpreter *in =
        session ? rs_pdf_interpreter_new(session, &rs_pdf_null, RS_IDENTITY) : NULL;
    if (in) {
        in->depth = asker->depth;
        session->is_shared = true;
        RsCanvasMark mark =
            run_alone(in, form, rs_matrix_scaling(shared->scale, shared->scale), in->spaces);
        if (!session->needs_page)
            shared->mark = mark;
        shared->assumes_rgb = session->assumes_rgb;
    }
    rs_pdf_interpreter_free(in);
    rs_pdf_session_free(session);
    if (rs_context_status(own->context) == RS_OK)
        return shared;
    free_shared(shared);
    return NULL;
}

static bool can_share(const RsPdfInterpreter *in)
{
    const RsPdfState *state = &in->state;
    RsPdfSession *session = in->session;
    return rs_pdf_number(rs_pdf_get(in->pdf, in->stream, "Length"), 0) >= LEAST_SHARED_BYTES &&
           rs_pdf_has_entries(rs_pdf_get(in->pdf, in->stream, "Resources")) &&
           rs_pdf_state_is_initial(state) && state->alphas[RS_PDF_FILL] == 1 &&
           state->alphas[RS_PDF_STROKE] == 1 && state->blend == RS_BLEND_NORMAL && !state->mask &&
           !session->is_shared && !in->is_color_locked && in->spaces == &session->spaces &&
           !rs_pdf_canvas(session)->root->is_knockout;
}

/* NULL if the form must be run here. */
static const SharedForm *find_shared(const RsPdfInterpreter *in)
{
    static const RsPdfMaker maker = {make_shared, free_shared};
    static const char kind[] = "form";
    RsPdfSession *session = in->session;
    if (!can_share(in))
        return NULL;
    bool is_new;
    const SharedForm **shared = (const SharedForm **)rs_pdf_session_recall(
        session, &(RsPdfKey){kind, in->stream}, sizeof *shared, &is_new);
    if (shared && is_new && session->shared_forms++ < MOST_SHARED_FORMS)
        *shared = rs_pdf_share(in->pdf, in->stream, &maker, in->outer);
    return shared && *shared && (*shared)->mark.node ? *shared : NULL;
}

static void draw_content(RsPdfInterpreter *in)
{
    rs_pdf_state_concat(&in->state,
                        rs_pdf_matrix(in->pdf, rs_pdf_get(in->pdf, in->stream, "Matrix")));
    const SharedForm *shared = find_shared(in);
    if (!shared) {
        run_within_box(in);
        return;
    }
    if (shared->assumes_rgb)
        rs_pdf_blending_assume_rgb(in);

    RsNode *node = rs_node_copy(rs_pdf_scene_arena(in->session), shared->mark.node);
    if (!node || rs_box_is_nothing(shared->mark.bounds))
        return;
    node->transform = rs_matrix_multiply(in->state.matrix,
                                         rs_matrix_scaling(1 / shared->scale, 1 / shared->scale));
    RsCanvasMark mark = {node, rs_box_transform(shared->mark.bounds, node->transform)};
    rs_canvas_add(rs_pdf_canvas(in->session), in->state.clip, &mark);
}

/* The clip, the alpha, the blend mode and the soft mask apply to the group as a whole. */
static void draw_group(RsPdfInterpreter *in)
{
    RsGroup *group = rs_pdf_effects_open(in);
    if (!group)
        return;
    group->opacity = (float)in->state.alphas[RS_PDF_FILL];
    group->is_knockout = flag_of(in->pdf, in->stream, "K");
    group->is_isolated = flag_of(in->pdf, in->stream, "I");
    group->sees_backdrop = !group->is_isolated;
    if (group->is_isolated)
        rs_pdf_blending_enter(in, rs_pdf_get(in->pdf, in->stream, "Group"));
    rs_pdf_state_clear_transparency(&in->state);
    rs_clipping_assign(&in->state.clip, RS_NO_CLIPPING);
    draw_content(in);
    rs_pdf_group_paint(in->session, in->outer->state.clip);
}

void rs_pdf_form_draw(RsPdfInterpreter *in, const RsPdfObject *form)
{
    RsPdfInterpreter *inner =
        rs_box_has_area(in->state.clip.box) ? rs_pdf_interpreter_nest(in, form) : NULL;
    if (inner && rs_pdf_has_entries(rs_pdf_get(in->pdf, form, "Group")))
        draw_group(inner);
    else if (inner)
        draw_content(inner);
    rs_pdf_interpreter_free(inner);
}

/* Black, unless the dictionary has a colour. */
static RsPixel read_backdrop(RsPdfInterpreter *in, const RsPdfObject *dictionary,
                             const RsPdfObject *form)
{
    RsPdf *pdf = in->pdf;
    RsPdfSpaces *spaces = &in->session->mask_spaces;
    double components[RS_MAX_COMPONENTS];
    size_t count =
        rs_pdf_numbers(pdf, rs_pdf_get(pdf, dictionary, "BC"), components, RS_MAX_COMPONENTS);
    if (count != 1 && count != 3 && count != 4)
        return rs_color_pixel(RS_BLACK);

    const RsPdfObject *object = rs_pdf_get(pdf, rs_pdf_get(pdf, form, "Group"), "CS");
    const RsPdfSpace *space =
        rs_pdf_is_null(object) ? NULL : rs_pdf_space_read(spaces, &in->resources, object, false);
    rs_pdf_session_recover(in->session, "a device space stands in");
    if (!space || space->count != count)
        space = rs_pdf_device_space(spaces, count);
    return rs_pdf_space_pixel(pdf, space, components);
}

/* NULL for the identity. */
static const uint8_t *read_mask_transfer(RsPdfSession *session, const RsPdfObject *function)
{
    uint8_t levels[256];
    if (!rs_pdf_has_entries(function))
        return NULL;
    if (rs_pdf_function_tabulate(session->pdf, function, levels))
        return rs_arena_copy(rs_pdf_scene_arena(session), levels, 1, sizeof levels);
    rs_pdf_session_recover(session, "a soft mask's transfer function is ignored");
    return NULL;
}

static void make_soft_mask(RsPdfInterpreter *in, const RsPdfObject *dictionary, RsPdfSoftMask *mask)
{
    RsPdf *pdf = in->pdf;
    const RsPdfObject *form = rs_pdf_get(pdf, dictionary, "G");
    if (form->kind != RS_PDF_STREAM) {
        rs_warn(pdf->context, RS_NOWHERE, "a soft mask without a group is ignored");
        return;
    }
    bool is_alpha = rs_pdf_is_name(rs_pdf_get(pdf, dictionary, "S"), "Alpha");
    mask->kind = is_alpha ? RS_MASK_ALPHA : RS_MASK_LUMINOSITY;
    mask->backdrop = is_alpha ? 0 : read_backdrop(in, dictionary, form);
    mask->transfer = read_mask_transfer(in->session, rs_pdf_get(pdf, dictionary, "TR"));
    RsMatrix matrix =
        rs_matrix_multiply(in->state.matrix, rs_pdf_matrix(pdf, rs_pdf_get(pdf, form, "Matrix")));
    mask->content = (const RsGroup *)run_alone(in, form, matrix, &in->session->mask_spaces).node;
}

const RsPdfSoftMask *rs_pdf_soft_mask(RsPdfInterpreter *in, const RsPdfObject *dictionary)
{
    static const char kind[] = "soft mask";
    RsPdfKey key = {kind, dictionary, .matrix = in->state.matrix};
    bool is_new;
    RsPdfSoftMask *mask = rs_pdf_session_recall(in->session, &key, sizeof *mask, &is_new);
    if (mask && is_new)
        make_soft_mask(in, dictionary, mask);
    return mask && mask->content ? mask : NULL;
}

bool rs_pdf_optional_open(RsPdfSession *session, const RsPdfObject *membership)
{
    static const char kind[] = "condition";
    if (!rs_pdf_has_entries(membership))
        return false;
    bool is_new;
    const RsCondition **condition = (const RsCondition **)rs_pdf_session_recall(
        session, &(RsPdfKey){kind, membership}, sizeof *condition, &is_new);
    if (condition && is_new)
        *condition = rs_pdf_condition_read(session->pdf, &session->setup->layers, membership);

    RsGroup *group = condition && *condition ? rs_pdf_group_open(session) : NULL;
    if (!group)
        return false;
    group->condition = *condition;
    group->is_hidden = !rs_condition_holds(*condition, NULL, NULL);
    return true;
}
