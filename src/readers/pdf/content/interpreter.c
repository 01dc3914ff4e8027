/* Numbers and operators are nearly all of a content stream, so they are scanned here, and only the
 * other operands go to the general parser. */
#include "readers/pdf/content/interpreter.h"

#include <float.h>

#include "readers/pdf/content/operators.h"
#include "readers/pdf/file/stream.h"

enum {
    LONGEST_OPERATOR = 3,
    MOST_EXACT_DIGITS = 15,    /* That a double holds. */
    OBJECTS_PER_SWEEP = 256,   /* How many operands may pile up before their memory is freed. */
    MOST_KEPT_BYTES = 1 << 16, /* A longer stream is decoded again each time that it is drawn. */
    STEPS_PER_STREAM = 100,

    /* A stream puts its marks in up to this many groups, and takes as much of the stack. */
    LEVELS_PER_STREAM = 4
};

static RsPdfInterpreter *new_interpreter(RsPdfSession *session)
{
    RsPdfInterpreter *in = rs_alloc_zeroed(session->context, 1, sizeof *in);
    if (!in)
        return NULL;
    in->session = session;
    in->pdf = session->pdf;
    in->text_matrix = in->line_matrix = RS_IDENTITY;
    rs_arena_init(&in->operand_arena, session->context);
    in->parser.arena = &in->operand_arena;
    rs_path_builder_init(&in->path, session->context);
    rs_path_builder_init(&in->text_clip, session->context);
    return in;
}

RsPdfInterpreter *rs_pdf_interpreter_new(RsPdfSession *session, const RsPdfObject *resources,
                                         RsMatrix matrix)
{
    RsPdfInterpreter *in = new_interpreter(session);
    if (!in)
        return NULL;
    in->resources.dictionary = resources;
    in->spaces = &session->spaces;
    rs_pdf_state_reset(&in->state, in->spaces, matrix);
    return in;
}

RsPdfInterpreter *rs_pdf_interpreter_nest(const RsPdfInterpreter *outer, const RsPdfObject *stream)
{
    RsPdfSession *session = outer->session;
    if (!rs_pdf_session_step(session, STEPS_PER_STREAM) ||
        rs_limit_check(session->context, RS_LIMIT_DEPTH,
                       (outer->depth + 1.0) * LEVELS_PER_STREAM) != RS_OK)
        return NULL;
    for (const RsPdfInterpreter *running = outer; running; running = running->outer) {
        if (running->stream == stream) {
            rs_warn(session->context, RS_NOWHERE, "object %u draws itself, and is drawn only once",
                    stream->id);
            return NULL;
        }
    }

    RsPdfInterpreter *in = new_interpreter(session);
    if (!in)
        return NULL;
    in->outer = outer;
    in->stream = stream;
    in->depth = outer->depth + 1;
    in->state = outer->state;
    rs_shared_keep(in->state.clip.paths);
    const RsPdfObject *own = rs_pdf_get(in->pdf, stream, "Resources");
    in->resources =
        rs_pdf_has_entries(own) ? (RsPdfResources){own, &outer->resources} : outer->resources;
    in->spaces = outer->spaces;
    in->is_color_locked = outer->is_color_locked;
    return in;
}

void rs_pdf_interpreter_free(RsPdfInterpreter *in)
{
    if (!in)
        return;
    rs_shared_drop(in->state.clip.paths);
    rs_pdf_parser_release(&in->parser);
    rs_arena_release(&in->operand_arena);
    rs_path_builder_release(&in->path);
    rs_path_builder_release(&in->text_clip);
    rs_free(in->sequences.items);
    rs_free(in);
}

const RsPdfObject *rs_pdf_named(const RsPdfInterpreter *in, const char *category,
                                const RsPdfObject *name)
{
    const RsPdfObject *object =
        rs_pdf_resource(in->pdf, &in->resources, category, rs_pdf_text(name));
    if (rs_pdf_is_null(object) && in->session->is_shared)
        in->session->needs_page = true;
    else if (rs_pdf_is_null(object))
        rs_warn(in->pdf->context, RS_NOWHERE, "the %s resource \"%.*s\" is missing", category,
                RS_TEXT_ARGS(rs_pdf_text(name)));
    return object;
}

void rs_pdf_clip(RsPdfInterpreter *in, const RsPath *path, RsFillRule rule)
{
    rs_clipping_intersect(in->pdf->context, &in->state.clip, path, rule, &in->session->latest_clip);
}

void rs_pdf_clip_to_box(RsPdfInterpreter *in, RsBox box)
{
    RsPoint corners[4];
    RsPath path = rs_box_path(box, in->state.matrix, corners);
    rs_pdf_clip(in, &path, RS_FILL_NONZERO);
}

