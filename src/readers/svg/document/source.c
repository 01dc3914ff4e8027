#include "readers/svg/document/source.h"

#include "markup/xml/encoding.h"
#include "markup/xml/parse.h"

bool rs_svg_is_inkscape_layer(const RsElement *element)
{
    return element->kind == RS_ELEMENT_G &&
           rs_text_is(rs_element_get(element, RS_ATTRIBUTE_INKSCAPE_GROUPMODE), "layer");
}

static bool has_inkscape_layers(const RsElement *root)
{
    for (const RsElement *child = root->first; child; child = child->next) {
        if (rs_svg_is_inkscape_layer(child))
            return true;
    }
    return false;
}

RsStatus rs_svg_source_parse(RsContext *context, RsText bytes, const char *file,
                             const RsReadSettings *settings, RsSvgSource *source)
{
    RsBuffer decoded = {0};
    RsText text;
    RsStatus status =
        settings->encoding && !file
            ? rs_encoding_decode_as(context, bytes, settings->encoding, &decoded, &text)
            : rs_encoding_decode(context, bytes, file, &decoded, &text);
    if (status == RS_OK)
        status = rs_xml_parse(context, text, file, settings->is_partial, &source->xml);
    source->was_decoded = decoded.count > 0;
    rs_free(decoded.items);
    if (status != RS_OK)
        return status;

    RsXmlDocument *xml = source->xml;
    if (xml->root->kind != RS_ELEMENT_SVG)
        return rs_fail(context, RS_ERROR_INPUT, (RsPlace){file, xml->root->line, 0},
                       "the root element is <%.*s>, not the <svg> of the SVG namespace",
                       RS_TEXT_ARGS(xml->root->name->local));
    if (xml->first_script)
        rs_warn(context, (RsPlace){file, xml->first_script->line, 0}, "scripts are not run");
    source->has_inkscape_layers = has_inkscape_layers(xml->root);
    if (xml->animations.count > 0)
        source->smil = rs_smil_read(xml, file);
    return rs_context_status(context);
}

void rs_svg_source_release(RsSvgSource *source)
{
    rs_xml_free(source->xml);
}
