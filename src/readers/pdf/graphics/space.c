#include "readers/pdf/graphics/space.h"

#include "core/color/adaptation.h"
#include "readers/pdf/file/share.h"
#include "readers/pdf/file/stream.h"
#include "readers/pdf/graphics/function.h"

enum { MAX_NESTING = 8, MAX_INDEX = 4095 };

static const double unit_ranges[8] = {0, 1, 0, 1, 0, 1, 0, 1};

const RsPdfSpace rs_pdf_pattern_space = {RS_PDF_PATTERN, .converter.device_count = 1};

/* Each space adds its stages to the converter, and then has the one that it rests on add its own.
 */
typedef struct Builder {
    RsPdf *pdf;
    const RsPdfResources *resources;
    RsConverter *converter;
    int depth;
} Builder;

static bool add_space(Builder *builder, const RsPdfObject *object, RsPdfSpace *space);

static void describe(RsPdfSpace *space, RsPdfFamily family, size_t count)
{
    space->family = family;
    space->count = count;
    space->is_invisible = false;
    for (size_t i = 0; i < 2 * count; i++)
        space->ranges[i] = (double)(i % 2);
}

static RsColorStage *add_stage(const Builder *builder, RsColorStage stage, const double *ranges)
{
    return rs_converter_add(builder->pdf->context, builder->converter, stage, ranges);
}

static bool add_device(Builder *builder, size_t count, RsPdfSpace *space)
{
    describe(space, RS_PDF_DEVICE, count);
    builder->converter->device_count = count;
    return true;
}

/* Without a valid WhitePoint, that of the screen is taken. */
static void read_white(RsPdf *pdf, const RsPdfObject *parameters, double white[3],
                       double to_cones[9])
{
    static const double d65[3] = {0.9505, 1, 1.089};
    if (rs_pdf_numbers(pdf, rs_pdf_get(pdf, parameters, "WhitePoint"), white, 3) == 3 &&
        rs_adaptation_to_cones(white, to_cones))
        return;
    memcpy(white, d65, sizeof d65);
    rs_adaptation_to_cones(white, to_cones);
}

static bool add_cal_gray(Builder *builder, const RsPdfObject *array, RsPdfSpace *space)
{
    const RsPdfObject *gamma = rs_pdf_get(builder->pdf, rs_pdf_at(builder->pdf, array, 1), "Gamma");
    RsColorStage power = {RS_COLOR_STAGE_POWER, 0, 1, 1, .matrix = {rs_pdf_number(gamma, 1)}};
    describe(space, RS_PDF_CALIBRATED, 1);
    builder->converter->device_count = 1;
    return add_stage(builder, power, unit_ranges) &&
           add_stage(builder, (RsColorStage){RS_COLOR_STAGE_TO_SRGB, 0, 1, 1}, unit_ranges);
}

static bool add_cal_rgb(Builder *builder, const RsPdfObject *array, RsPdfSpace *space)
{
    RsPdf *pdf = builder->pdf;
    const RsPdfObject *parameters = rs_pdf_at(pdf, array, 1);
    RsColorStage power = {RS_COLOR_STAGE_POWER, 0, 3, 3, .matrix = {1, 1, 1}};
    double matrix[9] = {1, 0, 0, 0, 1, 0, 0, 0, 1}, white[3], to_cones[9];
    rs_pdf_numbers(pdf, rs_pdf_get(pdf, parameters, "Gamma"), power.matrix, 3);
    rs_pdf_numbers(pdf, rs_pdf_get(pdf, parameters, "Matrix"), matrix, 9);
    read_white(pdf, parameters, white, to_cones);
    describe(space, RS_PDF_CALIBRATED, 3);
    return add_stage(builder, power, unit_ranges) &&
           rs_converter_add_matrix(pdf->context, builder->converter, 3, matrix) &&
           rs_converter_add_xyz(pdf->context, builder->converter, to_cones);
}

static bool add_lab(Builder *builder, const RsPdfObject *array, RsPdfSpace *space)
{
    RsPdf *pdf = builder->pdf;
    const RsPdfObject *parameters = rs_pdf_at(pdf, array, 1);
    double white[3], to_cones[9];
    read_white(pdf, parameters, white, to_cones);
    describe(space, RS_PDF_CALIBRATED, 3);
    memcpy(space->ranges, (const double[]){0, 100, -100, 100, -100, 100}, 6 * sizeof(double));
    rs_pdf_numbers(pdf, rs_pdf_get(pdf, parameters, "Range"), space->ranges + 2, 4);

    const double to_xyz[9] = {white[0], 0, 0, 0, white[1], 0, 0, 0, white[2]};
    return add_stage(builder, (RsColorStage){RS_COLOR_STAGE_LAB, 0, 3, 3}, space->ranges) &&
           rs_converter_add_matrix(pdf->context, builder->converter, 3, to_xyz) &&
           rs_converter_add_xyz(pdf->context, builder->converter, to_cones);
}

