/* Each row is added, by its share, to the sums of the cells' row that it lies in. When that is
 * complete, the sums are gathered across into cells. Positions have 8 bits of fraction. */
#include "core/pixel/bitmap.h"

#include <endian.h>
#include <string.h>

#include "core/base/pace.h"
#include "core/pixel/composite.h"

enum { FRACTION_BITS = 8, UNIT = 1 << FRACTION_BITS };

/* The shares of the rows in one cell add up to this, so a channel's sum is below 2^23. */
enum { ALL_SHARES = 1 << 15 };

/* A reader's own halving blurs a little, so it stops while a cell still spans this many pixels. */
static const double LEAST_HALVED_STEP = 1.5;

typedef float Channels __attribute__((vector_size(16)));
typedef int32_t ChannelSums __attribute__((vector_size(16), aligned(4)));

typedef uint8_t ChannelBytes __attribute__((vector_size(4)));

/* For rows of pixels: those that one cell takes in, from the left of the span, and how much of the
 * first and of the last. `scale` turns their total into the mean. */
typedef struct Intake {
    int32_t first, last;
    float head, tail, scale;
} Intake;

/* For rows of bits: what the stretches of the second colour add to one cell. */
typedef struct Tally {
    int64_t part; /* Shares times length, for the stretches that start or end in the cell. */
    int64_t rise; /* The change in the shares that cover each later cell whole. */
} Tally;

struct RsReduction {
    const RsBitmap *bitmap;
    const RsLattice *lattice;
    const RsPixmap *target;
    RsRect cells; /* All that the lattice has. */
    int halvings;
    int row; /* Of the target; those above it are finished. */
    size_t work;

    int64_t *sides;  /* Of the target's columns: one more than there are columns. */
    int left, right; /* The pixels of a row that lie between them. */
    uint32_t *sums;  /* Four for each of those pixels. */
    Intake *intakes;

    int32_t *columns; /* For rows of bits: the column in which each of those pixels starts. */
    Tally *tallies;
    RsPixel colors[2];
};

/* A cell that holds less than this of the bitmap does not count. */
static const double SLIVER = 1e-6;

RsRect rs_lattice_cells(const RsLattice *lattice, const RsBitmap *bitmap)
{
    RsRect cells = {rs_floor_int(-lattice->origin.x / lattice->step.x + SLIVER),
                    rs_floor_int(-lattice->origin.y / lattice->step.y + SLIVER),
                    rs_ceil_int((bitmap->width - lattice->origin.x) / lattice->step.x - SLIVER),
                    rs_ceil_int((bitmap->height - lattice->origin.y) / lattice->step.y - SLIVER)};
    cells.x1 = rs_max_int(cells.x1, cells.x0 + 1);
    cells.y1 = rs_max_int(cells.y1, cells.y0 + 1);
    return cells;
}

/* Where a cell starts in the halved picture. The outermost ones are cut to it, and none is empty.
 */
static int64_t start_of(const RsReduction *reduction, int cell, bool is_row)
{
    const RsLattice *lattice = reduction->lattice;
    RsRect cells = reduction->cells;
    double scale = ldexp(UNIT, -reduction->halvings);
    double end = ceil((is_row ? reduction->bitmap->height : reduction->bitmap->width) * scale);
    if (cell <= (is_row ? cells.y0 : cells.x0))
        return 0;
    if (cell >= (is_row ? cells.y1 : cells.x1))
        return (int64_t)end;
    double start = is_row ? lattice->origin.y + cell * lattice->step.y
                          : lattice->origin.x + cell * lattice->step.x;
    return (int64_t)rs_clamp(start * scale + 0.5, 1, end - 1);
}

static int pixel_after(int64_t position)
{
    return (int)((position + UNIT - 1) >> FRACTION_BITS);
}

