/* Each function that reads an attribute returns false if it cannot, either after a warning that
 * names the cause or with the context failed. */
#include "readers/svg/element/depth.h"

#include "core/base/number.h"
#include "markup/css/syntax/token.h"
#include "readers/svg/document/length.h"
#include "scene/model/depth.h"

/* An attribute whose keywords are in the order of its enumeration. The first is the default. */
typedef struct Choice {
    RsAttributeKind kind;
    const char *name;
    const char *keywords;
} Choice;

enum { METHOD, DEPTH_TEST, CULL, FRONT, MODE, SCENE_CHOICES };

static const Choice scene_choices[SCENE_CHOICES] = {
    [METHOD] = {RS_ATTRIBUTE_METHOD, "method", "depth-buffer painter"},
    [DEPTH_TEST] = {RS_ATTRIBUTE_DEPTH_TEST, "depth-test",
                    "less lequal equal notequal gequal greater always never"},
    [CULL] = {RS_ATTRIBUTE_CULL, "cull", "none back front"},
    [FRONT] = {RS_ATTRIBUTE_FRONT, "front", "ccw cw"},
    [MODE] = {RS_ATTRIBUTE_MODE, "mode", "fill line point"},
};

static const Choice primitive_choice = {
    RS_ATTRIBUTE_PRIMITIVE, "primitive",
    "triangles strip fan quads quad-strip polygon lines line-strip line-loop points"};

typedef RS_ARRAY(RsSurface) Surfaces;

static const char *name_of(const RsSvgScope *scope)
{
    return scope->element->kind == RS_ELEMENT_R_SCENE ? "r:scene" : "r:mesh";
}

static bool skip(const RsSvgScope *scope, const char *cause)
{
    if (!rs_svg_has_failed(scope))
        rs_warn(rs_svg_context(scope), rs_svg_place(scope), "skipped an <%s>: %s", name_of(scope),
                cause);
    return false;
}

static RsText attribute(const RsSvgScope *scope, RsAttributeKind kind)
{
    return rs_text_trim(rs_element_get(scope->element, kind));
}

static bool read_choice(const RsSvgScope *scope, const Choice *choice, int *value)
{
    RsText text = attribute(scope, choice->kind);
    *value = text.length == 0 ? 0 : rs_keyword_index(text, choice->keywords);
    if (*value >= 0)
        return true;
    rs_warn(rs_svg_context(scope), rs_svg_place(scope),
            "skipped an <%s>: %s \"%.*s\" is none of: %s", name_of(scope), choice->name,
            RS_TEXT_ARGS(text), choice->keywords);
    return false;
}

static bool take_numbers(RsText *text, double *numbers, int count)
{
    for (int i = 0; i < count; i++) {
        if (!rs_number_take_listed(text, &numbers[i]))
            return false;
    }
    return true;
}

/* Gives a list that was grown on the heap to the scene, or frees it if it is not whole. */
static bool keep(const RsSvgScope *scope, void *items, bool is_whole)
{
    if (is_whole)
        return !items || rs_arena_adopt(rs_svg_arena(scope), items);
    rs_free(items);
    return false;
}

static bool read_vertices(const RsSvgScope *scope, RsSurface *surface)
{
    RsText text = attribute(scope, RS_ATTRIBUTE_VERTICES);
    RS_ARRAY(RsPoint3) vertices = {0};
    bool is_whole = true;

    for (double at[3]; is_whole && text.length > 0;)
        is_whole = take_numbers(&text, at, 3) && RS_ARRAY_APPEND(rs_svg_context(scope), &vertices,
                                                                 (RsPoint3){at[0], at[1], at[2]});
    surface->vertices = vertices.items;
    surface->vertex_count = vertices.count;
    return keep(scope, vertices.items, is_whole) ||
           skip(scope, "vertices must be triples of numbers");
}

static bool read_indices(const RsSvgScope *scope, RsSurface *surface)
{
    RsText text = attribute(scope, RS_ATTRIBUTE_INDICES);
    RS_ARRAY(uint32_t) indices = {0};
    bool is_whole = true;

    for (double index; is_whole && text.length > 0;)
        is_whole = take_numbers(&text, &index, 1) && index >= 0 && index <= UINT32_MAX &&
                   index == (uint32_t)index &&
                   RS_ARRAY_APPEND(rs_svg_context(scope), &indices, (uint32_t)index);
    surface->indices = indices.items;
    surface->index_count = indices.count;
    return keep(scope, indices.items, is_whole) ||
           skip(scope, "indices must be whole numbers from 0");
}

/* A mesh cannot hold a layer of its own, so its opacity fades each of its faces. */
static RsColor fade(RsColor color, const RsStyle *style)
{
    return rs_color_faded(color, style->fill_opacity * style->opacity);
}

