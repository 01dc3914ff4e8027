/* Follows the Document Structuring Conventions 3.0: the first value of a comment holds, unless that
 * is "(atend)", which defers to the last. Included documents are passed over. */
#include "readers/ps/document/comments.h"

#include "core/base/number.h"
#include "readers/ps/document/paper.h"
#include "readers/ps/document/wrapping.h"

typedef enum Field {
    FIELD_BOX,
    FIELD_FINE_BOX,
    FIELD_MEDIA,
    FIELD_PAPER,
    FIELD_ORIENTATION,
    FIELD_PAGES,
    FIELD_COUNT
} Field;

static const char *const field_names[FIELD_COUNT] = {"BoundingBox",   "HiResBoundingBox",
                                                     "DocumentMedia", "DocumentPaperSizes",
                                                     "Orientation",   "Pages"};

typedef struct Reader {
    RsContext *context;
    RsPsComments *comments;
    RsText values[FIELD_COUNT];
    bool is_deferred[FIELD_COUNT];
    bool is_past_header, has_page_setup;
    bool has_end; /* A trailer follows the latest page. */
    size_t depth; /* Of included documents. */
} Reader;

static RsText take_line(RsText *text)
{
    size_t length = 0;
    while (length < text->length && text->data[length] != '\n' && text->data[length] != '\r')
        length++;
    RsText line = {text->data, length};
    *text = rs_text_after(*text, length);
    return line;
}

/* Gives the next line that starts with "%%", without those. */
static bool take_comment(RsText *rest, RsText *comment)
{
    const char *start = rest->data, *sign;
    while (rest->length > 0 && (sign = memchr(rest->data, '%', rest->length))) {
        *rest = rs_text_after(*rest, (size_t)(sign - rest->data));
        RsText line = take_line(rest);
        bool starts_line = sign == start || sign[-1] == '\n' || sign[-1] == '\r';
        if (starts_line && rs_text_starts_with(line, "%%")) {
            *comment = rs_text_after(line, 2);
            return true;
        }
    }
    return false;
}

/* A word, or a text in parentheses without them. */
static RsText take_word(RsText *text)
{
    *text = rs_text_trim(*text);
    if (rs_text_starts_with(*text, "(")) {
        *text = rs_text_after(*text, 1);
        return rs_text_split(text, ')');
    }
    size_t length = 0;
    while (length < text->length && !rs_is_space(text->data[length]))
        length++;
    RsText word = {text->data, length};
    *text = rs_text_after(*text, length);
    return word;
}

static int parse_orientation(RsText value)
{
    static const char *const names[] = {"portrait", "landscape", "upsidedown", "seascape"};
    RsText word = take_word(&value);
    for (int i = 0; i < (int)RS_COUNT(names); i++) {
        if (rs_text_is_folded(word, names[i]))
            return 90 * i;
    }
    return -1;
}

static void read_field(Reader *reader, Field field, RsText value)
{
    /* A fine box further on belongs to a figure that was pasted in without saying so. */
    bool is_in_place =
        !reader->is_past_header || field != FIELD_FINE_BOX || reader->is_deferred[FIELD_BOX];

    if (rs_text_starts_with_folded(value, "(atend)"))
        reader->is_deferred[field] |= reader->values[field].length == 0;
    else if (reader->is_deferred[field] || (is_in_place && reader->values[field].length == 0))
        reader->values[field] = value;
}

static bool read_page_comment(Reader *reader, RsText key, RsText value)
{
    RsPsComments *comments = reader->comments;
    reader->has_page_setup |= rs_text_is(key, "EndPageSetup");
    reader->has_end |= rs_text_is_folded(key, "Trailer") || rs_text_starts_with(key, "EOF");
    if (rs_text_is(key, "Page")) {
        reader->has_end = false;
        return RS_ARRAY_APPEND(reader->context, &comments->page_degrees, -1);
    }
    if (!rs_text_is(key, "PageOrientation"))
        return true;

    size_t pages = comments->page_degrees.count;
    if (pages > 0)
        comments->page_degrees.items[pages - 1] = (int16_t)parse_orientation(value);
    else
        read_field(reader, FIELD_ORIENTATION, value);
    return true;
}

/* Sections nest, but the latest comment is enough to tell whether the file stops within one. */
static void read_section_comment(RsPsComments *comments, RsText key)
{
    static const char *const preambles[] = {"Preview", "Prolog",   "Setup",  "PageSetup",
                                            "Font",    "Resource", "ProcSet"};
    if (!rs_text_starts_with(key, "Begin")) {
        if (rs_text_starts_with(key, "End") || rs_text_is(key, "Page"))
            comments->ends_in_preamble = comments->ends_in_data = false;
        return;
    }
    RsText section = rs_text_after(key, strlen("Begin"));
    comments->ends_in_data = rs_text_is(section, "Data") || rs_text_is(section, "Binary");
    for (size_t i = 0; i < RS_COUNT(preambles); i++)
        comments->ends_in_preamble |= rs_text_is(section, preambles[i]);
}

