/* The machine behind WMF and EMF: a device context of Windows' GDI.
 *
 * Records give logical coordinates. The world transform and then the mapping from the window to the
 * viewport take them to the pixels of the device that the file was recorded for. Nothing is rounded
 * to those pixels: they are only one more space on the way to the canvas. */
#ifndef RS_READERS_METAFILE_GDI_GDI_H
#define RS_READERS_METAFILE_GDI_GDI_H

#include "readers/metafile/gdi/charset.h"
#include "readers/metafile/surface/region.h"

/* A COLORREF: red in the lowest byte, or an index into the palette if the highest is 1. */
typedef uint32_t RsGdiColor;

typedef enum RsGdiBrushStyle {
    RS_BRUSH_SOLID,
    RS_BRUSH_NULL,
    RS_BRUSH_HATCHED,
    RS_BRUSH_PATTERN
} RsGdiBrushStyle;

typedef struct RsGdiBrush {
    RsGdiBrushStyle style;
    RsGdiColor color;
    uint32_t hatch;
    bool is_mono; /* The pattern's black and white stand for the text and background colours. */
    const RsPixmap *pattern; /* In the scene. */
} RsGdiBrush;

enum { RS_GDI_MAX_DASHES = 16 };

/* The parts of a pen's style. */
enum {
    RS_PEN_LINE_BITS = 0xf,
    RS_PEN_NULL = 5,
    RS_PEN_INSIDE_FRAME = 6,
    RS_PEN_USER_STYLE = 7,
    RS_PEN_ALTERNATE = 8,
    RS_PEN_GEOMETRIC = 0x10000
};

typedef struct RsGdiPen {
    uint32_t style;
    double width; /* In logical units; 0 is one output pixel. */
    RsGdiBrush brush;
    uint32_t dashes[RS_GDI_MAX_DASHES];
    size_t dash_count;
} RsGdiPen;

typedef struct RsGdiFont {
    RsMetaFont face;
    double height;  /* Of a line if positive, and of the em if negative. */
    double width;   /* Of a mean character; 0 keeps the proportions. */
    double degrees; /* Counterclockwise. */
    uint8_t charset;
} RsGdiFont;

/* Shared by the states that have selected it, and lasts as long as the machine. */
typedef struct RsGdiPalette {
    RsPixel colors[256];
} RsGdiPalette;

typedef enum RsGdiKind {
    RS_GDI_FREE,
    RS_GDI_PEN,
    RS_GDI_BRUSH,
    RS_GDI_FONT,
    RS_GDI_PALETTE,
    RS_GDI_REGION,
    RS_GDI_UNUSABLE
} RsGdiKind;

typedef struct RsGdiObject {
    RsGdiKind kind;
    union {
        RsGdiPen pen;
        RsGdiBrush brush;
        RsGdiFont font;
        RsGdiPalette *palette;
        RsText region; /* The scans of a WMF's, in the file. */
    };
} RsGdiObject;

/* What SaveDC saves. Selecting an object copies it, so it may be deleted while it is in use. */
typedef struct RsGdiState {
    RsMatrix world;
    int map_mode;
    RsPoint window_origin, window_extent, viewport_origin, viewport_extent;
    RsMetaClip clip;
    RsPoint position;

    RsGdiPen pen;
    RsGdiBrush brush;
    RsGdiFont font;
    RsGdiPalette *palette; /* May be NULL. */

    RsGdiColor text_color, background;
    bool is_opaque; /* The background shows behind text, and between hatches and dashes. */
    uint8_t mix;    /* The raster operation of pens and brushes, in its ternary form. */
    RsFillRule rule;
    bool is_clockwise, smooths_bitmaps;
    double miter_limit;
    uint32_t text_alignment;
    double character_extra, break_extra;
} RsGdiState;

typedef struct RsGdiSave {
    RsGdiState state;
    RsPathBuilder path; /* Of a bracket that had ended and not been used; otherwise empty. */
} RsGdiSave;

/* The texture that was last made of a brush, and all that it depends on. */
typedef struct RsGdiTile {
    const RsPixmap *pattern;
    uint32_t hatch, operation;
    RsPixel ink, paper;
    RsTexture texture;
    RsMetaMarkKind kind;
} RsGdiTile;

typedef struct RsGdi {
    RsMetaSurface *surface;
    RsMatrix device;          /* From the device's pixels to the canvas. */
    RsPoint pixels_per_meter; /* Of the device. */
    bool is_wmf;

    RsGdiState state;
    RS_ARRAY(RsGdiSave) saved;
    RS_ARRAY(RsGdiObject) objects;
    size_t first_free; /* No slot before it is free. */

    RsPathBuilder path; /* Of a path bracket, in canvas space. */
    bool is_in_bracket;
    bool has_moved; /* The next line of the bracket starts a figure. */

    RsArena arena;
    RsGdiTile tile;
    RsGdiDecoder decoder;
} RsGdi;

/* Starts in GDI's default state, within `clip`. NULL on failure. */
RS_MUST_USE RsGdi *rs_gdi_new(RsMetaSurface *surface, RsMatrix device, RsPoint pixels_per_meter,
                              RsClipping clip);

/* Accepts NULL. */
void rs_gdi_free(RsGdi *gdi);

/* From logical coordinates to the device's, and to the canvas. */
RsMatrix rs_gdi_to_device(const RsGdi *gdi);
RsMatrix rs_gdi_to_canvas(const RsGdi *gdi);

enum { RS_GDI_MAP_TEXT = 1, RS_GDI_MAP_ISOTROPIC = 7, RS_GDI_MAP_ANISOTROPIC = 8 };

void rs_gdi_set_map_mode(RsGdi *gdi, int mode);

/* `extent` is the window's or the viewport's. Most mapping modes do not let it change. */
void rs_gdi_set_extent(RsGdi *gdi, RsPoint *extent, RsPoint value);

void rs_gdi_save(RsGdi *gdi);

/* A positive level counts from the first saved state, and a negative one back from the last. */
void rs_gdi_restore(RsGdi *gdi, int level);

RsPixel rs_gdi_pixel(const RsGdi *gdi, RsGdiColor color);

/* The object table. A WMF puts each new object in the first free slot. */
void rs_gdi_put_object(RsGdi *gdi, uint32_t index, RsGdiObject object);
void rs_gdi_add_object(RsGdi *gdi, RsGdiObject object);
void rs_gdi_delete_object(RsGdi *gdi, uint32_t index);

/* NULL unless the slot holds an object of that kind. */
const RsGdiObject *rs_gdi_object(const RsGdi *gdi, uint32_t index, RsGdiKind kind);

/* An index with its highest bit set is that of a stock object. */
void rs_gdi_select_object(RsGdi *gdi, uint32_t index);

/* Reads a LOGFONT, whose numbers are shorts with a narrow name or longs with a wide one. */
RsGdiObject rs_gdi_read_font(RsGdi *gdi, RsCursor *in, RsMetaForm form);

/* Reads a count of 16 bits and the entries that follow it. */
RsGdiObject rs_gdi_read_palette(RsGdi *gdi, RsCursor *in);

/* `palette` may be NULL. */
void rs_gdi_read_palette_entries(RsGdiPalette *palette, size_t first, size_t count, RsCursor *in);

#endif
