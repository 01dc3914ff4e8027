/* The inside of a face, for the files under src/text that talk to FreeType. */
#ifndef RS_TEXT_FACE_FREETYPE_H
#define RS_TEXT_FACE_FREETYPE_H

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_ADVANCES_H
#include FT_CID_H
#include FT_COLOR_H
#include FT_FONT_FORMATS_H
#include FT_MODULE_H
#include FT_MULTIPLE_MASTERS_H
#include FT_OUTLINE_H
#include FT_SFNT_NAMES_H
#include FT_TRUETYPE_IDS_H
#include FT_TRUETYPE_TABLES_H

#include "core/base/library.h"
#include "text/face/face.h"

/* clang-format off */
#define RS_FREETYPE_FUNCTIONS(X) \
    X(FT_New_Library) X(FT_Done_Library) X(FT_Add_Default_Modules) X(FT_New_Memory_Face) \
    X(FT_Get_Postscript_Name) X(FT_Get_Sfnt_Table) X(FT_Load_Sfnt_Table) X(FT_Get_Char_Index) \
    X(FT_Get_Glyph_Name) X(FT_Set_Charmap) X(FT_Load_Glyph) \
    X(FT_Get_Advance) X(FT_Outline_Decompose) X(FT_Outline_Embolden) \
    X(FT_Get_CID_Is_Internally_CID_Keyed) X(FT_Get_CID_From_Glyph_Index) X(FT_Get_MM_Var) \
    X(FT_Set_Var_Design_Coordinates) X(FT_Select_Size) X(FT_Palette_Data_Get) \
    X(FT_Palette_Select) X(FT_Get_Color_Glyph_Layer) X(FT_Get_Sfnt_Name_Count) \
    X(FT_Get_Sfnt_Name) X(FT_Get_Name_Index) X(FT_Set_Pixel_Sizes) X(FT_Set_Named_Instance) \
    X(FT_Get_First_Char) X(FT_Get_Font_Format)
/* clang-format on */

#ifdef FT_CONFIG_OPTION_USE_BROTLI
#define RS_READS_WOFF2 true
#else
#define RS_READS_WOFF2 false
#endif

typedef struct RsFreeType {
    RS_FREETYPE_FUNCTIONS(RS_LIBRARY_POINTER)
} RsFreeType;

/* Each face has a library of its own, so faces share nothing between threads. */
struct RsFace {
    RsContext *context;
    RsFreeType api;
    struct FT_MemoryRec_ memory;
    FT_Library library;
    FT_Face handle;
    FT_MM_Var *variations;    /* NULL unless the face is variable. */
    const FT_Fixed *instance; /* The value of each axis, if it is a named instance; or NULL. */
    RsFaceInfo info;

    RsText bytes;
    void *copy, *mapping; /* At most one of these owns the bytes. */

    uint16_t *glyphs_by_cid; /* Made on first use. */
    double emboldening;      /* How much thicker outlines are made, in font units. */
};

/* FreeType's 16.16 numbers. Version 2.12 forgets to extend the sign of those of a named instance.
 */
static inline double rs_from_fixed(FT_Fixed value)
{
    return (double)(int32_t)value / 65536;
}

/* Whether its glyphs are nothing but uncoloured bitmaps, as in an .otb file. */
static inline bool rs_face_is_bitmap(const RsFace *face)
{
    return !FT_IS_SCALABLE(face->handle) && !FT_HAS_COLOR(face->handle);
}

/* Makes the largest of its sizes of bitmaps the current one. Returns the font units in a pixel of
 * that, or 0 if there is none. */
double rs_face_select_strike(const RsFace *face);

/* rs_face_advance() and rs_face_add_outline() for such a face. Each pixel becomes a square. */
double rs_face_bitmap_advance(RsFace *face, uint32_t glyph);
void rs_face_add_bitmap_outline(RsFace *face, uint32_t glyph, RsPathBuilder *outline);

/* Named instances count from 1. False if there is no such instance. */
bool rs_face_become_instance(RsFace *face, unsigned number);

/* Fills in the face's `info`. */
void rs_face_describe(RsFace *face);

/* A copy of a table, for the caller to free. NULL if there is none, and on failure. */
RS_MUST_USE char *rs_face_table(const RsFace *face, uint32_t tag, size_t *size);

/* NULL if the face cannot be varied along that axis. */
const FT_Var_Axis *rs_face_axis(const RsFace *face, uint32_t tag);

#endif
