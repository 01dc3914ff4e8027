#include "readers/pdf/annotation/lettering.h"

#include "imaging/color/converter.h"
#include "readers/pdf/file/syntax.h"

static const double least_size = 4, greatest_size = 10000;

/* The standard fonts by the names that forms give them. */
static const struct {
    const char *short_name, *name;
} standard_fonts[] = {{"HeBo", "Helvetica-Bold"}, {"TiRo", "Times-Roman"}, {"TiBo", "Times-Bold"},
                      {"TiIt", "Times-Italic"},   {"Cour", "Courier"},     {"CoBo", "Courier-Bold"},
                      {"Symb", "Symbol"},         {"ZaDb", "ZapfDingbats"}};

static RsPdfFont *find_font(const RsPdfSketch *sketch, RsText name)
{
    RsPdf *pdf = sketch->pdf;
    const RsPdfObject *owners[] = {sketch->annotation,
                                   rs_pdf_get(pdf, rs_pdf_catalog(pdf), "AcroForm")};
    for (size_t i = 0; i < RS_COUNT(owners); i++) {
        const RsPdfObject *fonts = rs_pdf_get(pdf, rs_pdf_get(pdf, owners[i], "DR"), "Font");
        const RsPdfObject *font = rs_pdf_find(pdf, fonts, name);
        if (rs_pdf_has_entries(font) && !rs_pdf_is_name(rs_pdf_get(pdf, font, "Subtype"), "Type3"))
            return rs_pdf_font_get(sketch->fonts, font);
    }
    for (size_t i = 0; i < RS_COUNT(standard_fonts); i++) {
        if (rs_text_is(name, standard_fonts[i].short_name))
            return rs_pdf_font_get_standard(sketch->fonts, standard_fonts[i].name);
    }
    return rs_pdf_font_get_standard(sketch->fonts, "Helvetica");
}

bool rs_pdf_lettering_read(const RsPdfSketch *sketch, const RsPdfObject *appearance,
                           const RsPdfObject *quadding, RsPdfLettering *lettering)
{
    *lettering =
        (RsPdfLettering){.color = rs_color_pixel(RS_BLACK),
                         .alignment = rs_clamp_int(rs_pdf_integer(quadding, 0), 0, 2) / 2.0};
    RsPdfParser parser = {&sketch->pdf->arena, rs_pdf_text(appearance)};
    RsText name = {"", 0};
    double numbers[4] = {0}; /* The latest ones. */
    RsPdfObject object;
    for (RsPdfToken token; (token = rs_pdf_parse(&parser, &object)) != RS_PDF_TOKEN_END;) {
        RsText word = token == RS_PDF_TOKEN_WORD ? object.text : rs_text("");
        size_t count =
            rs_text_is(word, "g") + 3U * rs_text_is(word, "rg") + 4U * rs_text_is(word, "k");
        if (count > 0) {
            lettering->color = rs_device_pixel(sketch->cmyk, count, numbers + 4 - count);
        } else if (rs_text_is(word, "Tf")) {
            lettering->size = rs_min(fabs(numbers[3]), greatest_size);
        } else if (object.kind == RS_PDF_NUMBER) {
            memmove(numbers, numbers + 1, 3 * sizeof *numbers);
            numbers[3] = object.number;
        } else if (token == RS_PDF_TOKEN_OBJECT) {
            name = rs_pdf_text(&object);
        }
    }
    rs_pdf_parser_release(&parser);
    lettering->font = find_font(sketch, name);
    return lettering->font != NULL;
}

/* Removes one character. Helvetica draws those that the font lacks. */
static RsPdfCharacter take_character(const RsPdfSketch *sketch, RsPdfFont *font, RsText *text)
{
    uint32_t unicode = rs_utf8_take(text);
    char bytes[RS_PDF_CODE_SIZE];
    unicode = unicode < ' ' ? ' ' : unicode;
    RsText code = {bytes, rs_pdf_font_encode(font, unicode, bytes)};
    if (code.length == 0 && (font = rs_pdf_font_get_standard(sketch->fonts, "Helvetica")))
        code.length = rs_pdf_font_encode(font, unicode, bytes);
    if (code.length == 0)
        rs_warn(sketch->pdf->context, RS_NOWHERE,
                "characters that the font of a field or an annotation lacks are left out");
    const RsPdfCharacter *character = code.length > 0 ? rs_pdf_font_next(font, &code) : NULL;
    return character ? *character : (RsPdfCharacter){0};
}

/* In ems. */
static double measure(const RsPdfSketch *sketch, RsPdfFont *font, RsText text)
{
    double width = 0;
    while (text.length > 0)
        width += take_character(sketch, font, &text).advance.x;
    return width;
}

