#include "readers/ps/graphics/page.h"

#include "readers/ps/graphics/operators.h"
#include "readers/ps/graphics/pattern.h"

/* The reasons that EndPage is given. */
enum { REASON_SHOWPAGE, REASON_COPYPAGE };

RsBox rs_ps_page_box(const RsPs *ps, RsPoint paper)
{
    const RsPsComments *comments = &rs_ps_graphics(ps)->comments;
    return comments->is_figure ? comments->box : (RsBox){0, 0, paper.x, paper.y};
}

/* The scene keeps its arena, so what is cached in it stays valid. */
static RsPsError erase_page(RsPs *ps)
{
    RsPsGraphics *graphics = rs_ps_graphics(ps);
    RsGroup *marks = rs_group_new(rs_drawing_arena(&graphics->page));
    if (!marks)
        return RS_PS_FATAL;
    rs_canvas_start(&graphics->canvas, &graphics->page, marks);
    graphics->outer_groups.count = 0;
    graphics->is_page_marked = false;
    return RS_PS_OK;
}

RsPsError rs_ps_page_start(RsPs *ps)
{
    rs_ps_reset_steps(ps);
    if (rs_drawing_start(&rs_ps_graphics(ps)->page, ps->context) != RS_OK)
        return RS_PS_FATAL;
    return erase_page(ps);
}

static RsStatus hand_over_page(RsPs *ps, RsPoint paper)
{
    RsPsGraphics *graphics = rs_ps_graphics(ps);
    int number = ++graphics->page_count;
    if (rs_limit_check(ps->context, RS_LIMIT_PAGES, number) != RS_OK ||
        rs_canvas_finish(&graphics->canvas) != RS_OK)
        return rs_context_status(ps->context);

    RsScene *scene = graphics->page.scene;
    RsBox box = rs_ps_page_box(ps, paper);
    scene->width = rs_box_width(box);
    scene->height = rs_box_height(box);
    scene->units_per_inch = RS_PS_POINTS_PER_INCH;
    scene->from_document = (RsMatrix){1, 0, 0, -1, -box.x0, box.y1};
    scene->is_paper = !graphics->comments.is_encapsulated;
    scene->is_anchored_bottom = true;
    scene->upright_degrees = rs_ps_comments_page_turn(&graphics->comments, number);

    bool is_in_group = graphics->outer_groups.count > 0;
    RsNode *marks = &(is_in_group ? graphics->outer_groups.items[0] : graphics->canvas.root)->node;
    RsMatrix to_points = rs_matrix_scaling(1.0 / RS_CANVAS_SCALE, 1.0 / RS_CANVAS_SCALE);
    marks->transform = rs_matrix_multiply(scene->from_document, to_points);
    rs_group_append(scene->root, marks);

    graphics->page.scene = NULL;
    graphics->unread_at_page = rs_ps_unread_size(ps);
    graphics->is_page_marked = false;
    if (graphics->sink->progress)
        graphics->sink->progress(graphics->sink->self, rs_ps_share_read(ps));
    RsStatus status = graphics->sink->take(graphics->sink->self, number, scene);
    if (status != RS_OK)
        return rs_fail(ps->context, status, RS_NOWHERE, "page %d could not be used", number);
    return RS_OK;
}

static RsPsError transmit_page(RsPs *ps)
{
    RsPsGraphics *graphics = rs_ps_graphics(ps);

    /* Figures are shown any number of times by the programs that wrap them. */
    if (graphics->comments.is_figure && !graphics->is_page_marked)
        return RS_PS_OK;
    if (hand_over_page(ps, graphics->state.settings->paper) != RS_OK || rs_ps_page_start(ps))
        return RS_PS_FATAL;
    int last_page = rs_page_ranges_last(graphics->options->settings->pages);
    return graphics->page_count == last_page ? RS_PS_QUIT : RS_PS_OK;
}

