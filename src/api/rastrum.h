/* librastrum turns vector files into bitmaps. See librastrum(3).
 *
 *     RastrumContext *context = rastrum_context_new();
 *     RastrumDocument *document = NULL;
 *     if (rastrum_context_set(context, "width", "512") ||
 *         rastrum_document_load_file(context, "in.svg", &document) ||
 *         rastrum_page_write_file(context, rastrum_document_page(document, 0), "out.png"))
 *         fprintf(stderr, "%s\n", rastrum_context_error(context)->text);
 *     rastrum_document_free(document);
 *     rastrum_context_free(context);
 *
 * A context holds settings, and the error and warnings of the last call that was given it. One
 * thread uses it at a time. Documents and pages never change, so any number of threads may draw
 * them at once, each with a context of its own.
 *
 * Handles may be freed in any order, and every free function accepts NULL. Strings are UTF-8.
 * Arguments are only borrowed for the call. Callbacks may come from any thread; all but the one
 * for cancellation come one at a time for each call. The library never prints or exits. */
#ifndef RASTRUM_H
#define RASTRUM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef struct RastrumContext RastrumContext;
typedef struct RastrumFonts RastrumFonts;
typedef struct RastrumDocument RastrumDocument;
typedef struct RastrumPage RastrumPage;
typedef struct RastrumBuilder RastrumBuilder;
typedef struct RastrumReply RastrumReply;
typedef struct RastrumWriter RastrumWriter;

typedef enum RastrumStatus {
    RASTRUM_OK = 0,
    RASTRUM_ERROR_INPUT = 1,    /* Something to be read is missing, forbidden or damaged. */
    RASTRUM_ERROR_OUTPUT = 2,   /* The result cannot be written. */
    RASTRUM_ERROR_ARGUMENT = 3, /* A bad setting, or a page, id or layer that is not there. */
    RASTRUM_ERROR_LIMIT = 4,
    RASTRUM_ERROR_MEMORY = 5, /* The system refused memory that was within the limit. */
    RASTRUM_ERROR_CANCELLED = 6,
    RASTRUM_ERROR_UNSUPPORTED = 7, /* A feature or a shared library is missing. */
    RASTRUM_ERROR_PASSWORD = 8     /* The setting "password" is needed, or is wrong. */
} RastrumStatus;

typedef struct RastrumPoint {
    double x, y;
} RastrumPoint;

typedef struct RastrumBox {
    double x0, y0, x1, y1;
} RastrumBox;

/* Maps (x, y) to (a x + c y + e, b x + d y + f), as in SVG and PostScript. */
typedef struct RastrumMatrix {
    double a, b, c, d, e, f;
} RastrumMatrix;

/* sRGB, with straight alpha. */
typedef struct RastrumColor {
    uint8_t red, green, blue, alpha;
} RastrumColor;

/* The order of a pixel's four sRGB bytes in memory, and whether alpha is multiplied in. */
typedef enum RastrumLayout {
    RASTRUM_RGBA = 0,
    RASTRUM_BGRA = 1,
    RASTRUM_RGBA_PREMULTIPLIED = 2,
    RASTRUM_BGRA_PREMULTIPLIED = 3
} RastrumLayout;

/* The caller's pixels, at any alignment. */
typedef struct RastrumPixels {
    void *data; /* The top row. */
    int width, height;
    ptrdiff_t stride; /* Bytes from a row to the one below it; may be negative. */
    RastrumLayout layout;
} RastrumPixels;

/* Only the library makes the next three, so later versions may add members at their ends. */

typedef struct RastrumMessage {
    const char *text; /* One line, without control characters. */
    const char *file; /* Empty unless it is about a file that the document refers to. */
    int line, column; /* From 1; 0 if unknown. */
    int page;         /* From 1; 0 unless it is about one page of a document that has several. */
} RastrumMessage;

typedef struct RastrumFontUse {
    const char *requested, *used; /* As the files spell them, which may not be valid UTF-8. */
} RastrumFontUse;

