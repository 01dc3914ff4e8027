/* The execution stack, and the loop that empties it. */
#include "core/base/scalar.h"
#include "readers/ps/language/collector.h"
#include "readers/ps/language/internal.h"
#include "readers/ps/language/invoke.h"
#include "readers/ps/language/scanner.h"

/* Steps between looks at the limits and the clock. */
enum { FUEL = 1 << 16 };

/* How many numbers may be pushed in a row, out of the spare headroom, before the next item. */
enum { MAX_NUMBERS = 8 };

static RsPsError refuel(RsPs *ps)
{
    double spent = ps->steps - (double)ps->fuel;
    double left = ps->context->limits.values[RS_LIMIT_STEPS] - spent;

    /* While a collection is due, having no fuel brings the main loop round to it. */
    ps->fuel = ps->vm.allowance < 0 ? 0 : (int64_t)rs_clamp(left, 0, FUEL);
    ps->steps = spent + (double)ps->fuel;
    if (rs_limit_check(ps->context, RS_LIMIT_STEPS, spent) != RS_OK)
        return RS_PS_FATAL;
    return rs_ps_from_status(rs_context_poll(ps->context));
}

RsPsError rs_ps_charge(RsPs *ps, size_t steps)
{
    const size_t most = (size_t)INT32_MAX * 2;
    ps->fuel -= (int64_t)(steps < most ? steps : most);
    return ps->fuel < 0 ? refuel(ps) : RS_PS_OK;
}

void rs_ps_reset_steps(RsPs *ps)
{
    ps->earlier_steps += ps->steps - (double)ps->fuel;
    ps->steps = 0;
    ps->fuel = 0;
}

static inline RsPsError add_frame(RsPs *ps, RsPsFrame **frame)
{
    if (ps->frames.count >= RS_PS_MAX_EXECUTION_STACK)
        return RS_PS_EXECSTACKOVERFLOW;
    if (!RS_ARRAY_RESERVE(ps->context, &ps->frames, 1))
        return RS_PS_FATAL;
    *frame = &ps->frames.items[ps->frames.count++];
    return RS_PS_OK;
}

static inline RsPsError call(RsPs *ps, const RsPsObject *object)
{
    if (rs_ps_is_executable(*object) && (object->flags & RS_PS_NO_EXECUTE))
        return RS_PS_INVALIDACCESS;
    if (rs_ps_is_procedure(*object) && object->length == 0)
        return RS_PS_OK;

    RsPsFrame *frame;
    RsPsError error = add_frame(ps, &frame);
    if (error)
        return error;
    frame->kind = NULL;
    frame->object = *object;
    return RS_PS_OK;
}

RsPsError rs_ps_call(RsPs *ps, RsPsObject object)
{
    return call(ps, &object);
}

RsPsError rs_ps_frame_push(RsPs *ps, const RsPsFrameKind *kind, RsPsFrame **frame)
{
    void *state = NULL;
    if (kind->state_size > 0 && !(state = rs_alloc_zeroed(ps->context, 1, kind->state_size)))
        return RS_PS_FATAL;

    RsPsError error = add_frame(ps, frame);
    if (error)
        rs_free(state);
    else
        **frame = (RsPsFrame){.kind = kind, .state = state, .level = ps->vm.level};
    return error;
}

RsPsError rs_ps_frame_start(RsPs *ps, RsPsFrame frame)
{
    RsPsFrame *top;
    RsPsError error = add_frame(ps, &top);
    if (!error)
        *top = frame;
    return error;
}

RsPsError rs_ps_frame_finish(RsPs *ps, RsPsFrame *frame)
{
    (void)frame;
    return rs_ps_frame_pop(ps);
}

RsPsError rs_ps_frame_pop(RsPs *ps)
{
    RsPsFrame *frame = &ps->frames.items[--ps->frames.count];
    if (!frame->kind)
        return RS_PS_OK;

    if (frame->kind->release)
        frame->kind->release(ps, frame);
    rs_free(frame->state);
    return RS_PS_OK;
}

void rs_ps_unwind(RsPs *ps, size_t count)
{
    while (ps->frames.count > count)
        rs_ps_frame_pop(ps);
}

RsPsFrame *rs_ps_frame_find(RsPs *ps, const RsPsFrameKind *kind)
{
    size_t count = ps->frames.count;
    while (count > 0 && ps->frames.items[count - 1].kind != kind)
        count--;
    ps->fuel -= (int64_t)((ps->frames.count - count) / 8);
    return count > 0 ? &ps->frames.items[count - 1] : NULL;
}