static bool read_comment(Reader *reader, RsText value)
{
    RsText key = rs_text_trim(rs_text_split(&value, ':'));
    value = rs_text_trim(value);

    if (rs_text_starts_with(key, "BeginDocument"))
        reader->depth++;
    else if (rs_text_starts_with(key, "EndDocument") && reader->depth > 0)
        reader->depth--;
    if (reader->depth > 0)
        return true;

    read_section_comment(reader->comments, key);
    if (rs_text_is(key, "EndComments") || rs_text_is(key, "EndProlog"))
        reader->is_past_header = true;
    for (Field field = 0; field < FIELD_COUNT; field++) {
        if (rs_text_is_folded(key, field_names[field]))
            read_field(reader, field, value);
    }
    return read_page_comment(reader, key, value);
}

static bool parse_box(RsText text, RsBox *box)
{
    return rs_number_take_listed(&text, &box->x0) && rs_number_take_listed(&text, &box->y0) &&
           rs_number_take_listed(&text, &box->x1) && rs_number_take_listed(&text, &box->y1);
}

static RsPoint parse_paper(RsText media, RsText names)
{
    RsPoint size;
    take_word(&media);
    if (rs_number_take_listed(&media, &size.x) && rs_number_take_listed(&media, &size.y) &&
        size.x > 0 && size.y > 0)
        return size;

    const RsPsPaper *paper = rs_ps_paper_find(take_word(&names));
    return paper ? paper->size : (RsPoint){0, 0};
}

bool rs_ps_says_encapsulated(RsText program)
{
    return rs_text_starts_with(program, "%") && rs_ps_text_holds(take_line(&program), "EPS");
}

/* Programs written by hand often stop without a trailer, so its absence alone proves nothing. */
static RsPsEnding judge_ending(const Reader *reader, RsText program)
{
    const RsPsComments *comments = reader->comments;
    size_t announced = comments->page_degrees.count;

    /* A final %%EOF is the document's own, even after a %%BeginDocument that was never ended. */
    if (reader->has_end && reader->depth == 0)
        return RS_PS_ENDING_SOUND;
    if (comments->trailing_size > 0 && comments->trailing_size < sizeof "%%EOF\r\n\r\n\4")
        return RS_PS_ENDING_SOUND;

    if (reader->depth > 0 && !reader->has_end)
        return RS_PS_ENDING_MISSING;
    if (announced > 0 && announced < (size_t)comments->declared_pages)
        return RS_PS_ENDING_MISSING;
    for (Field field = 0; field < FIELD_COUNT; field++) {
        if (reader->is_deferred[field] && reader->values[field].length == 0 && !reader->has_end)
            return RS_PS_ENDING_MISSING;
    }

    /* A figure need not show its page, so it takes one more sign. */
    bool stops_in_line = program.length > 0 && !rs_is_space(program.data[program.length - 1]);
    bool is_suspect = !comments->is_encapsulated || reader->has_page_setup || stops_in_line;
    if (reader->has_end)
        return RS_PS_ENDING_SOUND;
    if (announced > 0 && comments->declared_pages > 0 && is_suspect)
        return RS_PS_ENDING_DOUBTFUL;
    return reader->is_past_header ? RS_PS_ENDING_BARE : RS_PS_ENDING_SOUND;
}

RsStatus rs_ps_comments_read(RsContext *context, RsText program, RsPsComments *comments)
{
    *comments = (RsPsComments){0};
    Reader reader = {context, comments};
    for (Field field = 0; field < FIELD_COUNT; field++)
        reader.values[field] = rs_text("");

    for (RsText rest = program, comment; take_comment(&rest, &comment);) {
        if (rs_text_starts_with(comment, "EOF") ||
            (reader.depth == 0 && rs_text_starts_with(comment, "Trailer")))
            comments->trailing_size = strlen("%%") + comment.length + rest.length;
        if (!read_comment(&reader, comment))
            return rs_context_status(context);
    }

    bool has_fine_box =
        parse_box(reader.values[FIELD_FINE_BOX], &comments->box) && rs_box_has_area(comments->box);
    bool has_box = has_fine_box || parse_box(reader.values[FIELD_BOX], &comments->box);

    if (!has_box)
        comments->box = (RsBox){0};

    /* What has a box but no pages was written to be included, whatever its first line says. */
    comments->is_encapsulated =
        rs_ps_says_encapsulated(program) ||
        (has_box && rs_box_has_area(comments->box) && comments->page_degrees.count == 0 &&
         !rs_ps_text_holds(program, "showpage"));
    comments->is_figure = comments->is_encapsulated && has_box;
    comments->paper = parse_paper(reader.values[FIELD_MEDIA], reader.values[FIELD_PAPER]);
    comments->upright_degrees = rs_max_int(parse_orientation(reader.values[FIELD_ORIENTATION]), 0);

    double pages;
    if (rs_number_take(&reader.values[FIELD_PAGES], &pages))
        comments->declared_pages = rs_max_int(rs_floor_int(pages), 0);
    comments->ending = judge_ending(&reader, program);
    return RS_OK;
}

void rs_ps_comments_release(RsPsComments *comments)
{
    rs_free(comments->page_degrees.items);
}

int rs_ps_comments_page_turn(const RsPsComments *comments, int page)
{
    size_t index = (size_t)page - 1;
    bool is_given =
        index < comments->page_degrees.count && comments->page_degrees.items[index] >= 0;
    return is_given ? comments->page_degrees.items[index] : comments->upright_degrees;
}
