#include "readers/metafile/gdi/gdi.h"

#include "readers/metafile/gdi/paint.h"
#include "readers/metafile/surface/symbols.h"

enum { MAX_OBJECTS = 1 << 16, STEPS_PER_SLOT = 4, PALETTE_INDEX = 1, GDI_WHITE = 0xffffff };

enum {
    WHITE_BRUSH,
    NULL_BRUSH = 5,
    WHITE_PEN,
    BLACK_PEN,
    NULL_PEN,
    OEM_FIXED_FONT = 10,
    ANSI_FIXED_FONT,
    ANSI_VARIABLE_FONT,
    SYSTEM_FONT,
    DEFAULT_PALETTE = 15,
    SYSTEM_FIXED_FONT,
    DEFAULT_GUI_FONT,
    DC_BRUSH,
    DC_PEN
};

static const uint32_t stock_bit = 0x80000000;

static RsGdiObject stock_object(uint32_t number)
{
    static const RsGdiColor greys[] = {GDI_WHITE, 0xc0c0c0, 0x808080, 0x404040, 0};

    if (number < NULL_BRUSH || number == DC_BRUSH)
        return (RsGdiObject){RS_GDI_BRUSH,
                             .brush = {.color = greys[number < NULL_BRUSH ? number : 0]}};
    if (number == NULL_BRUSH)
        return (RsGdiObject){RS_GDI_BRUSH, .brush = {RS_BRUSH_NULL}};
    if (number <= NULL_PEN || number == DC_PEN)
        return (RsGdiObject){RS_GDI_PEN,
                             .pen = {number == NULL_PEN ? RS_PEN_NULL : 0,
                                     .brush.color = number == WHITE_PEN ? GDI_WHITE : 0}};
    if (number == DEFAULT_PALETTE)
        return (RsGdiObject){RS_GDI_PALETTE, .palette = NULL};

    bool is_fixed =
        number == OEM_FIXED_FONT || number == ANSI_FIXED_FONT || number == SYSTEM_FIXED_FONT;
    RsMetaFont face = {.look = is_fixed ? RS_LOOK_FIXED : RS_LOOK_SANS,
                       .weight = number == SYSTEM_FONT ? 700 : 0};
    return (RsGdiObject){number < DC_BRUSH ? RS_GDI_FONT : RS_GDI_UNUSABLE, .font = {face}};
}

RsGdi *rs_gdi_new(RsMetaSurface *surface, RsMatrix device, RsPoint pixels_per_meter,
                  RsClipping clip)
{
    RsGdi *gdi = rs_alloc(surface->context, 1, sizeof *gdi);
    if (!gdi)
        return NULL;

    *gdi = (RsGdi){surface, device, pixels_per_meter};
    gdi->state = (RsGdiState){.world = RS_IDENTITY,
                              .map_mode = RS_GDI_MAP_TEXT,
                              .window_extent = {1, 1},
                              .viewport_extent = {1, 1},
                              .clip = rs_meta_clip_keep((RsMetaClip){clip, clip}),
                              .brush = stock_object(WHITE_BRUSH).brush,
                              .font = stock_object(SYSTEM_FONT).font,
                              .background = GDI_WHITE,
                              .is_opaque = true,
                              .mix = RS_GDI_COPY_BRUSH,
                              .rule = RS_FILL_EVENODD,
                              .miter_limit = 10};
    gdi->decoder.default_code_page = surface->options->settings->encoding;
    rs_path_builder_init(&gdi->path, surface->context);
    rs_arena_init(&gdi->arena, surface->context);
    return gdi;
}

static void drop_saves(RsGdi *gdi, size_t count)
{
    while (gdi->saved.count > count) {
        RsGdiSave *save = &gdi->saved.items[--gdi->saved.count];
        rs_meta_clip_release(&save->state.clip);
        rs_path_builder_release(&save->path);
    }
}

void rs_gdi_free(RsGdi *gdi)
{
    if (!gdi)
        return;
    rs_meta_clip_release(&gdi->state.clip);
    drop_saves(gdi, 0);
    rs_free(gdi->saved.items);
    rs_free(gdi->objects.items);
    rs_path_builder_release(&gdi->path);
    rs_arena_release(&gdi->arena);
    rs_gdi_decoder_release(&gdi->decoder);
    rs_free(gdi);
}

RsMatrix rs_gdi_to_device(const RsGdi *gdi)
{
    const RsGdiState *state = &gdi->state;
    double x = state->viewport_extent.x / state->window_extent.x;
    double y = state->viewport_extent.y / state->window_extent.y;

    if (state->map_mode == RS_GDI_MAP_ISOTROPIC) {
        double least = rs_min(fabs(x), fabs(y));
        x = copysign(least, x);
        y = copysign(least, y);
    }
    RsMatrix page = {x,
                     0,
                     0,
                     y,
                     state->viewport_origin.x - x * state->window_origin.x,
                     state->viewport_origin.y - y * state->window_origin.y};
    return rs_matrix_multiply(page, state->world);
}