static void draw(const RsPdfSketch *sketch, const RsPdfLettering *lettering, RsText text, RsBox box,
                 double baseline)
{
    RsPainting painting = {sketch->canvas, sketch->clip, lettering->color};
    painting.clip.box =
        rs_box_intersect(painting.clip.box, rs_box_transform(sketch->rectangle, sketch->matrix));
    double size = lettering->size;
    double x = box.x0 + (rs_box_width(box) - size * measure(sketch, lettering->font, text)) *
                            lettering->alignment;
    while (text.length > 0 && rs_context_status(sketch->pdf->context) == RS_OK) {
        RsPdfCharacter character = take_character(sketch, lettering->font, &text);
        if (character.outline)
            rs_paint_glyph(
                &painting, character.outline,
                rs_matrix_multiply(sketch->matrix, (RsMatrix){size, 0, 0, size, x, baseline}));
        x += size * character.advance.x;
    }
    rs_canvas_end_string(sketch->canvas);
}

/* Fonts' own ascents vary too much to go by. Capitals are about 0.7 em high, so with this they
 * lie a little above the middle, and leave room for descenders. */
static double middle_baseline(const RsPdfLettering *lettering, RsBox box)
{
    return (box.y0 + box.y1) / 2 - 0.3 * lettering->size;
}

void rs_pdf_lettering_line(const RsPdfSketch *sketch, RsPdfLettering lettering, RsText text,
                           RsBox box)
{
    if (lettering.size == 0) {
        double widest = rs_box_width(box) / rs_max(measure(sketch, lettering.font, text), 1e-3);
        lettering.size = rs_clamp(rs_min(rs_box_height(box), widest), least_size, greatest_size);
    }
    draw(sketch, &lettering, text, box, middle_baseline(&lettering, box));
}

void rs_pdf_lettering_comb(const RsPdfSketch *sketch, RsPdfLettering lettering, RsText text,
                           RsBox box, int cells)
{
    double width = rs_box_width(box) / cells;
    if (lettering.size == 0)
        lettering.size = rs_clamp(rs_min(rs_box_height(box), width), least_size, greatest_size);
    int length = 0;
    for (RsText rest = text; rest.length > 0 && length < cells; length++)
        rs_utf8_take(&rest);
    int first = rs_floor_int((cells - length) * lettering.alignment);

    lettering.alignment = 0.5;
    for (int i = first; i < first + length; i++) {
        RsText character = text;
        rs_utf8_take(&text);
        character.length -= text.length;
        RsBox cell = {box.x0 + i * width, box.y0, box.x0 + (i + 1) * width, box.y1};
        draw(sketch, &lettering, character, cell, middle_baseline(&lettering, box));
    }
}

/* Removes a line of at most `width` ems, and its break. It breaks at a space if it can. */
static RsText take_line(const RsPdfSketch *sketch, RsPdfFont *font, RsText *text, double width)
{
    RsText line = *text;
    size_t last_space = 0;
    while (text->length > 0 && text->data[0] != '\r' && text->data[0] != '\n') {
        size_t length = line.length - text->length;
        last_space = text->data[0] == ' ' ? length : last_space;
        width -= take_character(sketch, font, text).advance.x;
        if (width < 0 && length > 0) {
            *text = rs_text_after(line, last_space > 0 ? last_space + 1 : length);
            return (RsText){line.data, last_space > 0 ? last_space : length};
        }
    }
    line.length -= text->length;
    *text = rs_text_after(*text, rs_text_starts_with(*text, "\r\n") ? 2 : text->length > 0);
    return line;
}

static bool fits(const RsPdfSketch *sketch, const RsPdfLettering *lettering, RsText text, RsBox box)
{
    double height = rs_box_height(box);
    while (text.length > 0 && height >= 0) {
        take_line(sketch, lettering->font, &text, rs_box_width(box) / lettering->size);
        height -= RS_PDF_LINE_HEIGHT * lettering->size;
    }
    return height >= 0;
}

void rs_pdf_lettering_block(const RsPdfSketch *sketch, RsPdfLettering lettering, RsText text,
                            RsBox box)
{
    if (lettering.size == 0) {
        lettering.size = RS_PDF_USUAL_TEXT_SIZE;
        while (lettering.size > least_size && !fits(sketch, &lettering, text, box))
            lettering.size--;
    }
    /* The first line leaves room for accents above its capitals. */
    double baseline = box.y1 - 0.9 * lettering.size;
    while (text.length > 0 && baseline + lettering.size > box.y0) {
        RsText line = take_line(sketch, lettering.font, &text, rs_box_width(box) / lettering.size);
        draw(sketch, &lettering, line, box, baseline);
        baseline -= RS_PDF_LINE_HEIGHT * lettering.size;
    }
}
