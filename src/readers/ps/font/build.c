#include "readers/ps/font/build.h"

#include "readers/ps/graphics/operand.h"
#include "readers/ps/graphics/path.h"
#include "readers/ps/graphics/target.h"

typedef struct Build {
    const RsPsCharacter *character;
    RsPsGlyph *glyph;
    RsMatrix to_device;
    RsPsTextUse use;
    size_t gsave_depth, dict_count, operand_count;
    RsPathBuilder outline;
    RsPsTarget target;
    bool is_kept;
} Build;

static void start_capture(RsPs *ps, Build *build)
{
    if (!build->target.outline) {
        build->target.outline = &build->outline;
        rs_ps_target_begin(ps, &build->target);
    }
}

static void leave_glyph_space(RsPs *ps, Build *build)
{
    rs_ps_grestore_to(ps, build->gsave_depth);
    rs_ps_target_end(ps, &build->target);
}

static RsPsError resume_build(RsPs *ps, RsPsFrame *frame)
{
    Build *build = frame->state;
    RsMatrix to_glyph;
    RsPsError error = RS_PS_OK;

    leave_glyph_space(ps, build);
    rs_ps_end_to(ps, build->dict_count);
    rs_ps_drop_to(ps, build->operand_count);

    RsPath captured = rs_path_view(&build->outline);
    if (build->is_kept && rs_matrix_invert(build->to_device, &to_glyph))
        error = rs_ps_glyph_keep(ps, build->character, &build->outline, to_glyph, build->glyph);
    else if (build->use == RS_PS_TEXT_PATH)
        error = rs_ps_path_append(ps, &captured, RS_IDENTITY);
    return error ? error : rs_ps_frame_pop(ps);
}

static void release_build(RsPs *ps, RsPsFrame *frame)
{
    Build *build = frame->state;
    leave_glyph_space(ps, build);
    rs_path_builder_release(&build->outline);
}

static const RsPsFrameKind build_kind = {
    .name = "show", .resume = resume_build, .release = release_build, .state_size = sizeof(Build)};

static RsPsError enter_glyph_space(RsPs *ps, Build *build)
{
    RsPsState *state = rs_ps_state(ps);
    RsPsError error = rs_ps_gsave(ps);
    if (error || (error = rs_ps_matrix_store(build->to_device, &state->matrix)))
        return error;

    state->font = rs_ps_dict_object(build->character->font.dict);
    rs_ps_path_clear(ps);
    if (build->use == RS_PS_TEXT_MEASURE)
        state->target = RS_PS_TARGET_NOTHING;
    else if (build->use == RS_PS_TEXT_PATH)
        start_capture(ps, build);
    return RS_PS_OK;
}

/* A procedure among CharStrings finds its font on the dictionary stack (PLRM 5.9.3). */
static RsPsError pass_arguments(RsPs *ps, const RsPsCharacter *character)
{
    if (character->font.core->kind == RS_PS_FONT_PROCEDURES) {
        rs_ps_push(ps, rs_ps_dict_object(character->font.dict));
        return rs_ps_push(ps, character->selector);
    }

    rs_ps_push(ps, rs_ps_integer(character->code));
    RsPsError error = rs_ps_begin(ps, ps->systemdict);
    return error ? error : rs_ps_begin(ps, character->font.dict);
}

RsPsError rs_ps_glyph_build(RsPs *ps, const RsPsCharacter *character, RsPsObject procedure,
                            RsMatrix to_device, RsPsTextUse use, RsPsGlyph *glyph)
{
    RsPsFrame *frame;
    RsPsError error = rs_ps_frame_push(ps, &build_kind, &frame);
    if (error)
        return error;

    Build *build = frame->state;
    *build = (Build){.character = character,
                     .glyph = glyph,
                     .to_device = to_device,
                     .use = use,
                     .gsave_depth = rs_ps_gsave_depth(ps),
                     .dict_count = ps->dicts.count,
                     .operand_count = ps->operands.count};
    rs_path_builder_init(&build->outline, ps->context);
    *glyph = (RsPsGlyph){0};

    error = enter_glyph_space(ps, build);
    if (!error)
        error = pass_arguments(ps, character);
    return error ? error : rs_ps_call(ps, procedure);
}

static RsPsError set_width(RsPs *ps, const RsPsObject *operands, Build **build)
{
    const RsPsFrame *frame = rs_ps_frame_find(ps, &build_kind);
    if (!frame)
        return RS_PS_UNDEFINED;
    *build = frame->state;
    (*build)->glyph->width = rs_ps_point(operands);
    return RS_PS_OK;
}

static RsPsError op_setcharwidth(RsPs *ps, const RsPsObject *operands)
{
    Build *build;
    return set_width(ps, operands, &build);
}

static RsPsError set_cache_device(RsPs *ps, const RsPsObject *operands, Build **build)
{
    RsPsError error = set_width(ps, operands, build);
    if (error)
        return error;

    (*build)->is_kept = true;
    start_capture(ps, *build);
    rs_ps_state(ps)->is_color_locked = true;
    return RS_PS_OK;
}

static RsPsError op_setcachedevice(RsPs *ps, const RsPsObject *operands)
{
    Build *build;
    return set_cache_device(ps, operands, &build);
}

static RsPsError op_setcachedevice2(RsPs *ps, const RsPsObject *operands)
{
    Build *build;
    RsPsError error = set_cache_device(ps, operands, &build);
    if (error)
        return error;

    build->glyph->has_vertical = true;
    build->glyph->vertical_width = rs_ps_point(&operands[6]);
    build->glyph->vertical_origin = rs_ps_point(&operands[8]);
    return RS_PS_OK;
}

const RsPsOperator rs_ps_build_operators[] = {
    {"setcharwidth", "nn", op_setcharwidth},
    {"setcachedevice", "nnnnnn", op_setcachedevice},
    {"setcachedevice2", "nnnnnnnnnn", op_setcachedevice2},
    {0},
};
