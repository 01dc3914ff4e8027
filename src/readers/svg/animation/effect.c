#include "readers/svg/animation/effect.h"

#include "core/base/number.h"
#include "core/geom/path_data.h"
#include "core/geom/ruler.h"
#include "markup/css/syntax/writer.h"
#include "markup/css/value.h"
#include "readers/svg/animation/step.h"

/* ---- Values that are text ---- */

typedef struct Texts {
    const RsSmilAnimation *animation;
    const RsValueMixer *mixer;
    RsText underlying, inherited;
} Texts;

/* `b` alone if the two cannot be added. */
static RsText add_texts(const Texts *texts, RsText a, RsText b, double times)
{
    RsText sum;
    return rs_value_add(texts->mixer, a, b, times, &sum) ? sum : b;
}

/* "by" adds to the value beneath, which is the same as starting from that. */
static RsText text_at(const Texts *texts, size_t index)
{
    const RsSmilAnimation *animation = texts->animation;
    RsText value = animation->values[index];
    if (index == 0 && (animation->form == RS_SMIL_TO || animation->form == RS_SMIL_BY))
        return texts->underlying;
    if (index == 1 && (animation->form == RS_SMIL_BY || animation->form == RS_SMIL_FROM_BY))
        return add_texts(texts, text_at(texts, 0), value, 1);
    return texts->inherited.data && rs_text_is(value, "inherit") ? texts->inherited : value;
}

static double text_distance(const void *self, size_t index)
{
    const Texts *texts = self;
    double distance = NAN;
    rs_value_distance(texts->mixer, text_at(texts, index), text_at(texts, index + 1), &distance);
    return distance;
}

bool rs_smil_change_value(const RsSmilLayer *layer, const RsValueMixer *mixer, RsText inherited,
                          RsText *value)
{
    const RsSmilAnimation *animation = layer->animation;
    const Texts texts = {animation, mixer, *value, inherited};
    RsSmilStep step = rs_smil_step(animation, layer->progress.fraction, text_distance, &texts);
    RsText from = text_at(&texts, step.index), to = text_at(&texts, step.next), result;
    if (step.share == 0 || step.share == 1 || !rs_value_mix(mixer, from, to, step.share, &result))
        result = step.share < 0.5 ? from : to;

    bool is_by = animation->form == RS_SMIL_BY;
    if (animation->accumulates && layer->progress.iteration > 0) {
        RsText last = is_by ? animation->values[1] : text_at(&texts, animation->count - 1), sum;
        if (rs_value_add(mixer, result, last, layer->progress.iteration, &sum))
            result = sum;
    }
    *value = animation->is_additive && !is_by ? add_texts(&texts, *value, result, 1) : result;
    return rs_context_status(mixer->arena->context) == RS_OK;
}

/* ---- Values that are up to three numbers ---- */

typedef struct Triple {
    double at[3];
} Triple;

typedef struct Triples {
    const RsSmilAnimation *animation;
    Triple underlying;
} Triples;

static bool is_transform(const RsSmilAnimation *animation, const char *function)
{
    return animation->transform && strcmp(animation->transform, function) == 0;
}

static Triple parse_triple(const RsSmilAnimation *animation, RsText text)
{
    Triple triple = {{0, 0, 0}};
    RsLength length;
    int count = 0;
    for (; count < 3 && !animation->transform && rs_length_take(&text, NULL, &length); count++)
        triple.at[count] = length.pixels;
    while (count < 3 && rs_number_take_listed(&text, &triple.at[count]))
        count++;
    if (count == 1 && is_transform(animation, "scale"))
        triple.at[1] = triple.at[0];
    return triple;
}

static Triple add_triples(Triple a, Triple b, double times)
{
    for (int i = 0; i < 3; i++)
        a.at[i] += times * b.at[i];
    return a;
}

static Triple triple_at(const Triples *triples, size_t index)
{
    const RsSmilAnimation *animation = triples->animation;
    Triple value = parse_triple(animation, animation->values[index]);
    if (index == 0 && animation->form == RS_SMIL_TO)
        return triples->underlying;
    if (index == 1 && animation->form == RS_SMIL_FROM_BY)
        return add_triples(triple_at(triples, 0), value, 1);
    return value;
}

/* The centre of a rotation does not count. */
static double triple_distance(const void *self, size_t index)
{
    const Triples *triples = self;
    Triple step = add_triples(triple_at(triples, index + 1), triple_at(triples, index), -1);
    return hypot(step.at[0], is_transform(triples->animation, "rotate") ? 0 : step.at[1]);
}

/* Also gives the way from the value before it to the value after. */
static Triple interpolate(const Triples *triples, double fraction, Triple *way)
{
    RsSmilStep step = rs_smil_step(triples->animation, fraction, triple_distance, triples);
    Triple from = triple_at(triples, step.index);
    *way = add_triples(triple_at(triples, step.next), from, -1);
    return add_triples(from, *way, step.share);
}