static void *make_profile(RsPdf *own, const RsPdfObject *stream, const void *argument)
{
    (void)argument;
    RsBuffer bytes = {0};
    RsIcc *icc = NULL;
    int count = rs_pdf_integer(rs_pdf_get(own, stream, "N"), 0);
    bool is_made = rs_pdf_stream_read(own, stream, &bytes) == RS_OK &&
                   rs_icc_new(own->context, rs_buffer_text(&bytes), count, &icc) == RS_OK;
    rs_free(bytes.items);
    return is_made ? icc : NULL;
}

static void free_profile(void *icc)
{
    rs_icc_free(icc);
}

static bool is_device_count(int count)
{
    return count == 1 || count == 3 || count == 4;
}

static bool add_icc(Builder *builder, const RsPdfObject *array, RsPdfSpace *space)
{
    static const RsPdfMaker maker = {make_profile, free_profile};
    RsPdf *pdf = builder->pdf;
    const RsPdfObject *stream = rs_pdf_at(pdf, array, 1);
    const RsPdfObject *alternate = rs_pdf_get(pdf, stream, "Alternate");
    int count = rs_pdf_integer(rs_pdf_get(pdf, stream, "N"), 0);

    /* A profile whose components are Lab's says no more than its alternate does. */
    if (!is_device_count(count) || rs_pdf_is_name(rs_pdf_at(pdf, alternate, 0), "Lab"))
        return add_space(builder, alternate, space);

    const RsIcc *icc = rs_pdf_share(pdf, stream, &maker, NULL);
    if (!icc && rs_context_recover(pdf->context, RS_NOWHERE, "an ICC profile is ignored") != RS_OK)
        return false;
    if (!icc && !rs_pdf_is_null(alternate))
        return add_space(builder, alternate, space);
    describe(space, RS_PDF_CALIBRATED, (size_t)count);
    builder->converter->device_count = (size_t)count;
    builder->converter->profile = icc && !rs_icc_is_srgb(icc) ? icc : NULL;
    return true;
}

/* Adds a stage for `space`, whose outputs are not known until those of `base` have been added.
 * NULL on failure. */
static RsColorStage *add_over_base(Builder *builder, const RsPdfSpace *space,
                                   const RsPdfObject *object, RsPdfSpace *base)
{
    RsConverter *converter = builder->converter;
    size_t index = converter->stages.count;
    RsColorStage stage = {RS_COLOR_STAGE_FUNCTION, 0, space->count,
                          .is_index = space->family == RS_PDF_INDEXED};
    if (!add_stage(builder, stage, space->ranges) || !add_space(builder, object, base))
        return NULL;
    if (base->family == RS_PDF_PATTERN) {
        rs_pdf_reject(builder->pdf, "a colour space rests on patterns");
        return NULL;
    }
    converter->stages.items[index].outputs = base->count;
    return &converter->stages.items[index];
}

static bool add_indexed(Builder *builder, const RsPdfObject *array, RsPdfSpace *space)
{
    RsPdf *pdf = builder->pdf;
    describe(space, RS_PDF_INDEXED, 1);
    space->ranges[1] = rs_clamp_int(rs_pdf_integer(rs_pdf_at(pdf, array, 2), 255), 0, MAX_INDEX);
    RsPdfSpace base;
    RsColorStage *stage = add_over_base(builder, space, rs_pdf_at(pdf, array, 1), &base);
    if (!stage)
        return false;
    space->is_invisible = base.is_invisible;
    pdf->steps += (size_t)space->ranges[1];

    const RsPdfObject *table = rs_pdf_at(pdf, array, 3);
    if (table->kind == RS_PDF_STRING)
        return rs_color_stage_set_palette(pdf->context, stage, table->text, base.ranges);
    RsBuffer bytes = {0};
    bool is_read =
        rs_pdf_stream_read(pdf, table, &bytes) == RS_OK &&
        rs_color_stage_set_palette(pdf->context, stage, rs_buffer_text(&bytes), base.ranges);
    rs_free(bytes.items);
    return is_read;
}

