/* Encodes pages to a file, to memory or to a callback. */
#include "api/encoding.h"
#include "api/exposure.h"
#include "api/file.h"
#include "api/film.h"

typedef struct Destination {
    enum { TO_FILE, TO_MEMORY, TO_CALLBACK } kind;
    const char *path;
    RastrumWriteFunction *write;
    void *user;
} Destination;

/* It must not move. Writing one page uses one on the stack, with the account of its call. */
struct RastrumWriter {
    RsAccount *account;
    Destination destination;
    RsFile file;
    RsBuffer buffer;
    RsWriter *writer;
};

/* The arguments and results of a public function. */
typedef struct Request {
    Destination destination;
    RastrumWriter *writer;
    const RastrumPage *page;
    void *data;
    size_t size;
} Request;

typedef struct Painting {
    RsCall *call;
    const RsPicture *picture;
} Painting;

static RsStatus paint(void *self, const RsStripeSink *sink, bool is_survey)
{
    const Painting *painting = self;
    RsPicture picture = *painting->picture;
    if (is_survey)
        picture.view.progress = NULL;
    return rs_picture_draw(painting->call, &picture, painting->call->settings->content, sink);
}

/* People who ask for a GIF of an animation mostly expect it to move. */
static void notice_if_frozen(const RsCall *call, const RsPicture *picture, const RsWriter *writer)
{
    const RsTimeline *timeline = &picture->content->built.timeline;
    if ((timeline->end > 0 || timeline->loop > 0) && !picture->film &&
        !rs_settings_has(call->settings, "time") &&
        strcmp(rs_writer_format(writer)->name, "gif") == 0)
        rs_notice(call->context,
                  "this is a still of an animation; for every frame, give " RS_SETTING("animate"));
}

static RsStatus add_picture(RsCall *call, const RastrumPage *page, RsWriter *writer)
{
    RsPicture picture;
    if (rs_picture_plan(call, page, rs_encoding_needs_opaque(call), &picture) != RS_OK ||
        rs_picture_check_limits(call, &picture) != RS_OK)
        return rs_context_status(call->context);

    notice_if_frozen(call, &picture, writer);
    RsEncoding encoding = rs_encoding_of(call, &picture);
    if (rs_encoding_is_animated(call))
        return rs_exposure_run(call, &picture, writer, encoding);
    return rs_writer_draw(writer, &encoding, (RsPainter){paint, &(Painting){call, &picture}});
}

static RsStatus add_square(RsCall *call, const RastrumPage *page, int side, RsWriter *writer)
{
    const RsSettings *asked = call->settings;
    RsSettings square = *asked;
    square.framing.widths = square.framing.heights = (RsDistances){&(RsDistance){side}, 1};
    square.framing.zoom = 0;
    if (square.framing.fit == RS_FIT_CONTAIN)
        square.framing.fit = RS_FIT_PAD;

    call->settings = &square;
    RsStatus status = add_picture(call, page, writer);
    call->settings = asked;
    return status;
}

static RsStatus add_icon(RsCall *call, const RastrumPage *page, RsWriter *writer)
{
    RsStatus status = RS_OK;
    size_t count = 0;
    for (int side; status == RS_OK && (side = rs_encoding_icon_side(call, count)) > 0; count++)
        status = add_square(call, page, side, writer);
    if (count > 0)
        return status;

    RsPicture zoomed;
    if (rs_picture_plan(call, page, false, &zoomed) != RS_OK)
        return rs_context_status(call->context);
    return add_square(call, page, rs_max_int(zoomed.view.width, zoomed.view.height), writer);
}

static RsStatus add_page(RsCall *call, const RastrumWriter *writer, const RastrumPage *page)
{
    const RsFormat *format = rs_writer_format(writer->writer);
    const char *path = writer->destination.path;
    if (!page)
        return rs_call_fail_missing(call, "page");
    if ((path && rs_origin_check_output(page->origin, call, path) != RS_OK) ||
        rs_encoding_settle(call, format) != RS_OK)
        return rs_context_status(call->context);
    return (format->holds_sizes ? add_icon : add_picture)(call, page, writer->writer);
}