static bool find_sides(RsContext *context, RsReduction *reduction)
{
    RsRect rect = reduction->target->rect;
    int width = rs_rect_width(rect);
    int64_t *sides = reduction->sides = rs_alloc(context, (size_t)width + 1, sizeof *sides);
    if (!sides)
        return false;
    for (int i = 0; i <= width; i++)
        sides[i] = start_of(reduction, rect.x0 + i, false);
    reduction->left = (int)(sides[0] >> FRACTION_BITS);
    reduction->right = pixel_after(sides[width]);
    return true;
}

static size_t span_of(const RsReduction *reduction)
{
    return (size_t)(reduction->right - reduction->left);
}

static void open_sums(RsContext *context, RsReduction *reduction)
{
    int width = rs_rect_width(reduction->target->rect);
    reduction->intakes = rs_alloc(context, (size_t)width, sizeof(Intake));
    if (!reduction->intakes)
        return;
    for (int i = 0; i < width; i++) {
        int64_t from = reduction->sides[i], to = reduction->sides[i + 1];
        int first = (int)(from >> FRACTION_BITS), last = pixel_after(to) - 1;
        Intake intake = {first - reduction->left, first - reduction->left, 1, 0, 1.0F / ALL_SHARES};
        if (last > first)
            intake = (Intake){intake.first, last - reduction->left,
                              (float)((int64_t)(first + 1) * UNIT - from) / UNIT,
                              (float)(to - (int64_t)last * UNIT) / UNIT,
                              UNIT / ((float)(to - from) * ALL_SHARES)};
        reduction->intakes[i] = intake;
    }
    reduction->sums = rs_alloc_zeroed(context, span_of(reduction), 4 * sizeof(int32_t));
}

static void gather_sums(const RsReduction *reduction, RsPixel *pixels, int width)
{
    const ChannelSums *sums = (const ChannelSums *)reduction->sums;
    const Intake *intakes = reduction->intakes;
    for (int i = 0; i < width; i++) {
        Intake intake = intakes[i];
        Channels total = __builtin_convertvector(sums[intake.first], Channels) * intake.head +
                         __builtin_convertvector(sums[intake.last], Channels) * intake.tail;
        for (int x = intake.first + 1; x < intake.last; x++)
            total += __builtin_convertvector(sums[x], Channels);

        /* Rounding errors add up over a very wide cell, and must not carry it past 255. */
        ChannelSums mean = __builtin_convertvector(total * intake.scale + 0.5F, ChannelSums);
        ChannelBytes bytes = __builtin_convertvector(mean | (mean > 255), ChannelBytes);
        memcpy(&pixels[i], &bytes, sizeof bytes);
    }
    memset(reduction->sums, 0, 4 * span_of(reduction) * sizeof *reduction->sums);
}

static void gather_tallies(const RsReduction *reduction, RsPixel *pixels, int width)
{
    const RsPixel colors[] = {reduction->colors[0], reduction->colors[1]};
    Tally *tallies = reduction->tallies;
    int64_t level = 0;
    for (int i = 0; i < width; i++) {
        if (level % ALL_SHARES == 0) {
            for (RsPixel plain = colors[level != 0];
                 i < width && (tallies[i].part | tallies[i].rise) == 0;)
                pixels[i++] = plain;
            if (i == width)
                break;
        }
        int64_t length = reduction->sides[i + 1] - reduction->sides[i];
        float mean = (float)(level * length + tallies[i].part) / (float)(length * ALL_SHARES);
        pixels[i] = rs_pixel_mix(colors[0], colors[1], (uint32_t)(mean * 255 + 0.5F));
        level += tallies[i].rise;
        tallies[i] = (Tally){0};
    }
}

static RsPixel *target_row(const RsReduction *reduction)
{
    return rs_pixmap_at(reduction->target, reduction->target->rect.x0, reduction->row);
}

