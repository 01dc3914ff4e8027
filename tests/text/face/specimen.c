#include "text/face/specimen.h"

#include <stdio.h>
#include <stdlib.h>

enum { MAX_TABLES = 14 };

typedef struct Tables {
    SpecimenTable items[MAX_TABLES];
    int count;
} Tables;

RsText specimen_words(const int *words, size_t count)
{
    uint8_t *bytes = rs_arena_alloc(test_arena(), count, 2);
    for (size_t i = 0; i < count; i++) {
        bytes[2 * i] = (uint8_t)((unsigned)words[i] >> 8);
        bytes[2 * i + 1] = (uint8_t)words[i];
    }
    return (RsText){(const char *)bytes, 2 * count};
}

RsText specimen_join(RsText first, RsText second)
{
    char *bytes = rs_arena_alloc(test_arena(), first.length + second.length + 1, 1);
    memcpy(bytes, first.data, first.length);
    memcpy(bytes + first.length, second.data, second.length);
    return (RsText){bytes, first.length + second.length};
}

static void append(RsText *bytes, RsText more)
{
    *bytes = specimen_join(*bytes, more);
}

/* Replaces any table with that tag. */
static void add(Tables *tables, const char *tag, RsText bytes)
{
    int index = 0;
    while (index < tables->count && strcmp(tables->items[index].tag, tag) != 0)
        index++;
    tables->items[index] = (SpecimenTable){tag, bytes};
    tables->count += index == tables->count;
}

static void add_glyphs(Tables *tables, Specimen specimen)
{
    const int w = SPECIMEN_WIDTH, h = SPECIMEN_HEIGHT;
    RsText box = WORDS(1, 0, 0, w, h, 3, 0, 0x101, 0x101, 0, 0, w, 0, 0, h, 0, -h);
    RsText outlines = box, offsets = WORDS(0, (int)box.length / 2), groups = rs_text("");
    RsText advances = WORDS(specimen.advance, 0);
    int count = 1;

    for (RsText rest = rs_text(specimen.characters); rest.length > 0; count++) {
        int code = (int)rs_utf8_take(&rest);
        append(&groups, WORDS(code >> 16, code, code >> 16, code, 0, count));
        append(&outlines, code == ' ' ? rs_text("") : box);
        append(&offsets, WORDS((int)outlines.length / 2));
        append(&advances, WORDS(0));
    }
    if (!specimen.is_bitmap) {
        add(tables, "glyf", outlines);
        add(tables, "loca", offsets);
    }
    add(tables, "hmtx", advances);
    add(tables, "maxp", WORDS(1, 0, count, 4, 1, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0));
    add(tables, "cmap",
        specimen_join(
            WORDS(0, 1, 3, 10, 0, 12, 12, 0, 0, 16 + (int)groups.length, 0, 0, 0, count - 1),
            groups));
}

static RsText in_utf16(const char *name)
{
    RsText string = rs_text("");
    for (; name && *name; name++)
        append(&string, WORDS(*name));
    return string;
}

/* Without name 2, FreeType has no name for the default instance of a variable font, and 2.14 lists
 * that under the name of the one before it. */
static RsText make_names(Specimen specimen)
{
    const struct {
        int number;
        const char *text;
    } names[] = {{1, specimen.family},
                 {2, "Regular"},
                 {6, specimen.family},
                 {16, specimen.other_name},
                 {256, "Wide"}};
    const int count = RS_COUNT(names);
    RsText records = WORDS(0, count, 6 + 12 * count), strings = rs_text("");
    for (int i = 0; i < count; i++) {
        RsText string = in_utf16(names[i].text);
        append(&records,
               WORDS(3, 1, 0x409, names[i].number, (int)string.length, (int)strings.length));
        append(&strings, string);
    }
    return specimen_join(records, strings);
}

static RsText make_os2(Specimen specimen)
{
    RsText sizes =
        WORDS(2, specimen.advance, specimen.weight ? specimen.weight : 400,
              specimen.width_class ? specimen.width_class : 5, 0, 0, 0, 0, SPECIMEN_SUBSCRIPT, 0, 0,
              0, SPECIMEN_SUPERSCRIPT, SPECIMEN_THICKNESS, SPECIMEN_STRIKEOUT, 0);
    RsText classes = specimen_words((const int[15]){0}, 15);
    RsText heights =
        WORDS(specimen.is_italic, 0, 0, SPECIMEN_ASCENT, -SPECIMEN_DESCENT, 0, SPECIMEN_ASCENT,
              SPECIMEN_DESCENT, 0, 0, 0, 0, SPECIMEN_X_HEIGHT, SPECIMEN_HEIGHT, 0, 0, 0);
    return specimen_join(specimen_join(sizes, classes), heights);
}

static int compare_tags(const void *a, const void *b)
{
    return strcmp(((const SpecimenTable *)a)->tag, ((const SpecimenTable *)b)->tag);
}

