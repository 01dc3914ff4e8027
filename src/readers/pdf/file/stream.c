/* Describes streams; stream_data.c reads them. */
#include "readers/pdf/file/stream.h"

#include "readers/pdf/file/file.h"
#include "readers/pdf/file/syntax.h"

enum { LOOK_SIZE = 32, SEARCH_SIZE = 1 << 16 };

static const struct {
    const char *name, *abbreviation;
    RsPdfImageCoding image_coding;
    RsCodingKind kind; /* For those that give samples. */
} filters[] = {
    {"FlateDecode", "Fl", RS_PDF_SAMPLES, RS_CODING_FLATE},
    {"LZWDecode", "LZW", RS_PDF_SAMPLES, RS_CODING_LZW},
    {"ASCII85Decode", "A85", RS_PDF_SAMPLES, RS_CODING_ASCII85},
    {"ASCIIHexDecode", "AHx", RS_PDF_SAMPLES, RS_CODING_HEX},
    {"RunLengthDecode", "RL", RS_PDF_SAMPLES, RS_CODING_RUN_LENGTH},
    {"CCITTFaxDecode", "CCF", RS_PDF_SAMPLES, RS_CODING_FAX},
    {"DCTDecode", "DCT", RS_PDF_JPEG},
    {"JPXDecode", "JPXDecode", RS_PDF_JPX},
    {"JBIG2Decode", "JBIG2Decode", RS_PDF_JBIG2},
};

static void read_integer(RsPdf *pdf, const RsPdfObject *parameters, const char *key, int *value)
{
    *value = rs_pdf_integer(rs_pdf_get(pdf, parameters, key), *value);
}

static void read_boolean(RsPdf *pdf, const RsPdfObject *parameters, const char *key, bool *value)
{
    *value = rs_pdf_boolean(rs_pdf_get(pdf, parameters, key), *value);
}

static RsCoding read_coding(RsPdf *pdf, RsCodingKind kind, const RsPdfObject *parameters)
{
    RsCoding coding = rs_coding(kind);
    if (kind == RS_CODING_FAX) {
        RsFaxFormat *fax = &coding.fax;
        read_integer(pdf, parameters, "K", &fax->k);
        read_integer(pdf, parameters, "Columns", &fax->columns);
        read_boolean(pdf, parameters, "EndOfLine", &fax->has_line_ends);
        read_boolean(pdf, parameters, "EncodedByteAlign", &fax->is_aligned);
        read_boolean(pdf, parameters, "EndOfBlock", &fax->has_block_end);
        read_boolean(pdf, parameters, "BlackIs1", &fax->is_black_one);
        if (!fax->has_block_end)
            read_integer(pdf, parameters, "Rows", &fax->rows);

        /* Viewers show as many rows as they can, whatever DamagedRowsBeforeError says. */
        fax->damage_limit = UINT16_MAX;
        return coding;
    }

    RsPrediction *prediction = &coding.prediction;
    coding.has_early_change = rs_pdf_integer(rs_pdf_get(pdf, parameters, "EarlyChange"), 1) != 0;
    coding.minds_cuts = true;
    if (rs_pdf_integer(rs_pdf_get(pdf, parameters, "Predictor"), 1) > 1) {
        read_integer(pdf, parameters, "Predictor", &prediction->predictor);
        read_integer(pdf, parameters, "Colors", &prediction->colors);
        read_integer(pdf, parameters, "BitsPerComponent", &prediction->bits);
        read_integer(pdf, parameters, "Columns", &prediction->columns);
    }
    return coding;
}

