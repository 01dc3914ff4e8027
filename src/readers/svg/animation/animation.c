#include "readers/svg/animation/animation.h"

#include "core/base/number.h"
#include "markup/css/syntax/token.h"

/* A function that returns text gives what is wrong with the animation, or NULL. After a failure,
 * which the context holds, it gives any text. */
typedef struct Reader {
    RsXmlDocument *document;
    RsSmilAnimation *animation;
} Reader;

static const char failed[] = "";

static RsText attribute(const Reader *reader, RsAttributeKind kind)
{
    return rs_text_trim(rs_element_get(reader->animation->element, kind));
}

/* A semicolon may also follow the last item. */
static size_t count_items(RsText list)
{
    size_t count = 0;
    for (; list.length > 0; count++)
        rs_text_split(&list, ';');
    return count;
}

static const RsElement *find_local(const RsXmlDocument *document, RsText address)
{
    rs_text_split(&address, '#');
    return address.length > 0 ? rs_xml_find(document, address) : NULL;
}

static RsValueType type_of_attribute(RsAttributeKind kind)
{
    switch (kind) {
    case RS_ATTRIBUTE_D:
        return RS_VALUE_PATH;
    case RS_ATTRIBUTE_BASE_FREQUENCY:
    case RS_ATTRIBUTE_KERNEL_UNIT_LENGTH:
    case RS_ATTRIBUTE_RADIUS:
    case RS_ATTRIBUTE_STD_DEVIATION:
        return RS_VALUE_DASHES; /* One number stands for two, as a list of dashes repeats. */
    case RS_ATTRIBUTE_NUM_OCTAVES:
    case RS_ATTRIBUTE_ORDER:
    case RS_ATTRIBUTE_TARGET_X:
    case RS_ATTRIBUTE_TARGET_Y:
        return RS_VALUE_INTEGER;
    case RS_ATTRIBUTE_CLASS:
    case RS_ATTRIBUTE_HREF:
    case RS_ATTRIBUTE_IN:
    case RS_ATTRIBUTE_IN2:
    case RS_ATTRIBUTE_RESULT:
        return RS_VALUE_DISCRETE;
    default:
        return RS_VALUE_NUMBERS;
    }
}

static const char *read_transform_type(const Reader *reader)
{
    static const char *const functions[] = {"translate", "scale", "rotate", "skewX", "skewY"};
    RsText type = attribute(reader, RS_ATTRIBUTE_TYPE);
    int index = type.length > 0 ? rs_keyword_index(type, "translate scale rotate skewX skewY") : 0;
    reader->animation->transform = index >= 0 ? functions[index] : NULL;
    return index >= 0 ? NULL : "its type is no kind of transform";
}

static const char *read_name(const Reader *reader, RsText name)
{
    RsSmilAnimation *animation = reader->animation;
    if (rs_text_starts_with(name, "xlink:"))
        rs_text_split(&name, ':');
    name.data = rs_arena_string(&reader->document->arena, name.data, name.length);
    if (!name.data)
        return failed;

    RsAttributeKind kind = rs_attribute_kind(RS_NAMESPACE_NONE, name);
    bool is_transform = kind == RS_ATTRIBUTE_TRANSFORM || kind == RS_ATTRIBUTE_GRADIENT_TRANSFORM ||
                        kind == RS_ATTRIBUTE_PATTERN_TRANSFORM;
    animation->name = name;
    animation->type = type_of_attribute(kind);
    if (is_transform != (animation->element->kind == RS_ELEMENT_ANIMATE_TRANSFORM))
        return "transforms, and nothing else, need an <animateTransform>";
    if (is_transform)
        return read_transform_type(reader);
    if (kind == RS_ATTRIBUTE_ID || kind == RS_ATTRIBUTE_STYLE)
        return "its attribute cannot be animated";

    const RsProperty *property = rs_property_find(name);
    if (property && (kind == RS_ATTRIBUTE_UNKNOWN || (property->flags & RS_PROPERTY_ATTRIBUTE))) {
        animation->aspect = RS_SMIL_PROPERTY;
        animation->property = property;
        animation->type = rs_property_type(property);
        if (animation->type == RS_VALUE_VISIBILITY)
            animation->type = RS_VALUE_DISCRETE;
    }
    return NULL;
}

static bool keep_values(const Reader *reader, size_t count, const RsText *items, RsText list)
{
    RsSmilAnimation *animation = reader->animation;
    RsArena *arena = &reader->document->arena;
    animation->count = count;
    animation->values = rs_arena_alloc(arena, count, sizeof(RsText));
    for (size_t i = 0; i < count && animation->values; i++) {
        RsText value = items ? items[i] : rs_text_trim(rs_text_split(&list, ';'));
        animation->values[i] =
            (RsText){rs_arena_string(arena, value.data, value.length), value.length};
    }
    return rs_context_status(arena->context) == RS_OK;
}