RsMatrix rs_gdi_to_canvas(const RsGdi *gdi)
{
    return rs_matrix_multiply(gdi->device, rs_gdi_to_device(gdi));
}

void rs_gdi_set_map_mode(RsGdi *gdi, int mode)
{
    /* Tenths and hundredths of a millimeter, hundredths and thousandths of an inch, and twips. */
    static const double units_per_meter[] = {
        [2] = 1e4, 1e5, 100 / 0.0254, 1000 / 0.0254, 1440 / 0.0254, [RS_GDI_MAP_ISOTROPIC] = 1e4};
    RsGdiState *state = &gdi->state;

    /* Players fit a WMF's window to the picture, and even files that say otherwise expect it. */
    if (gdi->is_wmf && (mode == RS_GDI_MAP_TEXT || mode == RS_GDI_MAP_ISOTROPIC))
        mode = RS_GDI_MAP_ANISOTROPIC;
    if (mode < RS_GDI_MAP_TEXT || mode > RS_GDI_MAP_ANISOTROPIC || mode == state->map_mode)
        return;

    state->map_mode = mode;
    if (mode == RS_GDI_MAP_TEXT) {
        state->window_extent = state->viewport_extent = (RsPoint){1, 1};
    } else if (mode != RS_GDI_MAP_ANISOTROPIC) {
        state->window_extent = (RsPoint){units_per_meter[mode], units_per_meter[mode]};
        state->viewport_extent = (RsPoint){gdi->pixels_per_meter.x, -gdi->pixels_per_meter.y};
    }
}

void rs_gdi_set_extent(RsGdi *gdi, RsPoint *extent, RsPoint value)
{
    if (gdi->state.map_mode >= RS_GDI_MAP_ISOTROPIC && isnormal(value.x) && isnormal(value.y))
        *extent = value;
}

/* Using a path empties it, so programs save one in order to clip to it or fill it, and then stroke
 * it. */
void rs_gdi_save(RsGdi *gdi)
{
    RsPath path = gdi->is_in_bracket ? (RsPath){0} : rs_path_view(&gdi->path);
    if (!rs_meta_charge(gdi->surface, path.point_count) ||
        !RS_ARRAY_RESERVE(gdi->surface->context, &gdi->saved, 1))
        return;

    RsGdiSave *save = &gdi->saved.items[gdi->saved.count++];
    save->state = gdi->state;
    rs_meta_clip_keep(gdi->state.clip);
    rs_path_builder_init(&save->path, gdi->surface->context);
    rs_path_add_path(&save->path, &path, RS_IDENTITY);
}

void rs_gdi_restore(RsGdi *gdi, int level)
{
    int64_t index = level < 0 ? (int64_t)gdi->saved.count + level : (int64_t)level - 1;
    if (index < 0 || index >= (int64_t)gdi->saved.count)
        return;

    /* What is current changes places with what was saved, and is dropped in its stead. */
    RsGdiSave *save = &gdi->saved.items[index], current = {gdi->state, gdi->path};
    gdi->state = save->state;
    save->state = current.state;
    if (save->path.verbs.count > 0) {
        gdi->path = save->path;
        gdi->is_in_bracket = false;
        save->path = current.path;
    }
    drop_saves(gdi, (size_t)index);
}

RsPixel rs_gdi_pixel(const RsGdi *gdi, RsGdiColor color)
{
    if (color >> 24 == PALETTE_INDEX)
        color = gdi->state.palette ? gdi->state.palette->colors[color & 0xff] : 0;
    return color | rs_color_pixel(RS_BLACK);
}

void rs_gdi_put_object(RsGdi *gdi, uint32_t index, RsGdiObject object)
{
    if (index >= MAX_OBJECTS)
        return;
    while (gdi->objects.count <= index) {
        if (!rs_meta_charge(gdi->surface, STEPS_PER_SLOT) ||
            !RS_ARRAY_APPEND(gdi->surface->context, &gdi->objects, (RsGdiObject){RS_GDI_FREE}))
            return;
    }
    gdi->objects.items[index] = object;
}

void rs_gdi_add_object(RsGdi *gdi, RsGdiObject object)
{
    size_t start = gdi->first_free;
    while (gdi->first_free < gdi->objects.count &&
           gdi->objects.items[gdi->first_free].kind != RS_GDI_FREE)
        gdi->first_free++;
    if (rs_meta_charge(gdi->surface, gdi->first_free - start))
        rs_gdi_put_object(gdi, (uint32_t)gdi->first_free, object);
}

