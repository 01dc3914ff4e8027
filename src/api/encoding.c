#include "api/encoding.h"

#include "api/file.h"
#include "api/idle.h"
#include "core/color/separation.h"

#define IS_TWIN(member) (offsetof(RastrumFormat, member) == offsetof(RsFormat, member))
_Static_assert(IS_TWIN(name) && IS_TWIN(extensions) && IS_TWIN(pixels) && IS_TWIN(holds_pages) &&
                   IS_TWIN(holds_sizes) && IS_TWIN(holds_frames),
               "a format starts with what the public may know of it");

const RastrumFormat *rastrum_format(size_t index)
{
    return (const RastrumFormat *)rs_format_at(index);
}

const RastrumFormat *rastrum_format_find(const char *name)
{
    return name ? (const RastrumFormat *)rs_format_find(rs_text(name)) : NULL;
}

int rastrum_format_side(const RastrumFormat *format, size_t index)
{
    const int *side = format ? ((const RsFormat *)format)->sides : NULL;
    for (; side && *side && index > 0; index--)
        side++;
    return side ? *side : 0;
}

const RsFormat *rs_encoding_choose_format(const RsCall *call, const char *path)
{
    const RsSettings *settings = call->settings;
    const RsFormat *chosen = settings->format;
    RsText extension = rs_file_extension(path ? path : "");
    const RsFormat *named = rs_format_find(extension);
    if (settings->content == RS_CONTENT_DEPTH || (!chosen && extension.length == 0))
        return rs_format_at(0);

    /* PNM is a family, whose members an extension tells apart. */
    bool is_member = chosen && named && named->encoder == chosen->encoder &&
                     chosen == rs_format_find(rs_text("pnm")) && settings->pixels == RS_UNCHOSEN;
    if (chosen || named)
        return chosen && !is_member ? chosen : named;

    char names[RS_FORMAT_NAMES_SIZE];
    rs_fail(call->context, RS_ERROR_ARGUMENT, RS_NOWHERE, "\"%.*s\" is not one of the formats %s",
            RS_TEXT_ARGS(extension), rs_format_names(names));
    return NULL;
}

static RsPixelKind choose_pixels(const RsSettings *settings)
{
    if (settings->content == RS_CONTENT_DEPTH)
        return RS_PIXELS_GRAY16;
    if (settings->pixels != RS_UNCHOSEN)
        return (RsPixelKind)settings->pixels;
    return settings->palette ? RS_PIXELS_PALETTE : rs_format_usual_pixels(settings->format);
}

/* Smoothed edges would be cut or dithered away, and with them thin lines and pale tints. */
static void settle_mono(RsSettings *settings)
{
    if (!rs_settings_has(settings, "antialias"))
        settings->sampling = (RsSampling){RS_ANTIALIAS_DROPOUT, 1};
    if (!rs_settings_has(settings, "dither") && !rs_settings_has(settings, "threshold"))
        settings->dither = RS_DITHER_LATTICE;
}

int rs_encoding_icon_side(const RsCall *call, size_t index)
{
    const RsFraming *framing = &call->settings->framing;
    RsDistances sides = framing->widths.count > 0 ? framing->widths : framing->heights;
    if (sides.count > 0)
        return index < sides.count ? rs_distance_pixels(sides.items[index], framing->dpi.x) : 0;
    return framing->zoom > 0 ? 0 : call->settings->format->sides[index];
}

static RsStatus check_icon_sides(const RsCall *call)
{
    const RsFraming *framing = &call->settings->framing;
    bool has_both = framing->widths.count > 0 && framing->heights.count > 0;
    if (!rs_rect_is_empty(framing->region))
        return rs_fail(call->context, RS_ERROR_ARGUMENT, RS_NOWHERE,
                       "an icon cannot be cut to a " RS_SETTING("region"));

    RsStatus status = RS_OK;
    int side;
    for (size_t i = 0; status == RS_OK && (side = rs_encoding_icon_side(call, i)) > 0; i++)
        status = rs_format_check_size(call->context, call->settings->format, side,
                                      has_both && i == 0 ? (int)rs_framing_size(framing).y : side);
    return status;
}

