#include "readers/metafile/plus/plus.h"

#include "core/base/input.h"
#include "readers/metafile/metafile.h"
#include "readers/metafile/plus/draw.h"

enum { RECORD_HEADER_SIZE = 12, FIRST_TYPE = 0x4000, DISPLAY_UNIT = 1 };
enum {
    END = 0x02,
    GET_DC = 0x04,
    SAVE = 0x25,
    BEGIN_CONTAINER = 0x27,
    SET_WORLD = 0x2a,
    RESET_WORLD,
    MULTIPLY_WORLD,
    TRANSLATE_WORLD,
    SCALE_WORLD,
    ROTATE_WORLD,
    CLIP_BOX = 0x32,
    CLIP_PATH,
    CLIP_REGION
};

RsPlus *rs_plus_new(RsMetaSurface *surface, RsMatrix device, RsClipping clip)
{
    RsPlus *plus = rs_alloc_zeroed(surface->context, 1, sizeof *plus);
    if (!plus)
        return NULL;
    plus->surface = surface;
    plus->dots_per_inch = (RsPoint){96, 96};
    plus->state = (RsPlusState){RS_IDENTITY, RS_IDENTITY, device,
                                rs_meta_clip_keep((RsMetaClip){clip, clip})};
    return plus;
}

void rs_plus_free(RsPlus *plus)
{
    if (!plus)
        return;
    rs_meta_clip_release(&plus->state.clip);
    for (size_t i = 0; i < plus->saved.count; i++)
        rs_meta_clip_release(&plus->saved.items[i].clip);
    for (size_t i = 0; i < RS_PLUS_OBJECT_COUNT; i++)
        rs_free(plus->objects[i].bytes.items);
    rs_free(plus->saved.items);
    rs_free(plus->pieces.items);
    rs_free(plus);
}

RsMatrix rs_plus_to_canvas(const RsPlus *plus)
{
    return rs_matrix_multiply(plus->state.outer,
                              rs_matrix_multiply(plus->state.page, plus->state.world));
}

RsPoint rs_plus_unit_size(const RsPlus *plus, uint32_t unit)
{
    /* After the world, the display and the pixel: points, inches, 300ths of those, millimeters. */
    static const double inches[] = {[3] = 1 / 72.0, 1, 1 / 300.0, 1 / 25.4};
    if (unit == DISPLAY_UNIT && plus->is_for_printer)
        return rs_point_scale(plus->dots_per_inch, 1 / 100.0);
    return unit < RS_COUNT(inches) && inches[unit] > 0
               ? rs_point_scale(plus->dots_per_inch, inches[unit])
               : (RsPoint){1, 1};
}

double rs_plus_unit_in_world(const RsPlus *plus, uint32_t unit)
{
    return unit == 0 ? 1 : rs_plus_unit_size(plus, unit).y / fabs(plus->state.page.d);
}

const RsPlusObject *rs_plus_object(const RsPlus *plus, RsPlusRecord *record, uint32_t index,
                                   RsPlusKind kind)
{
    const RsPlusObject *object = &plus->objects[index % RS_PLUS_OBJECT_COUNT];
    record->in.has_run_out |= index >= RS_PLUS_OBJECT_COUNT || object->kind != kind;
    return record->in.has_run_out ? NULL : object;
}

static void ignore(RsPlus *plus, RsPlusRecord *record)
{
    (void)plus;
    (void)record;
}

static void header(RsPlus *plus, RsPlusRecord *record)
{
    enum { IS_FOR_SCREEN = 1 };
    rs_cursor_skip(&record->in, 4);
    plus->is_for_printer = !(rs_meta_long(&record->in) & IS_FOR_SCREEN);
    RsPoint density = rs_meta_point(&record->in, RS_META_LONGS);
    if (density.x > 0 && density.y > 0)
        plus->dots_per_inch = density;
}

