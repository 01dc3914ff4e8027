#include "api/readers.h"

#include <stdio.h>

#include "api/rastrum.h"
#include "api/value.h"
#include "codec/decode/decode.h"
#include "readers/metafile/reader.h"
#include "readers/pdf/reader.h"
#include "readers/ps/reader.h"
#include "readers/svg/reader.h"

typedef struct Row {
    const RsReader *reader;
    const char *title;    /* As a message calls such a document. */
    const char *settings; /* Those that it heeds and some others do not, separated by '|'. */
    bool is_image;        /* Other documents may show one. */
} Row;

/* The first that recognizes a document reads it, and the last recognizes all. */
static const Row rows[] = {
    {&rs_metafile_reader, "a metafile", "encoding", .is_image = true},
    {&rs_pdf_reader, "PDF", "box|no-annotations|password|password-file"},
    {&rs_ps_reader, "PostScript", "paper|programs|linked-files|allow-dir"},
    {&rs_svg_reader, "SVG",
     "stylesheet|color|color-scheme|language|font-family|time|split-symbols|encoding|"
     "linked-files|allow-dir"},
};

static const Row *const last_row = &rows[RS_COUNT(rows) - 1];

const char *rastrum_reader_name(size_t index)
{
    return index < RS_COUNT(rows) ? rows[index].reader->name : NULL;
}

const char *rastrum_reader_extensions(size_t index)
{
    return index < RS_COUNT(rows) ? rows[index].reader->extensions : NULL;
}

static const RsReader *find_reader(RsText bytes)
{
    const Row *row = rows;
    while (row < last_row && !row->reader->recognize(bytes))
        row++;
    return row->reader;
}

bool rs_reader_takes_file(RsText start)
{
    return find_reader(start)->measure != NULL;
}

/* Of the formats that can be written, TIFF and PAM have no decoder that would know them. */
static const char *name_bitmap(RsText bytes)
{
    if (bytes.length >= 4 && (!memcmp(bytes.data, "II*\0", 4) || !memcmp(bytes.data, "MM\0*", 4)))
        return "TIFF";
    return rs_text_starts_with(bytes, "P7\n") ? "PAM" : rs_image_format_name(bytes);
}

RsStatus rs_reader_choose(RsContext *context, RsText bytes, const RsReader **reader)
{
    if (bytes.length == 0)
        return rs_fail(context, RS_ERROR_INPUT, (RsPlace){NULL, 1, 1}, "the document is empty");

    *reader = find_reader(bytes);
    const char *bitmap = *reader == last_row->reader ? name_bitmap(bytes) : NULL;
    if (bitmap)
        return rs_fail(context, RS_ERROR_INPUT, RS_NOWHERE,
                       "this is a %s bitmap, and only vector files can be read", bitmap);
    return RS_OK;
}

const RsReader *rs_reader_of_images(void)
{
    const Row *row = rows;
    while (!row->is_image)
        row++;
    return row->reader;
}

static bool heeds(const Row *row, const char *setting)
{
    return rs_choice_find(row->settings, rs_text(setting)) != RS_UNCHOSEN;
}

bool rs_reader_heeds(const RsReader *reader, const char *setting)
{
    const Row *row = rows;
    while (row->reader != reader)
        row++;
    return heeds(row, setting);
}

const RsReader *rs_reader_heeding(const char *setting)
{
    for (const Row *row = rows; row <= last_row; row++)
        if (heeds(row, setting))
            return row->reader;
    return NULL;
}

const char *rs_reader_titles(const char *setting, char titles[RS_READER_TITLES_SIZE])
{
    titles[0] = '\0';
    for (size_t i = RS_COUNT(rows); i-- > 0;) {
        size_t length = strlen(titles);
        if (heeds(&rows[i], setting))
            (void)snprintf(titles + length, RS_READER_TITLES_SIZE - length, "%s%s",
                           length ? " or " : "", rows[i].title);
    }
    return titles;
}
