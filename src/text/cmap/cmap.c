#include "text/cmap/cmap.h"

#include <stdlib.h>

#include "core/base/cursor.h"
#include "core/base/scalar.h"

/* Every code is compared with every code space, and real CMaps have fewer than ten. */
enum { MAX_CODE_SPACES = 100 };

static void drop_index(RsCmap *cmap)
{
    rs_free(cmap->stretches);
    cmap->stretches = NULL;
    cmap->stretch_count = 0;
}

void rs_cmap_release(RsCmap *cmap)
{
    for (size_t i = 0; i < RS_CMAP_PURPOSE_COUNT; i++)
        rs_free(cmap->ranges[i].items);
    rs_free(cmap->names.items);
    rs_free(cmap->stretches);
    *cmap = (RsCmap){0};
}

bool rs_cmap_add(RsContext *context, RsCmap *cmap, RsCmapPurpose purpose, RsCmapRange range,
                 RsText name)
{
    RS_ASSERT(range.length >= 1 && range.length <= RS_CMAP_MAX_CODE_LENGTH);
    if (range.low > range.high ||
        (purpose == RS_CMAP_CODE_SPACE && cmap->ranges[purpose].count == MAX_CODE_SPACES))
        return true;

    drop_index(cmap);
    range.is_named = name.length > 0;
    if (range.is_named) {
        range.value = (uint32_t)cmap->names.count;
        if (!rs_buffer_append(context, &cmap->names, name.data, name.length) ||
            !RS_ARRAY_APPEND(context, &cmap->names, 0))
            return false;
    }
    return RS_ARRAY_APPEND(context, &cmap->ranges[purpose], range);
}

static const char *name_of(const RsCmap *cmap, const RsCmapRange *range)
{
    return range->is_named ? (const char *)cmap->names.items + range->value : NULL;
}

bool rs_cmap_add_all(RsContext *context, RsCmap *cmap, const RsCmap *other)
{
    RS_ASSERT(cmap != other);
    if (!cmap->ordering[0])
        memcpy(cmap->ordering, other->ordering, sizeof cmap->ordering);
    for (RsCmapPurpose purpose = 0; purpose < RS_CMAP_PURPOSE_COUNT; purpose++) {
        for (size_t i = 0; i < other->ranges[purpose].count; i++) {
            const RsCmapRange *range = &other->ranges[purpose].items[i];
            const char *name = name_of(other, range);
            if (!rs_cmap_add(context, cmap, purpose, *range, rs_text(name ? name : "")))
                return false;
        }
    }
    return true;
}

size_t rs_cmap_size(const RsCmap *cmap)
{
    size_t count = 0;
    for (size_t i = 0; i < RS_CMAP_PURPOSE_COUNT; i++)
        count += cmap->ranges[i].count;
    return count;
}

/* A code takes 33 bits, so that the one after the highest has a key too. */
static uint64_t key_of(RsCmapPurpose purpose, uint32_t length, uint64_t code)
{
    return (uint64_t)purpose << 40 | (uint64_t)length << 33 | code;
}

static int compare_stretches(const void *left, const void *right)
{
    const RsCmapStretch *a = left, *b = right;
    return (a->start > b->start) - (a->start < b->start);
}