static const char *read_values(const Reader *reader)
{
    RsSmilAnimation *animation = reader->animation;
    RsText list = attribute(reader, RS_ATTRIBUTE_VALUES), by = attribute(reader, RS_ATTRIBUTE_BY);
    RsText pair[] = {attribute(reader, RS_ATTRIBUTE_FROM), attribute(reader, RS_ATTRIBUTE_TO)};
    if (animation->element->kind == RS_ELEMENT_SET && !pair[1].data)
        return "it has no \"to\"";
    if (animation->element->kind == RS_ELEMENT_SET)
        return keep_values(reader, 1, &pair[1], list) ? NULL : failed;
    if (list.length > 0)
        return keep_values(reader, count_items(list), NULL, list) ? NULL : failed;

    if (pair[1].length > 0) {
        animation->form = pair[0].length > 0 ? RS_SMIL_VALUES : RS_SMIL_TO;
    } else if (by.length > 0 && animation->type != RS_VALUE_DISCRETE) {
        animation->form = pair[0].length > 0 ? RS_SMIL_FROM_BY : RS_SMIL_BY;
        pair[1] = by;
    } else {
        return "it has no values";
    }
    return keep_values(reader, 2, pair, list) ? NULL : failed;
}

static const char *read_path(const Reader *reader)
{
    RsSmilAnimation *animation = reader->animation;
    const RsElement *child = rs_element_seek(animation->element->first, RS_ELEMENT_MPATH);
    if (child) {
        animation->path = find_local(reader->document, rs_element_href(child));
        if (!animation->path || animation->path->kind != RS_ELEMENT_PATH)
            return "its <mpath> names no <path>";
    } else if (attribute(reader, RS_ATTRIBUTE_PATH).length > 0) {
        animation->path = animation->element;
    }

    RsText points = attribute(reader, RS_ATTRIBUTE_KEY_POINTS);
    if (!animation->path && (points.length == 0 || !attribute(reader, RS_ATTRIBUTE_VALUES).length))
        return read_values(reader);
    animation->form = RS_SMIL_PATH;
    points = points.length > 0 ? points : rs_text("0;1");
    return keep_values(reader, count_items(points), NULL, points) ? NULL : failed;
}

static bool take_shares(RsText text, double *shares, int count)
{
    for (int i = 0; i < count; i++) {
        if (!rs_number_take_listed(&text, &shares[i]) || shares[i] < 0 || shares[i] > 1)
            return false;
    }
    return text.length == 0;
}

/* Without "keyPoints", a path is followed at one speed whatever the times. */
static const char *read_times(const Reader *reader)
{
    RsSmilAnimation *animation = reader->animation;
    RsText list = attribute(reader, RS_ATTRIBUTE_KEY_TIMES);
    if (list.length == 0 || animation->mode == RS_SMIL_PACED ||
        (animation->path && attribute(reader, RS_ATTRIBUTE_KEY_POINTS).length == 0))
        return NULL;
    if (count_items(list) != animation->count)
        return "it needs as many keyTimes as values";

    double *times = rs_arena_alloc(&reader->document->arena, animation->count, sizeof *times);
    for (size_t i = 0; i < animation->count && times; i++) {
        if (!take_shares(rs_text_split(&list, ';'), &times[i], 1) ||
            (i > 0 ? times[i] < times[i - 1] : times[i] != 0))
            return "its keyTimes must rise from 0 to 1";
    }
    animation->times = times;
    if (times && animation->mode != RS_SMIL_DISCRETE && times[animation->count - 1] != 1)
        return "its keyTimes must end with 1";
    return times ? NULL : failed;
}

static const char *read_splines(const Reader *reader)
{
    RsSmilAnimation *animation = reader->animation;
    RsText list = attribute(reader, RS_ATTRIBUTE_KEY_SPLINES);
    size_t count = animation->count - 1;
    if (count_items(list) != count && !(animation->path && count == 1 && list.length > 0))
        return "it needs one of keySplines for each step between its values";

    animation->splines = rs_arena_alloc(&reader->document->arena, count, sizeof(RsEasing));
    for (size_t i = 0; i < count && animation->splines; i++) {
        double controls[4];
        if (!take_shares(rs_text_split(&list, ';'), controls, 4))
            return "each of its keySplines must be four numbers from 0 to 1";
        animation->splines[i] =
            rs_easing_bezier(controls[0], controls[1], controls[2], controls[3]);
    }
    return animation->splines ? NULL : failed;
}