typedef struct RastrumFact {
    const char *name, *value;
} RastrumFact;

/* Such as "1.2.3". */
const char *rastrum_version(void);

/* Releases a block that the library handed over. */
void rastrum_free(void *block);

/* The open descriptor that a path such as "/dev/stdin" or "/dev/fd/3" stands for, or -1 for any
 * other path. The functions that take a path use that descriptor, even a socket or one that does
 * not block, and leave it open. */
int rastrum_path_descriptor(const char *path);

/* What can be read: the name that rastrum_document_format() gives, and the usual extensions,
 * separated by '|'. NULL past the last. */
const char *rastrum_reader_name(size_t index);
const char *rastrum_reader_extensions(size_t index);

/* What can be set; the name is NULL past the last. The choices are separated by '|', and NULL for
 * a setting that takes other values too. */
const char *rastrum_setting_name(size_t index);
const char *rastrum_setting_choices(size_t index);
bool rastrum_setting_is_repeatable(size_t index);

/* ---- Contexts ---- */

/* These return NULL for want of memory. A call that is given a NULL context fails with
 * RASTRUM_ERROR_MEMORY, so the result need not be checked. A copy has the same settings and
 * callbacks and shares the fonts. Several threads may copy a context that none is using. */
RastrumContext *rastrum_context_new(void);
RastrumContext *rastrum_context_copy(const RastrumContext *context);
void rastrum_context_free(RastrumContext *context);

/* Settings have the names and values of the long options of rastrum(1), as in ("fit", "pad");
 * librastrum(3) lists them. A switch takes "yes" or "no", a repeatable setting grows with each
 * call, and a NULL value restores the default. A failure leaves the setting as it was. */
RastrumStatus rastrum_context_set(RastrumContext *context, const char *name, const char *value);
RastrumStatus rastrum_context_set_number(RastrumContext *context, const char *name, double value);

/* Maps the page's pixels to the picture's, in place of all scaling, rotation and margins. The
 * picture is then "width" by "height", which default to the page's. NULL turns it off. */
RastrumStatus rastrum_context_set_transform(RastrumContext *context, const RastrumMatrix *matrix);

/* The setting "threads", or else the number of cores that the process may use; fewer if its limits
 * on memory or descriptors were low when the context was made. */
int rastrum_context_thread_count(const RastrumContext *context);

/* Why the last call failed; never NULL. A message lasts until the context is next used. */
const RastrumMessage *rastrum_context_error(RastrumContext *context);

/* What the last call skipped or substituted; NULL past the last. */
const RastrumMessage *rastrum_context_warning(RastrumContext *context, size_t index);

/* Remarks on the last call that "strict" lets pass, such as a setting that had no effect. */
const RastrumMessage *rastrum_context_notice(RastrumContext *context, size_t index);

/* After a load, even one that failed, the paths of the files that the document links to, whether or
 * not they were read or are there. NULL past the last. They last as messages do. */
const char *rastrum_context_link(RastrumContext *context, size_t index);

/* Messages put `prefix`, of up to 15 bytes, before the name of a setting. It starts as
 * "the setting "; a program whose options have the same names gives "--". */
void rastrum_context_set_prefix(RastrumContext *context, const char *prefix);

/* Each of these callbacks is removed by passing NULL. */

/* Told, from 0 to 1, how much of a picture is drawn, or as each page of PostScript is finished,
 * how much of its source has been read. */
typedef void RastrumProgressFunction(void *user, double share);
void rastrum_context_on_progress(RastrumContext *context, RastrumProgressFunction *progress,
                                 void *user);

/* Asked often, by several threads at once. True ends the call with RASTRUM_ERROR_CANCELLED. */
typedef bool RastrumCancelFunction(void *user);
void rastrum_context_on_cancel(RastrumContext *context, RastrumCancelFunction *is_cancelled,
                               void *user);

