#include "imaging/color/calculator.h"

#include "codec/stream/ascii.h"
#include "core/base/number.h"
#include "core/base/scalar.h"

enum { STACK_SIZE = 100, MAX_NESTING = 255, MAX_INSTRUCTIONS = 1 << 16 };

/* In the order of `names`. */
typedef enum Code {
    /* One number to another. */
    ABS,
    CEILING,
    COS,
    CVI,
    CVR,
    FLOOR,
    LN,
    LOG,
    NEG,
    ROUND,
    SIN,
    SQRT,
    TRUNCATE,
    /* Two numbers to one. */
    ADD,
    ATAN,
    BITSHIFT,
    DIV,
    EXP,
    IDIV,
    MOD,
    MUL,
    SUB,
    /* Two values to a truth. */
    EQ,
    GE,
    GT,
    LE,
    LT,
    NE,
    /* On truths or on bits. */
    AND,
    OR,
    XOR,
    NOT,
    COPY,
    DUP,
    EXCH,
    INDEX,
    POP,
    ROLL,
    FALSE,
    TRUE,
    NUMBER,
    JUMP,
    JUMP_UNLESS
} Code;

static const char *const names[] = {
    "abs", "ceiling", "cos",      "cvi", "cvr",  "floor",    "ln",  "log",  "neg",   "round",
    "sin", "sqrt",    "truncate", "add", "atan", "bitshift", "div", "exp",  "idiv",  "mod",
    "mul", "sub",     "eq",       "ge",  "gt",   "le",       "lt",  "ne",   "and",   "or",
    "xor", "not",     "copy",     "dup", "exch", "index",    "pop", "roll", "false", "true"};

typedef struct Instruction {
    Code code;
    uint32_t target; /* Of a jump, which is always forwards. */
    double number;
} Instruction;

struct RsCalculation {
    const Instruction *instructions;
    size_t count;
};

typedef struct Compiler {
    RsContext *context;
    RsText rest;
    RS_ARRAY(Instruction) instructions;
} Compiler;

static bool ends_word(int c)
{
    return rs_is_white(c) || c == '{' || c == '}' || c == '%';
}

/* Empty at the end of the text. */
static RsText take_word(RsText *rest)
{
    bool is_comment = false;
    for (; rest->length > 0; *rest = rs_text_after(*rest, 1)) {
        char c = rest->data[0];
        is_comment = c == '%' || (is_comment && c != '\n' && c != '\r');
        if (!is_comment && !rs_is_white(c))
            break;
    }
    RsText word = {rest->data, rest->length > 0};
    while (word.length < rest->length && !ends_word(word.data[0]) &&
           !ends_word(word.data[word.length]))
        word.length++;
    *rest = rs_text_after(*rest, word.length);
    return word;
}

static bool reject(Compiler *compiler, const char *fault)
{
    rs_fail(compiler->context, RS_ERROR_INPUT, RS_NOWHERE, "a calculator function %s", fault);
    return false;
}

static bool emit(Compiler *compiler, Code code, double number)
{
    if (compiler->instructions.count == MAX_INSTRUCTIONS)
        return reject(compiler, "is too long");
    return RS_ARRAY_APPEND(compiler->context, &compiler->instructions,
                           (Instruction){code, 0, number});
}

static bool compile_word(Compiler *compiler, RsText word)
{
    for (size_t code = 0; code < RS_COUNT(names); code++) {
        if (rs_text_is(word, names[code]))
            return emit(compiler, (Code)code, 0);
    }
    /* One character may be left over: the point of "1.". */
    double number;
    if (!rs_number_take(&word, &number) || word.length > 1)
        return reject(compiler, "has an unknown operator");
    return emit(compiler, NUMBER, number);
}

static bool compile_block(Compiler *compiler, int depth);

static void land_jump(Compiler *compiler, size_t jump)
{
    compiler->instructions.items[jump].target = (uint32_t)compiler->instructions.count;
}

/* Follows the "{" of "{ ... } if" or "{ ... } { ... } ifelse". */
static bool compile_choice(Compiler *compiler, int depth)
{
    size_t jump = compiler->instructions.count;
    if (!emit(compiler, JUMP_UNLESS, 0) || !compile_block(compiler, depth))
        return false;

    RsText word = take_word(&compiler->rest);
    bool has_else = rs_text_is(word, "{");
    if (has_else) {
        if (!emit(compiler, JUMP, 0))
            return false;
        land_jump(compiler, jump);
        jump = compiler->instructions.count - 1;
        if (!compile_block(compiler, depth))
            return false;
        word = take_word(&compiler->rest);
    }
    land_jump(compiler, jump);
    return rs_text_is(word, has_else ? "ifelse" : "if") ||
           reject(compiler, "has a stray procedure");
}

/* Follows a "{". */
static bool compile_block(Compiler *compiler, int depth)
{
    if (depth == MAX_NESTING)
        return reject(compiler, "is nested too deeply");
    for (;;) {
        RsText word = take_word(&compiler->rest);
        if (word.length == 0 || rs_text_is(word, "}"))
            return word.length > 0 || reject(compiler, "lacks its end");
        if (!(rs_text_is(word, "{") ? compile_choice(compiler, depth + 1)
                                    : compile_word(compiler, word)))
            return false;
    }
}

