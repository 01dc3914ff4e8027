/* The values of the properties of flexible boxes and grids. */
#include "markup/css/property/box_parsers.h"

bool rs_parse_flex(RsPropertyReader *reader, void *field)
{
    RsBoxStyle *box = rs_part_around(reader, field);
    bool is_none = rs_css_take_word(&reader->rest, "none"), has_factors = false;
    box->flex_grow = box->flex_shrink = !is_none;
    box->flex_basis = is_none ? RS_AUTO : RS_PERCENT(0);
    for (int part = 0; part < 2; part++) {
        if (!has_factors && rs_css_take_number(&reader->rest, &box->flex_grow)) {
            rs_css_take_number(&reader->rest, &box->flex_shrink);
            has_factors = true;
        } else {
            rs_parse_length(reader, &box->flex_basis);
        }
    }
    return box->flex_grow >= 0 && box->flex_shrink >= 0;
}

bool rs_parse_flex_flow(RsPropertyReader *reader, void *field)
{
    RsBoxStyle *box = rs_part_around(reader, field);
    int direction = rs_css_take_keyword(&reader->rest, RS_FLEX_DIRECTION_KEYWORDS);
    int wrap = rs_css_take_keyword(&reader->rest, RS_FLEX_WRAP_KEYWORDS);
    if (direction < 0)
        direction = rs_css_take_keyword(&reader->rest, RS_FLEX_DIRECTION_KEYWORDS);
    box->flex_direction = (RsFlexDirection)rs_max_int(direction, 0);
    box->flex_wrap = (RsFlexWrap)rs_max_int(wrap, 0);
    return true;
}

bool rs_parse_align(RsPropertyReader *reader, void *field)
{
    RsAlign *align = field;
    align->is_safe = rs_css_take_keyword(&reader->rest, "unsafe|first|last|legacy safe") == 1;
    int keyword = rs_css_take_keyword(
        &reader->rest,
        "auto|normal stretch flex-start flex-end start|self-start|left "
        "end|self-end|right center baseline space-between space-around space-evenly");
    align->kind = (RsAlignKind)rs_max_int(keyword, 0);
    return keyword >= 0;
}

bool rs_parse_grid_flow(RsPropertyReader *reader, void *field)
{
    RsGridFlow *flow = field;
    *flow = (RsGridFlow){false, false};
    for (int word; (word = rs_css_take_keyword(&reader->rest, "row column dense")) >= 0;) {
        flow->is_by_column |= word == 1;
        flow->is_dense |= word == 2;
    }
    return true;
}

static RsText take_part(RsText *rest)
{
    RsText part = rs_text_trim(rs_css_split(rest, '/'));
    return part.length == 0 || rs_text_is_folded(part, "none") ? (RsText){NULL, 0} : part;
}

/* "grid" and "grid-template". The rows and the areas are written together, and each reader of that
 * text passes over what is meant for the other. */
bool rs_parse_grid(RsPropertyReader *reader, void *field)
{
    RsBoxStyle *box = rs_part_around(reader, field);
    memset(field, 0, reader->property->size);
    for (int axis = 1; axis >= 0; axis--) {
        RsText part = take_part(&reader->rest), rest = part;
        bool is_dense = rs_css_take_word(&rest, "dense");
        if (!rs_css_take_word(&rest, "auto-flow")) {
            box->grid_tracks[axis] = part;
            continue;
        }
        if (!rs_text_is(rs_text(reader->property->name), "grid"))
            return false;
        box->grid_flow = (RsGridFlow){axis == 0, is_dense || rs_css_take_word(&rest, "dense")};
        box->grid_auto_tracks[axis] = rest;
    }
    box->grid_areas = box->grid_tracks[1];
    return true;
}

static RsText line_or_name(RsText line, RsText other)
{
    RsText rest = other;
    bool is_name = rs_token_take(&rest).kind == RS_TOKEN_WORD && rs_css_is_end(rest);
    return line.data || !is_name ? line : other;
}

/* "grid-row" and "grid-column". A name stands for the lines that are left out too. */
bool rs_parse_grid_lines(RsPropertyReader *reader, void *field)
{
    RsText *lines = field;
    lines[0] = take_part(&reader->rest);
    lines[1] = line_or_name(take_part(&reader->rest), lines[0]);
    return true;
}

bool rs_parse_grid_area(RsPropertyReader *reader, void *field)
{
    RsText(*lines)[2] = field;
    lines[1][0] = take_part(&reader->rest);
    lines[0][0] = line_or_name(take_part(&reader->rest), lines[1][0]);
    lines[1][1] = line_or_name(take_part(&reader->rest), lines[1][0]);
    lines[0][1] = line_or_name(take_part(&reader->rest), lines[0][0]);
    return true;
}