/* Fills in the rest of an object from its kind and its bytes. False if those are damaged. */
static bool read_object(RsMetaSurface *surface, RsPlusObject *object)
{
    RsCursor in = rs_cursor(rs_buffer_text(&object->bytes));
    if (object->kind == RS_PLUS_BRUSH)
        object->brush = rs_plus_read_brush(surface, &in);
    else if (object->kind == RS_PLUS_PEN)
        object->pen = rs_plus_read_pen(surface, &in);
    else if (object->kind == RS_PLUS_IMAGE)
        object->image = rs_plus_read_image(surface, &in);
    if (in.has_run_out)
        object->kind = 0;
    return !in.has_run_out;
}

/* Each piece of a long object starts with the size of the whole. */
static void define_object(RsPlus *plus, RsPlusRecord *record)
{
    enum { CONTINUED = 0x8000 };
    size_t total = record->flags & CONTINUED ? rs_meta_long(&record->in) : 0;
    uint32_t label = record->flags & ~(uint32_t)CONTINUED;

    /* An object that was never finished must not spoil the next. */
    if (label != plus->pieces_label)
        plus->pieces.count = 0;
    plus->pieces_label = label;
    if (!rs_buffer_append(plus->surface->context, &plus->pieces, record->in.rest.data,
                          record->in.rest.length) ||
        plus->pieces.count < total)
        return;

    RsPlusObject *object = &plus->objects[(record->flags & 0xff) % RS_PLUS_OBJECT_COUNT];
    rs_free(object->bytes.items);
    *object = (RsPlusObject){record->flags >> 8 & 0x7f, plus->pieces};
    plus->pieces = (RsBuffer){0};
    record->in.has_run_out |= !read_object(plus->surface, object);
}

static void save(RsPlus *plus, RsPlusRecord *record)
{
    RsPlusState *state = &plus->state;
    RsMatrix outer = rs_plus_to_canvas(plus);

    if (record->type == BEGIN_CONTAINER) {
        RsBox target = rs_meta_sized_box(&record->in, RS_META_FLOATS),
              source = rs_meta_sized_box(&record->in, RS_META_FLOATS);
        RsPoint unit = rs_plus_unit_size(plus, (record->flags | record->flags >> 8) & 0xff);
        outer = rs_matrix_multiply(
            outer,
            rs_meta_box_onto(rs_box_transform(source, rs_matrix_scaling(unit.x, unit.y)), target));
    }
    state->label = rs_meta_long(&record->in);
    if (!RS_ARRAY_APPEND(plus->surface->context, &plus->saved, *state))
        return;
    rs_meta_clip_keep(state->clip);
    if (record->type == SAVE)
        return;

    state->outer = outer;
    state->world = state->page = RS_IDENTITY;
    rs_clipping_assign(&state->clip.outer, state->clip.current);
}

static void restore(RsPlus *plus, RsPlusRecord *record)
{
    uint32_t label = rs_meta_long(&record->in);
    size_t count = plus->saved.count;
    while (count > 0 && plus->saved.items[count - 1].label != label)
        count--;
    rs_meta_charge(plus->surface, plus->saved.count - count);

    while (count > 0 && plus->saved.count >= count) {
        rs_meta_clip_release(&plus->state.clip);
        plus->state = plus->saved.items[--plus->saved.count];
    }
}

static RsMatrix read_transform(RsPlusRecord *record)
{
    if (record->type == RESET_WORLD)
        return RS_IDENTITY;
    if (record->type == ROTATE_WORLD)
        return rs_matrix_rotation(rs_meta_float(&record->in));
    if (record->type <= MULTIPLY_WORLD)
        return rs_meta_matrix(&record->in);

    RsPoint pair = rs_meta_point(&record->in, RS_META_FLOATS);
    return record->type == SCALE_WORLD ? rs_matrix_scaling(pair.x, pair.y)
                                       : rs_matrix_translation(pair.x, pair.y);
}

static void transform(RsPlus *plus, RsPlusRecord *record)
{
    enum { APPENDS = 0x2000 };
    RsMatrix world = read_transform(record), old = plus->state.world, inverse;
    if (record->type >= MULTIPLY_WORLD)
        world = record->flags & APPENDS ? rs_matrix_multiply(world, old)
                                        : rs_matrix_multiply(old, world);
    if (!record->in.has_run_out && rs_matrix_invert(world, &inverse))
        plus->state.world = world;
}

