#include "svg/text/fonts.h"

#include "html/style_font.h"

RsTypesetter *rs_svg_typesetter(RsSvgDocument *document)
{
    if (document->typesetter)
        return document->typesetter;

    const RsSvgOptions *options = document->converter->options;
    document->typesetter = rs_typesetter_new(&(RsTypesetterOptions){
        .fonts = options->fonts,
        .arena = document->converter->arena,
        .policy = document->policy,
        .log = options->font_log,
        .default_family = options->font_family,
    });
    if (!document->typesetter ||
        rs_style_add_web_fonts(document->typesetter, document->cascade) != RS_OK)
        return NULL;
    return document->typesetter;
}

RsFontUnits rs_svg_measure_font(void *document, const RsTextStyle *font)
{
    /* While the sheets are still being read, there are no fonts to measure. */
    RsSvgDocument *self = document;
    RsTypesetter *typesetter = self->cascade ? rs_svg_typesetter(self) : NULL;
    return typesetter ? rs_style_font_units(typesetter, font) : RS_ESTIMATED_FONT_UNITS;
}