void rs_gdi_delete_object(RsGdi *gdi, uint32_t index)
{
    if (index >= gdi->objects.count)
        return;
    gdi->objects.items[index].kind = RS_GDI_FREE;
    gdi->first_free = rs_min_size(gdi->first_free, index);
}

const RsGdiObject *rs_gdi_object(const RsGdi *gdi, uint32_t index, RsGdiKind kind)
{
    return index < gdi->objects.count && gdi->objects.items[index].kind == kind
               ? &gdi->objects.items[index]
               : NULL;
}

void rs_gdi_select_object(RsGdi *gdi, uint32_t index)
{
    if (index >= gdi->objects.count && !(index & stock_bit))
        return;

    RsGdiObject object =
        index & stock_bit ? stock_object(index & ~stock_bit) : gdi->objects.items[index];
    if (object.kind == RS_GDI_PEN)
        gdi->state.pen = object.pen;
    else if (object.kind == RS_GDI_BRUSH)
        gdi->state.brush = object.brush;
    else if (object.kind == RS_GDI_FONT)
        gdi->state.font = object.font;
    else if (object.kind == RS_GDI_PALETTE)
        gdi->state.palette = object.palette;
}

static RsMetaLook look_of(uint32_t pitch_and_family)
{
    enum { PITCH_BITS = 3, FIXED_PITCH = 1, ROMAN = 1, MODERN = 3 };
    if ((pitch_and_family & PITCH_BITS) == FIXED_PITCH || pitch_and_family >> 4 == MODERN)
        return RS_LOOK_FIXED;
    return pitch_and_family >> 4 == ROMAN ? RS_LOOK_SERIF : RS_LOOK_SANS;
}

RsGdiObject rs_gdi_read_font(RsGdi *gdi, RsCursor *in, RsMetaForm form)
{
    enum { NAME_LENGTH = 32 };
    RsGdiFont font = {.height = rs_meta_number(in, form)};
    RsMetaString name = {0};

    font.width = fabs(rs_meta_number(in, form));
    font.degrees = rs_meta_number(in, form) / 10;
    rs_cursor_skip(in, form);
    font.face.weight = rs_cursor_little_signed(in, form);
    font.face.is_italic = rs_cursor_little(in, 1);
    font.face.is_underlined = rs_cursor_little(in, 1);
    font.face.is_struck_out = rs_cursor_little(in, 1);
    font.charset = (uint8_t)rs_cursor_little(in, 1);
    font.face.look = look_of(rs_meta_long(in) >> 24);

    if (form == RS_META_LONGS)
        rs_meta_string_add_wide(gdi->surface->context, &name, in,
                                rs_min_size(in->rest.length / 2, NAME_LENGTH));
    else
        rs_gdi_decode(&gdi->decoder, gdi->surface->context,
                      font.charset == RS_GDI_SYMBOL_CHARSET ? 0 : font.charset,
                      rs_cursor_take(in, rs_min_size(in->rest.length, NAME_LENGTH)), &name);
    rs_meta_font_name(&font.face, &name);
    rs_meta_string_release(&name);

    /* The character set counts for more than the name when Windows chooses a font. */
    bool has_symbols = rs_meta_symbols_of(rs_text(font.face.family)) != RS_SYMBOLS_NONE;
    if (has_symbols)
        font.charset = RS_GDI_SYMBOL_CHARSET;
    else if (font.charset == RS_GDI_SYMBOL_CHARSET && !font.face.family[0])
        strcpy(font.face.family, "Symbol");
    return (RsGdiObject){RS_GDI_FONT, .font = font};
}

void rs_gdi_read_palette_entries(RsGdiPalette *palette, size_t first, size_t count, RsCursor *in)
{
    if (!palette || !rs_meta_has_room(in, count, 4))
        return;
    for (size_t i = first; i < RS_COUNT(palette->colors) && i - first < count; i++)
        palette->colors[i] = rs_meta_long(in) | rs_color_pixel(RS_BLACK);
}

RsGdiObject rs_gdi_read_palette(RsGdi *gdi, RsCursor *in)
{
    RsGdiPalette *palette = RS_ARENA_NEW(&gdi->arena, RsGdiPalette);
    for (size_t i = 0; palette && i < RS_COUNT(palette->colors); i++)
        palette->colors[i] = rs_color_pixel(RS_BLACK);
    rs_gdi_read_palette_entries(palette, 0, rs_meta_word(in), in);
    return (RsGdiObject){RS_GDI_PALETTE, .palette = palette};
}