const RsCalculation *rs_calculation_new(RsArena *arena, RsText source)
{
    Compiler compiler = {arena->context, source};
    bool is_sound = rs_text_is(take_word(&compiler.rest), "{")
                        ? compile_block(&compiler, 0)
                        : reject(&compiler, "has no program");
    RsCalculation calculation = {NULL, compiler.instructions.count};
    if (is_sound)
        calculation.instructions = rs_arena_copy(arena, compiler.instructions.items,
                                                 calculation.count, sizeof(Instruction));
    rs_free(compiler.instructions.items);
    return calculation.instructions ? rs_arena_copy(arena, &calculation, 1, sizeof calculation)
                                    : NULL;
}

size_t rs_calculation_size(const RsCalculation *calculation)
{
    return calculation->count;
}

typedef struct Value {
    double number;
    bool is_truth;
} Value;

typedef struct Stack {
    Value values[STACK_SIZE];
    int count;
} Stack;

static void push(Stack *stack, Value value)
{
    if (stack->count < STACK_SIZE)
        stack->values[stack->count++] = isfinite(value.number) ? value : (Value){0};
}

static Value pop(Stack *stack)
{
    return stack->count > 0 ? stack->values[--stack->count] : (Value){0};
}

static int32_t integer_of(double number)
{
    return (int32_t)rs_clamp(number, INT32_MIN, INT32_MAX);
}

static double apply_to_one(Code code, double x)
{
    switch (code) {
    case ABS:
        return fabs(x);
    case CEILING:
        return ceil(x);
    case COS:
        return cos(rs_radians(x));
    case CVI:
    case TRUNCATE:
        return trunc(x);
    case FLOOR:
        return floor(x);
    case LN:
        return log(x);
    case LOG:
        return log10(x);
    case NEG:
        return -x;
    case ROUND:
        return floor(x + 0.5);
    case SIN:
        return sin(rs_radians(x));
    case SQRT:
        return sqrt(x);
    default:
        return x;
    }
}

static double shift_bits(uint32_t bits, int32_t leftwards)
{
    if (leftwards <= -32 || leftwards >= 32)
        return 0;
    return (int32_t)(leftwards >= 0 ? bits << leftwards : bits >> -leftwards);
}

static double apply_to_two(Code code, double x, double y)
{
    switch (code) {
    case ADD:
        return x + y;
    case ATAN:
        return fmod(rs_degrees(atan2(x, y)) + 360, 360);
    case BITSHIFT:
        return shift_bits((uint32_t)integer_of(x), integer_of(y));
    case DIV:
        return x / y;
    case EXP:
        return pow(x, y);
    case IDIV:
        return trunc(trunc(x) / trunc(y));
    case MOD:
        return fmod(trunc(x), trunc(y));
    case MUL:
        return x * y;
    case SUB:
        return x - y;
    case EQ:
        return x == y;
    case GE:
        return x >= y;
    case GT:
        return x > y;
    case LE:
        return x <= y;
    case LT:
        return x < y;
    case NE:
        return x != y;
    case AND:
        return integer_of(x) & integer_of(y);
    case OR:
        return integer_of(x) | integer_of(y);
    default:
        return integer_of(x) ^ integer_of(y);
    }
}

static void roll(Stack *stack, int count, int steps)
{
    if (count <= 0 || count > stack->count)
        return;
    Value *values = stack->values + stack->count - count, before[STACK_SIZE];
    memcpy(before, values, (size_t)count * sizeof *values);
    steps = (steps % count + count) % count;
    for (int i = 0; i < count; i++)
        values[(i + steps) % count] = before[i];
}

/* `top` has been popped. */
static void rearrange(Stack *stack, Code code, Value top)
{
    int count = integer_of(top.number);
    if (code == DUP) {
        push(stack, top);
        push(stack, top);
    } else if (code == EXCH) {
        Value below = pop(stack);
        push(stack, top);
        push(stack, below);
    } else if (code == INDEX) {
        push(stack, count >= 0 && count < stack->count ? stack->values[stack->count - 1 - count]
                                                       : (Value){0});
    } else if (code == ROLL) {
        roll(stack, integer_of(pop(stack).number), count);
    } else if (code == COPY && count <= stack->count) {
        for (int i = 0; i < count; i++)
            push(stack, stack->values[stack->count - count]);
    }
}

static void operate(Stack *stack, Code code)
{
    Value y = pop(stack);
    if (code < ADD) {
        push(stack, (Value){apply_to_one(code, y.number)});
    } else if (code < NOT) {
        bool is_truth = code >= AND ? y.is_truth : code >= EQ;
        push(stack, (Value){apply_to_two(code, pop(stack).number, y.number), is_truth});
    } else if (code == NOT) {
        push(stack, (Value){y.is_truth ? y.number == 0 : ~integer_of(y.number), y.is_truth});
    } else {
        rearrange(stack, code, y);
    }
}

void rs_calculation_run(const RsCalculation *calculation, const double *inputs, size_t input_count,
                        double *outputs, size_t output_count)
{
    Stack stack;
    stack.count = 0;
    for (size_t i = 0; i < input_count; i++)
        push(&stack, (Value){inputs[i]});

    for (size_t next = 0; next < calculation->count;) {
        const Instruction *instruction = &calculation->instructions[next++];
        if (instruction->code < FALSE)
            operate(&stack, instruction->code);
        else if (instruction->code < NUMBER)
            push(&stack, (Value){instruction->code == TRUE, true});
        else if (instruction->code == NUMBER)
            push(&stack, (Value){instruction->number});
        else if (instruction->code == JUMP || pop(&stack).number == 0)
            next = instruction->target;
    }
    for (size_t i = output_count; i-- > 0;)
        outputs[i] = pop(&stack).number;
}