/* Such a function, for languages whose callbacks are slow: `flag` points to a bool that starts
 * false, and that any thread or signal handler may set. */
bool rastrum_cancel_when_set(void *flag);

/* Asked first for each address in a document but "data:". Returns true after giving the content
 * to rastrum_reply_append(), in any number of parts, or false to leave it to the file policy. */
typedef bool RastrumResourceFunction(void *user, const char *address, RastrumReply *reply);
void rastrum_context_on_resource(RastrumContext *context, RastrumResourceFunction *provide,
                                 void *user);
RastrumStatus rastrum_reply_append(RastrumReply *reply, const void *data, size_t size);

/* Takes over each page as soon as it is finished, so that the document keeps none and a long one
 * needs little memory. It must free the page, now or later, and draw it with another context.
 * False ends the loading with RASTRUM_ERROR_CANCELLED. */
typedef bool RastrumPageFunction(void *user, RastrumPage *page);
void rastrum_context_on_page(RastrumContext *context, RastrumPageFunction *take, void *user);

/* Takes what a PostScript program prints, which is otherwise dropped. `is_error` says that it was
 * written to %stderr. The bytes may be anything, and are not followed by a NUL. */
typedef void RastrumPrintFunction(void *user, bool is_error, const char *bytes, size_t size);
void rastrum_context_on_print(RastrumContext *context, RastrumPrintFunction *print, void *user);

/* ---- Fonts ---- */

/* A collection that any number of contexts and threads may share, once it is filled. A context
 * starts with a collection of the system's fonts, which are found when text first needs them. */
RastrumStatus rastrum_fonts_new(RastrumContext *context, bool with_system_fonts,
                                RastrumFonts **fonts);

/* Adds a font file, or all those under a folder. */
RastrumStatus rastrum_fonts_add(RastrumContext *context, RastrumFonts *fonts, const char *path);
void rastrum_fonts_free(RastrumFonts *fonts);

/* A later change to the settings "font" or "no-system-fonts" replaces the collection. */
void rastrum_context_set_fonts(RastrumContext *context, RastrumFonts *fonts);

/* ---- Documents ---- */

/* Fills `buffer` with up to `size` bytes and returns how many: 0 at the end, -1 on failure. */
typedef ptrdiff_t RastrumReadFunction(void *user, void *buffer, size_t size);

/* These tell the format by content, gzipped or not. `*document` is NULL after a failure. A PDF's
 * pages are only measured: each is read, and gives its errors and warnings, in the calls that take
 * it with a context. Its file stays open until the pages, and the context that last used one, are
 * freed. */
RastrumStatus rastrum_document_load_file(RastrumContext *context, const char *path,
                                         RastrumDocument **document);
RastrumStatus rastrum_document_load_memory(RastrumContext *context, const void *data, size_t size,
                                           RastrumDocument **document);
RastrumStatus rastrum_document_load(RastrumContext *context, RastrumReadFunction *read, void *user,
                                    RastrumDocument **document);
void rastrum_document_free(RastrumDocument *document);

/* One of the names that rastrum_reader_name() lists, such as "svg". */
const char *rastrum_document_format(const RastrumDocument *document);

/* Of the pages that it keeps: at least 1, unless they went to a RastrumPageFunction. */
size_t rastrum_document_page_count(const RastrumDocument *document);

/* Of its source, whichever the setting "page" chose. PostScript is read only as far as needed. */
int rastrum_document_last_page_number(const RastrumDocument *document);

/* These last as long as the document, and are NULL past the last. */
const RastrumPage *rastrum_document_page(const RastrumDocument *document, size_t index);
const RastrumFontUse *rastrum_document_font(const RastrumDocument *document, size_t index);
const RastrumFact *rastrum_document_fact(const RastrumDocument *document, size_t index);

/* ---- Pages ---- */

/* Only for a page that was handed over. */
void rastrum_page_free(RastrumPage *page);

/* Its place in the source, from 1. */
int rastrum_page_number(const RastrumPage *page);

