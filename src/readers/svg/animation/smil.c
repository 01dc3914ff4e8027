/* The animations of one attribute of one element form a sandwich. Each changes the value that
 * those beneath it leave, and one that began later lies higher (SMIL 3, "The animation sandwich
 * model"). */
#include "readers/svg/animation/smil.h"

#include <stdlib.h>

#include "readers/svg/animation/effect.h"

struct RsSmil {
    const RsSchedule *schedules;
    size_t schedule_count;
    RsSmilAnimation *animations; /* By aspect, target and name, so that each sandwich is a run. */
    size_t count;
};

/* The layers of one sandwich at a time, the lowest first. */
typedef struct Sandwiches {
    const RsSmilMoment *moment;
    const RsSmilAnimation *next, *end;
    RS_ARRAY(RsSmilLayer) layers;
} Sandwiches;

static uint64_t rank(RsSmilAspect aspect, uint32_t target)
{
    return (uint64_t)aspect << 32 | target;
}

static int compare_sandwiches(const void *first, const void *second)
{
    const RsSmilAnimation *a = first, *b = second;
    uint64_t x = rank(a->aspect, a->target->number), y = rank(b->aspect, b->target->number);
    return x != y ? (x > y) - (x < y) : strcmp(a->name.data, b->name.data);
}

const RsSmil *rs_smil_read(RsXmlDocument *document, const char *file)
{
    size_t count = document->animations.count;
    RsSmil *smil = RS_ARENA_NEW(&document->arena, RsSmil);
    RsSmilAnimation *animations = rs_arena_alloc(&document->arena, count, sizeof *animations);
    const RsSchedule *schedules = smil && animations ? rs_schedules_make(document, file) : NULL;
    if (!schedules)
        return NULL;

    *smil = (RsSmil){schedules, count, animations, 0};
    for (size_t i = 0; i < count; i++) {
        RsSmilAnimation *animation = &animations[smil->count];
        if (!rs_smil_animation_read(document, document->animations.items[i], file, animation))
            continue;
        animation->schedule = &schedules[i];
        ((RsElement *)animation->target)->is_animated |= animation->aspect != RS_SMIL_ATTRIBUTE;
        smil->count++;
    }
    qsort(animations, smil->count, sizeof *animations, compare_sandwiches);
    return rs_context_status(document->arena.context) == RS_OK ? smil : NULL;
}

void rs_smil_add_to_timeline(const RsSmil *smil, RsTimeline *timeline)
{
    for (size_t i = 0; i < smil->schedule_count; i++) {
        const RsSchedule *schedule = &smil->schedules[i];
        if (schedule->interval_count == 0)
            continue;

        RsInterval last = schedule->intervals[schedule->interval_count - 1];
        double period = schedule->timing.simple;
        if (schedule->period > 0) {
            /* Its first period already shows all that it does. */
            period = schedule->period;
            last = (RsInterval){schedule->intervals[0].begin, INFINITY};
        }
        rs_timeline_add(timeline, last.begin / RS_TICKS_PER_SECOND, period / RS_TICKS_PER_SECOND,
                        last.end / RS_TICKS_PER_SECOND);
    }
}

static const RsSmilAnimation *first_of_rank(const RsSmil *smil, uint64_t least)
{
    size_t low = 0, high = smil->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        const RsSmilAnimation *animation = &smil->animations[middle];
        if (rank(animation->aspect, animation->target->number) < least)
            low = middle + 1;
        else
            high = middle;
    }
    return smil->animations + low;
}

/* Those of `target`, or of every element if that is NULL. Free the layers afterwards. */
static Sandwiches find_sandwiches(const RsSmilMoment *moment, RsSmilAspect aspect,
                                  const RsElement *target)
{
    uint64_t least = rank(aspect, target ? target->number : 0);
    uint64_t beyond = rank(aspect, target ? target->number : UINT32_MAX) + 1;
    return (Sandwiches){moment, first_of_rank(moment->smil, least),
                        first_of_rank(moment->smil, beyond)};
}