/* The last stretch that starts at or before `key`. The first one starts at 0. */
static size_t find_stretch(const RsCmap *cmap, uint64_t key)
{
    size_t low = 0, high = cmap->stretch_count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (cmap->stretches[middle].start <= key)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* Starts a stretch wherever a range starts or ends. */
static void cut_stretches(RsCmap *cmap)
{
    RsCmapStretch *stretches = cmap->stretches;
    size_t count = 1;

    for (RsCmapPurpose purpose = RS_CMAP_MAPPING; purpose <= RS_CMAP_NOTDEF; purpose++) {
        for (size_t i = 0; i < cmap->ranges[purpose].count; i++) {
            const RsCmapRange *range = &cmap->ranges[purpose].items[i];
            stretches[count++].start = key_of(purpose, range->length, range->low);
            stretches[count++].start = key_of(purpose, range->length, range->high + (uint64_t)1);
        }
    }
    qsort(stretches, count, sizeof *stretches, compare_stretches);
    cmap->stretch_count = 1;
    for (size_t i = 1; i < count; i++) {
        if (stretches[i].start != stretches[cmap->stretch_count - 1].start)
            stretches[cmap->stretch_count++] = stretches[i];
    }
}

/* The first stretch from `index` on that has no range yet. One that has a range has in `jumps` the
 * index of a later stretch, and following the jumps halves their chain. */
static size_t next_unclaimed(size_t *jumps, size_t index)
{
    for (; jumps[index]; index = jumps[index]) {
        if (jumps[jumps[index]])
            jumps[index] = jumps[jumps[index]];
    }
    return index;
}

/* Gives each stretch the last range that covers it, visiting it once however many do. */
static void claim_stretches(RsCmap *cmap, RsCmapPurpose purpose, size_t *jumps)
{
    for (size_t i = cmap->ranges[purpose].count; i-- > 0;) {
        const RsCmapRange *range = &cmap->ranges[purpose].items[i];
        uint64_t last = key_of(purpose, range->length, range->high);
        size_t index = find_stretch(cmap, key_of(purpose, range->length, range->low));
        while (cmap->stretches[index = next_unclaimed(jumps, index)].start <= last) {
            cmap->stretches[index].range = range;
            jumps[index] = index + 1;
        }
    }
}

bool rs_cmap_index(RsContext *context, RsCmap *cmap)
{
    if (cmap->stretches)
        return true;

    size_t most = 2 * rs_cmap_size(cmap) + 1;
    size_t *jumps = rs_alloc_zeroed(context, most, sizeof *jumps);
    cmap->stretches = jumps ? rs_alloc_zeroed(context, most, sizeof *cmap->stretches) : NULL;
    if (cmap->stretches) {
        cut_stretches(cmap);
        claim_stretches(cmap, RS_CMAP_MAPPING, jumps);
        claim_stretches(cmap, RS_CMAP_NOTDEF, jumps);
    }
    rs_free(jumps);
    return cmap->stretches;
}

static const RsCmapRange *find_range(const RsCmap *cmap, RsCmapPurpose purpose, uint32_t code,
                                     uint32_t length)
{
    RS_ASSERT(cmap->stretches);
    return cmap->stretches[find_stretch(cmap, key_of(purpose, length, code))].range;
}

RsCmapMatch rs_cmap_find(const RsCmap *cmap, uint32_t code, uint32_t length)
{
    const RsCmapRange *range = find_range(cmap, RS_CMAP_MAPPING, code, length);
    if (range) {
        uint32_t value = (range->is_named ? 0 : range->value) + (code - range->low);
        return (RsCmapMatch){code, length, true, range->font, value, name_of(cmap, range)};
    }

    range = find_range(cmap, RS_CMAP_NOTDEF, code, length);
    if (!range || range->is_named)
        return (RsCmapMatch){code, length};
    return (RsCmapMatch){code, length, false, range->font, range->value};
}

/* How many bytes at the start of the text lie within a code space. */
static size_t matching_bytes(const RsCmapRange *space, RsText text)
{
    size_t count = 0;
    for (; count < space->length && count < text.length; count++) {
        size_t shift = 8 * (space->length - 1 - count);
        uint8_t byte = (uint8_t)text.data[count];
        if (byte < (uint8_t)(space->low >> shift) || byte > (uint8_t)(space->high >> shift))
            break;
    }
    return count;
}

/* An invalid code is as long as those of the space that it comes nearest to. Without any
 * space, codes are as long as those that are mapped first. */
static size_t code_length(const RsCmap *cmap, RsText text)
{
    size_t space_count = cmap->ranges[RS_CMAP_CODE_SPACE].count;
    size_t best = 0, length = space_count ? RS_CMAP_MAX_CODE_LENGTH : 1;
    if (space_count == 0 && cmap->ranges[RS_CMAP_MAPPING].count > 0)
        length = cmap->ranges[RS_CMAP_MAPPING].items[0].length;

    for (size_t i = 0; i < space_count; i++) {
        const RsCmapRange *space = &cmap->ranges[RS_CMAP_CODE_SPACE].items[i];
        size_t count = matching_bytes(space, text);
        if (count == space->length)
            return count;
        if (count > best || (count == best && space->length < length)) {
            best = count;
            length = space->length;
        }
    }
    return rs_min_size(length, text.length);
}

RsCmapMatch rs_cmap_take(const RsCmap *cmap, RsText *text)
{
    size_t length = code_length(cmap, *text);
    RsCursor cursor = rs_cursor(*text);
    uint32_t code = rs_cursor_big(&cursor, length);

    *text = cursor.rest;
    return rs_cmap_find(cmap, code, (uint32_t)length);
}

uint32_t rs_cmap_match_character(RsCmapMatch match)
{
    uint32_t first = match.value >> 16, second = match.value & 0xffff;
    if (!match.is_mapped || match.name)
        return 0;
    uint32_t joined = rs_utf16_join(first, second);
    return joined ? joined : first ? first : second;
}