/* In the page's pixels, which are 1/96 inch and count from its top left. */
double rastrum_page_width(const RastrumPage *page);
double rastrum_page_height(const RastrumPage *page);

/* The clockwise turn in degrees that its document asks for, which the size already allows for. */
int rastrum_page_rotation(const RastrumPage *page);

/* One of a PDF page's boxes, named as for the setting "box", in the file's own units and before the
 * page is turned. All zero for other names and other documents. */
RastrumBox rastrum_page_box(const RastrumPage *page, const char *name);

/* The id of the <symbol> or <view> that it is, as with "split-symbols"; otherwise NULL. */
const char *rastrum_page_name(const RastrumPage *page);

/* What "animate" would write, by the settings "time", "duration" and "fps". Times are in seconds. A
 * page on which nothing moves has a duration of 0, and one frame. */
typedef struct RastrumAnimation {
    double start, duration, fps;
    int frame_count;
    bool is_endless;
} RastrumAnimation;

RastrumStatus rastrum_page_animation(RastrumContext *context, const RastrumPage *page,
                                     RastrumAnimation *animation);

typedef void RastrumNameFunction(void *user, const char *name);

/* Names, bottom first, the layers in the setting "layers", or else all, but for those in "hide".
 * Either setting fails the call if it names a layer that is not there. */
RastrumStatus rastrum_page_list_layers(RastrumContext *context, const RastrumPage *page,
                                       RastrumNameFunction *visit, void *user);

/* Names each element that can be drawn alone, in the order of drawing. */
RastrumStatus rastrum_page_list_ids(RastrumContext *context, const RastrumPage *page,
                                    RastrumNameFunction *visit, void *user);

/* What an element paints, or with a NULL `id` the whole drawing, in the page's pixels. All zero
 * if that is nothing. */
RastrumStatus rastrum_page_bounds(RastrumContext *context, const RastrumPage *page, const char *id,
                                  RastrumBox *bounds);

/* The same for each element that rastrum_page_list_ids() names, in one pass. */
typedef void RastrumBoxFunction(void *user, const char *id, RastrumBox bounds);
RastrumStatus rastrum_page_list_boxes(RastrumContext *context, const RastrumPage *page,
                                      RastrumBoxFunction *visit, void *user);

/* The size of the picture that the context's settings make of the page. */
RastrumStatus rastrum_page_measure(RastrumContext *context, const RastrumPage *page, int *width,
                                   int *height);

/* Replaces the pixels of `target`, which has the measured size. */
RastrumStatus rastrum_page_draw(RastrumContext *context, const RastrumPage *page,
                                const RastrumPixels *target);

/* Hands over the rows from the top down. False ends the call with RASTRUM_ERROR_OUTPUT. */
typedef bool RastrumRowFunction(void *user, int y, const uint8_t *pixels, int width);
RastrumStatus rastrum_page_draw_rows(RastrumContext *context, const RastrumPage *page,
                                     RastrumLayout layout, RastrumRowFunction *take, void *user);

/* Takes all `size` bytes. False ends the call with RASTRUM_ERROR_OUTPUT. */
typedef bool RastrumWriteFunction(void *user, const void *data, size_t size);

/* These encode the picture in the "format" that is set, or else as a file's extension says, or
 * else as PNG. A file appears complete or not at all; links are followed, and devices and FIFOs
 * are written in place. The document, the files that it links to and those that settings name are
 * never replaced. `*data` is for rastrum_free(), and NULL after a failure. */
RastrumStatus rastrum_page_write_file(RastrumContext *context, const RastrumPage *page,
                                      const char *path);
RastrumStatus rastrum_page_write_memory(RastrumContext *context, const RastrumPage *page,
                                        void **data, size_t *size);
RastrumStatus rastrum_page_write(RastrumContext *context, const RastrumPage *page,
                                 RastrumWriteFunction *write, void *user);

