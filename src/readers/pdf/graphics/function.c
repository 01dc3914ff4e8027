#include "readers/pdf/graphics/function.h"

#include "readers/pdf/file/share.h"
#include "readers/pdf/file/stream.h"
#include "readers/pdf/graphics/resources.h"

/* A function whose stream is longer than this is read once for all pages. */
enum { LEAST_SHARED_BYTES = 1024 };

enum { STEPS_PER_PART = 50 };

typedef struct Compiler {
    RsPdf *pdf;
    RsArena *arena;
    size_t depth, count;
} Compiler;

/* `count` numbers. Those that the entry lacks are `even` and `odd` by turns. NULL on failure. */
static double *read_numbers(const Compiler *compiler, const RsPdfObject *array, size_t count,
                            double even, double odd)
{
    double *values = rs_arena_alloc(compiler->arena, count, sizeof *values);
    if (!values)
        return NULL;
    for (size_t i = rs_pdf_numbers(compiler->pdf, array, values, count); i < count; i++)
        values[i] = i % 2 ? odd : even;
    return values;
}

static bool read_domain_and_range(const Compiler *compiler, const RsPdfObject *object,
                                  RsFunction *function)
{
    const RsPdfObject *range = rs_pdf_get(compiler->pdf, object, "Range");
    function->domain = read_numbers(compiler, rs_pdf_get(compiler->pdf, object, "Domain"),
                                    2 * function->inputs, 0, 1);
    if (rs_pdf_count(range) >= 2 * function->outputs)
        function->range = read_numbers(compiler, range, 2 * function->outputs, 0, 1);
    return rs_context_status(compiler->pdf->context) == RS_OK;
}

static bool read_samples(const Compiler *compiler, const RsPdfObject *object, RsFunction *function)
{
    RsPdf *pdf = compiler->pdf;
    RsGrid *grid = &function->samples;
    int depth = rs_pdf_integer(rs_pdf_get(pdf, object, "BitsPerSample"), 0);
    double count = rs_grid_point_count(grid) * (double)grid->outputs;
    if (depth < 1 || depth > 32 || count > RS_FUNCTION_MAX_SAMPLES)
        return rs_pdf_reject(pdf, "a function has too many samples, or no valid depth");

    double decode[2 * RS_MAX_COMPONENTS];
    memcpy(decode, function->range, 2 * grid->outputs * sizeof *decode);
    rs_pdf_numbers(pdf, rs_pdf_get(pdf, object, "Decode"), decode, 2 * grid->outputs);

    /* The last few samples are often missing, and count as 0. */
    RsBuffer bytes = {0};
    bool is_read = rs_pdf_stream_read(pdf, object, &bytes) == RS_OK;
    if (is_read && (double)bytes.count * 8 < count * depth / 2)
        is_read = rs_pdf_reject(pdf, "a function lacks most of its samples");
    is_read = is_read && rs_function_unpack(compiler->arena, (RsBits){bytes.items, bytes.count},
                                            depth, decode, grid);
    rs_free(bytes.items);
    return is_read;
}

static bool compile_sampled(const Compiler *compiler, const RsPdfObject *object,
                            RsFunction *function)
{
    RsPdf *pdf = compiler->pdf;
    if (function->inputs > RS_GRID_MAX_INPUTS) {
        rs_fail(pdf->context, RS_ERROR_UNSUPPORTED, RS_NOWHERE,
                "a sampled function has more than %d inputs", RS_GRID_MAX_INPUTS);
        return false;
    }
    function->encode = rs_arena_alloc(compiler->arena, 2 * function->inputs, sizeof(double));
    if (!function->encode)
        return false;

    const RsPdfObject *sizes = rs_pdf_get(pdf, object, "Size");
    function->samples = (RsGrid){function->inputs, function->outputs};
    for (size_t i = 0; i < function->inputs; i++) {
        int size =
            rs_pdf_integer(sizes->kind == RS_PDF_ARRAY ? rs_pdf_at(pdf, sizes, i) : sizes, 0);
        if (size < 1)
            return rs_pdf_reject(pdf, "a sampled function has no valid Size");
        function->samples.sizes[i] = (size_t)size;
        function->encode[2 * i + 1] = size - 1;
    }
    rs_pdf_numbers(pdf, rs_pdf_get(pdf, object, "Encode"), function->encode, 2 * function->inputs);
    return read_samples(compiler, object, function);
}