/* The word is no longer than an operator. */
static uint32_t code_of(RsText word)
{
    uint32_t code = 0;
    for (size_t i = 0; i < word.length; i++)
        code = code << 8 | (uint8_t)word.data[i];
    return code;
}

/* The slot that has the code, or the free one where it belongs. */
static size_t slot_of(const RsPdfSession *session, uint32_t code)
{
    size_t slot = code * 0x9e3779b1U >> 24;
    while (session->operator_codes[slot] != code && session->operator_codes[slot] != 0)
        slot = (slot + 1) % RS_PDF_OPERATOR_SLOTS;
    return slot;
}

void rs_pdf_operators_index(RsPdfSession *session)
{
    static const RsPdfOperator *const tables[] = {
        rs_pdf_path_operators,  rs_pdf_text_operators,   rs_pdf_state_operators,
        rs_pdf_color_operators, rs_pdf_object_operators, rs_pdf_marking_operators};
    for (size_t i = 0; i < RS_COUNT(tables); i++) {
        for (const RsPdfOperator *row = tables[i]; row->name; row++) {
            uint32_t code = code_of(rs_text(row->name));
            size_t slot = slot_of(session, code);
            session->operator_codes[slot] = code;
            session->operators[slot] = row;
        }
    }
}

static const RsPdfOperator *find_operator(const RsPdfSession *session, RsText word)
{
    return word.length <= LONGEST_OPERATOR ? session->operators[slot_of(session, code_of(word))]
                                           : NULL;
}

/* Of too many operands, the last count. */
static RsPdfObject *next_operand(RsPdfInterpreter *in)
{
    if (in->operand_count == RS_PDF_MAX_OPERANDS)
        memmove(in->operands, in->operands + 1, --in->operand_count * sizeof *in->operands);
    return &in->operands[in->operand_count++];
}

static void push_number(RsPdfInterpreter *in, double number)
{
    RsPdfObject *operand = next_operand(in);
    operand->kind = RS_PDF_NUMBER;
    operand->id = 0;
    operand->number = number;
}

static bool fits(char letter, const RsPdfObject *operand)
{
    switch (letter) {
    case 'n':
        return operand->kind == RS_PDF_NUMBER;
    case '/':
        return operand->kind == RS_PDF_NAME;
    case 's':
        return operand->kind == RS_PDF_STRING;
    case 'a':
        return operand->kind == RS_PDF_ARRAY;
    default:
        return true;
    }
}

/* Narrows the call to the operands of the signature. */
static bool take_operands(const char *signature, RsPdfCall *call)
{
    size_t count = 0;
    while (signature[count])
        count++;
    if (count > call->count)
        return false;
    call->operands += call->count - count;
    call->count = count;
    for (size_t i = 0; i < count; i++) {
        if (!fits(signature[i], &call->operands[i]))
            return false;
    }
    return true;
}

static void execute(RsPdfInterpreter *in, const RsPdfOperator *operation)
{
    RsPdfCall call = {in->operands, in->operand_count, operation->variant};
    if (operation->signature && !take_operands(operation->signature, &call))
        rs_warn(in->pdf->context, RS_NOWHERE, "the operator %s lacks its operands, and is skipped",
                operation->name);
    else if (operation->run)
        operation->run(in, &call);

    in->operand_count = 0;
    if (in->parsed_count >= OBJECTS_PER_SWEEP) {
        in->parsed_count = 0;
        rs_arena_release(&in->operand_arena);
    }
}

/* The length of the operator that starts a word such as "Qq" or "q1", or 0. */
static size_t measure_joined_operator(const RsPdfSession *session, RsText word)
{
    for (size_t length = rs_min_size(word.length - 1, LONGEST_OPERATOR); length > 0; length--) {
        RsText rest = rs_text_after(word, length);
        if (find_operator(session, (RsText){word.data, length}) &&
            (find_operator(session, rest) || rs_pdf_is_number(rest)))
            return length;
    }
    return 0;
}

/* Deals with a word that is no plain number and no operator, such as "1w", which lacks a space. The
 * text still starts with it. */
static void take_odd_word(RsPdfInterpreter *in, RsText word)
{
    RsText *rest = &in->parser.rest;
    double number;
    if (rs_pdf_take_number(rest, &number)) {
        push_number(in, rs_clamp(number, -FLT_MAX, FLT_MAX));
        return;
    }

    size_t joined = measure_joined_operator(in->session, word);
    *rest = rs_text_after(*rest, joined > 0 ? joined : word.length);
    if (joined > 0) {
        execute(in, find_operator(in->session, (RsText){word.data, joined}));
    } else if (rs_text_is(word, "true") || rs_text_is(word, "false") || rs_text_is(word, "null")) {
        *next_operand(in) = rs_pdf_null;
    } else {
        in->operand_count = 0;
        if (in->compatibility_depth == 0)
            rs_warn(in->pdf->context, RS_NOWHERE, "the unknown operator \"%.*s\" is skipped",
                    RS_TEXT_ARGS(((RsText){word.data, rs_min_size(word.length, 16)})));
    }
}

