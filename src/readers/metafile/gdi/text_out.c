#include "readers/metafile/gdi/text_out.h"

#include "readers/metafile/gdi/paint.h"

enum {
    UPDATES_POSITION = 1,
    RIGHT = 2,
    CENTER = 6,
    BOTTOM = 8,
    BASELINE = 24,
    READS_RIGHT_TO_LEFT = 256
};

/* Of a font that gives none, in pixels of 96 an inch. */
enum { DEFAULT_HEIGHT = 16 };

void rs_gdi_read_steps(RsGdi *gdi, RsGdiTextOut *out, RsCursor in, RsMetaForm form)
{
    RsMetaString *string = &out->string;
    bool has_y = out->options & RS_TEXT_OUT_STEPS_Y;
    if (!rs_meta_has_room(&in, string->characters.count, has_y ? 2 * (size_t)form : form) ||
        !RS_ARRAY_RESERVE(gdi->surface->context, &string->steps, string->characters.count))
        return;

    while (string->steps.count < string->characters.count) {
        double x = rs_meta_number(&in, form);
        string->steps.items[string->steps.count++] =
            (RsPoint){x, has_y ? -rs_meta_number(&in, form) : 0};
    }
}

/* How the line lies in logical coordinates, without its origin. Unless the mode is advanced, text
 * stays upright on the device however the axes point. */
static RsMatrix orientation(const RsGdi *gdi, bool is_advanced)
{
    RsMatrix to_device = rs_gdi_to_device(gdi);
    RsMatrix turn = rs_matrix_rotation(-gdi->state.font.degrees);
    if (is_advanced)
        return turn;

    bool is_mirrored = rs_matrix_determinant(to_device) < 0;
    double x = to_device.a < 0 && to_device.b == 0 ? -1 : 1;
    if (is_mirrored)
        turn = rs_matrix_rotation(gdi->state.font.degrees);
    return rs_matrix_multiply(rs_matrix_scaling(x, is_mirrored ? -x : x), turn);
}

static RsPoint em_of(const RsGdi *gdi, RsMetaMetrics metrics, bool is_advanced)
{
    const RsGdiFont *font = &gdi->state.font;
    RsPoint scales = rs_matrix_axis_scales(rs_gdi_to_canvas(gdi));
    double height =
        font->height != 0 ? font->height : DEFAULT_HEIGHT * gdi->surface->pixel / scales.y;
    double size = height < 0 ? -height : height / (metrics.ascent + metrics.descent);

    if (font->width > 0)
        return (RsPoint){font->width / metrics.mean_width, size};
    if (is_advanced)
        return (RsPoint){size, size};

    /* Glyphs keep their proportions on the device, even where logical units are not square. */
    double squeeze = scales.y / scales.x;
    bool is_sideways = fabs(sin(rs_radians(font->degrees))) > 0.7;
    return is_sideways ? (RsPoint){size, size * squeeze} : (RsPoint){size * squeeze, size};
}

static void paint_line(RsGdi *gdi, const RsGdiTextOut *out, RsBox cell, RsMatrix to_canvas)
{
    RsMetaSurface *surface = gdi->surface;
    RsClipping clip = gdi->state.clip.current;
    bool is_clipped =
        (out->options & RS_TEXT_OUT_CLIPPED) && rs_box_has_area(rs_meta_box_in_order(out->box));
    if (is_clipped)
        clip = rs_meta_clip_to_box(surface, clip, out->box, rs_gdi_to_canvas(gdi));

    RsPainting painting = rs_meta_start_mark(surface, clip, (RsMetaMarkKind){RS_MIX_COPY});
    if (gdi->state.is_opaque) {
        painting.color = rs_gdi_pixel(gdi, gdi->state.background);
        rs_meta_fill(&painting, rs_meta_box_figure(surface, cell, to_canvas), RS_FILL_NONZERO);
    }
    painting.color = rs_gdi_pixel(gdi, gdi->state.text_color);
    rs_meta_line_paint(surface, &painting, to_canvas);
    if (is_clipped)
        rs_shared_drop(clip.paths);
}

void rs_gdi_text_out(RsGdi *gdi, const RsGdiTextOut *out)
{
    RsGdiState *state = &gdi->state;
    uint32_t alignment = state->text_alignment;
    RsMatrix inverse, to_canvas = rs_gdi_to_canvas(gdi);
    if ((out->options & RS_TEXT_OUT_OPAQUE) && !gdi->is_in_bracket)
        rs_gdi_fill(gdi, rs_meta_box_figure(gdi->surface, out->box, to_canvas), RS_FILL_NONZERO,
                    &(RsGdiBrush){.color = state->background}, RS_GDI_COPY_BRUSH);
    if (out->string.characters.count == 0 || !rs_matrix_invert(to_canvas, &inverse))
        return;

    RsMetaMetrics metrics = rs_meta_font_metrics(gdi->surface, &state->font.face);
    RsMetaLine line = {&state->font.face,
                       out->string.characters.items,
                       out->string.steps.items,
                       out->string.characters.count,
                       .has_glyph_numbers = out->options & RS_TEXT_OUT_GLYPH_NUMBERS,
                       .is_right_to_left = (out->options & RS_TEXT_OUT_RIGHT_TO_LEFT) ||
                                           (alignment & READS_RIGHT_TO_LEFT),
                       .em = em_of(gdi, metrics, out->is_advanced),
                       .spacing = state->character_extra,
                       .word_spacing = state->break_extra};
    RsPoint end = rs_meta_line_set(gdi->surface, &line);
    RsBox cell = {0, -metrics.ascent * line.em.y, end.x, metrics.descent * line.em.y};

    /* The share of the line that lies before its origin. */
    double share = (alignment & CENTER) == CENTER ? 0.5 : alignment & RIGHT ? 1 : 0;
    double y = (alignment & BASELINE) == BASELINE ? 0 : alignment & BOTTOM ? cell.y1 : cell.y0;
    RsMatrix place = orientation(gdi, out->is_advanced);
    RsPoint origin = alignment & UPDATES_POSITION ? state->position : out->origin;
    place.e = origin.x;
    place.f = origin.y;
    if (alignment & UPDATES_POSITION)
        state->position = rs_matrix_apply(place, rs_point_scale(end, 1 - 2 * share));

    to_canvas = rs_matrix_multiply(
        to_canvas, rs_matrix_multiply(place, rs_matrix_translation(-share * end.x, -y)));
    if (gdi->is_in_bracket)
        rs_meta_line_trace(gdi->surface, to_canvas, &gdi->path);
    else
        paint_line(gdi, out, cell, to_canvas);
}