static bool has_number(RsText text)
{
    return strpbrk(text.data, "0123456789") != NULL;
}

/* Words have nothing between them, so each takes an equal part of the time. */
static bool can_interpolate(const RsSmilAnimation *animation)
{
    if (animation->type != RS_VALUE_NUMBERS || animation->property)
        return animation->type != RS_VALUE_DISCRETE;
    for (size_t i = 0; i < animation->count; i++) {
        if (has_number(animation->values[i]))
            return true;
    }
    return false;
}

static const char *read_mode(const Reader *reader)
{
    RsSmilAnimation *animation = reader->animation;
    RsText text = attribute(reader, RS_ATTRIBUTE_CALC_MODE);
    int mode = text.length > 0 ? rs_keyword_index(text, "discrete linear paced spline") : -1;
    bool has_points = attribute(reader, RS_ATTRIBUTE_KEY_POINTS).length > 0;
    if (mode < 0)
        mode = animation->aspect == RS_SMIL_MOTION && !has_points ? RS_SMIL_PACED : RS_SMIL_LINEAR;
    if (animation->path && !has_points && mode == RS_SMIL_DISCRETE)
        mode = RS_SMIL_LINEAR;
    bool is_discrete = animation->count == 1 || !can_interpolate(animation);
    animation->mode = is_discrete ? RS_SMIL_DISCRETE : (RsSmilMode)mode;
    if (animation->element->kind == RS_ELEMENT_SET)
        return NULL;

    bool can_add = animation->form != RS_SMIL_TO && animation->type != RS_VALUE_DISCRETE;
    animation->is_additive =
        animation->form == RS_SMIL_BY ||
        (can_add && rs_text_is(attribute(reader, RS_ATTRIBUTE_ADDITIVE), "sum"));
    animation->accumulates =
        can_add && rs_text_is(attribute(reader, RS_ATTRIBUTE_ACCUMULATE), "sum");
    const char *flaw = read_times(reader);
    return flaw || animation->mode != RS_SMIL_SPLINE ? flaw : read_splines(reader);
}

/* The values of transforms and motions are lists of plain numbers. */
static const char *check_numbers(const RsSmilAnimation *animation)
{
    bool lacks_first = animation->form == RS_SMIL_TO || animation->form == RS_SMIL_BY;
    for (size_t i = lacks_first; i < animation->count; i++) {
        RsText text = animation->values[i];
        double number;
        if (!rs_number_take(&text, &number))
            return "its values must be numbers";
    }
    return NULL;
}

static const char *read_animation(const Reader *reader, RsText name)
{
    RsSmilAnimation *animation = reader->animation;
    RsText address = rs_element_href(animation->element);
    animation->target =
        address.length > 0 ? find_local(reader->document, address) : animation->element->parent;
    if (!animation->target)
        return "no element has the id of its target";

    bool is_motion = animation->aspect == RS_SMIL_MOTION;
    const char *flaw = is_motion ? NULL : read_name(reader, name);
    if (!flaw)
        flaw = is_motion ? read_path(reader) : read_values(reader);
    if (!flaw && (is_motion || animation->transform))
        flaw = check_numbers(animation);
    return flaw ? flaw : read_mode(reader);
}

bool rs_smil_animation_read(RsXmlDocument *document, const RsElement *element, const char *file,
                            RsSmilAnimation *animation)
{
    bool is_motion = element->kind == RS_ELEMENT_ANIMATE_MOTION;
    *animation = (RsSmilAnimation){.element = element,
                                   .aspect = is_motion ? RS_SMIL_MOTION : RS_SMIL_ATTRIBUTE,
                                   .name = rs_text(""),
                                   .type = RS_VALUE_NUMBERS};
    const Reader reader = {document, animation};
    RsText name = attribute(&reader, RS_ATTRIBUTE_ATTRIBUTE_NAME);
    const char *flaw =
        name.length > 0 || is_motion ? read_animation(&reader, name) : "it has no attributeName";

    /* One with an id and no values only keeps time for others. */
    bool is_clock = rs_element_has(element, RS_ATTRIBUTE_ID) &&
                    !rs_element_has(element, RS_ATTRIBUTE_VALUES) &&
                    !rs_element_has(element, RS_ATTRIBUTE_TO);
    if (flaw && flaw != failed && !is_clock)
        rs_warn(document->arena.context, (RsPlace){file, element->line, 0},
                "skipped the <%.*s>: %s", RS_TEXT_ARGS(element->name->local), flaw);
    return !flaw;
}