bool rs_encoding_is_animated(const RsCall *call)
{
    const RsSettings *settings = call->settings;
    return settings->timing.animates && settings->timing.frame == 0 &&
           settings->content != RS_CONTENT_DEPTH;
}

RsStatus rs_encoding_settle(RsCall *call, const RsFormat *format)
{
    RsSettings *settings = rs_arena_copy(&call->scratch, call->settings, 1, sizeof *settings);
    if (!settings)
        return rs_context_status(call->context);

    call->settings = settings;
    settings->format = format;
    settings->pixels = (int)choose_pixels(settings);
    if (settings->pixels == RS_PIXELS_MONO)
        settle_mono(settings);
    if (settings->content != RS_CONTENT_DEPTH)
        rs_idle_notice_writing(call);

    RsStatus status = rs_format_check_pixels(call->context, format, (RsPixelKind)settings->pixels);
    if (status == RS_OK && rs_encoding_is_animated(call))
        status = rs_format_check_frames(call->context, format);
    return status == RS_OK && format->holds_sizes ? check_icon_sides(call) : status;
}

/* A side that is asked for is the picture's own, unless the other may shrink it or it is cut. */
static RsStatus check_asked_sides(const RsCall *call)
{
    const RsSettings *settings = call->settings;
    const RsFraming *framing = &settings->framing;
    RsPoint asked = rs_framing_size(framing);
    double longer = rs_max(asked.x, asked.y);
    bool may_shrink =
        asked.x > 0 && asked.y > 0 && framing->fit == RS_FIT_CONTAIN && !framing->has_transform;
    if (may_shrink || !rs_rect_is_empty(framing->region) || rs_settings_has(settings, "tiles") ||
        settings->format->holds_sizes || longer <= settings->format->longest_side)
        return RS_OK;
    return rs_fail(call->context, RS_ERROR_OUTPUT, RS_NOWHERE,
                   "%s cannot hold a side of %.0f pixels; its longest side is %d",
                   settings->format->title, longer, settings->format->longest_side);
}

static RsStatus check_output(RsCall *call, void *path)
{
    const RsFormat *format = rs_encoding_choose_format(call, path);
    if (!format || rs_encoding_settle(call, format) != RS_OK ||
        rs_framing_check(call->context, &call->settings->framing) != RS_OK ||
        check_asked_sides(call) != RS_OK || call->settings->pixels != RS_PIXELS_CMYK)
        return rs_context_status(call->context);

    RsText profile = call->settings->reading.cmyk_profile;
    RsSeparation *separation = NULL;
    RsStatus status =
        profile.length > 0 ? rs_separation_new(call->context, profile, &separation) : RS_OK;
    rs_separation_free(separation);
    return status;
}

RastrumStatus rastrum_context_check_output(RastrumContext *context, const char *path)
{
    return rs_call_run(context, check_output, (void *)path);
}

static RsEncoding encoding_of_settings(const RsSettings *settings)
{
    return (RsEncoding){
        .pixels = (RsPixelKind)settings->pixels,
        .dither = settings->dither,
        .threshold = settings->threshold,
        .palette = settings->palette,
        .cmyk_profile = settings->reading.cmyk_profile,
        .compression = settings->compression,
        .quality = settings->quality,
        .dpi_x = settings->framing.dpi.x,
        .dpi_y = settings->framing.dpi.y,
    };
}

bool rs_encoding_needs_opaque(const RsCall *call)
{
    RsEncoding encoding = encoding_of_settings(call->settings);
    return !rs_format_keeps_alpha(call->settings->format, &encoding);
}

RsEncoding rs_encoding_of(const RsCall *call, const RsPicture *picture)
{
    RsEncoding encoding = encoding_of_settings(call->settings);
    encoding.width = rs_rect_width(picture->view.region);
    encoding.height = rs_rect_height(picture->view.region);
    encoding.left = picture->view.region.x0;
    encoding.top = picture->view.region.y0;
    if (encoding.pixels == RS_PIXELS_RGBA && !rs_settings_has(call->settings, "pixels") &&
        rs_picture_is_opaque(picture))
        encoding.pixels = RS_PIXELS_RGB;
    return encoding;
}
