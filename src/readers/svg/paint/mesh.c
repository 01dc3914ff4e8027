/* A mesh is a lattice of coloured knots, joined by curves. Each cell is a Coons patch, and all are
 * cut into the same grid of triangles, so that neighbours meet without cracks. */
#include "readers/svg/paint/mesh.h"

#include "core/base/number.h"
#include "core/geom/curve.h"
#include "readers/svg/document/length.h"
#include "readers/svg/document/memo.h"
#include "readers/svg/document/templates.h"

/* A patch has at most MOST_STEPS cells a side, and fewer as the whole nears CELL_BUDGET. */
enum { MOST_STEPS = 48, LEAST_STEPS = 2, CELL_BUDGET = 1 << 16, CHANNELS = 4 };

typedef enum Direction { ACROSS, DOWN } Direction;

typedef struct Knot {
    RsPoint point;
    RsPoint controls[2][2]; /* Of the curves to the next knot, by Direction. */
    double color[CHANNELS];
    bool is_placed, is_colored;
} Knot;

typedef struct Lattice {
    Knot *knots;
    size_t columns, rows; /* Of patches. There is one more knot each way. */
    bool is_bicubic;
} Lattice;

typedef struct Server {
    RsPattern pattern;
    RsMatrix transform;
    RsSvgUnits units;
} Server;

static Knot *knot_at(const Lattice *lattice, size_t column, size_t row)
{
    return &lattice->knots[row * (lattice->columns + 1) + column];
}

/* One "c", "C", "l" or "L". Its last point may be left out if that is known. */
static bool read_edge(RsText text, RsPoint from, Knot *to, RsPoint controls[2])
{
    text = rs_text_trim(text);
    if (text.length == 0 || !strchr("cClL", text.data[0]))
        return false;
    bool is_relative = text.data[0] >= 'a';
    int count = rs_to_lower(text.data[0]) == 'c' ? 3 : 1;
    text = rs_text_after(text, 1);

    RsPoint points[3];
    for (int i = 0; i < count - to->is_placed; i++) {
        if (!rs_number_take_listed(&text, &points[i].x) ||
            !rs_number_take_listed(&text, &points[i].y))
            return false;
        if (is_relative)
            points[i] = rs_point_add(points[i], from);
    }
    if (!to->is_placed)
        to->point = points[count - 1];
    to->is_placed = true;
    for (int i = 0; i < 2; i++)
        controls[i] = count == 3 ? points[i] : rs_point_mix(from, to->point, (i + 1) / 3.0);
    return true;
}

static bool read_color(RsCascade *cascade, const RsElement *stop, Knot *knot)
{
    const RsStyle *style = rs_cascade_style_in_place(cascade, stop);
    if (!style)
        return false;
    RsColor color = style->effects->stop_color.value;
    const double channels[] = {color.red, color.green, color.blue,
                               color.alpha * style->effects->stop_opacity};
    memcpy(knot->color, channels, sizeof channels);
    knot->is_colored = true;
    return true;
}

/* The stops go clockwise from the top left corner, and leave out the sides of earlier patches. */
static bool read_patch(RsSvgTarget patch, const Lattice *lattice, size_t column, size_t row)
{
    Knot *corners[] = {knot_at(lattice, column, row), knot_at(lattice, column + 1, row),
                       knot_at(lattice, column + 1, row + 1), knot_at(lattice, column, row + 1)};
    const RsElement *stop = patch.element->first;
    for (int side = row > 0; side < (column > 0 ? 3 : 4); side++, stop = stop->next) {
        Knot *from = corners[side], *to = corners[(side + 1) % 4];
        RsPoint controls[2];
        stop = rs_element_seek(stop, RS_ELEMENT_STOP);
        if (!stop ||
            !read_edge(rs_element_get(stop, RS_ATTRIBUTE_PATH), from->point, to, controls) ||
            (!from->is_colored && !read_color(patch.document->cascade, stop, from)))
            return false;

        bool is_backwards = side >= 2;
        for (int i = 0; i < 2; i++)
            (is_backwards ? to : from)->controls[side % 2][i] = controls[i != is_backwards];
    }
    return true;
}