/* Names the file of a tile, or returns NULL to leave the tile out. The path is copied before the
 * next call. Columns and rows count from 0 at the whole picture's top left. */
typedef const char *RastrumTileFunction(void *user, int column, int row);

/* Cuts the picture, or its "region", into squares as wide as the setting "tiles", and writes each
 * to a file in the "format" that is set. The limit on pixels applies to one tile. */
RastrumStatus rastrum_page_write_tiles(RastrumContext *context, const RastrumPage *page,
                                       RastrumTileFunction *name, void *user);

/* ---- Formats, and files of several pictures ---- */

/* Only the library makes one. Lists are separated by '|'. */
typedef struct RastrumFormat {
    const char *name;
    const char *extensions; /* The usual one first, as in "jpg|jpeg". */
    const char *pixels;     /* What the setting "pixels" may be, the default first. */

    /* What one file can hold several of: pages, an icon's sizes, or an animation's frames. */
    bool holds_pages, holds_sizes, holds_frames;
} RastrumFormat;

/* The formats that can be written; NULL past the last. */
const RastrumFormat *rastrum_format(size_t index);

/* By name or extension, in any letter case. NULL if there is none. */
const RastrumFormat *rastrum_format_find(const char *name);

/* The sides that a format of icons holds by default; 0 past the last, and for other formats. */
int rastrum_format_side(const RastrumFormat *format, size_t index);

/* Gives the error and the notices that the settings would cause in writing any page to `path`,
 * which may be NULL. It looks at no file. */
RastrumStatus rastrum_context_check_output(RastrumContext *context, const char *path);

/* These start a file, whose format is chosen as for one page. `*writer` is NULL after a failure.
 * One thread at a time uses it, with any context. */
RastrumStatus rastrum_writer_open_file(RastrumContext *context, const char *path,
                                       RastrumWriter **writer);
RastrumStatus rastrum_writer_open_memory(RastrumContext *context, RastrumWriter **writer);
RastrumStatus rastrum_writer_open(RastrumContext *context, RastrumWriteFunction *write, void *user,
                                  RastrumWriter **writer);

/* Draws the page into the file, with the settings that the context has now. After a failure, the
 * file is lost and later calls fail too. */
RastrumStatus rastrum_writer_add(RastrumContext *context, RastrumWriter *writer,
                                 const RastrumPage *page);

/* Completes the file, and frees the writer whatever the result. A file in memory is handed over for
 * rastrum_free(); for the others, `data` and `size` may be NULL. */
RastrumStatus rastrum_writer_finish(RastrumContext *context, RastrumWriter *writer, void **data,
                                    size_t *size);

/* For a writer that will not be finished. No file appears. */
void rastrum_writer_free(RastrumWriter *writer);

/* ---- Building a page ----
 *
 * Failure is sticky: after one, the builder's functions do nothing, and rastrum_builder_finish()
 * reports it. They all accept NULL, which is a failure for want of memory. */

/* An empty page, sized in pixels with y down. Takes its limits and fonts from the context. */
RastrumBuilder *rastrum_builder_new(RastrumContext *context, double width, double height);

/* Ends whatever is open, frees the builder and hands over the page, or NULL after a failure. */
RastrumStatus rastrum_builder_finish(RastrumContext *context, RastrumBuilder *builder,
                                     RastrumPage **page);

/* For a builder that will not be finished. */
void rastrum_builder_free(RastrumBuilder *builder);

/* Properties have the names of SVG's, as in ("stroke", "navy"); librastrum(3) lists them. Those of
 * paint and text hold for what is added until the open group ends. The others, such as "opacity",
 * "clip", "layer" and "z", belong to the open group or viewport. */
void rastrum_builder_set(RastrumBuilder *builder, const char *name, const char *value);
void rastrum_builder_set_number(RastrumBuilder *builder, const char *name, double value);

/* `transform` may be NULL. */
void rastrum_builder_begin_group(RastrumBuilder *builder, const RastrumMatrix *transform);

