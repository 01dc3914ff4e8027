#include "readers/metafile/gdi/wmf.h"

#include "core/base/input.h"
#include "readers/metafile/gdi/call.h"
#include "readers/metafile/gdi/emf.h"

#define PLACEABLE_KEY "\xd7\xcd\xc6\x9a"

enum { PLACEABLE_SIZE = 22, HEADER_SIZE = 18, RECORD_HEADER_SIZE = 6 };
enum { END = 0, SET_WINDOW_EXTENT = 0x20c, SET_VIEWPORT_EXTENT = 0x20e, ESCAPE = 0x626 };

static bool has_header_at(RsText bytes, size_t offset)
{
    RsCursor in = rs_cursor_at(bytes, offset);
    uint32_t type = rs_meta_word(&in), words = rs_meta_word(&in), version = rs_meta_word(&in);
    return type <= 2 && words == HEADER_SIZE / 2 &&
           (offset > 0 || version == 0x100 || version == 0x300);
}

bool rs_wmf_recognize(RsText bytes)
{
    return rs_text_starts_with(bytes, PLACEABLE_KEY) || has_header_at(bytes, 0);
}

typedef enum Outcome { FOUND, ENDED, CUT, DAMAGED } Outcome;

/* Moves `offset` past the record if it finds one. */
static Outcome next_record(RsText bytes, size_t *offset, uint32_t *type, RsCursor *record)
{
    RsCursor in = rs_cursor_at(bytes, *offset);
    uint64_t size = 2 * (uint64_t)rs_meta_long(&in);
    *type = rs_meta_word(&in);
    if (in.has_run_out)
        return CUT;
    if (*type == END)
        return ENDED;
    if (size < RECORD_HEADER_SIZE)
        return DAMAGED;
    if (size - RECORD_HEADER_SIZE > in.rest.length)
        return CUT;
    *record = rs_meta_part(&in, (size_t)size - RECORD_HEADER_SIZE);
    *offset += (size_t)size;
    return FOUND;
}

/* Appends the piece of an EMF that an escape may hold, and notes the size of the whole. */
static bool gather_emf(RsContext *context, RsCursor *in, RsBuffer *emf, size_t *total)
{
    enum { COMMENT = 15, FIELDS_BEFORE_SIZE = 18 };
    bool is_comment = rs_meta_word(in) == COMMENT;
    rs_cursor_skip(in, 2);
    if (!is_comment || !rs_text_is(rs_cursor_take(in, 4), "WMFC"))
        return true;

    rs_cursor_skip(in, FIELDS_BEFORE_SIZE);
    size_t size = rs_meta_long(in);
    rs_cursor_skip(in, 4);
    size_t whole = rs_meta_long(in);
    RsText piece = rs_cursor_take(in, size);

    /* A second EMF means that each is only a part of the picture. */
    *total = emf->count == 0 || (whole == *total && emf->count < whole) ? whole : 0;
    return rs_buffer_append(context, emf, piece.data, piece.length);
}

typedef struct Survey {
    RsPoint window, viewport; /* The first extents; 0 if there are none. */
    size_t emf_size;
} Survey;

static bool survey_records(RsContext *context, RsMetafile *metafile, Survey *survey)
{
    uint32_t type;
    RsCursor in;
    for (size_t offset = metafile->start;
         next_record(metafile->bytes, &offset, &type, &in) == FOUND;) {
        RsPoint *extent = rs_wmf_type_is(type, SET_WINDOW_EXTENT)     ? &survey->window
                          : rs_wmf_type_is(type, SET_VIEWPORT_EXTENT) ? &survey->viewport
                                                                      : NULL;
        if (extent && extent->x == 0) {
            RsPoint stored = rs_meta_point(&in, RS_META_SHORTS);
            *extent = (RsPoint){stored.x != 0 ? stored.y : 0, stored.x};
        }
        if (rs_wmf_type_is(type, ESCAPE) &&
            !gather_emf(context, &in, &metafile->storage, &survey->emf_size))
            return false;
    }
    return true;
}