static int compare_priorities(const void *first, const void *second)
{
    const RsSmilLayer *a = first, *b = second;
    if (a->progress.begin != b->progress.begin)
        return a->progress.begin < b->progress.begin ? -1 : 1;
    return a->animation->element->number < b->animation->element->number ? -1 : 1;
}

/* Moves on to the next sandwich that has any layers, and returns one of its animations. NULL at
 * the end, and on failure. */
static const RsSmilAnimation *take_sandwich(Sandwiches *sandwiches)
{
    RsContext *context = sandwiches->moment->copy->arena.context;
    double time = rs_ticks(sandwiches->moment->seconds);
    const RsSmilAnimation *found = NULL;
    sandwiches->layers.count = 0;
    for (; sandwiches->next < sandwiches->end; sandwiches->next++) {
        RsSmilLayer layer = {.animation = sandwiches->next};
        if (found && compare_sandwiches(found, layer.animation) != 0)
            break;
        if (!rs_schedule_sample(layer.animation->schedule, time, &layer.progress))
            continue;
        if (!RS_ARRAY_APPEND(context, &sandwiches->layers, layer))
            return NULL;
        found = layer.animation;
    }
    if (!found || rs_context_poll(context) != RS_OK)
        return NULL;

    RsSmilLayer *layers = sandwiches->layers.items;
    qsort(layers, sandwiches->layers.count, sizeof *layers, compare_priorities);
    return found;
}

/* The highest layer that does not look beneath itself hides those that are there. */
static size_t first_seen(const Sandwiches *sandwiches)
{
    size_t index = sandwiches->layers.count - 1;
    for (; index > 0; index--) {
        const RsSmilAnimation *animation = sandwiches->layers.items[index].animation;
        if (!animation->is_additive && animation->form != RS_SMIL_TO)
            break;
    }
    return index;
}

static bool change_text(const Sandwiches *sandwiches, const RsValueMixer *mixer, RsText inherited,
                        RsText *value)
{
    bool is_done = true;
    for (size_t i = first_seen(sandwiches); i < sandwiches->layers.count && is_done; i++) {
        const RsSmilLayer *layer = &sandwiches->layers.items[i];
        is_done = layer->animation->transform
                      ? rs_smil_change_transform(layer, mixer->arena, value)
                      : rs_smil_change_value(layer, mixer, inherited, value);
    }
    return is_done;
}

/* What an absent attribute counts as. RS_ELEMENT_UNKNOWN is any element. */
static const struct {
    RsElementKind element;
    RsAttributeKind attribute;
    char value[5];
} defaults[] = {
    {RS_ELEMENT_LINEAR_GRADIENT, RS_ATTRIBUTE_X2, "100%"},
    {RS_ELEMENT_RADIAL_GRADIENT, RS_ATTRIBUTE_CX, "50%"},
    {RS_ELEMENT_RADIAL_GRADIENT, RS_ATTRIBUTE_CY, "50%"},
    {RS_ELEMENT_RADIAL_GRADIENT, RS_ATTRIBUTE_FX, "50%"},
    {RS_ELEMENT_RADIAL_GRADIENT, RS_ATTRIBUTE_FY, "50%"},
    {RS_ELEMENT_RADIAL_GRADIENT, RS_ATTRIBUTE_R, "50%"},
    {RS_ELEMENT_SVG, RS_ATTRIBUTE_WIDTH, "100%"},
    {RS_ELEMENT_SVG, RS_ATTRIBUTE_HEIGHT, "100%"},
    {RS_ELEMENT_UNKNOWN, RS_ATTRIBUTE_MARKER_WIDTH, "3"},
    {RS_ELEMENT_UNKNOWN, RS_ATTRIBUTE_MARKER_HEIGHT, "3"},
    {RS_ELEMENT_UNKNOWN, RS_ATTRIBUTE_AMPLITUDE, "1"},
    {RS_ELEMENT_UNKNOWN, RS_ATTRIBUTE_DIFFUSE_CONSTANT, "1"},
    {RS_ELEMENT_UNKNOWN, RS_ATTRIBUTE_EXPONENT, "1"},
    {RS_ELEMENT_UNKNOWN, RS_ATTRIBUTE_NUM_OCTAVES, "1"},
    {RS_ELEMENT_UNKNOWN, RS_ATTRIBUTE_SLOPE, "1"},
    {RS_ELEMENT_UNKNOWN, RS_ATTRIBUTE_SPECULAR_CONSTANT, "1"},
    {RS_ELEMENT_UNKNOWN, RS_ATTRIBUTE_SPECULAR_EXPONENT, "1"},
    {RS_ELEMENT_UNKNOWN, RS_ATTRIBUTE_SURFACE_SCALE, "1"},
};

