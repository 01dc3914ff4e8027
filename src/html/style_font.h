/* From computed styles to the terms of font/, for the text of both HTML and SVG. */
#ifndef RS_HTML_STYLE_FONT_H
#define RS_HTML_STYLE_FONT_H

#include "css/cascade.h"
#include "font/case.h"
#include "font/typesetter.h"

/* Gives the typesetter the cascade's @font-face rules; the cascade must outlive it. */
RS_MUST_USE RsStatus rs_style_add_web_fonts(RsTypesetter *typesetter, const RsCascade *cascade);

/* `place` is for warnings. NULL on failure. */
RS_MUST_USE const RsFont *rs_style_font(RsTypesetter *typesetter, const RsTextStyle *style,
                                        RsPlace place);

/*  A failure is left in the context. */
RsFontUnits rs_style_font_units(RsTypesetter *typesetter, const RsTextStyle *style);

RsCaseChange rs_style_case_change(const RsTextStyle *style);

/* The characters to put around an element's text for its "unicode-bidi" and "direction". */
typedef struct RsBidiControls {
    uint32_t opening[2], closing[2];
    size_t count; /* Of each. */
} RsBidiControls;

RsBidiControls rs_style_bidi_controls(const RsStyle *style);

#endif