static Tables make_tables(Specimen specimen)
{
    Tables tables = {0};
    specimen.characters = specimen.characters ? specimen.characters : " ABC";
    specimen.advance = specimen.advance ? specimen.advance : SPECIMEN_ADVANCE;

    add_glyphs(&tables, specimen);
    add(&tables, "head",
        WORDS(1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, SPECIMEN_EM, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
              SPECIMEN_WIDTH, SPECIMEN_HEIGHT, 2 * specimen.is_italic, 8, 2, 0, 0));
    add(&tables, "hhea",
        WORDS(1, 0, SPECIMEN_ASCENT, -SPECIMEN_DESCENT, 0, specimen.advance, 0, 0, 0, 1, 0, 0, 0, 0,
              0, 0, 0, 1));
    add(&tables, "post",
        WORDS(3, 0, 0, 0, -SPECIMEN_UNDERLINE, SPECIMEN_THICKNESS, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    add(&tables, "name", make_names(specimen));
    add(&tables, "OS/2", make_os2(specimen));
    for (size_t i = 0; i < RS_COUNT(specimen.tables) && specimen.tables[i].tag; i++)
        add(&tables, specimen.tables[i].tag, specimen.tables[i].bytes);
    qsort(tables.items, (size_t)tables.count, sizeof *tables.items, compare_tags);
    return tables;
}

static RsText padded(RsText bytes)
{
    return specimen_join(bytes, (RsText){"\0\0\0", (4 - bytes.length % 4) % 4});
}

/* The directory and the tables, as both TrueType and an uncompressed WOFF have them. */
static RsText lay_out(const Tables *tables, int header_size, bool is_woff)
{
    RsText directory = rs_text(""), body = rs_text("");
    for (int i = 0; i < tables->count; i++) {
        int offset = header_size + tables->count * (is_woff ? 20 : 16) + (int)body.length;
        int size = (int)tables->items[i].bytes.length;
        append(&directory, rs_text(tables->items[i].tag));
        append(&directory, is_woff ? WORDS(0, offset, 0, size, 0, size, 0, 0)
                                   : WORDS(0, 0, 0, offset, 0, size));
        append(&body, padded(tables->items[i].bytes));
    }
    return specimen_join(directory, body);
}

RsText specimen_truetype(Specimen specimen)
{
    Tables tables = make_tables(specimen);
    return specimen_join(WORDS(1, 0, tables.count, 0, 0, 0), lay_out(&tables, 12, false));
}

RsText specimen_woff(Specimen specimen)
{
    Tables tables = make_tables(specimen);
    RsText rest = lay_out(&tables, 44, true);
    return specimen_join(WORDS(TAG('w', 'O', 'F', 'F'), 1, 0, 0, 44 + (int)rest.length,
                               tables.count, 0, 0, (int)specimen_truetype(specimen).length, 0, 0, 0,
                               0, 0, 0, 0, 0, 0, 0, 0, 0),
                         rest);
}

/* A Brotli stream of one stored block (RFC 7932, section 11.1). */
static RsText store_in_brotli(RsText bytes)
{
    uint32_t bits = (uint32_t)(bytes.length - 1) << 4 | 1 << 20;
    const char header[] = {(char)bits, (char)(bits >> 8), (char)(bits >> 16)};
    return specimen_join(specimen_join((RsText){header, sizeof header}, bytes), rs_text("\3"));
}

RsText specimen_woff2(Specimen specimen)
{
    Tables tables = make_tables(specimen);
    RsText directory = rs_text(""), body = rs_text("");

    for (int i = 0; i < tables.count; i++) {
        SpecimenTable table = tables.items[i];
        bool is_outline = strcmp(table.tag, "glyf") == 0 || strcmp(table.tag, "loca") == 0;
        int size = (int)table.bytes.length;
        RsText base128 = WORDS(0x8000 | size >> 7 << 8 | (size & 0x7f));
        append(&directory, rs_text(is_outline ? "\xff" : "\x3f")); /* Not transformed. */
        append(&directory, rs_text(table.tag));
        append(&directory, rs_text_after(base128, size < 128));
        append(&body, table.bytes);
    }

    RsText stream = store_in_brotli(body);
    RsText rest = padded(specimen_join(directory, stream));
    return specimen_join(WORDS(TAG('w', 'O', 'F', '2'), 1, 0, 0, 48 + (int)rest.length,
                               tables.count, 0, 0, (int)specimen_truetype(specimen).length, 0,
                               (int)stream.length, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
                         rest);
}

const char *specimen_install(const char *name, Specimen specimen)
{
    char path[100];
    snprintf(path, sizeof path, "fonts/%s", name);
    RsText bytes = specimen_truetype(specimen);
    return test_write_file(path, bytes.data, bytes.length);
}