static RsText base_attribute(const RsSmilAnimation *animation)
{
    const RsElement *target = animation->target;
    RsAttributeKind kind = rs_attribute_kind(RS_NAMESPACE_NONE, animation->name);
    RsText value = kind == RS_ATTRIBUTE_HREF ? rs_element_href(target)
                                             : rs_element_get_named(target, animation->name);
    if (value.data)
        return value;
    for (size_t i = 0; i < RS_COUNT(defaults); i++) {
        if (defaults[i].attribute == kind &&
            (defaults[i].element == target->kind || defaults[i].element == RS_ELEMENT_UNKNOWN))
            return rs_text(defaults[i].value);
    }
    bool is_text = animation->transform || animation->type == RS_VALUE_DISCRETE ||
                   animation->type == RS_VALUE_PATH;
    return rs_text(is_text ? "" : "0");
}

bool rs_smil_set_attributes(const RsSmilMoment *moment)
{
    RsXmlDocument *copy = moment->copy;
    Sandwiches sandwiches = find_sandwiches(moment, RS_SMIL_ATTRIBUTE, NULL);
    for (const RsSmilAnimation *one; (one = take_sandwich(&sandwiches));) {
        RsText value = base_attribute(one);
        RsValueMixer mixer = {.arena = &copy->arena, .type = one->type};
        if (!change_text(&sandwiches, &mixer, (RsText){NULL, 0}, &value) ||
            !rs_xml_set(copy, copy->elements[one->target->number], one->name, value))
            break;
    }
    rs_free(sandwiches.layers.items);
    return rs_context_status(copy->arena.context) == RS_OK;
}

bool rs_smil_declare(const RsSmilMoment *moment, const RsElement *element, const RsStyle *base,
                     const RsStyle *parent, RsDeclarations *declarations)
{
    RsArena *arena = &moment->copy->arena;
    Sandwiches sandwiches = find_sandwiches(moment, RS_SMIL_PROPERTY, element);
    for (const RsSmilAnimation *one; (one = take_sandwich(&sandwiches));) {
        RsText value = rs_property_text(arena, one->property, base, element);
        RsText inherited = rs_property_text(arena, one->property, parent, element);
        RsValueMixer mixer = rs_property_mixer(arena, one->property, base);
        mixer.type = one->type;
        if (!change_text(&sandwiches, &mixer, inherited, &value))
            break;
        if (value.length > 0 && !RS_ARRAY_APPEND(arena->context, declarations,
                                                 rs_declaration_make(one->property, value, true)))
            break;
    }
    rs_free(sandwiches.layers.items);
    return rs_context_status(arena->context) == RS_OK;
}

RsMatrix rs_smil_motion(const RsSmilMoment *moment, const RsElement *element)
{
    RsMatrix motion = RS_IDENTITY;
    Sandwiches sandwiches = find_sandwiches(moment, RS_SMIL_MOTION, element);
    if (take_sandwich(&sandwiches)) {
        size_t index = first_seen(&sandwiches);
        while (index < sandwiches.layers.count &&
               rs_smil_change_motion(&sandwiches.layers.items[index], moment->copy, &motion))
            index++;
    }
    rs_free(sandwiches.layers.items);
    return motion;
}