static bool add_tints(Builder *builder, const RsPdfObject *array, RsPdfSpace *space)
{
    RsPdf *pdf = builder->pdf;
    const RsPdfObject *names = rs_pdf_at(pdf, array, 1);
    size_t count = rs_pdf_list_count(names);
    if (count < 1 || count > RS_MAX_COMPONENTS)
        return rs_pdf_reject(pdf, "a colour space has no colorants, or too many");
    describe(space, RS_PDF_TINTS, count);
    space->is_invisible = true;
    for (size_t i = 0; i < count; i++)
        space->is_invisible &= rs_pdf_is_name(rs_pdf_listed(pdf, names, i), "None");

    RsPdfSpace base;
    RsColorStage *stage = add_over_base(builder, space, rs_pdf_at(pdf, array, 2), &base);
    if (stage)
        stage->function =
            rs_pdf_function_read(pdf, &pdf->arena, rs_pdf_at(pdf, array, 3), count, base.count);
    return stage && stage->function;
}

static bool add_pattern(Builder *builder, const RsPdfObject *array, RsPdfSpace *space)
{
    const RsPdfObject *underlying = rs_pdf_at(builder->pdf, array, 1);
    describe(space, RS_PDF_PATTERN, 0);
    if (!rs_pdf_is_null(underlying) && !add_space(builder, underlying, space))
        return false;
    space->family = RS_PDF_PATTERN;
    return true;
}

static const struct Family {
    const char *name;
    size_t device_count;
    bool (*add)(Builder *builder, const RsPdfObject *array, RsPdfSpace *space);
} families[] = {
    {"DeviceGray", 1},
    {"G", 1},
    {"DeviceRGB", 3},
    {"RGB", 3},
    {"DeviceCMYK", 4},
    {"CMYK", 4},
    {"CalCMYK", 4},
    {"CalGray", 0, add_cal_gray},
    {"CalRGB", 0, add_cal_rgb},
    {"Lab", 0, add_lab},
    {"ICCBased", 0, add_icc},
    {"Indexed", 0, add_indexed},
    {"I", 0, add_indexed},
    {"Separation", 0, add_tints},
    {"DeviceN", 0, add_tints},
    {"Pattern", 0, add_pattern},
};

static const struct Family *find_family(const RsPdfObject *name)
{
    for (size_t i = 0; i < RS_COUNT(families); i++) {
        if (rs_pdf_is_name(name, families[i].name))
            return &families[i];
    }
    return NULL;
}

/* What a name stands for among the resources, or else the object itself. */
static const RsPdfObject *look_up(RsPdf *pdf, const RsPdfResources *resources,
                                  const RsPdfObject *object)
{
    if (object->kind != RS_PDF_NAME || rs_text_starts_with(object->text, "Device") ||
        rs_text_is(object->text, "Pattern"))
        return object;
    const RsPdfObject *resource = rs_pdf_resource(pdf, resources, "ColorSpace", object->text);
    return rs_pdf_is_null(resource) ? object : resource;
}

static bool add_space(Builder *builder, const RsPdfObject *object, RsPdfSpace *space)
{
    RsPdf *pdf = builder->pdf;
    if (builder->depth++ == MAX_NESTING)
        return rs_pdf_reject(pdf, "a colour space rests on itself");
    object = look_up(pdf, builder->resources, object);
    if (rs_pdf_count(object) == 1)
        return add_space(builder, rs_pdf_at(pdf, object, 0), space);

    const struct Family *family =
        find_family(object->kind == RS_PDF_ARRAY ? rs_pdf_at(pdf, object, 0) : object);
    if (!family)
        return rs_pdf_reject(pdf, "a colour space is missing or unknown");
    return family->add ? family->add(builder, object, space)
                       : add_device(builder, family->device_count, space);
}

/* Gives `kept` a copy of the converter that lives in the arena, and empties the original. */
static bool keep_converter(RsArena *arena, RsConverter *converter, RsConverter *kept)
{
    RsColorStage *stages = converter->stages.items;
    *kept = *converter;
    kept->stages.capacity = 0;
    kept->stages.items = rs_arena_copy(arena, stages, converter->stages.count, sizeof *stages);
    bool is_kept = kept->stages.items != NULL;
    for (size_t i = 0; i < converter->stages.count; i++) {
        if (stages[i].grid.values && !rs_arena_adopt(arena, stages[i].grid.values))
            is_kept = false;
        stages[i].grid.values = NULL;
    }
    return is_kept;
}

