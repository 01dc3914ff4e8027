#include "readers/svg/document/document.h"

#include <stdio.h>

#include "readers/svg/document/fragment.h"
#include "readers/svg/document/links.h"
#include "readers/svg/document/page.h"
#include "readers/svg/document/view_box.h"
#include "readers/svg/text/fonts.h"
#include "text/shape/typesetter.h"

const RsPolicy rs_svg_sealed_policy = {0};

static RsSvgDocument *add_document(RsSvgConverter *converter, RsSvgOrigin origin)
{
    RsArena *scratch = &converter->scratch;
    RsSvgDocument *document = RS_ARENA_NEW(scratch, RsSvgDocument);
    if (!document)
        return NULL;

    document->converter = converter;
    document->policy = origin.policy;
    document->next = converter->documents;
    converter->documents = document;
    if (origin.path)
        document->path = rs_arena_string(scratch, origin.path, strlen(origin.path));
    if (origin.name.length > 0)
        document->file = rs_arena_string(scratch, origin.name.data, origin.name.length);
    return rs_context_status(converter->context) == RS_OK ? document : NULL;
}

/* The size that style sheets see. A fluid document is laid out in the picture that is asked for. */
static RsPoint choose_viewport(RsSvgDocument *document, RsPoint asked)
{
    RsPoint size = rs_svg_page_prepare(document);
    if (!document->is_fluid || !(asked.x > 0 || asked.y > 0))
        return size;

    RsPoint viewport = rs_svg_size_complete(
        (RsPoint){asked.x > 0 ? asked.x : NAN, asked.y > 0 ? asked.y : NAN}, size);
    document->converter->magnification = rs_min(viewport.x / size.x, viewport.y / size.y);
    return viewport;
}

static bool animate(void *self, const RsElement *element, const RsStyle *parent,
                    const RsStyle *base, RsDeclarations *values)
{
    const RsSvgDocument *document = self;
    return rs_smil_declare(&document->moment, element, base, parent, values);
}

static void add_css_animation(void *timeline, double start, double period, double end)
{
    rs_timeline_add(timeline, start, period, end);
}

/* Needs a cascade without animations. Each document comes to rest in its own time. */
static double find_end(RsSvgDocument *document)
{
    RsTimeline own = {0};
    if (document->source.smil)
        rs_smil_add_to_timeline(document->source.smil, &own);
    if (rs_cascade_each_animation(document->cascade, add_css_animation, &own) == RS_OK)
        rs_timeline_merge(&document->converter->timeline, &own);
    return own.end;
}

static void forget_styles(RsSvgDocument *document)
{
    rs_typesetter_free(document->typesetter);
    rs_cascade_free(document->cascade);
    document->typesetter = NULL;
    document->cascade = NULL;
}

static bool is_animated(const RsSvgDocument *document)
{
    return document->source.smil || rs_cascade_has_keyframes(document->cascade);
}

/* Sets the tree and the cascade to the converter's time. */
static RsStatus start_cascade(RsSvgDocument *document, RsCssOptions css)
{
    RsContext *context = document->converter->context;
    double time = document->converter->time;
    css.time = NAN;
    if (time == INFINITY) {
        RsStatus status = rs_cascade_new(context, document->xml, &css, &document->cascade);
        if (status != RS_OK || !is_animated(document))
            return status;
        time = find_end(document);
        forget_styles(document);
    }
    if (time >= 0)
        css.time = time;
    if (time >= 0 && document->source.smil) {
        document->moment = (RsSmilMoment){document->source.smil, document->copy, time};
        css.animate = animate;
        if (!rs_smil_set_attributes(&document->moment))
            return rs_context_status(context);
    }
    return rs_cascade_new(context, document->xml, &css, &document->cascade);
}

static RsSvgDocument *prepare(RsSvgDocument *document, RsSvgOrigin origin)
{
    const RsReadSettings *settings = document->converter->options->settings;
    RsCssOptions css = {
        .policy = document->policy,
        .path = document->path,
        .file = document->file,
        .user_style = settings->stylesheet,
        .color = settings->color,
        .is_dark = settings->color_scheme == RS_SCHEME_DARK,
        .inch = settings->inch,
        .measure_font = rs_svg_measure_font,
        .self = document,
    };
    document->xml = document->source.xml;
    if (origin.fragment.length > 0 || document->source.smil)
        document->xml = document->copy = rs_xml_copy(document->converter->context, document->xml);
    if (!document->xml)
        return NULL;
    if (origin.fragment.length > 0)
        css.target = rs_svg_fragment_apply(document->copy, origin.fragment, document->file);
    document->frame = origin.frame;
    if (origin.frame && document->copy)
        document->frame = document->copy->elements[origin.frame->number];

    css.viewport = choose_viewport(document, origin.viewport);
    if (start_cascade(document, css) != RS_OK)
        return NULL;
    if (is_animated(document))
        document->converter->variables |= RS_BY_TIME;
    return document;
}

RsSvgDocument *rs_svg_document_open(RsSvgConverter *converter, RsText bytes, RsSvgOrigin origin)
{
    RsSvgDocument *document = add_document(converter, origin);
    if (!document)
        return NULL;

    document->owns_source = true;
    RsStatus status = rs_svg_source_parse(converter->context, bytes, document->file,
                                          converter->options->settings, &document->source);
    if (status == RS_OK)
        status = rs_svg_note_links(converter->context, document->source.xml, document->policy,
                                   document->path);
    return status == RS_OK ? prepare(document, origin) : NULL;
}

RsSvgDocument *rs_svg_document_show(RsSvgConverter *converter, const RsSvgSource *source,
                                    RsSvgOrigin origin)
{
    RsSvgDocument *document = add_document(converter, origin);
    if (!document)
        return NULL;
    document->source = *source;
    return prepare(document, origin);
}

void rs_svg_documents_release(RsSvgDocument *document)
{
    for (; document; document = document->next) {
        rs_table_release(&document->documents);
        rs_table_release(&document->pictures);
        forget_styles(document);
        rs_xml_free(document->copy);
        if (document->owns_source)
            rs_svg_source_release(&document->source);
    }
}

RsStatus rs_svg_read(const RsSvgScope *scope, RsText address, RsResource *resource)
{
    RsContext *context = rs_svg_context(scope);
    const RsSvgDocument *document = scope->document;

    RsStatus status =
        rs_resource_load(context, document->policy, document->path, address, resource);
    return status != RS_OK ? status : rs_input_unpack(context, &resource->bytes);
}

RsText rs_svg_address_name(RsText address)
{
    if (!rs_text_starts_with_folded(address, "data:"))
        return address;

    RsText header = rs_text_split(&address, ',');
    return rs_text_split(&header, ';');
}

bool rs_svg_recover(const RsSvgScope *scope, const char *what, RsText address)
{
    char skipped[RS_MESSAGE_SIZE];
    RsText name = rs_svg_address_name(address);

    snprintf(skipped, sizeof skipped, "skipped the %s \"%.*s\"", what, RS_TEXT_ARGS(name));
    return rs_context_recover(rs_svg_context(scope), rs_svg_place(scope), skipped) == RS_OK;
}