/* Returns the parameters of the image coding, if there is one. */
static const RsPdfObject *read_filters(RsPdf *pdf, const RsPdfObject *names,
                                       const RsPdfObject *all_parameters, RsPdfData *data)
{
    RsCoding codings[RS_PDF_FILTERS_MAX];
    const RsPdfObject *name, *parameters = &rs_pdf_null;
    for (size_t i = 0; !data->image_coding && !rs_pdf_is_null(name = rs_pdf_listed(pdf, names, i));
         i++) {
        /* Parameters that lack their array are for whichever filter knows them. */
        parameters = rs_pdf_listed(pdf, all_parameters, rs_pdf_has_entries(all_parameters) ? 0 : i);
        size_t row = 0;
        while (row < RS_COUNT(filters) && !rs_pdf_is_name(name, filters[row].name) &&
               !rs_pdf_is_name(name, filters[row].abbreviation))
            row++;

        if (rs_pdf_is_name(name, "Crypt")) {
            RsText filter = rs_pdf_text(rs_pdf_get(pdf, parameters, "Name"));
            data->is_encrypted &= filter.length > 0 && !rs_text_is(filter, "Identity");
        } else if (row == RS_COUNT(filters) || data->coding_count == RS_PDF_FILTERS_MAX) {
            rs_fail(pdf->context, RS_ERROR_UNSUPPORTED, RS_NOWHERE,
                    "the filter \"%.*s\" is unknown, or one too many",
                    RS_TEXT_ARGS(rs_pdf_text(name)));
            break;
        } else if (filters[row].image_coding == RS_PDF_SAMPLES) {
            codings[data->coding_count++] = read_coding(pdf, filters[row].kind, parameters);
        } else {
            data->image_coding = filters[row].image_coding;
        }
    }
    if (data->coding_count > 0)
        data->codings = rs_arena_copy(&pdf->arena, codings, data->coding_count, sizeof *codings);
    data->color_transform = rs_pdf_integer(rs_pdf_get(pdf, parameters, "ColorTransform"), -1);
    return parameters;
}

/* The offset in `text` of the first "endstream" or "endobj", or its length. */
static size_t find_end_word(RsText text)
{
    for (RsText rest = text; rest.length > 0;) {
        const char *found = memmem(rest.data, rest.length, "end", strlen("end"));
        if (!found)
            break;
        rest = rs_text_after(rest, (size_t)(found - rest.data));
        if (rs_text_starts_with(rest, "endstream") || rs_text_starts_with(rest, "endobj"))
            return text.length - rest.length;
        rest = rs_text_after(rest, 1);
    }
    return text.length;
}

static RsStatus search_length(RsPdf *pdf, RsBuffer *buffer, RsPdfData *data)
{
    RsText window;
    for (uint64_t skipped = 0;; skipped += SEARCH_SIZE - LOOK_SIZE) {
        if (rs_context_poll(pdf->context) != RS_OK ||
            rs_pdf_file_bytes(pdf->context, pdf->file, data->offset + skipped, SEARCH_SIZE, buffer,
                              &window) != RS_OK)
            return rs_context_status(pdf->context);

        size_t end = find_end_word(window);
        if (end == SEARCH_SIZE)
            continue;
        end -= end > 0 && window.data[end - 1] == '\n';
        end -= end > 0 && window.data[end - 1] == '\r';
        data->length = skipped + end;
        rs_warn(pdf->context, RS_NOWHERE, "the file was repaired: a stream's Length is wrong");
        return RS_OK;
    }
}

static RsStatus find_length(RsPdf *pdf, const RsPdfObject *stream, RsPdfData *data)
{
    double length = rs_pdf_number(rs_pdf_get(pdf, stream, "Length"), -1);
    RsBuffer buffer = {0};
    RsText after = {0};
    RsStatus status = RS_OK;
    if (length >= 0 && length <= (double)pdf->file->input.size) {
        data->length = (uint64_t)length;
        status = rs_pdf_file_bytes(pdf->context, pdf->file, data->offset + data->length, LOOK_SIZE,
                                   &buffer, &after);
    }
    if (status == RS_OK && !rs_text_starts_with(rs_pdf_skip_space(after), "endstream"))
        status = search_length(pdf, &buffer, data);
    rs_free(buffer.items);
    return status;
}

static bool is_encrypted(RsPdf *pdf, const RsPdfObject *stream)
{
    const RsPdfCrypt *crypt = pdf->file->crypt;
    return crypt && (rs_pdf_crypt_covers_metadata(crypt) ||
                     !rs_pdf_is_name(rs_pdf_get(pdf, stream, "Type"), "Metadata"));
}

