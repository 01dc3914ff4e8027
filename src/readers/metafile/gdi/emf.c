#include "readers/metafile/gdi/emf.h"

#include "readers/metafile/gdi/call.h"
#include "readers/metafile/plus/plus.h"

enum { END = 14, COMMENT = 70 };
enum { RECORD_HEADER_SIZE = 8, SIGNATURE_OFFSET = 40, SIZE_OFFSET = 48, DEVICE_OFFSET = 72 };

bool rs_emf_recognize(RsText bytes)
{
    RsCursor type = rs_cursor(bytes), signature = rs_cursor_at(bytes, SIGNATURE_OFFSET);
    return rs_meta_long(&type) == 1 && rs_text_is(rs_cursor_take(&signature, 4), " EMF");
}

RsStatus rs_emf_open(RsContext *context, RsMetafile *metafile)
{
    RsCursor in = rs_cursor_at(metafile->bytes, RECORD_HEADER_SIZE);
    RsBox bounds = rs_meta_corners(&in, RS_META_LONGS);
    RsBox frame = rs_meta_box_in_order(rs_meta_corners(&in, RS_META_LONGS));

    in = rs_cursor_at(metafile->bytes, DEVICE_OFFSET);
    RsPoint pixels = rs_meta_point(&in, RS_META_LONGS),
            millimeters = rs_meta_point(&in, RS_META_LONGS);
    if (in.has_run_out)
        return rs_metafile_fail_at(context, metafile->bytes.length, true);

    bool has_device = pixels.x > 0 && pixels.y > 0 && millimeters.x > 0 && millimeters.y > 0;
    RsPoint density =
        has_device ? (RsPoint){1000 * pixels.x / millimeters.x, 1000 * pixels.y / millimeters.y}
                   : (RsPoint){96 / 0.0254, 96 / 0.0254};
    metafile->pixels_per_meter = density;

    /* The frame is in hundredths of a millimeter. The bounds include their last pixels. */
    if (rs_box_has_area(frame))
        metafile->frame =
            rs_box_transform(frame, rs_matrix_scaling(density.x / 1e5, density.y / 1e5));
    else
        metafile->frame = (RsBox){bounds.x0, bounds.y0, bounds.x1 + 1, bounds.y1 + 1};
    return RS_OK;
}

/* False at the last record, and after an error. */
static bool next_record(RsContext *context, RsText bytes, size_t offset, RsEmfRecord *record)
{
    RsCursor in = rs_cursor_at(bytes, offset), header = rs_cursor_at(bytes, SIZE_OFFSET);
    record->type = rs_meta_long(&in);
    size_t size = rs_meta_long(&in);

    /* Some programs leave out the last record, but the header tells whether more is missing. */
    if (record->type == END || (offset == bytes.length && rs_meta_long(&header) == offset))
        return false;
    if (in.has_run_out || size < RECORD_HEADER_SIZE || size > bytes.length - offset) {
        rs_metafile_fail_at(context, offset, in.has_run_out || size >= RECORD_HEADER_SIZE);
        return false;
    }
    record->whole = (RsText){bytes.data + offset, size};
    record->in = rs_cursor_at(record->whole, RECORD_HEADER_SIZE);
    return true;
}

RsStatus rs_emf_check(RsContext *context, RsText bytes)
{
    RsEmfRecord record;
    for (size_t offset = 0; next_record(context, bytes, offset, &record);)
        offset += record.whole.length;
    return rs_context_status(context);
}

/* The EMF+ of a file, if it has any. */
typedef struct Extension {
    RsPlus *plus;
    bool is_late;    /* Records of GDI have been played. */
    bool is_ignored; /* In favour of those. */
} Extension;

/* A dual picture that was played into a plain EMF leaves its comments there, but only its GDI
 * records are in the right place. */
static bool starts_dual_picture(RsCursor records)
{
    enum { PLUS_HEADER = 0x4001, IS_DUAL = 1 };
    return rs_meta_word(&records) == PLUS_HEADER && (rs_meta_word(&records) & IS_DUAL);
}

static void play_comment(RsGdi *gdi, RsCursor in, Extension *extension)
{
    size_t size = rs_meta_long(&in);
    RsCursor data = rs_meta_part(&in, rs_min_size(size, in.rest.length));
    if (!rs_text_is(rs_cursor_take(&data, 4), "EMF+"))
        return;

    extension->is_ignored |= !extension->plus && extension->is_late && starts_dual_picture(data);
    if (!extension->plus && !extension->is_ignored)
        extension->plus = rs_plus_new(gdi->surface, gdi->device, gdi->state.clip.outer);
    if (extension->plus)
        rs_plus_play(extension->plus, data);
}

void rs_emf_play(RsGdi *gdi, const RsMetafile *metafile)
{
    RsMetaSurface *surface = gdi->surface;
    Extension extension = {NULL};
    RsEmfRecord record;

    for (size_t offset = 0; next_record(surface->context, metafile->bytes, offset, &record) &&
                            rs_meta_charge(surface, record.whole.length / 4);
         offset += record.whole.length) {
        RsEmfPlayer *player = rs_emf_player(record.type);
        bool is_known = true;

        extension.is_late |= offset > 0 && record.type != COMMENT;
        if (record.type == COMMENT)
            play_comment(gdi, record.in, &extension);
        else if (extension.plus && !extension.plus->lets_gdi_draw)
            continue;
        else if (player)
            player(gdi, &record);
        else
            is_known = rs_gdi_call(gdi, record.type, &record.in);
        if (!rs_metafile_end_record(surface, "EMF", record.type, is_known, &record.in))
            break;
    }
    rs_plus_free(extension.plus);
}
