#include "readers/pdf/file/open.h"

#include "core/base/scalar.h"
#include "readers/pdf/file/repair.h"
#include "readers/pdf/file/xref.h"

static const char signature[] = "%PDF-";

RsText rs_pdf_version(RsText start)
{
    size_t length = rs_min_size(start.length, RS_RECOGNIZED_BYTES);
    const char *found =
        length > 0 ? memmem(start.data, length, signature, strlen(signature)) : NULL;
    if (!found)
        return (RsText){NULL};

    RsText rest = rs_text_after(start, (size_t)(found - start.data) + strlen(signature));
    size_t count = 0;
    while (count < rest.length && (rs_is_digit(rest.data[count]) || rest.data[count] == '.'))
        count++;
    return (RsText){rest.data, count};
}

/* A file's first line is its password. */
static RsText choose_password(const RsReadSettings *settings)
{
    if (settings->password.data)
        return settings->password;

    RsText rest = settings->password_file;
    if (rs_text_starts_with(rest, "\xef\xbb\xbf"))
        rest = rs_text_after(rest, 3);
    RsText line = rs_text_split(&rest, '\n');
    return rs_text_split(&line, '\r');
}

/* The dictionary is not itself encrypted, so what is read for it is kept from later readers. */
static RsStatus unlock(RsPdfFile *file, const RsReadSettings *settings)
{
    RsPdf plain;
    rs_pdf_init(&plain, file->pdf.context, file);
    const RsPdfObject *dictionary = rs_pdf_get(&plain, file->trailer, "Encrypt");
    RsStatus status = rs_context_status(plain.context);
    if (rs_pdf_has_entries(dictionary))
        status = rs_pdf_crypt_open(&plain, dictionary, choose_password(settings), &file->crypt);
    else if (rs_pdf_peek(file->trailer, rs_text("Encrypt"))->kind == RS_PDF_REFERENCE)
        status = rs_fail(plain.context, RS_ERROR_INPUT, RS_NOWHERE,
                         "the encryption dictionary is missing");
    rs_pdf_release(&plain);
    return status;
}

static RsStatus open_as_written(RsPdfFile *file, const RsReadSettings *settings, RsPdfPages *pages)
{
    if (rs_pdf_xref_read(file) != RS_OK || unlock(file, settings) != RS_OK)
        return rs_context_status(file->pdf.context);
    return rs_pdf_pages_find(&file->pdf, settings, false, pages);
}

static RsStatus open_rebuilt(RsPdfFile *file, const RsReadSettings *settings, RsPdfPages *pages)
{
    RsPdfIndex containers = {0};
    RsStatus status = rs_pdf_rebuild(file, &containers);
    if (status == RS_OK)
        status = unlock(file, settings);
    if (status == RS_OK)
        status = rs_pdf_rebuild_finish(file, &containers);
    rs_free(containers.items);
    return status != RS_OK ? status : rs_pdf_pages_find(&file->pdf, settings, true, pages);
}

/* Forgets all that was read. */
static void empty(RsPdfFile *file)
{
    RsContext *context = file->pdf.context;
    rs_pdf_release(&file->pdf);
    rs_pdf_init(&file->pdf, context, file);
    rs_pdf_shelf_clear(&file->shelf);
    rs_free(file->index.items);
    rs_free(file->crypt);
    file->index = (RsPdfIndex){0};
    file->crypt = NULL;
    file->trailer = &rs_pdf_null;
}

static RsStatus open_or_repair(RsPdfFile *file, const RsReadSettings *settings, RsPdfPages *pages)
{
    RsContext *context = file->pdf.context;
    size_t warning_count = context->warning_count;
    RsStatus status = open_as_written(file, settings, pages);
    if (status != RS_ERROR_INPUT) {
        if (status == RS_OK && file->start > 0)
            rs_warn(context, RS_NOWHERE, "the file was repaired: something precedes its header");
        return rs_context_status(context);
    }

    /* One warning stands for all that went wrong so far. */
    context->warning_count = warning_count;
    if (rs_context_recover(context, RS_NOWHERE, "the file was repaired") != RS_OK)
        return rs_context_status(context);
    empty(file);
    pages->count = 0;
    pages->found.count = 0;
    return open_rebuilt(file, settings, pages);
}

RsStatus rs_pdf_file_open(RsContext *context, RsReadInput input, const RsReadSettings *settings,
                          RsPdfFile **result, RsPdfPages *pages)
{
    *pages = (RsPdfPages){0};
    RsPdfFile *file = *result = rs_alloc(context, 1, sizeof *file);
    if (!file)
        return rs_context_status(context);

    const char *version = rs_pdf_version(input.bytes).data;
    *file = (RsPdfFile){
        .input = input,
        .start = version ? (size_t)(version - input.bytes.data) - strlen(signature) : 0,
        .trailer = &rs_pdf_null,
        .shelf.lock = PTHREAD_MUTEX_INITIALIZER,
        .search_lock = PTHREAD_MUTEX_INITIALIZER,
    };
    rs_pdf_init(&file->pdf, context, file);
    RsStatus status = open_or_repair(file, settings, pages);
    if (status != RS_OK) {
        rs_free(pages->found.items);
        *pages = (RsPdfPages){0};
        rs_pdf_file_close(file);
        *result = NULL;
    }
    return status;
}

void rs_pdf_file_close(RsPdfFile *file)
{
    if (!file)
        return;
    empty(file);
    if (file->has_searched) {
        rs_free(file->searched.items);
        rs_context_release(&file->search_context);
    }
    pthread_mutex_destroy(&file->shelf.lock);
    pthread_mutex_destroy(&file->search_lock);
    rs_free(file);
}