static bool read_patches(RsSvgTarget owner, const Lattice *lattice)
{
    const RsElement *line = owner.element->first;
    for (size_t row = 0; row < lattice->rows; row++, line = line->next) {
        line = rs_element_seek(line, RS_ELEMENT_MESH_ROW);
        const RsElement *patch = line->first;
        for (size_t column = 0; column < lattice->columns; column++, patch = patch->next) {
            patch = rs_element_seek(patch, RS_ELEMENT_MESH_PATCH);
            if (!patch || !read_patch((RsSvgTarget){owner.document, patch}, lattice, column, row))
                return false;
        }
    }
    return true;
}

/* The Coons surface: the sum of the two ruled surfaces, less the one through the corners. */
static RsPoint patch_point(const Lattice *lattice, const Knot *corner, double u, double v)
{
    const Knot *below = corner + lattice->columns + 1;
    const Knot *const ends[4][2] = {
        {corner, corner + 1}, {below, below + 1}, {corner, below}, {corner + 1, below + 1}};
    RsPoint sides[4];
    for (int i = 0; i < 4; i++) {
        const RsPoint *controls = ends[i][0]->controls[i < 2 ? ACROSS : DOWN];
        const RsPoint cubic[] = {ends[i][0]->point, controls[0], controls[1], ends[i][1]->point};
        sides[i] = rs_cubic_point(cubic, i < 2 ? u : v);
    }
    RsPoint flat = rs_point_mix(rs_point_mix(corner->point, corner[1].point, u),
                                rs_point_mix(below->point, below[1].point, u), v);
    return rs_point_subtract(
        rs_point_add(rs_point_mix(sides[0], sides[1], v), rs_point_mix(sides[2], sides[3], u)),
        flat);
}

/* The mean slope on either side of a knot, but level at a peak and never so steep as to overshoot.
 */
static double slope_between(double before, double after)
{
    if (before * after <= 0)
        return 0;
    return copysign(rs_min(fabs(before + after) / 2, 3 * rs_min(fabs(before), fabs(after))), after);
}

/* Between values[1] and values[2]. A NaN beside them stands for the edge of the mesh. */
static double interpolate(const Lattice *lattice, const double values[4], double t)
{
    double step = values[2] - values[1];
    if (!lattice->is_bicubic)
        return values[1] + step * t;
    double first = slope_between(rs_known_or(values[1] - values[0], step), step);
    double last = slope_between(step, rs_known_or(values[3] - values[2], step));
    return values[1] +
           t * (first + t * (3 * step - 2 * first - last + t * (first + last - 2 * step)));
}

static RsMeshVertex make_vertex(const Lattice *lattice, size_t x, size_t y, size_t steps)
{
    size_t column = rs_min_size(x / steps, lattice->columns - 1);
    size_t row = rs_min_size(y / steps, lattice->rows - 1);
    double u = (double)(x - column * steps) / (double)steps;
    double v = (double)(y - row * steps) / (double)steps;

    float color[CHANNELS];
    for (int channel = 0; channel < CHANNELS; channel++) {
        double down[4], across[4];
        for (size_t j = 0; j < 4; j++) {
            /* Before the first knot, the index wraps round to beyond the last. */
            for (size_t i = 0; i < 4; i++)
                across[i] = column + i - 1 <= lattice->columns && row + j - 1 <= lattice->rows
                                ? knot_at(lattice, column + i - 1, row + j - 1)->color[channel]
                                : NAN;
            down[j] = interpolate(lattice, across, u);
        }
        color[channel] = (float)rs_clamp(interpolate(lattice, down, v), 0, 1);
    }
    return (RsMeshVertex){patch_point(lattice, knot_at(lattice, column, row), u, v),
                          {color[0], color[1], color[2], color[3]}};
}