static void set_page(RsPlus *plus, RsPlusRecord *record)
{
    RsPoint size =
        rs_point_scale(rs_plus_unit_size(plus, record->flags & 0xff), rs_meta_float(&record->in));
    if (size.x > 0)
        plus->state.page = rs_matrix_scaling(size.x, size.y);
}

static void set_interpolation(RsPlus *plus, RsPlusRecord *record)
{
    enum { NEAREST_NEIGHBOR = 5 };
    plus->state.is_pixelated = (record->flags & 0xff) == NEAREST_NEIGHBOR;
}

static void reset_clip(RsPlus *plus, RsPlusRecord *record)
{
    (void)record;
    rs_meta_clip_reset(&plus->state.clip);
}

static void set_clip(RsPlus *plus, RsPlusRecord *record)
{
    RsPathBuilder *figure = &plus->surface->figure;
    RsMetaCombine mode = record->flags >> 8 & 0xf;
    RsFillRule rule = RS_FILL_EVENODD;

    if (record->type == CLIP_BOX)
        rs_meta_box_figure(plus->surface, rs_meta_sized_box(&record->in, RS_META_FLOATS),
                           rs_plus_to_canvas(plus));
    else
        rule = rs_plus_trace_object(plus, record,
                                    record->type == CLIP_PATH ? RS_PLUS_PATH : RS_PLUS_REGION);
    record->in.has_run_out |= mode >= RS_COMBINE_COUNT;
    if (!record->in.has_run_out)
        rs_meta_clip_combine(plus->surface, &plus->state.clip, figure, rule, mode);
}

static void move_clip(RsPlus *plus, RsPlusRecord *record)
{
    RsPoint shift = rs_meta_point(&record->in, RS_META_FLOATS);
    rs_meta_clip_move(plus->surface, &plus->state.clip,
                      rs_matrix_apply_to_vector(rs_plus_to_canvas(plus), shift));
}

/* The hints of quality from 0x1d to 0x24 are ignored, but for the one on interpolation. */
static RsPlusPlayer *const players[] = {
    [0x01] = header,
    [END] = ignore,
    [0x03] = ignore,
    [GET_DC] = ignore,
    [0x08] = define_object,
    [0x1a] = rs_plus_draw_image,
    [0x1b] = rs_plus_draw_image,
    [0x1c] = rs_plus_draw_string,
    [0x36] = rs_plus_draw_glyphs,
    [0x1d ... 0x20] = ignore,
    [0x21] = set_interpolation,
    [0x22 ... 0x24] = ignore,
    [SAVE] = save,
    [0x26] = restore,
    [BEGIN_CONTAINER] = save,
    [0x28] = save,
    [0x29] = restore,
    [SET_WORLD... ROTATE_WORLD] = transform,
    [0x30] = set_page,
    [0x31] = reset_clip,
    [CLIP_BOX] = set_clip,
    [CLIP_PATH] = set_clip,
    [CLIP_REGION] = set_clip,
    [0x35] = move_clip,
};

void rs_plus_play(RsPlus *plus, RsCursor records)
{
    while (records.rest.length >= RECORD_HEADER_SIZE) {
        uint32_t type = rs_meta_word(&records);
        RsPlusRecord record = {type - FIRST_TYPE, rs_meta_word(&records)};
        size_t size = rs_meta_long(&records), data_size = rs_meta_long(&records);
        RsCursor body = rs_meta_part(
            &records, size < RECORD_HEADER_SIZE ? SIZE_MAX : size - RECORD_HEADER_SIZE);
        RsPlusPlayer *player = record.type < RS_COUNT(players) ? players[record.type] : NULL;

        record.in = rs_meta_part(&body, data_size);
        player = player ? player : rs_plus_shape_player(record.type);
        plus->lets_gdi_draw = record.type == GET_DC || record.type == END;
        if (player && !record.in.has_run_out)
            player(plus, &record);
        if (!rs_metafile_end_record(plus->surface, "EMF+", type, player, &record.in))
            return;
    }
}