/* The share of a cell's row that lies above `position`. */
static uint32_t share_above(int64_t position, int64_t top, int64_t bottom)
{
    if (position <= top || position >= bottom)
        return position <= top ? 0 : ALL_SHARES;
    return (uint32_t)((position - top) * ALL_SHARES / (bottom - top));
}

typedef void AddShare(const RsReducer *reducer, const void *row, uint32_t share);
typedef void Gather(const RsReduction *reduction, RsPixel *pixels, int width);

static bool add_row(RsReducer *reducer, int y, const void *row, AddShare *add, Gather *gather)
{
    RsReduction *reduction = reducer->reduction;
    RsRect rect = reduction->target->rect;
    int64_t from = (int64_t)y * UNIT, to = from + UNIT;

    for (; reduction->row < rect.y1; reduction->row++) {
        int64_t top = start_of(reduction, reduction->row, true);
        int64_t bottom = start_of(reduction, reduction->row + 1, true);
        uint32_t share = share_above(to, top, bottom) - share_above(from, top, bottom);
        if (share > 0)
            add(reducer, row, share);
        if (to < bottom)
            break;
        gather(reduction, target_row(reduction), rs_rect_width(rect));
    }
    return rs_pace(reducer->context, &reduction->work, span_of(reduction)) &&
           reduction->row < rect.y1;
}

static void add_pixels(const RsReducer *reducer, const void *row, uint32_t share)
{
    const RsReduction *reduction = reducer->reduction;
    RS_KERNELS_SELECT(reducer->context->simd, rs_compositor)
        ->accumulate(reduction->sums, (const RsPixel *)row + reduction->left, span_of(reduction),
                     share);
}

bool rs_reducer_add_pixels(RsReducer *reducer, int y, const RsPixel *pixels)
{
    RsReduction *reduction = reducer->reduction;
    RsRect rect = reduction->target->rect;
    if (rs_lattice_is_plain(reduction->lattice)) {
        if (y == reduction->row && y < rect.y1) {
            memcpy(target_row(reduction), pixels + rect.x0,
                   (size_t)rs_rect_width(rect) * sizeof *pixels);
            reduction->row++;
        }
        return rs_pace(reducer->context, &reduction->work, (size_t)rect.x1) &&
               reduction->row < rect.y1;
    }
    if (!reduction->sides && find_sides(reducer->context, reduction))
        open_sums(reducer->context, reduction);
    return reduction->sums && add_row(reducer, y, pixels, add_pixels, gather_sums);
}

/* The 64 bits from pixel `x` on, which is a multiple of 8, or as many as lie before `end`. */
static uint64_t load_bits(const uint8_t *bits, int x, int end)
{
    uint64_t word = 0;
    if (end - x >= 64)
        memcpy(&word, bits + x / 8, sizeof word);
    else
        memcpy(&word, bits + x / 8, (size_t)(end - x + 7) / 8);
    return be64toh(word);
}

/* Only the places where the colour changes cost anything, and a scan has few. */
static void add_bits(const RsReducer *reducer, const void *row, uint32_t share)
{
    const RsReduction *reduction = reducer->reduction;
    const int64_t *sides = reduction->sides;
    int left = reduction->left, right = reduction->right;
    int64_t change = share;
    uint64_t before = 0;

    for (int start = left & -8; start < right; start += 64) {
        uint64_t word = load_bits(row, start, right) & UINT64_MAX >> rs_max_int(left - start, 0);
        uint64_t changes = word ^ (word >> 1 | before << 63);
        before = word;
        for (int bit; changes; changes ^= (uint64_t)1 << (63 - bit), change = -change) {
            bit = __builtin_clzll(changes);
            if (start + bit >= right)
                return;
            int column = reduction->columns[start + bit - left];
            int64_t position = start + bit > left ? (int64_t)(start + bit) * UNIT : sides[0];
            reduction->tallies[column].part += change * (sides[column + 1] - position);
            reduction->tallies[column].rise += change;
        }
    }
}