/* Takes a number such as "-12.5", and returns its end; or returns `start` for anything else. */
static const char *scan_number(const char *start, const char *end, double *number)
{
    static const double powers[MOST_EXACT_DIGITS + 1] = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    const char *next = start + (*start == '-'), *first = next, *fraction;
    uint64_t digits = 0;
    for (; next < end && rs_is_digit(*next); next++)
        digits = digits * 10 + (uint64_t)(*next - '0');
    fraction = next += next < end && *next == '.';
    for (; next < end && rs_is_digit(*next); next++)
        digits = digits * 10 + (uint64_t)(*next - '0');

    if (next == first || next - first > MOST_EXACT_DIGITS ||
        (next < end && rs_pdf_classes[(uint8_t)*next] == RS_PDF_REGULAR))
        return start;
    double size = (double)(int64_t)digits / powers[next - fraction];
    *number = *start == '-' ? -size : size;
    return next;
}

static void take_object(RsPdfInterpreter *in)
{
    RsPdfObject object;
    in->parsed_count++;
    RsPdfToken token = rs_pdf_parse(&in->parser, &object);
    if (token == RS_PDF_TOKEN_OBJECT)
        *next_operand(in) = object;
    else if (token == RS_PDF_TOKEN_WORD)
        in->parser.is_damaged = true;
}

/* Takes what follows up to and including the next operator, or the next operand that is no number.
 */
static void take_tokens(RsPdfInterpreter *in)
{
    const char *next = in->parser.rest.data, *end = next + in->parser.rest.length;
    for (const char *start = NULL; next != start && next < end;) {
        double number;
        start = next;
        if (rs_pdf_classes[(uint8_t)*next] == RS_PDF_SPACE)
            next++;
        else if (*next <= '9' && (next = scan_number(start, end, &number)) != start)
            push_number(in, number);
    }

    RsText word = {next, 0};
    while (next < end && rs_pdf_classes[(uint8_t)*next] == RS_PDF_REGULAR)
        next++;
    word.length = (size_t)(next - word.data);
    const RsPdfOperator *operation = find_operator(in->session, word);
    const char *resume = operation ? next : word.data;
    in->parser.rest = (RsText){resume, (size_t)(end - resume)};
    if (operation)
        execute(in, operation);
    else if (word.length > 0)
        take_odd_word(in, word);
    else if (next < end && *next == '%')
        in->parser.rest = rs_pdf_skip_space(in->parser.rest);
    else if (next < end)
        take_object(in);
}

void rs_pdf_interpreter_run(RsPdfInterpreter *in, RsText content)
{
    RsPdfSession *session = in->session;
    in->base = in->state.matrix;
    in->saved_count = session->saved.count;
    in->canvas_count = session->canvas_count;
    in->parser.rest = content;

    /* Four bytes take about a step. */
    for (size_t left = content.length; left > 0;) {
        take_tokens(in);
        size_t taken = left - in->parser.rest.length;
        left = rs_pdf_session_step(session, 1 + taken / 4) ? left - taken : 0;
    }

    if (in->parser.is_damaged)
        rs_warn(session->context, RS_NOWHERE, "a content stream has bad syntax, which is skipped");
    while (session->saved.count > in->saved_count)
        rs_shared_drop(session->saved.items[--session->saved.count].clip.paths);
    while (session->canvas_count > in->canvas_count)
        rs_pdf_group_paint(session, RS_NO_CLIPPING);
}

void rs_pdf_interpreter_run_stream(RsPdfInterpreter *in)
{
    static const char kind[] = "content";
    RsPdfSession *session = in->session;
    bool is_new;
    RsText *kept =
        rs_pdf_session_recall(session, &(RsPdfKey){kind, in->stream}, sizeof *kept, &is_new);
    if (!kept || kept->data) {
        rs_pdf_interpreter_run(in, kept ? *kept : (RsText){"", 0});
        return;
    }

    RsBuffer bytes = {0};
    if (rs_pdf_stream_read(in->pdf, in->stream, &bytes) == RS_OK ||
        rs_pdf_session_recover(session, "a content stream is skipped")) {
        if (bytes.count <= MOST_KEPT_BYTES)
            *kept = (RsText){rs_arena_copy(&session->scratch, bytes.items, bytes.count, 1),
                             bytes.count};
        rs_pdf_interpreter_run(in, rs_buffer_text(&bytes));
    }
    rs_free(bytes.items);
}