/* Returns the parameters of the image coding, if there is one. */
static const RsPdfObject *describe(RsPdf *pdf, const RsPdfObject *stream, RsPdfData *data)
{
    *data = (RsPdfData){pdf->file};
    if (stream->kind != RS_PDF_STREAM) {
        rs_fail(pdf->context, RS_ERROR_INPUT, RS_NOWHERE, "a stream is missing");
        return &rs_pdf_null;
    }
    const RsPdfObject *other_file = rs_pdf_get(pdf, stream, "F");
    if (other_file->kind == RS_PDF_STRING || other_file->kind == RS_PDF_DICTIONARY) {
        rs_fail(pdf->context, RS_ERROR_INPUT, RS_NOWHERE,
                "a stream's data is in another file, which is never read");
        return &rs_pdf_null;
    }

    data->offset = stream->data_offset;
    data->id = stream->id;
    data->generation = stream->generation;
    data->is_encrypted = is_encrypted(pdf, stream);
    if (find_length(pdf, stream, data) != RS_OK)
        return &rs_pdf_null;
    /* Some writers abbreviate these keys, as only an inline image may. */
    const RsPdfObject *names = rs_pdf_get(pdf, stream, "Filter");
    if (rs_pdf_is_null(names) &&
        (other_file->kind == RS_PDF_NAME || other_file->kind == RS_PDF_ARRAY))
        names = other_file;
    return read_filters(pdf, names, rs_pdf_get_either(pdf, stream, "DecodeParms", "DP"), data);
}

static RsStatus describe_jbig2(RsPdf *pdf, const RsPdfObject *image, const RsPdfObject *parameters,
                               RsPdfData *data)
{
    if (data->image_coding != RS_PDF_JBIG2 || rs_context_status(pdf->context) != RS_OK)
        return rs_context_status(pdf->context);

    data->width = rs_pdf_integer(rs_pdf_get_either(pdf, image, "Width", "W"), 0);
    data->height = rs_pdf_integer(rs_pdf_get_either(pdf, image, "Height", "H"), 0);
    const RsPdfObject *stream = rs_pdf_get(pdf, parameters, "JBIG2Globals");
    RsPdfData *globals =
        stream->kind == RS_PDF_STREAM ? RS_ARENA_NEW(&pdf->arena, RsPdfData) : NULL;
    if (globals) {
        describe(pdf, stream, globals);
        globals->image_coding = RS_PDF_SAMPLES;
    }
    data->globals = globals;
    return rs_context_status(pdf->context);
}

RsStatus rs_pdf_data_describe(RsPdf *pdf, const RsPdfObject *stream, RsPdfData *data)
{
    return describe_jbig2(pdf, stream, describe(pdf, stream, data), data);
}

/* Whether the "EI" that ends an inline image is next. Data may hold those letters too, but then
 * what follows is seldom plain text. */
static bool is_at_image_end(RsText text)
{
    if (!rs_text_starts_with(text, "EI") ||
        (text.length > 2 && rs_pdf_classes[(uint8_t)text.data[2]] == RS_PDF_REGULAR))
        return false;
    for (size_t i = 2; i < text.length && i < 12 && text.data[i] != '(' && text.data[i] != '%';
         i++) {
        uint8_t byte = (uint8_t)text.data[i];
        if (byte > '~' || (byte < ' ' && rs_pdf_classes[byte] != RS_PDF_SPACE))
            return false;
    }
    return true;
}

/* The offset of "EI", at or after `from`, or the length. */
static size_t find_image_end(RsText text, size_t from, bool needs_space)
{
    for (size_t at = from; at < text.length; at++) {
        bool is_apart = at == from || !needs_space ||
                        rs_pdf_classes[(uint8_t)text.data[at - 1]] == RS_PDF_SPACE ||
                        (uint8_t)text.data[at - 1] == 0xd9; /* The end of a JPEG. */
        if (text.data[at] == 'E' && is_apart && is_at_image_end(rs_text_after(text, at)))
            return at;
    }
    return text.length;
}

