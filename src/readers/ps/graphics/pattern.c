/* A pattern's Implementation is a gstate object, whose matrix leads from pattern space to device
 * space. Its procedure runs when it becomes the current colour, at most once a page. */
#include "readers/ps/graphics/pattern.h"

#include "readers/ps/graphics/operand.h"
#include "readers/ps/graphics/operators.h"
#include "readers/ps/graphics/path.h"
#include "readers/ps/graphics/shading.h"
#include "readers/ps/graphics/target.h"

enum { TILING = 1, SHADING = 2, UNCOLORED = 2 };

typedef struct Cell {
    RsBox box;
    RsPoint step;
    RsPsObject procedure;
} Cell;

typedef struct Making {
    RsPsGstate *implementation;
    RsPixel color;
    RsTexture tile;

    Cell cell;
    RsMatrix matrix;
    RsPsTarget target;
    RsCanvas canvas;
    size_t depth, operand_count;
} Making;

static int pattern_type(const RsPs *ps, const RsPsDict *pattern)
{
    return rs_ps_dict_integer(ps, pattern, "PatternType", 0);
}

bool rs_ps_pattern_is_uncolored(const RsPs *ps, const RsPsDict *pattern)
{
    return pattern_type(ps, pattern) == TILING &&
           rs_ps_dict_integer(ps, pattern, "PaintType", 0) == UNCOLORED;
}

static RsPsError read_cell(const RsPs *ps, const RsPsDict *pattern, Cell *cell)
{
    cell->step = (RsPoint){fabs(rs_ps_dict_number(ps, pattern, "XStep", 0)),
                           fabs(rs_ps_dict_number(ps, pattern, "YStep", 0))};
    cell->procedure = rs_ps_dict_entry(ps, pattern, "PaintProc");
    if (cell->procedure.type == RS_PS_NULL)
        return RS_PS_UNDEFINED;
    if (cell->step.x == 0 || cell->step.y == 0)
        return RS_PS_RANGECHECK;
    return rs_ps_dict_box(ps, pattern, "BBox", &cell->box);
}

static RsPsError begin_cell(RsPs *ps, Making *making, RsPsObject pattern)
{
    RsDrawing *page = &rs_ps_graphics(ps)->page;
    RsPsError error = read_cell(ps, pattern.dict, &making->cell);
    if (error)
        return error;
    RsGroup *content = rs_group_new(rs_drawing_arena(page));
    making->depth = rs_ps_gsave_depth(ps);
    if (!content || rs_ps_gsave(ps))
        return RS_PS_FATAL;

    RsPsState *state = rs_ps_state(ps);
    rs_ps_state_set(ps, making->implementation->state);
    rs_ps_path_clear(ps);
    making->matrix = state->matrix;
    state->is_color_locked = rs_ps_pattern_is_uncolored(ps, pattern.dict);
    if (state->is_color_locked || state->color.family == RS_PS_PATTERN)
        state->color = (RsPsColor){.count = 1, .pixel = making->color};

    rs_canvas_start(&making->canvas, page, content);
    making->target.canvas = &making->canvas;
    rs_ps_target_begin(ps, &making->target);
    if (rs_limit_check(ps->context, RS_LIMIT_DEPTH, (double)making->target.depth) != RS_OK)
        return RS_PS_FATAL;

    making->operand_count = ps->operands.count;
    rs_ps_push(ps, pattern);
    return rs_ps_call(ps, making->cell.procedure);
}

static void leave_cell(RsPs *ps, Making *making)
{
    if (!making->target.canvas)
        return;
    rs_ps_target_end(ps, &making->target);
    rs_ps_grestore_to(ps, making->depth);
    rs_canvas_release(&making->canvas);
    making->target.canvas = NULL;
}

static RsPsError end_cell(RsPs *ps, Making *making)
{
    /* Many procedures forget to take the pattern off the stack. */
    rs_ps_drop_to(ps, making->operand_count);
    if (rs_canvas_finish(&making->canvas) != RS_OK)
        return RS_PS_FATAL;
    leave_cell(ps, making);

    RsTilingCell cell = {making->cell.box, making->cell.step, making->matrix};
    return rs_ps_from_status(
        rs_texture_of_cell(making->canvas.drawing, &cell, making->canvas.root, &making->tile));
}

