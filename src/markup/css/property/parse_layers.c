/* Backgrounds, masks and animations. Each longhand is a list, and the lists of a shorthand lie side
 * by side, so one parser serves both: it deals the parts of each layer to the lists in its field.
 */
#include "markup/css/property/parsers.h"
#include "markup/css/syntax/easing.h"
#include "markup/css/syntax/image.h"

enum { MOST_LISTS = 10, MOST_LAYERS = 4096 };

typedef enum Grammar {
    KEYWORD,
    IMAGE,
    POSITION,
    ACROSS,
    DOWN,
    SIZE,
    REPEAT,
    DURATION,
    DELAY,
    EASING,
    COUNT,
    NAME
} Grammar;

typedef struct Slot {
    Grammar grammar;
    bool is_in_shorthand;
    const char *keywords;
} Slot;

/* clang-format off */
#define IMAGE_SLOTS \
    {IMAGE, true, NULL}, {POSITION, true, NULL}, {ACROSS, false, NULL}, {DOWN, false, NULL}, \
    {SIZE, true, NULL}, {REPEAT, true, NULL}, {KEYWORD, true, RS_AREA_KEYWORDS}, \
    {KEYWORD, true, RS_CLIP_AREA_KEYWORDS}
/* clang-format on */

/* In the order of RsImageLayers and RsAnimationStyle. */
static const Slot background_slots[] = {
    IMAGE_SLOTS, {KEYWORD, true, "scroll fixed local"}, {KEYWORD, false, RS_BLEND_KEYWORDS}};

static const Slot mask_slots[] = {IMAGE_SLOTS,
                                  {KEYWORD, true, RS_MASK_MODE_KEYWORDS},
                                  {KEYWORD, true, RS_MASK_OPERATOR_KEYWORDS}};

static const Slot animation_slots[] = {
    {DURATION, true, NULL},
    {EASING, true, NULL},
    {DELAY, true, NULL},
    {COUNT, true, NULL},
    {KEYWORD, true, RS_DIRECTION_KEYWORDS},
    {KEYWORD, true, RS_FILL_MODE_KEYWORDS},
    {KEYWORD, true, "running paused"},
    {NAME, true, NULL},
    {KEYWORD, false, RS_COMPOSITION_KEYWORDS},
};

/* The part of a row of slots that a property covers. */
typedef struct Dealer {
    RsPropertyReader *reader;
    const Slot *slots;
    size_t count;
    RsStyleColor *color; /* Only for the "background" shorthand. */
} Dealer;

static bool take_part(const Slot *slot, const RsStyle *style, RsText *rest)
{
    union {
        RsCssImage image;
        RsLength position[2];
        RsTileSize size;
        RsRepeat repeats[2];
        RsEasing easing;
        double number;
    } unused;
    switch (slot->grammar) {
    case IMAGE:
        return rs_css_take_image(rest, style, &unused.image);
    case POSITION:
        return rs_css_take_long_position(rest, style, unused.position);
    case ACROSS:
    case DOWN:
        return rs_css_take_coordinate(rest, style, slot->grammar == DOWN, unused.position);
    case SIZE:
        return rs_css_take_tile_size(rest, style, &unused.size);
    case REPEAT:
        return rs_css_take_repeats(rest, unused.repeats);
    case DURATION:
        return rs_css_take_word(rest, "auto") ||
               (rs_css_take_seconds(rest, &unused.number) && unused.number >= 0);
    case DELAY:
        return rs_css_take_seconds(rest, &unused.number);
    case EASING:
        return rs_css_take_easing(rest, &unused.easing);
    case COUNT:
        return rs_css_take_word(rest, "infinite") ||
               (rs_css_take_number(rest, &unused.number) && unused.number >= 0);
    case NAME: {
        RsTokenKind kind = rs_token_take(rest).kind;
        return kind == RS_TOKEN_WORD || kind == RS_TOKEN_STRING;
    }
    default:
        return rs_css_take_word(rest, slot->keywords);
    }
}

/* In a shorthand, a size follows a slash. */
static bool deal_part(const Dealer *dealer, RsText *rest, RsText *parts)
{
    bool has_slash = rs_css_take_symbol(rest, '/');
    for (size_t i = 0; i < dealer->count; i++) {
        const Slot *slot = &dealer->slots[i];
        RsText after = *rest;
        if (!parts[i].data &&
            (dealer->count == 1 ? !has_slash
                                : slot->is_in_shorthand && has_slash == (slot->grammar == SIZE)) &&
            take_part(slot, dealer->reader->style, &after)) {
            parts[i] = rs_text_trim(rs_text_before(*rest, after));
            *rest = after;
            return true;
        }
    }
    return false;
}

static bool deal_layer(const Dealer *dealer, RsText layer, RsText *parts)
{
    bool may_have_color = dealer->color && rs_css_is_end(dealer->reader->rest);
    do {
        if (may_have_color && rs_css_take_color(&layer, dealer->reader->style, dealer->color))
            may_have_color = false;
        else if (!deal_part(dealer, &layer, parts))
            return false;
    } while (!rs_css_is_end(layer));

    /* One box is both the origin and the clip. */
    enum { CLIP = offsetof(RsImageLayers, clips) / sizeof(RsCssList) };
    if (dealer->slots[0].grammar == IMAGE && dealer->count > CLIP && !parts[CLIP].data)
        parts[CLIP] = parts[CLIP - 1];
    return true;
}

static bool deal(const Dealer *dealer, RsCssList *lists)
{
    RsPropertyReader *reader = dealer->reader;
    size_t layer_count = 0;
    for (RsText rest = reader->rest; !rs_css_is_end(rest); rs_css_split(&rest, ','))
        layer_count++;
    RsText *items = layer_count <= MOST_LAYERS
                        ? rs_arena_alloc(reader->arena, layer_count * dealer->count, sizeof *items)
                        : NULL;
    for (size_t layer = 0; items && layer < layer_count; layer++) {
        RsText parts[MOST_LISTS] = {{NULL, 0}};
        if (!deal_layer(dealer, rs_css_split(&reader->rest, ','), parts))
            return false;
        for (size_t i = 0; i < dealer->count; i++)
            items[i * layer_count + layer] = parts[i];
    }
    for (size_t i = 0; items && i < dealer->count; i++)
        lists[i] = (RsCssList){items + i * layer_count, layer_count};
    return items != NULL;
}

/* `slots` are those of the lists that start at the offset `first` of the property's part. */
static bool parse_lists(RsPropertyReader *reader, const Slot *slots, size_t first, void *field)
{
    const RsProperty *property = reader->property;
    Dealer dealer = {reader, slots + (property->offset - first) / sizeof(RsCssList),
                     property->size / sizeof(RsCssList), NULL};
    return deal(&dealer, field);
}

bool rs_parse_background(RsPropertyReader *reader, void *field)
{
    if (reader->property->offset != offsetof(RsBoxStyle, background))
        return parse_lists(reader, background_slots, offsetof(RsBoxStyle, layers), field);
    RsBoxStyle *box = rs_part_around(reader, field);
    memset(&box->background, 0, sizeof box->background);
    Dealer dealer = {reader, background_slots, RS_COUNT(background_slots), &box->background};
    return deal(&dealer, (RsCssList *)&box->layers);
}

bool rs_parse_mask(RsPropertyReader *reader, void *field)
{
    return parse_lists(reader, mask_slots, offsetof(RsEffectStyle, mask), field);
}

bool rs_parse_animation(RsPropertyReader *reader, void *field)
{
    return parse_lists(reader, animation_slots, 0, field);
}
