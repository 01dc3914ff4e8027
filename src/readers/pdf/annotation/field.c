#include "readers/pdf/annotation/field.h"

#include "readers/pdf/annotation/lettering.h"
#include "readers/pdf/file/stream.h"

enum { MAX_NESTING = 64, MOST_CHOICES = 10000 };

/* The bits of Ff. */
enum {
    MULTILINE = 1 << 12,
    PASSWORD = 1 << 13,
    RADIO = 1 << 15,
    PUSH_BUTTON = 1 << 16,
    COMBO = 1 << 17,
    COMB = 1 << 24
};

/* Between the border and the text, sideways. */
static const double padding = 1;

typedef struct Field {
    RsPdfSketch *sketch;
    int flags;
    RsBox inside; /* Of the border. */
    RsPdfLettering lettering;
} Field;

const RsPdfObject *rs_pdf_field_entry(RsPdf *pdf, const RsPdfObject *widget, const char *key)
{
    for (int depth = 0; depth < MAX_NESTING && !rs_pdf_is_null(widget); depth++) {
        const RsPdfObject *value = rs_pdf_get(pdf, widget, key);
        if (!rs_pdf_is_null(value))
            return value;
        widget = rs_pdf_get(pdf, widget, "Parent");
    }
    return rs_pdf_get(pdf, rs_pdf_get(pdf, rs_pdf_catalog(pdf), "AcroForm"), key);
}

bool rs_pdf_field_is_stale(RsPdf *pdf, const RsPdfObject *widget)
{
    const RsPdfObject *type = rs_pdf_field_entry(pdf, widget, "FT");
    return rs_pdf_boolean(rs_pdf_field_entry(pdf, widget, "NeedAppearances"), false) &&
           (rs_pdf_is_name(type, "Tx") || rs_pdf_is_name(type, "Ch")) &&
           !rs_pdf_is_null(rs_pdf_field_entry(pdf, widget, "V"));
}

static const RsPdfObject *entry(const Field *field, const char *key)
{
    return rs_pdf_field_entry(field->sketch->pdf, field->sketch->annotation, key);
}

static const RsPdfObject *characteristic(const Field *field, const char *key)
{
    return rs_pdf_get(field->sketch->pdf, rs_pdf_sketch_entry(field->sketch, "MK"), key);
}

/* As UTF-8. A long text may be a stream. */
static RsText text_of(RsPdf *pdf, const RsPdfObject *value)
{
    RsPdfObject string = {RS_PDF_STRING, .text = rs_pdf_text(value)};
    if (value->kind == RS_PDF_STREAM && rs_pdf_stream_text(pdf, value, &string.text) != RS_OK &&
        rs_context_recover(pdf->context, RS_NOWHERE, "the text of a field is skipped") != RS_OK)
        return rs_text("");
    return rs_text(rs_pdf_string(pdf, &string));
}

static bool read_lettering(Field *field)
{
    return rs_pdf_lettering_read(field->sketch, entry(field, "DA"), entry(field, "Q"),
                                 &field->lettering);
}

/* Moves the rectangle to the origin, and turns it as the widget asks. */
static void turn_upright(const Field *field)
{
    RsPdfSketch *sketch = field->sketch;
    int quarters = rs_pdf_integer(characteristic(field, "R"), 0) / 90 % 4;
    RsPoint half = rs_point_scale(rs_box_size(sketch->rectangle), 0.5);
    RsMatrix to_middle =
        rs_matrix_translation(sketch->rectangle.x0 + half.x, sketch->rectangle.y0 + half.y);
    sketch->matrix = rs_matrix_multiply(
        sketch->matrix, rs_matrix_multiply(to_middle, rs_matrix_rotation(90.0 * quarters)));
    sketch->rectangle = quarters % 2 ? (RsBox){-half.y, -half.x, half.y, half.x}
                                     : (RsBox){-half.x, -half.y, half.x, half.y};
}

static void add_frame(const Field *field, RsBox box)
{
    RsPoint radii = rs_point_scale(rs_box_size(box), 0.5);
    if (!rs_box_has_area(box))
        return;
    if (field->flags & RADIO)
        rs_path_add_ellipse(&field->sketch->path, (RsPoint){0, 0}, radii);
    else
        rs_path_add_box(&field->sketch->path, box);
}

