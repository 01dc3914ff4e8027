#include "text/shape/color.h"

#include "text/shape/color_paint.h"
#include "text/shape/typesetter_state.h"

/* COLR version 0. */
static void add_layers(const RsGlyphPainter *painter, uint32_t glyph, RsGroup *picture)
{
    const RsFace *face = painter->styled->face;
    FT_LayerIterator layers = {0};
    FT_UInt layer, color;

    while (face->api.FT_Get_Color_Glyph_Layer(face->handle, glyph, &layer, &color, &layers)) {
        const RsPath *outline = rs_styled_face_outline(painter->typesetter, painter->styled, layer);
        const RsInk *ink =
            rs_ink_new(painter->arena, rs_painter_color(painter, color), RS_FILL_NONZERO);
        RsShape *shape = outline && ink ? rs_shape_new(painter->arena, outline, ink) : NULL;
        if (!shape)
            return;
        rs_group_append(picture, &shape->node);
    }
}

static const RsPixmap *copy_bitmap(RsArena *arena, const FT_Bitmap *bitmap)
{
    RsPixmap *pixmap = rs_pixmap_new(arena, (int)bitmap->width, (int)bitmap->rows);
    for (int y = 0; pixmap && y < (int)bitmap->rows; y++) {
        const uint8_t *bgra = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
        for (int x = 0; x < (int)bitmap->width; x++, bgra += 4)
            *rs_pixmap_at(pixmap, x, y) = rs_pixel_pack(bgra[2], bgra[1], bgra[0], bgra[3]);
    }
    return pixmap;
}

/* From the largest size that the face has. NULL if it has no such bitmap, and on failure. */
static RsNode *read_bitmap(RsArena *arena, const RsFace *face, uint32_t glyph)
{
    FT_Face handle = face->handle;
    double pixel = rs_face_select_strike(face);
    if (pixel == 0 ||
        face->api.FT_Load_Glyph(handle, glyph, FT_LOAD_COLOR | FT_LOAD_NO_HINTING) != 0)
        return NULL;

    const FT_GlyphSlotRec *slot = handle->glyph;
    if (slot->format != FT_GLYPH_FORMAT_BITMAP || slot->bitmap.pixel_mode != FT_PIXEL_MODE_BGRA ||
        slot->bitmap.width == 0 || slot->bitmap.rows == 0)
        return NULL;

    const RsPixmap *pixmap = copy_bitmap(arena, &slot->bitmap);
    RsImage *image = pixmap ? rs_image_new(arena, pixmap) : NULL;
    if (!image)
        return NULL;
    image->node.transform =
        (RsMatrix){pixel, 0, 0, -pixel, slot->bitmap_left * pixel, slot->bitmap_top * pixel};
    return &image->node;
}

static bool read_color_table(RsTypesetter *typesetter, RsStyledFace *styled)
{
    if (styled->color_table.data)
        return true;

    size_t size;
    char *table = rs_face_table(styled->face, RS_FONT_TAG('C', 'O', 'L', 'R'), &size);
    if (table && !rs_arena_adopt(&typesetter->arena, table))
        return false;
    styled->color_table = table ? (RsText){table, size} : rs_text("");
    return true;
}

