#include "readers/svg/text/svg_glyph.h"

#include <stdio.h>

#include "readers/svg/document/document.h"
#include "readers/svg/document/view_box.h"
#include "readers/svg/element/element.h"
#include "readers/svg/element/group.h"
#include "readers/svg/text/fonts.h"

static RsSvgDocument *open_source(RsSvgConverter *converter, RsText source)
{
    RsContext *context = converter->context;
    RsBuffer bytes = {0};
    RsSvgDocument *document = NULL;
    if (rs_buffer_append(context, &bytes, source.data, source.length) &&
        rs_input_unpack(context, &bytes) == RS_OK)
        document = rs_svg_document_open(
            converter, rs_buffer_text(&bytes),
            (RsSvgOrigin){&rs_svg_sealed_policy, NULL, rs_text("a font's glyph")});
    rs_free(bytes.items);
    return document;
}

/* The glyph is the element "glyph" and its number, shown as by a <use> in an em square. */
static RsNode *convert(RsSvgDocument *document, const RsSvgGlyph *glyph)
{
    char id[32];
    snprintf(id, sizeof id, "glyph%u", (unsigned)glyph->number);
    const RsElement *element = rs_xml_find(document->xml, rs_text(id));
    RsSvgScope root, scope;
    if (!element || !rs_svg_enter_font_part((RsSvgTarget){document, document->xml->root}, &root))
        return NULL;

    RsStyle *style = rs_arena_copy(&document->converter->scratch, root.style, 1, sizeof *style);
    if (!style)
        return NULL;
    style->color = glyph->text_color;
    root.style = style;
    root.viewport = (RsBox){0, 0, glyph->units_per_em, glyph->units_per_em};

    RsMatrix fit = RS_IDENTITY;
    RsBox view;
    if (rs_svg_view_box_of(root.element, &view) && rs_box_has_area(view)) {
        fit = rs_svg_aspect_fit(rs_svg_aspect_of(root.element), view, root.viewport);
        root.viewport = view;
    }
    if (element == root.element)
        return rs_svg_transform(rs_svg_convert_children(&root), fit);
    return rs_svg_enter(&root, element, &scope)
               ? rs_svg_transform(rs_svg_convert_entered(&scope), fit)
               : NULL;
}

RsNode *rs_svg_glyph_draw(void *document, const RsSvgGlyph *glyph)
{
    RsSvgConverter *converter = ((RsSvgDocument *)document)->converter;
    if (converter->is_in_glyph)
        return NULL;

    /* A source that cannot be read is remembered by the converter's address, and tried only once.
     */
    converter->is_in_glyph = true;
    if (!*glyph->parsed) {
        RsSvgDocument *opened = open_source(converter, glyph->source);
        *glyph->parsed = opened ? (void *)opened : converter;
    }
    RsNode *node = *glyph->parsed != converter ? convert(*glyph->parsed, glyph) : NULL;
    converter->is_in_glyph = false;
    return rs_context_recover(converter->context, RS_NOWHERE, "skipped a font's drawings") == RS_OK
               ? node
               : NULL;
}