/* Light along the top and the left, and shade along the other sides. */
static void sketch_relief(RsPdfSketch *sketch, RsBox outer, double width, RsPixel light,
                          RsPixel shade)
{
    RsBox inner = rs_box_grow(outer, -width, -width);
    for (int side = 0; side < 2; side++) {
        const RsPoint corners[] = {
            {outer.x0, outer.y0},
            side ? (RsPoint){outer.x1, outer.y0} : (RsPoint){outer.x0, outer.y1},
            {outer.x1, outer.y1},
            {inner.x1, inner.y1},
            side ? (RsPoint){inner.x1, inner.y0} : (RsPoint){inner.x0, inner.y1},
            {inner.x0, inner.y0}};
        rs_pdf_sketch_lines(sketch, corners, RS_COUNT(corners));
        rs_pdf_sketch_paint(sketch, side ? shade : light, 0, NULL);
    }
}

static void sketch_frame(Field *field)
{
    RsPdfSketch *sketch = field->sketch;
    RsBox box = sketch->rectangle;
    RsPen pen = rs_pdf_sketch_border(sketch);
    RsPixel border = rs_pdf_sketch_color(sketch, characteristic(field, "BC"), 0);
    const RsPdfObject *style = rs_pdf_get(sketch->pdf, rs_pdf_sketch_entry(sketch, "BS"), "S");
    add_frame(field, box);
    rs_pdf_sketch_paint(sketch, rs_pdf_sketch_color(sketch, characteristic(field, "BG"), 0), 0,
                        NULL);

    double bottom = box.y0 + pen.width / 2;
    if (rs_pdf_is_name(style, "U"))
        rs_pdf_sketch_lines(sketch, (const RsPoint[]){{box.x0, bottom}, {box.x1, bottom}}, 2);
    else
        add_frame(field, rs_box_grow(box, -pen.width / 2, -pen.width / 2));
    rs_pdf_sketch_paint(sketch, 0, border, &pen);
    field->inside = rs_box_grow(box, -pen.width, -pen.width);

    bool is_inset = rs_pdf_is_name(style, "I");
    if (border == 0 || (field->flags & RADIO) || !(is_inset || rs_pdf_is_name(style, "B")))
        return;
    const RsPixel dark = rs_pixel_pack(128, 128, 128, 255),
                  pale = rs_pixel_pack(191, 191, 191, 255);
    sketch_relief(sketch, field->inside, pen.width, is_inset ? dark : rs_color_pixel(RS_WHITE),
                  is_inset ? pale : dark);
    field->inside = rs_box_grow(field->inside, -pen.width, -pen.width);
}

static RsText hide_password(RsPdf *pdf, RsText text)
{
    size_t count = 0;
    for (; text.length > 0; count++)
        rs_utf8_take(&text);
    char *stars = rs_arena_alloc(&pdf->arena, count, 1);
    return stars ? (RsText){memset(stars, '*', count), count} : text;
}

static void sketch_text(Field *field, RsText text)
{
    int cells = rs_pdf_integer(entry(field, "MaxLen"), 0);
    RsBox box = rs_box_grow(field->inside, -padding, 0);
    if (field->flags & PASSWORD)
        text = hide_password(field->sketch->pdf, text);
    if (text.length == 0 || !read_lettering(field))
        return;
    if (field->flags & MULTILINE)
        rs_pdf_lettering_block(field->sketch, field->lettering, text,
                               rs_box_grow(box, 0, -padding));
    else if ((field->flags & COMB) && cells > 0)
        rs_pdf_lettering_comb(field->sketch, field->lettering, text, field->sketch->rectangle,
                              cells);
    else
        rs_pdf_lettering_line(field->sketch, field->lettering, text, box);
}

/* An option is its text, or a pair of the value that it exports and its text. */
static const RsPdfObject *option_part(RsPdf *pdf, const RsPdfObject *option, size_t part)
{
    return option->kind == RS_PDF_ARRAY ? rs_pdf_at(pdf, option, part) : option;
}

static bool is_chosen(RsPdf *pdf, const RsPdfObject *option, const RsPdfObject *value)
{
    for (size_t i = 0; i < rs_min_size(rs_pdf_list_count(value), MOST_CHOICES); i++) {
        if (rs_text_equals(rs_pdf_text(option_part(pdf, option, 0)),
                           rs_pdf_text(rs_pdf_listed(pdf, value, i))))
            return true;
    }
    return false;
}