/* From OpenType's SVG table. NULL if it has no such glyph, and on failure. */
static RsNode *read_svg(const RsGlyphPainter *painter, uint32_t glyph)
{
    RsTypesetter *typesetter = painter->typesetter;
    const RsHarfBuzz *harfbuzz = &typesetter->harfbuzz;
    if (!typesetter->options.draw_svg_glyph)
        return NULL;

    /* The bytes are part of the table, which HarfBuzz keeps for as long as the face. */
    hb_blob_t *blob = harfbuzz->hb_ot_color_glyph_reference_svg(
        harfbuzz->hb_font_get_face(painter->styled->shaper), glyph);
    unsigned length;
    const char *source = harfbuzz->hb_blob_get_data(blob, &length);
    harfbuzz->hb_blob_destroy(blob);
    if (length == 0)
        return NULL;

    void **parsed = rs_table_get(&typesetter->svg_documents, RS_KEY_OF(&source));
    if (!parsed) {
        parsed = rs_arena_alloc(&typesetter->arena, 1, sizeof *parsed);
        if (!parsed || !rs_typesetter_remember(typesetter, &typesetter->svg_documents,
                                               RS_KEY_OF(&source), parsed))
            return NULL;
    }
    if (painter->styled->palette)
        rs_warn(typesetter->context, RS_NOWHERE,
                "ignored font-palette for the drawings of the font \"%s\"",
                painter->styled->info->postscript_name);

    RsSvgGlyph wanted = {
        {source, length}, parsed, glyph, painter->styled->info->units_per_em, painter->text_color};
    RsNode *node = typesetter->options.draw_svg_glyph(typesetter->options.self, &wanted);
    if (node)
        node->transform = rs_matrix_multiply(rs_matrix_scaling(1, -1), node->transform);
    return node;
}

/* A palette that the font lacks is its first. HarfBuzz gives the flags, since FreeType reads them
 * with the wrong size. */
static FT_UShort palette_number(const RsGlyphPainter *painter, FT_UShort count)
{
    const RsHarfBuzz *harfbuzz = &painter->typesetter->harfbuzz;
    int base = painter->styled->palette ? painter->styled->palette->base : 0;
    if (base >= 0)
        return base < count ? (FT_UShort)base : 0;

    hb_face_t *face = harfbuzz->hb_font_get_face(painter->styled->shaper);
    unsigned flag = base == RS_PALETTE_LIGHT ? HB_OT_COLOR_PALETTE_FLAG_USABLE_WITH_LIGHT_BACKGROUND
                                             : HB_OT_COLOR_PALETTE_FLAG_USABLE_WITH_DARK_BACKGROUND;
    for (FT_UShort i = 0; i < count; i++) {
        if (harfbuzz->hb_ot_color_palette_get_flags(face, i) & flag)
            return i;
    }
    return 0;
}

static void paint_glyph(RsGlyphPainter *painter, uint32_t glyph, RsGroup *picture)
{
    const RsFace *face = painter->styled->face;
    FT_Palette_Data palettes;
    if (face->api.FT_Palette_Data_Get(face->handle, &palettes) == 0 && palettes.num_palettes > 0 &&
        face->api.FT_Palette_Select(face->handle, palette_number(painter, palettes.num_palettes),
                                    &painter->palette) == 0)
        painter->palette_size = palettes.num_palette_entries;

    RsNode *node = rs_painter_graph(painter, glyph);
    if (!node)
        add_layers(painter, glyph, picture);
    if (!node && !picture->first)
        node = read_svg(painter, glyph);
    if (!node && !picture->first)
        node = read_bitmap(painter->arena, face, glyph);
    if (node)
        rs_group_append(picture, node);
}

const RsGroup *rs_color_glyph(RsTypesetter *typesetter, RsStyledFace *styled, uint32_t glyph,
                              RsColor text_color)
{
    const uint64_t key[] = {(uintptr_t)styled, glyph, rs_color_pixel(text_color)};
    RsGroup *picture = rs_table_get(&typesetter->color_glyphs, RS_KEY_OF(&key));
    if (picture)
        return picture;

    RsArena *arena = typesetter->options.arena;
    picture = rs_group_new(arena);
    if (!picture || !read_color_table(typesetter, styled))
        return NULL;
    picture->role = RS_ROLE_DECORATION; /* The bounds of text are those of its cells. */
    picture->opacity = text_color.alpha;
    text_color.alpha = 1;

    paint_glyph(&(RsGlyphPainter){typesetter, styled, arena, text_color}, glyph, picture);
    if (rs_context_poll(typesetter->context) != RS_OK ||
        !rs_typesetter_remember(typesetter, &typesetter->color_glyphs, RS_KEY_OF(&key), picture))
        return NULL;
    return picture;
}