RsStatus rs_ps_pages_finish(RsPs *ps, bool may_be_blank)
{
    RsPsGraphics *graphics = rs_ps_graphics(ps);
    if (graphics->is_page_marked)
        return hand_over_page(ps, graphics->latest_paper);
    if (graphics->page_count > 0)
        return RS_OK;
    if (may_be_blank)
        return hand_over_page(ps, graphics->state.settings->paper);
    return rs_fail(ps->context, RS_ERROR_INPUT, RS_NOWHERE, "the program draws no page");
}

RsPsObject rs_ps_device_entry(const RsPs *ps, const char *name)
{
    RsPsObject device = rs_ps_state(ps)->settings->objects[RS_PS_PAGE_DEVICE];
    return rs_ps_dict_entry(ps, device.dict, name);
}

static RsPsError begin_page(RsPs *ps)
{
    RsPsObject procedure = rs_ps_device_entry(ps, "BeginPage");
    if (!rs_ps_is_executable(procedure))
        return RS_PS_OK;
    rs_ps_push(ps, rs_ps_integer(rs_ps_graphics(ps)->showpage_count));
    return rs_ps_call(ps, procedure);
}

/* Pages do not end within the procedure of a pattern or a glyph, or on the null device. */
static bool is_on_page(const RsPs *ps)
{
    return rs_ps_state(ps)->target == RS_PS_TARGET_PAGE && !rs_ps_graphics(ps)->targets;
}

static RsPsError turn_page(RsPs *ps, int reason, bool transmits)
{
    RsPsError error = transmits && is_on_page(ps) ? transmit_page(ps) : RS_PS_OK;
    if (error)
        return error;
    if (reason == REASON_SHOWPAGE) {
        RsPsGraphics *graphics = rs_ps_graphics(ps);
        graphics->showpage_count += graphics->showpage_count < INT32_MAX;
        rs_ps_state_reset(ps);
    }
    error = begin_page(ps);
    return error ? error : rs_ps_pattern_prepare(ps);
}

/* Follows EndPage. The subject is the reason, and the frame stays until the page has turned. */
static RsPsError resume_end_page(RsPs *ps, RsPsFrame *frame)
{
    if (frame->position++ > 0)
        return rs_ps_frame_pop(ps);

    RsPsObject transmits;
    RsPsError error = rs_ps_take(ps, "b", &transmits);
    return error ? error : turn_page(ps, frame->subject.integer, transmits.boolean);
}

static const RsPsFrameKind end_page_kind = {"showpage", resume_end_page};

static RsPsError end_page(RsPs *ps, int reason)
{
    RsPsObject procedure = rs_ps_device_entry(ps, "EndPage");
    if (!is_on_page(ps))
        return RS_PS_OK;
    if (!rs_ps_is_executable(procedure))
        return turn_page(ps, reason, true);

    RsPsError error =
        rs_ps_frame_start(ps, (RsPsFrame){&end_page_kind, .subject = rs_ps_integer(reason)});
    if (error)
        return error;
    rs_ps_push(ps, rs_ps_integer(rs_ps_graphics(ps)->showpage_count));
    rs_ps_push(ps, rs_ps_integer(reason));
    return rs_ps_call(ps, procedure);
}

static RsPsError op_showpage(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return end_page(ps, REASON_SHOWPAGE);
}

static RsPsError op_copypage(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return end_page(ps, REASON_COPYPAGE);
}

static RsPsError op_erasepage(RsPs *ps, const RsPsObject *operands)
{
    (void)operands;
    return is_on_page(ps) ? erase_page(ps) : RS_PS_OK;
}

RsPsError rs_ps_page_restart(RsPs *ps)
{
    return op_erasepage(ps, NULL) ? RS_PS_FATAL : begin_page(ps);
}

const RsPsOperator rs_ps_page_operators[] = {
    {"showpage", "", op_showpage},
    {"copypage", "", op_copypage},
    {"erasepage", "", op_erasepage},
    {0},
};