/* Deals with how something ended, so that only the end of the run is passed on. */
static RsPsError settle(RsPs *ps, RsPsError error, RsPsObject command)
{
    if (error == RS_PS_WAITING)
        error = rs_ps_stream_feed(ps);
    if (error == RS_PS_OK || error == RS_PS_QUIT || error == RS_PS_FATAL)
        return error;
    return rs_ps_raise(ps, error, command);
}

static RsPsError blame_operator(RsPs *ps, RsPsError error, const RsPsOperator *operation)
{
    if (error == RS_PS_WAITING) {
        RsPsError retry_error = rs_ps_call(ps, rs_ps_operator(operation));
        error = retry_error ? retry_error : error;
    }
    return settle(ps, error, rs_ps_operator(operation));
}

static RsPsError execute_rare(RsPs *ps, RsPsObject object)
{
    if (object.type == RS_PS_NAME || object.type == RS_PS_STRING || object.type == RS_PS_FILE)
        return settle(ps, rs_ps_call(ps, object), object);
    return object.type == RS_PS_NULL ? RS_PS_OK : rs_ps_push(ps, object);
}

/* Whether it is a procedure such as {moveto}, which needs no frame. Most programs define some. */
static inline bool is_alias(const RsPsObject *object)
{
    return object->type == RS_PS_ARRAY && object->length == 1 &&
           (object->flags & (RS_PS_EXECUTABLE | RS_PS_NO_EXECUTE)) == RS_PS_EXECUTABLE &&
           object->items->type == RS_PS_OPERATOR && rs_ps_is_executable(*object->items);
}

/* What executing an object comes to: for a name its value, or NULL if it has none. */
static inline const RsPsObject *meaning_of(RsPs *ps, const RsPsObject *object)
{
    if (object->type != RS_PS_NAME || !rs_ps_is_executable(*object))
        return object;

    const RsPsName *name = object->name;
    const RsPsObject *value = name->epoch == ps->epoch ? name->binding : rs_ps_lookup(ps, *object);
    if (!value)
        return rs_ps_dict_get(ps->unlisted, *object);
    return is_alias(value) ? value->items : value;
}

/* `value` is the meaning of `object`. */
static inline __attribute__((always_inline)) RsPsError execute(RsPs *ps, const RsPsObject *object,
                                                               const RsPsObject *value)
{
    if (!value)
        return rs_ps_raise(ps, RS_PS_UNDEFINED, *object);
    if (!rs_ps_is_executable(*value))
        return rs_ps_push(ps, *value);

    if (value->type == RS_PS_OPERATOR) {
        const RsPsOperator *operation = value->operation;
        RsPsError error = rs_ps_invoke(ps, operation, value->length);
        return error ? blame_operator(ps, error, operation) : RS_PS_OK;
    }
    if (value->type != RS_PS_ARRAY)
        return execute_rare(ps, *value);

    RsPsError error = call(ps, value);
    return error ? settle(ps, error, *object) : RS_PS_OK;
}

/* A procedure that is met in a program is data until something calls it. */
static inline bool is_data(const RsPsObject *object)
{
    return !rs_ps_is_executable(*object) || object->type == RS_PS_ARRAY;
}

/* Executes the numbers from `first` up to `item` of a procedure, and then that item. Where they are
 * just the operands that it needs, as in "0 1 lineto", they never go to the stack. */
static inline RsPsError execute_phrase(RsPs *ps, const RsPsObject *first, const RsPsObject *item)
{
    const unsigned numeric = RS_PS_EXECUTABLE | RS_PS_NUMERIC;
    const RsPsObject *value = meaning_of(ps, item);
    size_t count = (size_t)(item - first);

    if (value && value->flags == numeric && value->length == count) {
        const RsPsOperator *operation = value->operation;
        RsPsError error = rs_ps_invoke_on(ps, operation, first, count);
        return error ? blame_operator(ps, error, operation) : RS_PS_OK;
    }

    RsPsObject *top = &ps->operands.items[ps->operands.count];
    ps->operands.count += count;
    while (first != item)
        *top++ = *first++;
    return is_data(item) ? rs_ps_push(ps, *item) : execute(ps, item, value);
}

static inline bool has_headroom(const RsPs *ps)
{
    return ps->operands.capacity - ps->operands.count >= (size_t)2 * RS_PS_HEADROOM;
}

/* Runs the procedure of the top frame until it ends, another frame is on top, or the main loop has
 * something to see to. The frame goes before its last item runs, so calls there do not nest. */
