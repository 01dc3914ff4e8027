#include "readers/ps/graphics/graphics.h"

#include "core/color/cmyk.h"
#include "readers/ps/graphics/device.h"
#include "readers/ps/graphics/operators.h"
#include "readers/ps/graphics/space.h"
#include "readers/ps/language/resource.h"

/* Gives the device the parameters that programs expect to read back. */
static const char defaults[] =
    "true setglobal "
    "<< /HWResolution [720 720] /ImagingBBox null /Margins [0 0] /PageOffset [0 0] "
    "   /NumCopies null /Orientation 0 /Duplex false /Tumble false /ManualFeed false "
    "   /ProcessColorModel /DeviceRGB /Separations false /SeparationColorNames [] "
    "   /SeparationOrder [] /UseCIEColor false /InputAttributes 0 dict /OutputAttributes 0 dict "
    "   /OutputDevice /rastrum /PageDeviceName null /MaxSeparations 1 /MediaType null "
    "   /Policies << /PolicyNotFound 1 /PageSize 7 /PolicyReport {pop} bind >> "
    "   /Install {} /BeginPage {pop} bind /EndPage {exch pop 2 ne} bind "
    ">> setpagedevice "
    "{} settransfer {} setblackgeneration {} setundercolorremoval "
    "60 45 {dup mul exch dup mul add 1 exch sub} bind setscreen "
    "/DefaultHalftone currenthalftone /Halftone defineresource pop "
    "/DefaultColorRendering << /ColorRenderingType 1 /WhitePoint [0.9505 1 1.089] "
    "   /TransformPQR [{5 1 roll pop pop pop pop} bind dup dup] "
    ">> /ColorRendering defineresource setcolorrendering "
    "/ColorRendering << /GetHalftoneName {/none} /GetPageDeviceName {/none} "
    "   /GetSubstituteCRD {pop /DefaultColorRendering} bind "
    ">> /ProcSet defineresource pop "
    "false setglobal";

static RsPsError define_operators(RsPs *ps)
{
    static const RsPsOperator *const tables[] = {
        rs_ps_color_operators,     rs_ps_page_operators,       rs_ps_device_operators,
        rs_ps_form_operators,      rs_ps_image_operators,      rs_ps_matrix_operators,
        rs_ps_paint_operators,     rs_ps_path_operators,       rs_ps_pattern_operators,
        rs_ps_state_operators,     rs_ps_path_query_operators, rs_ps_rendering_operators,
        rs_ps_user_path_operators, rs_ps_shading_operators,    rs_ps_transparency_operators,
    };
    for (size_t i = 0; i < RS_COUNT(tables); i++) {
        if (rs_ps_register(ps, ps->systemdict, tables[i]))
            return RS_PS_FATAL;
    }
    return RS_PS_OK;
}

static RsPsError define_resources(RsPs *ps)
{
    static const struct {
        const char *category, *digits;
    } types[] = {
        {"ColorRenderingType", "1"}, {"FormType", "1"},    {"FunctionType", "023"},
        {"HalftoneType", "123456"},  {"ImageType", "134"}, {"PatternType", "12"},
        {"ShadingType", "1234567"},
    };
    for (size_t i = 0; i < RS_COUNT(types); i++) {
        for (const char *digit = types[i].digits; *digit; digit++) {
            RsPsObject key = rs_ps_integer(*digit - '0');
            if (rs_ps_resource_define(ps, types[i].category, key, key))
                return RS_PS_FATAL;
        }
    }
    for (RsPsFamily family = 0; family < RS_PS_FAMILY_COUNT; family++) {
        RsPsObject key;
        if (family != RS_PS_ICC && (rs_ps_name_of(ps, rs_text(rs_ps_family_name(family)), &key) ||
                                    rs_ps_resource_define(ps, "ColorSpaceFamily", key, key)))
            return RS_PS_FATAL;
    }
    return RS_PS_OK;
}

static RsStatus read_document(RsPsGraphics *graphics, RsContext *context, RsText program)
{
    if (rs_ps_comments_read(context, program, &graphics->comments) != RS_OK)
        return rs_context_status(context);
    if (graphics->comments.is_figure && !rs_box_has_area(graphics->comments.box))
        return rs_fail(context, RS_ERROR_INPUT, RS_NOWHERE, "the bounding box is empty");

    RsText icc = graphics->options->settings->cmyk_profile;
    return icc.length > 0 ? rs_cmyk_profile_new(context, icc, &graphics->profile) : RS_OK;
}

RsStatus rs_ps_graphics_install(RsPsGraphics *graphics, RsPs *ps, RsText program,
                                const RsReadOptions *options, const RsPageSink *sink)
{
    ps->host = graphics;
    ps->hooks = rs_ps_state_hooks;
    graphics->options = options;
    graphics->sink = sink;
    graphics->page_target.canvas = &graphics->canvas;
    graphics->state.flatness = 1;
    graphics->state.smoothness = 0.02F;
    rs_path_builder_init(&graphics->scratch, ps->context);
    if (read_document(graphics, ps->context, program) != RS_OK)
        return rs_context_status(ps->context);

    ps->vm.is_global = true;
    if (rs_ps_device_install(ps) || define_operators(ps) || define_resources(ps))
        return rs_context_status(ps->context);
    return rs_ps_execute(ps, rs_text(defaults), 0);
}

void rs_ps_graphics_release(RsPsGraphics *graphics)
{
    rs_ps_state_release(&graphics->state);
    for (size_t i = 0; i < graphics->stack.count; i++)
        rs_ps_state_release(&graphics->stack.items[i]);
    for (size_t i = 0; i < graphics->saves.count; i++)
        rs_ps_state_release(&graphics->saves.items[i].state);
    rs_free(graphics->stack.items);
    rs_free(graphics->saves.items);
    rs_free(graphics->outer_groups.items);

    rs_shared_drop(graphics->spare_path);
    rs_shared_drop(graphics->latest_clip);
    rs_path_builder_release(&graphics->scratch);
    rs_ps_comments_release(&graphics->comments);
    rs_cmyk_profile_free(graphics->profile);
    rs_canvas_release(&graphics->canvas);
    rs_drawing_release(&graphics->page);
}