static double repetitions(const RsSmilLayer *layer)
{
    return layer->animation->accumulates ? layer->progress.iteration : 0;
}

bool rs_smil_change_transform(const RsSmilLayer *layer, RsArena *arena, RsText *value)
{
    const RsSmilAnimation *animation = layer->animation;
    Triples triples = {.animation = animation};
    RsText arguments = *value;
    if (rs_text_is(rs_text_trim(rs_text_split(&arguments, '(')), animation->transform))
        triples.underlying = parse_triple(animation, arguments);

    Triple way, result = interpolate(&triples, layer->progress.fraction, &way);
    result = add_triples(result, triple_at(&triples, animation->count - 1), repetitions(layer));

    RsCssWriter writer = {.arena = arena};
    if (animation->is_additive)
        rs_css_write_text(&writer, *value);
    rs_css_write(&writer, animation->transform);
    rs_css_write(&writer, "(");
    bool is_skew = is_transform(animation, "skewX") || is_transform(animation, "skewY");
    int count = is_transform(animation, "rotate") ? 3 : is_skew ? 1 : 2;
    for (int i = 0; i < count; i++)
        rs_css_write_number(&writer, result.at[i], i + 1 < count ? "," : ")");
    *value = rs_css_writer_finish(&writer, true);
    return value->data != NULL;
}

/* ---- Motion ---- */

static const RsRuler *measure_path(const RsSmilAnimation *animation, RsXmlDocument *copy,
                                   RsArena *arena)
{
    RsPathBuilder builder;
    rs_path_builder_init(&builder, arena->context);
    if (animation->path) {
        RsAttributeKind kind =
            animation->path == animation->element ? RS_ATTRIBUTE_PATH : RS_ATTRIBUTE_D;
        RsText data = rs_element_get(copy->elements[animation->path->number], kind);
        if (data.length > 0)
            rs_path_data_parse(data, &builder, NULL);
    } else {
        RsText list = rs_text_trim(rs_element_get(animation->element, RS_ATTRIBUTE_VALUES));
        for (bool is_first = true; list.length > 0; is_first = false) {
            Triple point = parse_triple(animation, rs_text_split(&list, ';'));
            (is_first ? rs_path_move : rs_path_line)(&builder, (RsPoint){point.at[0], point.at[1]});
        }
    }
    RsPath path = rs_path_view(&builder);
    const RsRuler *ruler = rs_ruler_new(arena, &path, RS_IDENTITY);
    rs_path_builder_release(&builder);
    return ruler;
}

/* Turns a share of the path, and the last such, into points, and gives the direction there. */
static bool follow_path(const RsSmilAnimation *animation, RsXmlDocument *copy, Triple *place,
                        Triple *last, Triple *way)
{
    RsArena arena;
    rs_arena_init(&arena, copy->arena.context);
    const RsRuler *ruler = measure_path(animation, copy, &arena);
    if (ruler) {
        RsMatrix here = rs_ruler_frame(ruler, place->at[0] * ruler->length);
        RsMatrix end = rs_ruler_frame(ruler, last->at[0] * ruler->length);
        *place = (Triple){{here.e, here.f, 0}};
        *last = (Triple){{end.e, end.f, 0}};
        *way = (Triple){{here.a, here.b, 0}};
    }
    rs_arena_release(&arena);
    return ruler != NULL;
}

static double degrees_of_turn(const RsElement *element, Triple way)
{
    RsText rotate = rs_text_trim(rs_element_get(element, RS_ATTRIBUTE_ROTATE));
    if (!rs_text_starts_with(rotate, "auto"))
        return rs_element_number(element, RS_ATTRIBUTE_ROTATE, 0);
    return rs_degrees(atan2(way.at[1], way.at[0])) + (rs_text_is(rotate, "auto-reverse") ? 180 : 0);
}

bool rs_smil_change_motion(const RsSmilLayer *layer, RsXmlDocument *copy, RsMatrix *value)
{
    const RsSmilAnimation *animation = layer->animation;
    const Triples triples = {animation, {{value->e, value->f, 0}}};
    Triple way, place = interpolate(&triples, layer->progress.fraction, &way);
    Triple last = triple_at(&triples, animation->count - 1);
    if (animation->form == RS_SMIL_PATH && !follow_path(animation, copy, &place, &last, &way))
        return false;

    place = add_triples(place, last, repetitions(layer));
    RsMatrix motion = rs_matrix_rotation(degrees_of_turn(animation->element, way));
    motion.e = place.at[0];
    motion.f = place.at[1];
    *value = animation->is_additive ? rs_matrix_multiply(*value, motion) : motion;
    return true;
}