static inline RsPsError run_procedure(RsPs *ps, size_t index)
{
    const RsPsObject *item = ps->frames.items[index].object.items;
    const RsPsObject *last = item + ps->frames.items[index].object.length - 1;

    for (;; item++, ps->fuel--) {
        const RsPsObject *first = item;
        const RsPsObject *limit = last - item > MAX_NUMBERS ? item + MAX_NUMBERS : last;
        while (rs_ps_is_number(*item) && item != limit)
            item++;
        ps->fuel -= item - first;

        RsPsObject *rest = &ps->frames.items[index].object;
        rest->items = item + 1;
        rest->length = (uint32_t)(last - item);
        if (item == last)
            ps->frames.count--;

        RsPsError error = execute_phrase(ps, first, item);
        if (error || item == last || ps->frames.count != index + 1 || ps->fuel <= 0 ||
            !has_headroom(ps))
            return error;
    }
}

/* Reads a token, and gives it if it is to be executed; otherwise an executable null. */
static RsPsError step_text(RsPs *ps, RsPsFrame *frame, RsPsObject *token)
{
    RsPsObject text = frame->object, next;
    RsPsScanned scanned;
    bool is_file = text.type == RS_PS_FILE;
    *token = rs_ps_executable(rs_ps_null());
    if (is_file && text.stream->is_output) {
        ps->frames.count--;
        return rs_ps_raise(ps, RS_PS_INVALIDACCESS, text);
    }

    RsPsError error = is_file ? rs_ps_scan(ps, text.stream, &next, &scanned)
                              : rs_ps_scan_string(ps, &frame->object, &next, &scanned);
    if (error)
        return settle(ps, error, error == RS_PS_UNDEFINED ? next : text);

    if (scanned == RS_PS_SCANNED_NOTHING || (!is_file && frame->object.length == 0)) {
        ps->frames.count--;
        if (is_file)
            rs_ps_stream_close(text.stream);
    }
    if (scanned == RS_PS_SCANNED_SEQUENCE)
        return settle(ps, rs_ps_call(ps, next), text);
    if (scanned == RS_PS_SCANNED_NOTHING)
        return RS_PS_OK;
    if (is_data(&next))
        return rs_ps_push(ps, next);
    *token = next;
    return RS_PS_OK;
}

static RsPsError blame_frame(RsPs *ps, RsPsError error, const RsPsFrameKind *kind, size_t index)
{
    RsPsObject command;

    if (error != RS_PS_WAITING)
        rs_ps_unwind(ps, index);
    if (rs_ps_name_of(ps, rs_text(kind->name), &command))
        return RS_PS_FATAL;
    return settle(ps, error, rs_ps_executable(command));
}

static inline bool is_text(RsPsObject object)
{
    return rs_ps_is_executable(object) &&
           (object.type == RS_PS_FILE || object.type == RS_PS_STRING);
}

static inline RsPsError step(RsPs *ps)
{
    size_t index = ps->frames.count - 1;
    RsPsFrame *frame = &ps->frames.items[index];
    const RsPsFrameKind *kind = frame->kind;

    if (kind) {
        RsPsError error = kind->resume(ps, frame);
        return error ? blame_frame(ps, error, kind, index) : RS_PS_OK;
    }

    if (rs_ps_is_procedure(frame->object))
        return run_procedure(ps, index);

    RsPsObject token;
    RsPsName *word;
    if (!is_text(frame->object)) {
        token = frame->object;
        ps->frames.count--;
    } else if (frame->object.type == RS_PS_FILE &&
               rs_ps_scan_plain(ps, frame->object.stream, &word)) {
        if (!word)
            return RS_PS_OK;
        token = (RsPsObject){RS_PS_NAME, RS_PS_EXECUTABLE, .name = word};
    } else {
        RsPsError error = step_text(ps, frame, &token);
        if (error)
            return error;
    }
    return execute(ps, &token, meaning_of(ps, &token));
}

static RsPsError run(RsPs *ps)
{
    RsPsError error = RS_PS_OK;

    while (!error && ps->frames.count > 0) {
        if (--ps->fuel < 0 && ((ps->vm.allowance < 0 && rs_ps_collect(ps)) || refuel(ps)))
            return RS_PS_FATAL;
        error = has_headroom(ps) ? step(ps) : settle(ps, rs_ps_reserve(ps, 0), rs_ps_null());
    }
    return error;
}

RsStatus rs_ps_execute(RsPs *ps, RsText source, int first_line)
{
    RsPsStream *stream;
    bool was_global = ps->vm.is_global;

    ps->vm.is_global = true;
    RsPsError error = rs_ps_stream_new(ps, rs_ps_null(), &stream);
    ps->vm.is_global = was_global;
    if (error)
        return rs_context_status(ps->context);

    rs_ps_stream_set_data(stream, source.data, source.length);
    ps->document = stream;
    ps->counted = stream->start;
    ps->line = first_line;
    if (!rs_ps_call(ps, rs_ps_executable(stream->object)))
        ps->has_quit = run(ps) == RS_PS_QUIT;
    rs_ps_unwind(ps, 0);
    return rs_context_status(ps->context);
}