static bool compile_calculator(const Compiler *compiler, const RsPdfObject *object,
                               RsFunction *function)
{
    RsBuffer bytes = {0};
    if (rs_pdf_stream_read(compiler->pdf, object, &bytes) == RS_OK)
        function->calculation = rs_calculation_new(compiler->arena, rs_buffer_text(&bytes));
    rs_free(bytes.items);
    return function->calculation != NULL;
}

/* A function of a stream says itself how many inputs and outputs it has. */
static bool compile_stream(const Compiler *compiler, const RsPdfObject *object,
                           RsFunction *function)
{
    RsPdf *pdf = compiler->pdf;
    bool is_sampled =
        rs_pdf_integer(rs_pdf_get(pdf, object, "FunctionType"), 0) == RS_FUNCTION_SAMPLED;
    *function = (RsFunction){is_sampled ? RS_FUNCTION_SAMPLED : RS_FUNCTION_CALCULATOR,
                             rs_pdf_count(rs_pdf_get(pdf, object, "Domain")) / 2,
                             rs_pdf_count(rs_pdf_get(pdf, object, "Range")) / 2};
    if (function->inputs == 0 || function->inputs > RS_MAX_COMPONENTS || function->outputs == 0 ||
        function->outputs > RS_MAX_COMPONENTS)
        return rs_pdf_reject(pdf, "a function has no valid Domain or Range");
    return read_domain_and_range(compiler, object, function) &&
           (is_sampled ? compile_sampled : compile_calculator)(compiler, object, function);
}

static void *make_shared(RsPdf *own, const RsPdfObject *object, const void *argument)
{
    (void)argument;
    RsFunction *function = RS_ARENA_NEW(&own->arena, RsFunction);
    return function && compile_stream(&(Compiler){own, &own->arena}, object, function) ? function
                                                                                       : NULL;
}

static bool adopt_stream(const Compiler *compiler, const RsPdfObject *object, RsFunction *function)
{
    static const RsPdfMaker maker = {make_shared};
    RsPdf *pdf = compiler->pdf;
    size_t inputs = function->inputs, outputs = function->outputs;
    if (rs_pdf_number(rs_pdf_get(pdf, object, "Length"), 0) > LEAST_SHARED_BYTES) {
        const RsFunction *shared = rs_pdf_share(pdf, object, &maker, NULL);
        if (!shared)
            return false;
        *function = *shared;
    } else if (!compile_stream(compiler, object, function)) {
        return false;
    }
    return (function->inputs == inputs && function->outputs == outputs) ||
           rs_pdf_reject(pdf, "a function has the wrong number of inputs or outputs");
}

static bool compile_exponential(const Compiler *compiler, const RsPdfObject *object,
                                RsFunction *function)
{
    RsPdf *pdf = compiler->pdf;
    function->exponent = rs_pdf_number(rs_pdf_get(pdf, object, "N"), 1);
    function->at_zero =
        read_numbers(compiler, rs_pdf_get(pdf, object, "C0"), function->outputs, 0, 0);
    function->at_one =
        read_numbers(compiler, rs_pdf_get(pdf, object, "C1"), function->outputs, 1, 1);
    return function->at_zero && function->at_one;
}

static bool compile(Compiler *compiler, const RsPdfObject *object, RsFunction *function);