static void sketch_combo(Field *field)
{
    RsPdf *pdf = field->sketch->pdf;
    const RsPdfObject *options = entry(field, "Opt"),
                      *value = option_part(pdf, entry(field, "V"), 0);
    for (size_t i = 0; i < rs_min_size(rs_pdf_count(options), MOST_CHOICES); i++) {
        if (is_chosen(pdf, rs_pdf_at(pdf, options, i), value)) {
            value = option_part(pdf, rs_pdf_at(pdf, options, i), 1);
            break;
        }
    }
    sketch_text(field, text_of(pdf, value));
}

static void sketch_list(Field *field)
{
    RsPdfSketch *sketch = field->sketch;
    const RsPdfObject *options = entry(field, "Opt");
    if (rs_pdf_count(options) == 0 || !read_lettering(field))
        return;
    if (field->lettering.size == 0)
        field->lettering.size = RS_PDF_USUAL_TEXT_SIZE;

    RsBox row = field->inside;
    size_t first = (size_t)rs_max_int(rs_pdf_integer(entry(field, "TI"), 0), 0);
    for (size_t i = first;
         i < rs_min_size(rs_pdf_count(options), first + MOST_CHOICES) && row.y1 > field->inside.y0;
         i++) {
        const RsPdfObject *option = rs_pdf_at(sketch->pdf, options, i);
        row.y0 = row.y1 - RS_PDF_LINE_HEIGHT * field->lettering.size;
        if (is_chosen(sketch->pdf, option, entry(field, "V"))) {
            rs_path_add_box(&sketch->path, rs_box_intersect(row, field->inside));
            rs_pdf_sketch_paint(sketch, rs_pixel_pack(153, 193, 218, 255), 0, NULL);
        }
        rs_pdf_lettering_line(sketch, field->lettering,
                              text_of(sketch->pdf, option_part(sketch->pdf, option, 1)),
                              rs_box_grow(row, -padding, 0));
        row.y1 = row.y0;
    }
}

/* The caption of a check box or a radio button is a code of ZapfDingbats. */
static void sketch_check(Field *field)
{
    RsPdfSketch *sketch = field->sketch;
    const RsPdfObject *state = rs_pdf_sketch_entry(sketch, "AS");
    if (rs_pdf_is_null(state) && !(field->flags & RADIO))
        state = entry(field, "V");
    if (rs_pdf_text(state).length == 0 || rs_text_is(rs_pdf_text(state), "Off") ||
        !read_lettering(field))
        return;

    RsText code = rs_pdf_text(characteristic(field, "CA"));
    if (code.length == 0)
        code = rs_text(field->flags & RADIO ? "l" : "4");
    RsPdfFont *font = rs_pdf_font_get_standard(sketch->fonts, "ZapfDingbats");
    const RsPdfCharacter *mark = font ? rs_pdf_font_next(font, &code) : NULL;
    if (!mark || !mark->outline)
        return;
    double size = field->lettering.size;
    if (size == 0)
        size = 0.8 * rs_min(rs_box_width(field->inside), rs_box_height(field->inside));
    RsBox hull = mark->outline->hull;
    rs_path_add_path(&sketch->path, mark->outline,
                     (RsMatrix){size, 0, 0, size, -size * (hull.x0 + hull.x1) / 2,
                                -size * (hull.y0 + hull.y1) / 2});
    rs_pdf_sketch_paint(sketch, field->lettering.color, 0, NULL);
}

static void sketch_caption(Field *field)
{
    RsText caption = text_of(field->sketch->pdf, characteristic(field, "CA"));
    if (caption.length == 0 || !read_lettering(field))
        return;
    field->lettering.alignment = 0.5;
    rs_pdf_lettering_line(field->sketch, field->lettering, caption,
                          rs_box_grow(field->inside, -padding, 0));
}

void rs_pdf_field_sketch(RsPdfSketch *sketch)
{
    Field field = {sketch};
    const RsPdfObject *type = entry(&field, "FT");
    bool is_button = rs_pdf_is_name(type, "Btn");
    field.flags = rs_pdf_integer(entry(&field, "Ff"), 0) & (is_button ? ~0 : ~RADIO);
    turn_upright(&field);
    sketch_frame(&field);
    if (rs_pdf_is_name(type, "Tx"))
        sketch_text(&field, text_of(sketch->pdf, entry(&field, "V")));
    else if (rs_pdf_is_name(type, "Ch"))
        (field.flags & COMBO ? sketch_combo : sketch_list)(&field);
    else if (is_button)
        (field.flags & PUSH_BUTTON ? sketch_caption : sketch_check)(&field);
}