/* The device is taken to be the file's first viewport, since that is what fills the picture. */
static void choose_frame(RsMetafile *metafile, const Survey *survey, double units_per_inch)
{
    if (!rs_box_has_area(rs_meta_box_in_order(metafile->window)))
        metafile->window = (RsBox){0, 0, survey->window.x, survey->window.y};

    RsPoint size = rs_box_size(rs_meta_box_in_order(metafile->window));
    bool has_size = size.x > 0 && size.y > 0;
    RsPoint device = survey->viewport.x != 0 && has_size
                         ? (RsPoint){fabs(survey->viewport.x), fabs(survey->viewport.y)}
                         : size;
    metafile->frame = (RsBox){0, 0, device.x, device.y};
    metafile->pixels_per_meter =
        rs_point_scale(has_size ? (RsPoint){device.x / size.x, device.y / size.y} : (RsPoint){1, 1},
                       units_per_inch / 0.0254);
}

RsStatus rs_wmf_open(RsContext *context, RsMetafile *metafile)
{
    double units_per_inch = 96;
    size_t header = 0;

    if (rs_text_starts_with(metafile->bytes, PLACEABLE_KEY)) {
        RsCursor in = rs_cursor_at(metafile->bytes, 6);
        metafile->window = rs_meta_corners(&in, RS_META_SHORTS);
        uint32_t inch = rs_meta_word(&in);
        units_per_inch = inch > 0 ? inch : 1440;

        /* EMF+ pads the placeable header to a multiple of four bytes. */
        header =
            has_header_at(metafile->bytes, PLACEABLE_SIZE) ? PLACEABLE_SIZE : PLACEABLE_SIZE + 2;
    }
    metafile->start = header + HEADER_SIZE;
    if (metafile->start > metafile->bytes.length)
        return rs_metafile_fail_at(context, metafile->bytes.length, true);
    if (!has_header_at(metafile->bytes, header))
        return rs_metafile_fail_at(context, PLACEABLE_SIZE, false);

    Survey survey = {.emf_size = 0};
    if (!survey_records(context, metafile, &survey))
        return rs_context_status(context);
    choose_frame(metafile, &survey, units_per_inch);

    RsText emf = rs_buffer_text(&metafile->storage);
    if (emf.length != survey.emf_size || !rs_emf_recognize(emf))
        return RS_OK;
    if (rs_emf_check(context, emf) != RS_OK)
        return rs_context_recover(context, RS_NOWHERE, "the EMF within this WMF is skipped");
    metafile->is_emf = true;
    metafile->bytes = emf;
    return RS_OK;
}

/* Some programs leave out the last record, but the header tells whether more is missing. */
static bool is_whole_at(const RsMetafile *metafile, size_t offset)
{
    size_t header = metafile->start - HEADER_SIZE;
    RsCursor in = rs_cursor_at(metafile->bytes, header + 6);
    return offset == metafile->bytes.length && header + 2 * (uint64_t)rs_meta_long(&in) == offset;
}

void rs_wmf_play(RsGdi *gdi, const RsMetafile *metafile)
{
    RsGdiState *state = &gdi->state;
    gdi->is_wmf = true;
    state->map_mode = RS_GDI_MAP_ANISOTROPIC;
    if (rs_box_has_area(rs_meta_box_in_order(metafile->window))) {
        state->window_origin = (RsPoint){metafile->window.x0, metafile->window.y0};
        state->window_extent = rs_box_size(metafile->window);
        state->viewport_extent = rs_box_size(metafile->frame);
    }

    size_t offset = metafile->start;
    uint32_t type;
    RsCursor in;
    Outcome outcome;
    while ((outcome = next_record(metafile->bytes, &offset, &type, &in)) == FOUND) {
        if (!rs_meta_charge(gdi->surface, in.rest.length / 4))
            return;
        bool is_known = rs_gdi_call(gdi, type, &in) || rs_wmf_play_record(gdi, type, &in);
        if (!rs_metafile_end_record(gdi->surface, "WMF", type, is_known, &in))
            return;
    }
    if (outcome != ENDED && !is_whole_at(metafile, offset))
        rs_metafile_fail_at(gdi->surface->context, offset, outcome == CUT);
}