/* A group that also shows meshes in `box`, under its other content; see rastrum-svg(5). `matrix`
 * is NULL or 16 numbers, row by row. */
void rastrum_builder_begin_viewport(RastrumBuilder *builder, RastrumBox box, const double *matrix);

/* Ends the open group or viewport. */
void rastrum_builder_end(RastrumBuilder *builder);

/* `data` is SVG path data. */
void rastrum_builder_add_path(RastrumBuilder *builder, const char *data);
void rastrum_builder_add_polygon(RastrumBuilder *builder, const RastrumPoint *points, size_t count);
void rastrum_builder_add_polyline(RastrumBuilder *builder, const RastrumPoint *points,
                                  size_t count);

/* One line, whose baseline starts at `origin`. */
void rastrum_builder_add_text(RastrumBuilder *builder, RastrumPoint origin, const char *text);

/* A copy of the pixels, stretched over `box`. */
void rastrum_builder_add_image(RastrumBuilder *builder, RastrumBox box,
                               const RastrumPixels *pixels);

/* Needs an open viewport, whose property "primitive" says how the vertices join. `vertices` holds
 * x, y and z for each. Without `colors`, one a vertex, the fill is used; without `indices`, the
 * vertices are taken in order. */
void rastrum_builder_add_mesh(RastrumBuilder *builder, const double *vertices,
                              const RastrumColor *colors, size_t vertex_count,
                              const uint32_t *indices, size_t index_count);

/* ---- The raster toolkit ---- */

/* Runs the context's "flood" and "boundary-fill" settings, with seeds in pixels, and then its
 * "effect" settings. After a failure the pixels are as they were. */
RastrumStatus rastrum_pixels_process(RastrumContext *context, const RastrumPixels *pixels);

typedef struct RastrumDot {
    int x, y;
} RastrumDot;

typedef enum RastrumLineMethod { RASTRUM_BRESENHAM = 0, RASTRUM_DDA = 1 } RastrumLineMethod;

/* These paint figures one pixel wide, and skip what falls outside. The ellipse is drawn by the
 * midpoint algorithm, and is the midpoint circle if its radii are equal. */
RastrumStatus rastrum_pixels_plot_line(RastrumContext *context, const RastrumPixels *pixels,
                                       RastrumLineMethod method, RastrumDot from, RastrumDot to,
                                       RastrumColor color);
RastrumStatus rastrum_pixels_plot_ellipse(RastrumContext *context, const RastrumPixels *pixels,
                                          RastrumDot center, RastrumDot radii, RastrumColor color);

typedef enum RastrumSegmentClipper {
    RASTRUM_COHEN_SUTHERLAND = 0,
    RASTRUM_LIANG_BARSKY = 1
} RastrumSegmentClipper;

/* Moves the ends into the box. False, leaving them alone, if no part of the segment is in it. */
bool rastrum_clip_segment(RastrumSegmentClipper clipper, RastrumBox box, RastrumPoint *from,
                          RastrumPoint *to);

/* Closed, without repeating its first point. It may wind either way. */
typedef struct RastrumPolygon {
    const RastrumPoint *points;
    size_t count;
} RastrumPolygon;

typedef enum RastrumPolygonClipper {
    /* The window is convex. Gives at most one piece, whose parts may be joined along an edge. */
    RASTRUM_SUTHERLAND_HODGMAN = 0,
    /* Either may be concave, but neither crosses itself. Gives separate pieces. */
    RASTRUM_WEILER_ATHERTON = 1
} RastrumPolygonClipper;

/* Shows `visit` each piece of `subject` that lies inside `window`. */
typedef void RastrumPolygonFunction(void *user, const RastrumPolygon *piece);
RastrumStatus rastrum_clip_polygon(RastrumContext *context, RastrumPolygonClipper clipper,
                                   RastrumPolygon subject, RastrumPolygon window,
                                   RastrumPolygonFunction *visit, void *user);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