static bool read_colors(const RsSvgScope *scope, RsSurface *surface)
{
    const RsStyle *style = scope->style;
    RsText text = attribute(scope, RS_ATTRIBUTE_COLORS);

    surface->color = fade(style->fill.color.value, style);
    if (text.length == 0)
        return style->fill.address ? skip(scope, "its fill must be a plain colour")
                                   : style->fill.kind == RS_PAINT_COLOR;

    RsColor *colors = rs_arena_alloc(rs_svg_arena(scope), surface->vertex_count, sizeof *colors);
    size_t count = 0;
    for (; colors && count < surface->vertex_count && text.length > 0; count++) {
        if (!rs_color_parse(rs_text_trim(rs_text_split(&text, ';')), style, &colors[count]))
            return skip(scope, "colors holds something that is no colour");
        colors[count] = fade(colors[count], style);
    }
    surface->colors = colors;
    return (count == surface->vertex_count && text.length == 0) ||
           skip(scope, "colors must give one colour for each vertex");
}

static bool read_surface(const RsSvgScope *scope, RsSurface *surface)
{
    int primitive;

    if (scope->style->display == RS_DISPLAY_NONE || !scope->style->is_visible ||
        !read_choice(scope, &primitive_choice, &primitive) || !read_vertices(scope, surface) ||
        !read_indices(scope, surface) || !read_colors(scope, surface))
        return false;

    surface->primitive = (RsTopology)primitive;
    const char *fault = rs_surface_fault(surface);
    return !fault || skip(scope, fault);
}

static bool read_surfaces(const RsSvgScope *scope, RsDepthScene *scene)
{
    Surfaces surfaces = {0};

    for (const RsElement *child = rs_element_first(scope->element); child;
         child = rs_element_next(child)) {
        RsSurface surface = {0};
        RsSvgScope mesh;

        if (child->kind == RS_ELEMENT_R_MESH && rs_svg_enter(scope, child, &mesh) &&
            read_surface(&mesh, &surface) && RS_ARRAY_RESERVE(rs_svg_context(scope), &surfaces, 1))
            surfaces.items[surfaces.count++] = surface;
        if (rs_svg_has_failed(scope))
            break;
    }
    scene->surfaces = surfaces.items;
    scene->surface_count = surfaces.count;
    return keep(scope, surfaces.items, !rs_svg_has_failed(scope));
}

static bool read_matrix(const RsSvgScope *scope, RsDepthScene *scene)
{
    RsText text = attribute(scope, RS_ATTRIBUTE_MATRIX);

    return text.length == 0 || (take_numbers(&text, scene->matrix, 16) && text.length == 0) ||
           skip(scope, "matrix must be 16 numbers");
}

static bool read_planes(const RsSvgScope *scope, RsDepthScene *scene)
{
    RsText text = attribute(scope, RS_ATTRIBUTE_CLIP_PLANES);
    RsPlane planes[RS_MAX_CLIP_PLANES];

    while (text.length > 0) {
        RsText plane = rs_text_split(&text, ';');
        double at[4];

        if (!take_numbers(&plane, at, 4) || plane.length > 0)
            return skip(scope, "each of clip-planes must be four numbers");
        if (scene->plane_count == RS_MAX_CLIP_PLANES)
            return skip(scope, "clip-planes holds too many planes");
        planes[scene->plane_count++] = (RsPlane){at[0], at[1], at[2], at[3]};
    }
    scene->planes = rs_arena_copy(rs_svg_arena(scope), planes, scene->plane_count, sizeof *planes);
    return !rs_svg_has_failed(scope);
}

static bool read_choices(const RsSvgScope *scope, RsDepthScene *scene)
{
    int values[SCENE_CHOICES];

    for (int i = 0; i < SCENE_CHOICES; i++) {
        if (!read_choice(scope, &scene_choices[i], &values[i]))
            return false;
    }
    scene->method = (RsDepthMethod)values[METHOD];
    scene->test = (RsDepthTest)values[DEPTH_TEST];
    scene->cull = (RsCull)values[CULL];
    scene->is_front_clockwise = values[FRONT];
    scene->mode = (RsPolygonMode)values[MODE];
    return true;
}

RsNode *rs_svg_build_depth_scene(const RsSvgScope *scope)
{
    RsBox box = rs_svg_box(scope, rs_box_size(scope->viewport));
    RsDepthScene *scene = rs_box_has_area(box) ? rs_depth_scene_new(rs_svg_arena(scope)) : NULL;

    if (!scene || !read_choices(scope, scene) || !read_matrix(scope, scene) ||
        !read_planes(scope, scene) || !read_surfaces(scope, scene))
        return NULL;
    return (RsNode *)rs_viewport_new(rs_svg_arena(scope), box, scene);
}