static RsPsError resume_making(RsPs *ps, RsPsFrame *frame)
{
    Making *making = frame->state;
    RsPsObject pattern = frame->object;
    if (frame->position++ == 0) {
        if (pattern_type(ps, pattern.dict) != SHADING)
            return begin_cell(ps, making, pattern);
        return rs_ps_shade(ps, rs_ps_dict_entry(ps, pattern.dict, "Shading"),
                           making->implementation->state->matrix, true, &making->tile);
    }
    if (making->target.canvas && end_cell(ps, making))
        return RS_PS_FATAL;

    rs_ps_state(ps)->color.tile = making->implementation->tile = making->tile;
    making->implementation->tile_color = making->color;
    return rs_ps_frame_pop(ps);
}

static void release_making(RsPs *ps, RsPsFrame *frame)
{
    leave_cell(ps, frame->state);
}

static const RsPsFrameKind making_kind = {"setpattern", resume_making, release_making,
                                          sizeof(Making)};

RsPsError rs_ps_pattern_prepare(RsPs *ps)
{
    RsPsColor *color = &rs_ps_state(ps)->color;
    uint64_t page = rs_ps_graphics(ps)->page.serial;
    if (color->pattern.type != RS_PS_DICT || color->tile.drawing == page)
        return RS_PS_OK;

    const RsPsObject *gstate =
        rs_ps_dict_find_typed(ps, color->pattern.dict, "Implementation", RS_PS_GSTATE);
    if (!gstate) {
        color->pattern = rs_ps_null();
        return RS_PS_UNDEFINED;
    }
    RsPsGstate *implementation = gstate->opaque;
    if (implementation->tile.drawing == page && implementation->tile_color == color->pixel) {
        color->tile = implementation->tile;
        return RS_PS_OK;
    }

    RsPsFrame *frame;
    RsPsError error = rs_ps_frame_push(ps, &making_kind, &frame);
    if (error)
        return error;
    Making *making = frame->state;
    frame->object = color->pattern;
    making->implementation = implementation;
    making->color = color->pixel;
    return RS_PS_OK;
}

static RsPsError check_prototype(const RsPs *ps, const RsPsDict *prototype)
{
    Cell cell;
    if (pattern_type(ps, prototype) == TILING)
        return read_cell(ps, prototype, &cell);
    if (pattern_type(ps, prototype) != SHADING)
        return RS_PS_RANGECHECK;
    return rs_ps_dict_dict(ps, prototype, "Shading") ? RS_PS_OK : RS_PS_UNDEFINED;
}

static RsPsError instantiate(RsPs *ps, const RsPsDict *prototype, RsMatrix matrix,
                             RsPsObject *pattern)
{
    RsPsState state = *rs_ps_state(ps);
    state.path = NULL;

    RsPsObject gstate;
    RsPsError error = rs_ps_matrix_store(rs_matrix_multiply(state.matrix, matrix), &state.matrix);
    if (!error)
        error = rs_ps_gstate_new(ps, &state, &gstate);
    if (!error)
        error = rs_ps_dict_new(ps, prototype->count + 1, pattern);
    if (!error)
        error = rs_ps_dict_copy(ps, prototype, pattern->dict);
    if (!error)
        error = rs_ps_dict_define(ps, pattern->dict, "Implementation", gstate);
    return error ? error : rs_ps_dict_restrict(ps, pattern->dict, RS_PS_NO_WRITE);
}

static RsPsError op_makepattern(RsPs *ps, const RsPsObject *operands)
{
    RsMatrix matrix;
    RsPsError error = rs_ps_matrix_read(operands[1], &matrix);
    if (error || (error = check_prototype(ps, operands[0].dict)))
        return error;

    bool was_global = ps->vm.is_global;
    ps->vm.is_global = false;
    RsPsObject pattern;
    error = instantiate(ps, operands[0].dict, matrix, &pattern);
    ps->vm.is_global = was_global;
    return error ? error : rs_ps_push(ps, pattern);
}

const RsPsOperator rs_ps_pattern_operators[] = {
    {"makepattern", "da", op_makepattern},
    {0},
};