/* Also gives the bounds. Patches are drawn in their order, which shows where they fold over. */
static RsMesh *make_triangles(const RsSvgScope *scope, const Lattice *lattice, RsBox *bounds)
{
    RsArena *arena = rs_svg_arena(scope);
    size_t patches = lattice->columns * lattice->rows;
    size_t steps = (size_t)rs_clamp(sqrt(CELL_BUDGET / (double)patches), LEAST_STEPS, MOST_STEPS);
    size_t width = lattice->columns * steps + 1, count = width * (lattice->rows * steps + 1);
    size_t cells = patches * steps * steps;
    RsMesh *mesh = rs_svg_count_elements(scope->converter, cells / 16) ? rs_mesh_new(arena) : NULL;
    RsMeshVertex *vertices = mesh ? rs_arena_alloc(arena, count, sizeof *vertices) : NULL;
    uint32_t *indices = vertices ? rs_arena_alloc(arena, cells, 6 * sizeof *indices) : NULL;
    if (!indices)
        return NULL;

    *bounds = RS_BOX_NOTHING;
    for (size_t i = 0; i < count; i++) {
        vertices[i] = make_vertex(lattice, i % width, i / width, steps);
        *bounds = rs_box_add_point(*bounds, vertices[i].point);
    }
    for (size_t cell = 0; cell < cells; cell++) {
        size_t patch = cell / (steps * steps);
        size_t x = patch % lattice->columns * steps + cell % steps;
        size_t at = (patch / lattice->columns * steps + cell / steps % steps) * width + x;
        const size_t corners[] = {at, at + 1, at + width, at + 1, at + width + 1, at + width};
        for (size_t i = 0; i < RS_COUNT(corners); i++)
            indices[6 * cell + i] = (uint32_t)corners[i];
    }
    *mesh = (RsMesh){mesh->node, vertices, count, indices, 2 * cells};
    return mesh;
}

static bool read_lattice(const RsSvgScope *scope, const RsSvgTemplates *templates, RsSvgUnits units,
                         Lattice *lattice)
{
    const RsSvgTarget *owner = templates->items;
    while (!rs_element_seek(owner->element->first, RS_ELEMENT_MESH_ROW)) {
        if (++owner == templates->items + templates->count)
            return false;
    }
    lattice->rows = rs_element_count_children(owner->element, RS_ELEMENT_MESH_ROW);
    lattice->columns = rs_element_count_children(
        rs_element_seek(owner->element->first, RS_ELEMENT_MESH_ROW), RS_ELEMENT_MESH_PATCH);
    lattice->is_bicubic = rs_text_is(rs_svg_templates_get(templates, RS_ATTRIBUTE_TYPE), "bicubic");
    size_t count = (lattice->rows + 1) * (lattice->columns + 1);
    if (lattice->columns > 0 && rs_svg_count_elements(scope->converter, count))
        lattice->knots = rs_alloc_zeroed(rs_svg_context(scope), count, sizeof(Knot));
    if (!lattice->knots)
        return false;

    RsLength x = rs_svg_templates_length(scope, templates, RS_ATTRIBUTE_X);
    RsLength y = rs_svg_templates_length(scope, templates, RS_ATTRIBUTE_Y);
    lattice->knots[0] = (Knot){.point = {rs_svg_resolve_in(scope, x, RS_SVG_X, units),
                                         rs_svg_resolve_in(scope, y, RS_SVG_Y, units)},
                               .is_placed = true};
    return read_patches(*owner, lattice);
}

static const void *make_server(const RsSvgScope *scope)
{
    RsSvgTemplates templates;
    rs_svg_templates_find(scope, &templates);
    Server server = {
        .pattern = {.is_single = true},
        .transform = rs_svg_templates_transform(scope, &templates, RS_ATTRIBUTE_GRADIENT_TRANSFORM),
        .units = rs_svg_units_parse(rs_svg_templates_get(&templates, RS_ATTRIBUTE_GRADIENT_UNITS),
                                    RS_SVG_BOUNDING_BOX)};

    Lattice lattice = {0};
    RsMesh *mesh = NULL;
    if (read_lattice(scope, &templates, server.units, &lattice))
        mesh = make_triangles(scope, &lattice, &server.pattern.cell);
    else if (!rs_svg_has_failed(scope))
        rs_warn(rs_svg_context(scope), rs_svg_place(scope),
                "skipped a <meshgradient> whose patches are incomplete");
    rs_free(lattice.knots);

    RsGroup *content = mesh ? rs_group_new(rs_svg_arena(scope)) : NULL;
    if (!content || !rs_box_has_area(server.pattern.cell))
        return NULL;
    rs_group_append(content, &mesh->node);
    server.pattern.content = content;
    return rs_arena_copy(rs_svg_arena(scope), &server, 1, sizeof server);
}

bool rs_svg_mesh_paint(const RsSvgScope *scope, RsBox box, RsPaint *paint)
{
    const Server *server = rs_svg_memoize(scope, make_server);
    if (!server || (server->units == RS_SVG_BOUNDING_BOX && !rs_box_has_area(box)))
        return false;

    RsMatrix transform =
        rs_matrix_multiply(rs_svg_units_matrix(server->units, box), server->transform);
    *paint = (RsPaint){.color = RS_BLACK, .pattern = &server->pattern, .transform = transform};
    return true;
}