static bool compile_parts(Compiler *compiler, const RsPdfObject *array, size_t outputs,
                          RsFunction *function)
{
    function->part_count = rs_pdf_count(array);
    compiler->count += function->part_count;
    if (function->part_count == 0)
        return rs_pdf_reject(compiler->pdf, "a stitching function has no parts");
    if (compiler->depth == RS_FUNCTION_MAX_NESTING || compiler->count > RS_FUNCTION_MAX_PARTS)
        return rs_pdf_reject(compiler->pdf, "a function contains itself, or has too many parts");
    function->parts =
        rs_arena_alloc(compiler->arena, function->part_count, sizeof *function->parts);

    bool is_sound = function->parts != NULL;
    compiler->depth++;
    for (size_t i = 0; is_sound && i < function->part_count; i++) {
        function->parts[i] = (RsFunction){.inputs = function->inputs, .outputs = outputs};
        is_sound = compile(compiler, rs_pdf_at(compiler->pdf, array, i), &function->parts[i]);
    }
    compiler->depth--;
    return is_sound;
}

static bool compile_stitching(Compiler *compiler, const RsPdfObject *object, RsFunction *function)
{
    RsPdf *pdf = compiler->pdf;
    if (!compile_parts(compiler, rs_pdf_get(pdf, object, "Functions"), function->outputs, function))
        return false;
    size_t count = function->part_count;
    function->encode = read_numbers(compiler, rs_pdf_get(pdf, object, "Encode"), 2 * count, 0, 1);
    double *bounds = function->bounds = rs_arena_alloc(compiler->arena, count + 1, sizeof *bounds);
    if (!function->encode || !bounds)
        return false;

    bounds[0] = function->domain[0];
    size_t given = rs_pdf_numbers(pdf, rs_pdf_get(pdf, object, "Bounds"), bounds + 1, count - 1);
    for (size_t i = given + 1; i <= count; i++)
        bounds[i] = function->domain[1];
    return true;
}

/* The function knows its numbers of inputs and outputs already. */
static bool compile(Compiler *compiler, const RsPdfObject *object, RsFunction *function)
{
    compiler->pdf->steps += STEPS_PER_PART;
    int type = rs_pdf_integer(rs_pdf_get(compiler->pdf, object, "FunctionType"), -1);
    if (type == RS_FUNCTION_SAMPLED || type == RS_FUNCTION_CALCULATOR)
        return adopt_stream(compiler, object, function);
    if (function->inputs != 1 || (type != RS_FUNCTION_EXPONENTIAL && type != RS_FUNCTION_STITCHING))
        return rs_pdf_reject(compiler->pdf, "a function is missing, or of the wrong type");

    function->type = (RsFunctionType)type;
    if (!read_domain_and_range(compiler, object, function))
        return false;
    return type == RS_FUNCTION_EXPONENTIAL ? compile_exponential(compiler, object, function)
                                           : compile_stitching(compiler, object, function);
}

const RsFunction *rs_pdf_function_read(RsPdf *pdf, RsArena *arena, const RsPdfObject *object,
                                       size_t inputs, size_t outputs)
{
    Compiler compiler = {pdf, arena};
    RsFunction *whole = RS_ARENA_NEW(arena, RsFunction);
    if (!whole)
        return NULL;
    *whole = (RsFunction){RS_FUNCTION_BUNDLE, inputs, outputs};

    if (rs_pdf_count(object) == 1)
        object = rs_pdf_at(pdf, object, 0);
    if (object->kind != RS_PDF_ARRAY)
        return compile(&compiler, object, whole) ? whole : NULL;
    bool is_sound = rs_pdf_count(object) >= outputs
                        ? compile_parts(&compiler, object, 1, whole)
                        : rs_pdf_reject(pdf, "there are fewer functions than components");
    return is_sound ? whole : NULL;
}

bool rs_pdf_function_tabulate(RsPdf *pdf, const RsPdfObject *object, uint8_t levels[256])
{
    RsArena arena;
    rs_arena_init(&arena, pdf->context);
    bool is_identity = object->kind == RS_PDF_NAME;
    const RsFunction *function =
        is_identity ? NULL : rs_pdf_function_read(pdf, &arena, object, 1, 1);
    for (int i = 0; i < 256; i++) {
        double input = i / 255.0, output = input;
        if (function)
            rs_function_evaluate(function, &input, &output);
        levels[i] = (uint8_t)rs_unit_to_byte(output);
    }
    pdf->steps += function ? 256 * rs_function_steps(function) : 0;
    rs_arena_release(&arena);
    return is_identity || function;
}