/* How many bytes are surely the image's, as far as its first filter can tell. */
static RsStatus measure_inline(RsPdf *pdf, const RsPdfData *data, size_t plain_size, RsText text,
                               size_t *size)
{
    *size = data->image_coding == RS_PDF_SAMPLES && plain_size <= text.length ? plain_size : 0;
    if (data->coding_count == 0)
        return RS_OK;

    /* Only an image's last filter gives its samples, but no earlier one gives many times more. */
    size_t most = plain_size < SIZE_MAX / 16 ? 8 * plain_size + SEARCH_SIZE : SIZE_MAX;
    RsBuffer plain = {0};
    RsUnpacked result = {0};
    RsStatus status = rs_unpack(pdf->context, data->codings, text, most, &plain, &result);
    bool is_known = !result.is_damaged && result.consumed < text.length &&
                    data->codings[0].kind != RS_CODING_FAX;
    *size = is_known ? result.consumed : 0;
    rs_free(plain.items);
    return status;
}

/* One white-space character follows "ID", but some writers give a CR and an LF. */
static RsText skip_after_id(RsText text, const RsPdfData *data, size_t plain_size)
{
    bool is_plain = data->coding_count == 0 && data->image_coding == RS_PDF_SAMPLES;
    bool is_feed_data = is_plain && plain_size < text.length &&
                        is_at_image_end(rs_text_skip_space(rs_text_after(text, plain_size + 1)));
    if (rs_text_starts_with(text, "\r\n") && !is_feed_data)
        return rs_text_after(text, 2);
    return rs_text_after(text,
                         text.length > 0 && rs_pdf_classes[(uint8_t)text.data[0]] == RS_PDF_SPACE);
}

RsStatus rs_pdf_data_describe_inline(RsPdf *pdf, const RsPdfObject *dictionary, size_t plain_size,
                                     RsText *rest, RsPdfData *data)
{
    *data = (RsPdfData){NULL};
    const RsPdfObject *parameters =
        read_filters(pdf, rs_pdf_get_either(pdf, dictionary, "F", "Filter"),
                     rs_pdf_get_either(pdf, dictionary, "DP", "DecodeParms"), data);

    /* The end is found even after a failure, so that the caller can skip the image. */
    RsText text = skip_after_id(*rest, data, plain_size);
    size_t size = 0;
    if (rs_context_status(pdf->context) == RS_OK)
        (void)measure_inline(pdf, data, plain_size, text, &size);
    size_t end = find_image_end(text, size, true);
    if (end == text.length)
        end = find_image_end(text, 0, false);
    *rest = rs_text_after(text, end == text.length ? end : end + strlen("EI"));
    if (end == text.length)
        rs_warn(pdf->context, RS_NOWHERE, "an inline image has no end");

    data->inline_bytes = (RsText){rs_arena_string(&pdf->arena, text.data, end), end};
    return describe_jbig2(pdf, dictionary, parameters, data);
}

RsStatus rs_pdf_stream_read(RsPdf *pdf, const RsPdfObject *stream, RsBuffer *bytes)
{
    enum { BYTES_PER_STEP = 16 };
    RsPdfData data;
    RsStatus status = rs_pdf_data_describe(pdf, stream, &data);
    if (status != RS_OK)
        return status;
    size_t before = bytes->count;
    status = rs_pdf_data_read(pdf->context, &data, SIZE_MAX, bytes);
    pdf->steps += ((size_t)data.length + bytes->count - before) / BYTES_PER_STEP;
    return status;
}

RsStatus rs_pdf_stream_text(RsPdf *pdf, const RsPdfObject *stream, RsText *text)
{
    RsBuffer bytes = {0};
    *text = rs_text("");

    /* The buffer has room to spare, which for a font's subset is many times its size. */
    bool has_bytes = rs_pdf_stream_read(pdf, stream, &bytes) == RS_OK && bytes.count > 0;
    char *fitted = has_bytes ? rs_resize(pdf->context, bytes.items, bytes.count, 1) : NULL;
    if (!fitted)
        rs_free(bytes.items);
    else if (rs_arena_adopt(&pdf->arena, fitted))
        *text = (RsText){fitted, bytes.count};
    return rs_context_status(pdf->context);
}