static RsPdfSpace *new_space(const RsPdfSpaces *spaces, const RsPdfResources *resources,
                             const RsPdfObject *object)
{
    RsArena *arena = &spaces->pdf->arena;
    RsConverter converter;
    rs_converter_init(&converter, 1, spaces->cmyk);
    RsPdfSpace *space = RS_ARENA_NEW(arena, RsPdfSpace);
    bool is_made = space &&
                   add_space(&(Builder){spaces->pdf, resources, &converter}, object, space) &&
                   keep_converter(arena, &converter, &space->converter);
    if (is_made)
        space->steps = rs_converter_steps(&converter);
    rs_converter_release(&converter);
    return is_made ? space : NULL;
}

static const RsPdfSpace *remembered_space(RsPdfSpaces *spaces, const RsPdfResources *resources,
                                          const RsPdfObject *object)
{
    RsPdf *pdf = spaces->pdf;
    uintptr_t address = (uintptr_t)object;
    RsPdfSpace *space = rs_table_get(&spaces->read, RS_KEY_OF(&address));
    if (space)
        return space;
    space = new_space(spaces, resources, object);
    const uintptr_t *key = space ? rs_arena_copy(&pdf->arena, &address, 1, sizeof address) : NULL;
    return key && rs_table_set(pdf->context, &spaces->read, RS_KEY_OF(key), space) ? space : NULL;
}

const RsPdfSpace *rs_pdf_default_space(RsPdfSpaces *spaces, const RsPdfResources *resources,
                                       size_t count)
{
    static const char *const names[] = {
        [1] = "DefaultGray", [3] = "DefaultRGB", [4] = "DefaultCMYK"};
    RsPdf *pdf = spaces->pdf;
    const RsPdfObject *all =
        resources ? rs_pdf_get(pdf, resources->dictionary, "ColorSpace") : &rs_pdf_null;
    const RsPdfObject *object = rs_pdf_get(pdf, all, names[count]);
    const RsPdfSpace *space =
        rs_pdf_is_null(object) ? NULL : remembered_space(spaces, NULL, object);
    if (space && space->count == count && space->family == RS_PDF_CALIBRATED)
        return space;
    if (rs_context_recover(pdf->context, RS_NOWHERE, "a default colour space is ignored") != RS_OK)
        return NULL;
    return rs_pdf_device_space(spaces, count);
}

const RsPdfSpace *rs_pdf_space_read(RsPdfSpaces *spaces, const RsPdfResources *resources,
                                    const RsPdfObject *object, bool is_passing)
{
    const RsPdfObject *meant = look_up(spaces->pdf, resources, object);
    const struct Family *family = find_family(meant);
    if (family && family->device_count > 0)
        return rs_pdf_default_space(spaces, resources, family->device_count);
    if (family && family->add == add_pattern)
        return &rs_pdf_pattern_space;
    return meant == object && (is_passing || object->kind != RS_PDF_ARRAY)
               ? new_space(spaces, resources, object)
               : remembered_space(spaces, resources, meant);
}

RsStatus rs_pdf_spaces_init(RsPdfSpaces *spaces, RsPdf *pdf, const RsCmykProfile *cmyk)
{
    static const size_t counts[] = {1, 3, 4};
    RsPdfSpace *devices = rs_arena_alloc(&pdf->arena, RS_COUNT(counts), sizeof *devices);
    *spaces = (RsPdfSpaces){pdf, cmyk, devices};
    for (size_t i = 0; devices && i < RS_COUNT(counts); i++) {
        describe(&devices[i], RS_PDF_DEVICE, counts[i]);
        rs_converter_init(&devices[i].converter, counts[i], cmyk);
    }
    return rs_context_status(pdf->context);
}

void rs_pdf_spaces_release(RsPdfSpaces *spaces)
{
    rs_table_release(&spaces->read);
}

RsPixel rs_pdf_space_pixel(RsPdf *pdf, const RsPdfSpace *space, const double *components)
{
    double color[RS_MAX_COMPONENTS];
    color[0] = 0;
    memcpy(color, components, space->count * sizeof *color);
    pdf->steps += space->steps;
    RsPixel pixel;
    rs_converter_finish(&space->converter, 0, color, 1, &pixel);
    return pixel;
}

/* Tints start full, and the fourth of other components is black ink (8.6.8). */
RsPixel rs_pdf_space_first_pixel(RsPdf *pdf, const RsPdfSpace *space)
{
    double components[RS_MAX_COMPONENTS];
    for (size_t i = 0; i < RS_MAX_COMPONENTS; i++)
        components[i] = space->family == RS_PDF_TINTS || i == 3;
    return rs_pdf_space_pixel(pdf, space, components);
}