static RsStatus pass_bytes(void *self, RsContext *context, const void *data, size_t size)
{
    const Destination *destination = self;
    if (!destination->write(destination->user, data, size))
        return rs_fail(context, RS_ERROR_OUTPUT, RS_NOWHERE, "cannot write the picture");
    return RS_OK;
}

/* Close the writer whatever the result. */
static RsStatus open_writer(RsCall *call, Destination destination, RastrumWriter *writer)
{
    RsArena *arena = &call->account->arena;
    if (destination.path)
        destination.path = rs_arena_string(arena, destination.path, strlen(destination.path));
    *writer = (RastrumWriter){call->account, destination};
    rs_file_init(&writer->file, arena, destination.path);
    if (destination.kind == TO_FILE && !destination.path)
        return rs_call_fail_missing(call, "path");
    if (destination.kind == TO_CALLBACK && !destination.write)
        return rs_call_fail_missing(call, "function that writes");

    const RsOutput outputs[] = {[TO_FILE] = rs_file_output(&writer->file),
                                [TO_MEMORY] = rs_output_to_buffer(&writer->buffer),
                                [TO_CALLBACK] = {pass_bytes, &writer->destination}};
    const RsFormat *format = rs_encoding_choose_format(call, destination.path);
    return format ? rs_writer_new(call->context, format, outputs[destination.kind], &writer->writer)
                  : rs_context_status(call->context);
}

/* Keeps the file only if the writer's context has not failed. */
static RsStatus close_writer(RastrumWriter *writer)
{
    rs_writer_free(writer->writer);
    rs_free(writer->buffer.items);
    return rs_file_close(&writer->file);
}

static void complete(RsCall *call, RastrumWriter *writer, Request *request)
{
    RsContext *context = &writer->account->context;
    if (rs_context_status(context) != RS_OK || rs_writer_finish(writer->writer) != RS_OK ||
        rs_context_poll(context) != RS_OK || writer->destination.kind != TO_MEMORY)
        return;
    request->data = rs_call_hand_over(call, writer->buffer.items, writer->buffer.count);
    request->size = request->data ? writer->buffer.count : 0;
}

static RsStatus write_page(RsCall *call, void *self)
{
    Request *request = self;
    RastrumWriter writer;
    if (open_writer(call, request->destination, &writer) == RS_OK &&
        add_page(call, &writer, request->page) == RS_OK)
        complete(call, &writer, request);
    return close_writer(&writer);
}

RastrumStatus rastrum_page_write_file(RastrumContext *context, const RastrumPage *page,
                                      const char *path)
{
    return rs_call_run(context, write_page, &(Request){{TO_FILE, path}, .page = page});
}

RastrumStatus rastrum_page_write_memory(RastrumContext *context, const RastrumPage *page,
                                        void **data, size_t *size)
{
    Request request = {{TO_MEMORY}, .page = page};
    RastrumStatus status = rs_call_run(context, write_page, &request);
    *data = request.data;
    *size = request.size;
    return status;
}

RastrumStatus rastrum_page_write(RastrumContext *context, const RastrumPage *page,
                                 RastrumWriteFunction *write, void *user)
{
    Request request = {{TO_CALLBACK, NULL, write, user}, .page = page};
    return rs_call_run(context, write_page, &request);
}

/* A public writer outlasts its calls, so it has an account of its own. That takes on the limits of
 * each call, and a failure of either is afterwards the failure of both. */

static void lend_limits(const RsCall *call, RsContext *own)
{
    own->limits = call->context->limits;
    own->threads = call->context->threads;
    own->is_cancelled = call->context->is_cancelled;
    own->cancel_self = call->context->cancel_self;
    own->start_time = call->context->start_time;
}