static void open_tallies(RsContext *context, RsReduction *reduction)
{
    int32_t *columns = reduction->columns = rs_alloc(context, span_of(reduction), sizeof *columns);
    if (!columns)
        return;
    for (int x = reduction->left, column = 0; x < reduction->right; x++) {
        while (reduction->sides[column + 1] <= (int64_t)x * UNIT)
            column++;
        columns[x - reduction->left] = column;
    }
    reduction->tallies =
        rs_alloc_zeroed(context, (size_t)rs_rect_width(reduction->target->rect), sizeof(Tally));
}

bool rs_reducer_add_bits(RsReducer *reducer, int y, const uint8_t *bits, const RsPixel colors[2])
{
    RsReduction *reduction = reducer->reduction;
    if (!reduction->sides && find_sides(reducer->context, reduction))
        open_tallies(reducer->context, reduction);
    memcpy(reduction->colors, colors, sizeof reduction->colors);
    return reduction->tallies && add_row(reducer, y, bits, add_bits, gather_tallies);
}

void rs_reducer_set_halvings(RsReducer *reducer, int halvings)
{
    RS_ASSERT(halvings <= reducer->most_halvings && !reducer->reduction->sides);
    reducer->reduction->halvings = halvings;
}

static RsStatus read_into(RsContext *context, RsReduction *reduction)
{
    RsRect rect = reduction->target->rect;
    RsReducer reducer = {context, (int)(start_of(reduction, rect.y0, true) >> FRACTION_BITS),
                         pixel_after(start_of(reduction, rect.y1, true)), 0, reduction};
    double step = rs_min(reduction->lattice->step.x, reduction->lattice->step.y);
    while (ldexp(step, -reducer.most_halvings - 1) >= LEAST_HALVED_STEP)
        reducer.most_halvings++;

    RsStatus status = reduction->bitmap->read(reduction->bitmap, &reducer);
    rs_free(reduction->sides);
    rs_free(reduction->sums);
    rs_free(reduction->intakes);
    rs_free(reduction->columns);
    rs_free(reduction->tallies);
    return status != RS_OK ? status : rs_context_status(context);
}

RsStatus rs_bitmap_reduce(RsContext *context, const RsBitmap *bitmap, const RsLattice *lattice,
                          const RsPixmap *target)
{
    RsReduction reduction = {bitmap, lattice, target, rs_lattice_cells(lattice, bitmap),
                             .row = target->rect.y0};
    RS_ASSERT(rs_rect_contains(reduction.cells, target->rect));

    RsContext reading;
    rs_context_branch(&reading, context);
    RsStatus status = read_into(&reading, &reduction);
    if (status != RS_OK)
        status = rs_context_recover(&reading, RS_NOWHERE, "an image is skipped");

    RsRect rest = target->rect;
    rest.y0 = reduction.row;
    if (status == RS_OK && !rs_rect_is_empty(rest)) {
        RsPixmap missing = rs_pixmap_window(target, rest);
        rs_pixmap_fill(&missing, 0);
    }
    return rs_context_join(&reading);
}

typedef struct PixmapBitmap {
    RsBitmap bitmap;
    const RsPixmap *pixmap;
} PixmapBitmap;

static RsStatus read_pixmap(const RsBitmap *bitmap, RsReducer *reducer)
{
    const RsPixmap *pixmap = ((const PixmapBitmap *)bitmap)->pixmap;
    int y = reducer->top;
    while (y < reducer->bottom && rs_reducer_add_pixels(reducer, y, rs_pixmap_at(pixmap, 0, y)))
        y++;
    return RS_OK;
}

const RsBitmap *rs_bitmap_of_pixmap(RsArena *arena, const RsPixmap *pixmap)
{
    PixmapBitmap made = {
        {pixmap->rect.x1, pixmap->rect.y1, .is_seekable = true, .read = read_pixmap}, pixmap};
    return rs_arena_copy(arena, &made, 1, sizeof made);
}
