#include "api/idle.h"

#include "api/film.h"
#include "api/readers.h"
#include "codec/encode/format.h"

typedef struct Idler {
    const char *name;
    bool is_idle;
    const char *reason, *more; /* The second may be NULL. */
} Idler;

static void notice_all(const RsCall *call, const Idler *idlers, size_t count)
{
    for (const Idler *idler = idlers; idler < idlers + count; idler++)
        if (idler->is_idle && rs_settings_has(call->settings, idler->name))
            rs_notice(call->context, RS_SETTING("%s") " has no effect %s%s", idler->name,
                      idler->reason, idler->more ? idler->more : "");
}

void rs_idle_notice_loading(const RsCall *call, const RsReader *reader)
{
    const char *name;
    for (size_t i = 0; (name = rastrum_setting_name(i)); i++) {
        char titles[RS_READER_TITLES_SIZE];
        if (call->settings->given[i] && !rs_reader_heeds(reader, name) && rs_reader_heeding(name))
            rs_notice(call->context, RS_SETTING("%s") " has no effect on a document that is not %s",
                      name, rs_reader_titles(name, titles));
    }

    bool has_no_files = call->settings->has_no_files;
    const Idler idlers[] = {
        {"password-file", rs_settings_has(call->settings, "password"), "beside a password"},
        {"linked-files", has_no_files, "when no files may be read"},
        {"allow-dir", has_no_files, "when no files may be read"},
    };
    notice_all(call, idlers, RS_COUNT(idlers));
}

void rs_idle_notice_drawing(const RsCall *call)
{
    const RsSettings *settings = call->settings;
    const RsFraming *framing = &settings->framing;
    bool is_still = !rs_film_is_asked_for(settings);
    const Idler idlers[] = {
        {"fit", !framing->widths.count || !framing->heights.count,
         "without both a width and a height"},
        {"area", settings->id && settings->area != RS_AREA_INK,
         "on one element, which its bounds frame"},
        {"connect", !settings->seeds, "without a fill"},
        {"tolerance", !settings->seeds && settings->area != RS_AREA_INK,
         "without a fill, or trimming to the ink"},
        {"fps", is_still, "on a still picture"},
        {"duration", is_still, "on a still picture"},
        {"loop", !settings->timing.animates || settings->timing.frame, "on a still picture"},
    };
    notice_all(call, idlers, RS_COUNT(idlers));
}

void rs_idle_notice_writing(const RsCall *call)
{
    const RsSettings *settings = call->settings;
    const RsFormat *format = settings->format;
    bool is_mono = settings->pixels == RS_PIXELS_MONO;
    bool is_palette = settings->pixels == RS_PIXELS_PALETTE;
    bool is_compressed_so = settings->compression == RS_COMPRESSION_FAST
                                ? format->compressions != 0
                                : rs_is_among((int)settings->compression, format->compressions);
    const Idler idlers[] = {
        {"dither", !is_mono && !is_palette, "without palette or mono pixels"},
        {"threshold", !is_mono, "without mono pixels"},
        {"threshold", is_mono && settings->dither != RS_DITHER_NONE, "with dithering"},
        {"palette", !is_palette, "on other kinds of pixels"},
        {"quality", !format->has_quality, "on ", format->title},
        {"compression", !is_compressed_so, "with that value on ", format->title},
    };
    notice_all(call, idlers, RS_COUNT(idlers));
}