static RsStatus share_failure(const RsCall *call, RsContext *own)
{
    if (rs_context_status(own) != RS_OK) {
        rs_context_forgive(call->context);
        return rs_fail(call->context, rs_context_status(own), RS_NOWHERE, "%s", own->error.text);
    }
    if (rs_context_status(call->context) != RS_OK)
        rs_fail(own, rs_context_status(call->context), RS_NOWHERE, "%s", call->context->error.text);
    return rs_context_status(call->context);
}

static RsStatus start_writer(RsCall *call, void *self)
{
    Request *request = self;
    RsAccount *account = rs_account_new(call->context);
    if (!account)
        return rs_fail(call->context, RS_ERROR_MEMORY, RS_NOWHERE, "out of memory");

    RsCall own = *call;
    own.account = account;
    own.context = &account->context;
    RastrumWriter *writer = RS_ARENA_NEW(&account->arena, RastrumWriter);
    if (writer && open_writer(&own, request->destination, writer) == RS_OK) {
        request->writer = writer;
        return RS_OK;
    }
    RsStatus status = share_failure(call, own.context);
    if (writer)
        close_writer(writer);
    rs_account_drop(account);
    return status;
}

static RastrumStatus start(RastrumContext *context, Destination destination, RastrumWriter **writer)
{
    Request request = {destination};
    RastrumStatus status = rs_call_run(context, start_writer, &request);
    *writer = request.writer;
    return status;
}

RastrumStatus rastrum_writer_open_file(RastrumContext *context, const char *path,
                                       RastrumWriter **writer)
{
    return start(context, (Destination){TO_FILE, path}, writer);
}

RastrumStatus rastrum_writer_open_memory(RastrumContext *context, RastrumWriter **writer)
{
    return start(context, (Destination){TO_MEMORY}, writer);
}

RastrumStatus rastrum_writer_open(RastrumContext *context, RastrumWriteFunction *write, void *user,
                                  RastrumWriter **writer)
{
    return start(context, (Destination){TO_CALLBACK, NULL, write, user}, writer);
}

static RsStatus add_to_writer(RsCall *call, void *self)
{
    const Request *request = self;
    if (!request->writer)
        return rs_call_fail_missing(call, "writer");

    RsContext *own = &request->writer->account->context;
    lend_limits(call, own);
    if (rs_context_status(own) == RS_OK && add_page(call, request->writer, request->page) == RS_OK)
        return RS_OK;
    return share_failure(call, own);
}

RastrumStatus rastrum_writer_add(RastrumContext *context, RastrumWriter *writer,
                                 const RastrumPage *page)
{
    return rs_call_run(context, add_to_writer, &(Request){.writer = writer, .page = page});
}

static RsStatus finish_writer(RsCall *call, void *self)
{
    Request *request = self;
    RastrumWriter *writer = request->writer;
    if (!writer)
        return rs_call_fail_missing(call, "writer");

    RsAccount *account = writer->account;
    lend_limits(call, &account->context);
    complete(call, writer, request);
    close_writer(writer);
    request->writer = NULL;
    RsStatus status = share_failure(call, &account->context);
    rs_account_drop(account);
    return status;
}

RastrumStatus rastrum_writer_finish(RastrumContext *context, RastrumWriter *writer, void **data,
                                    size_t *size)
{
    Request request = {.writer = writer};
    RastrumStatus status = rs_call_run(context, finish_writer, &request);
    rastrum_writer_free(request.writer);
    if (data)
        *data = request.data;
    else
        rastrum_free(request.data);
    if (size)
        *size = request.size;
    return status;
}

void rastrum_writer_free(RastrumWriter *writer)
{
    if (!writer)
        return;
    RsAccount *account = writer->account;
    rs_fail(&account->context, RS_ERROR_CANCELLED, RS_NOWHERE, "the file was abandoned");
    close_writer(writer);
    rs_account_drop(account);
}
