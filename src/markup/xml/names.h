/* The names of the attributes that anything looks for, and of the elements that are used or that
 * are passed over without a warning. */
#ifndef RS_MARKUP_XML_NAMES_H
#define RS_MARKUP_XML_NAMES_H

#include "core/base/text.h"

typedef enum RsNamespace {
    RS_NAMESPACE_NONE,
    RS_NAMESPACE_SVG,
    RS_NAMESPACE_HTML,
    RS_NAMESPACE_XLINK,
    RS_NAMESPACE_XML,
    RS_NAMESPACE_INKSCAPE,
    RS_NAMESPACE_RASTRUM,
    RS_NAMESPACE_OTHER
} RsNamespace;

/* Both lists are in the byte order of their strings. A prefix stands for its usual namespace;
 * without one, an element is in SVG's and an attribute in none. */
#define RS_ELEMENTS(ROW)                              \
    ROW(A, "a")                                       \
    ROW(ALT_GLYPH, "altGlyph")                        \
    ROW(ANIMATE, "animate")                           \
    ROW(ANIMATE_COLOR, "animateColor")                \
    ROW(ANIMATE_MOTION, "animateMotion")              \
    ROW(ANIMATE_TRANSFORM, "animateTransform")        \
    ROW(CIRCLE, "circle")                             \
    ROW(CLIP_PATH, "clipPath")                        \
    ROW(DEFS, "defs")                                 \
    ROW(DESC, "desc")                                 \
    ROW(ELLIPSE, "ellipse")                           \
    ROW(FE_BLEND, "feBlend")                          \
    ROW(FE_COLOR_MATRIX, "feColorMatrix")             \
    ROW(FE_COMPONENT_TRANSFER, "feComponentTransfer") \
    ROW(FE_COMPOSITE, "feComposite")                  \
    ROW(FE_CONVOLVE_MATRIX, "feConvolveMatrix")       \
    ROW(FE_DIFFUSE_LIGHTING, "feDiffuseLighting")     \
    ROW(FE_DISPLACEMENT_MAP, "feDisplacementMap")     \
    ROW(FE_DISTANT_LIGHT, "feDistantLight")           \
    ROW(FE_DROP_SHADOW, "feDropShadow")               \
    ROW(FE_FLOOD, "feFlood")                          \
    ROW(FE_FUNC_A, "feFuncA")                         \
    ROW(FE_FUNC_B, "feFuncB")                         \
    ROW(FE_FUNC_G, "feFuncG")                         \
    ROW(FE_FUNC_R, "feFuncR")                         \
    ROW(FE_GAUSSIAN_BLUR, "feGaussianBlur")           \
    ROW(FE_IMAGE, "feImage")                          \
    ROW(FE_MERGE, "feMerge")                          \
    ROW(FE_MERGE_NODE, "feMergeNode")                 \
    ROW(FE_MORPHOLOGY, "feMorphology")                \
    ROW(FE_OFFSET, "feOffset")                        \
    ROW(FE_POINT_LIGHT, "fePointLight")               \
    ROW(FE_SPECULAR_LIGHTING, "feSpecularLighting")   \
    ROW(FE_SPOT_LIGHT, "feSpotLight")                 \
    ROW(FE_TILE, "feTile")                            \
    ROW(FE_TURBULENCE, "feTurbulence")                \
    ROW(FILTER, "filter")                             \
    ROW(FLOW_DIV, "flowDiv")                          \
    ROW(FLOW_LINE, "flowLine")                        \
    ROW(FLOW_PARA, "flowPara")                        \
    ROW(FLOW_REGION, "flowRegion")                    \
    ROW(FLOW_REGION_EXCLUDE, "flowRegionExclude")     \
    ROW(FLOW_ROOT, "flowRoot")                        \
    ROW(FLOW_SPAN, "flowSpan")                        \
    ROW(FONT, "font")                                 \
    ROW(FONT_FACE, "font-face")                       \
    ROW(FOREIGN_OBJECT, "foreignObject")              \
    ROW(G, "g")                                       \
    ROW(HATCH, "hatch")                               \
    ROW(HATCH_PATH, "hatchpath")                      \
    ROW(HTML_BR, "html:br")                           \
    ROW(HTML_FONT, "html:font")                       \
    ROW(HTML_IMG, "html:img")                         \
    ROW(HTML_LINK, "html:link")                       \
    ROW(HTML_STYLE, "html:style")                     \
    ROW(HTML_TABLE, "html:table")                     \
    ROW(HTML_TD, "html:td")                           \
    ROW(HTML_TH, "html:th")                           \
    ROW(HTML_WBR, "html:wbr")                         \
    ROW(IMAGE, "image")                               \
    ROW(INKSCAPE_PAGE, "inkscape:page")               \
    ROW(LINE, "line")                                 \
    ROW(LINEAR_GRADIENT, "linearGradient")            \
    ROW(MARKER, "marker")                             \
    ROW(MASK, "mask")                                 \
    ROW(MESH_GRADIENT, "meshgradient")                \
    ROW(MESH_PATCH, "meshpatch")                      \
    ROW(MESH_ROW, "meshrow")                          \
    ROW(METADATA, "metadata")                         \
    ROW(MPATH, "mpath")                               \
    ROW(PATH, "path")                                 \
    ROW(PATTERN, "pattern")                           \
    ROW(POLYGON, "polygon")                           \
    ROW(POLYLINE, "polyline")                         \
    ROW(R_MESH, "r:mesh")                             \
    ROW(R_SCENE, "r:scene")                           \
    ROW(RADIAL_GRADIENT, "radialGradient")            \
    ROW(RECT, "rect")                                 \
    ROW(SCRIPT, "script")                             \
    ROW(SET, "set")                                   \
    ROW(SOLID_COLOR, "solidColor")                    \
    ROW(SOLIDCOLOR, "solidcolor")                     \
    ROW(STOP, "stop")                                 \
    ROW(STYLE, "style")                               \
    ROW(SVG, "svg")                                   \
    ROW(SWITCH, "switch")                             \
    ROW(SYMBOL, "symbol")                             \
    ROW(TEXT, "text")                                 \
    ROW(TEXT_PATH, "textPath")                        \
    ROW(TITLE, "title")                               \
    ROW(TREF, "tref")                                 \
    ROW(TSPAN, "tspan")                               \
    ROW(USE, "use")                                   \
    ROW(VIEW, "view")

/* Presentation attributes are not here: the cascade reads them. */
#define RS_ATTRIBUTES(ROW)                            \
    ROW(ACCUMULATE, "accumulate")                     \
    ROW(ADDITIVE, "additive")                         \
    ROW(ALIGN, "align")                               \
    ROW(AMPLITUDE, "amplitude")                       \
    ROW(ATTRIBUTE_NAME, "attributeName")              \
    ROW(AZIMUTH, "azimuth")                           \
    ROW(BASE_FREQUENCY, "baseFrequency")              \
    ROW(BEGIN, "begin")                               \
    ROW(BGCOLOR, "bgcolor")                           \
    ROW(BIAS, "bias")                                 \
    ROW(BORDER, "border")                             \
    ROW(BY, "by")                                     \
    ROW(CALC_MODE, "calcMode")                        \
    ROW(CELLPADDING, "cellpadding")                   \
    ROW(CELLSPACING, "cellspacing")                   \
    ROW(CLASS, "class")                               \
    ROW(CLIP_PLANES, "clip-planes")                   \
    ROW(CLIP_PATH_UNITS, "clipPathUnits")             \
    ROW(COLOR, "color")                               \
    ROW(COLORS, "colors")                             \
    ROW(CULL, "cull")                                 \
    ROW(CX, "cx")                                     \
    ROW(CY, "cy")                                     \
    ROW(D, "d")                                       \
    ROW(DEPTH_TEST, "depth-test")                     \
    ROW(DIFFUSE_CONSTANT, "diffuseConstant")          \
    ROW(DIR, "dir")                                   \
    ROW(DIVISOR, "divisor")                           \
    ROW(DUR, "dur")                                   \
    ROW(DX, "dx")                                     \
    ROW(DY, "dy")                                     \
    ROW(EDGE_MODE, "edgeMode")                        \
    ROW(ELEVATION, "elevation")                       \
    ROW(END, "end")                                   \
    ROW(EXPONENT, "exponent")                         \
    ROW(FACE, "face")                                 \
    ROW(FILL, "fill")                                 \
    ROW(FILTER_UNITS, "filterUnits")                  \
    ROW(FR, "fr")                                     \
    ROW(FROM, "from")                                 \
    ROW(FRONT, "front")                               \
    ROW(FX, "fx")                                     \
    ROW(FY, "fy")                                     \
    ROW(GRADIENT_TRANSFORM, "gradientTransform")      \
    ROW(GRADIENT_UNITS, "gradientUnits")              \
    ROW(HATCH_CONTENT_UNITS, "hatchContentUnits")     \
    ROW(HATCH_UNITS, "hatchUnits")                    \
    ROW(HEIGHT, "height")                             \
    ROW(HREF, "href")                                 \
    ROW(ID, "id")                                     \
    ROW(IN, "in")                                     \
    ROW(IN2, "in2")                                   \
    ROW(INDICES, "indices")                           \
    ROW(INKSCAPE_GROUPMODE, "inkscape:groupmode")     \
    ROW(INKSCAPE_LABEL, "inkscape:label")             \
    ROW(INTERCEPT, "intercept")                       \
    ROW(K1, "k1")                                     \
    ROW(K2, "k2")                                     \
    ROW(K3, "k3")                                     \
    ROW(K4, "k4")                                     \
    ROW(KERNEL_MATRIX, "kernelMatrix")                \
    ROW(KERNEL_UNIT_LENGTH, "kernelUnitLength")       \
    ROW(KEY_POINTS, "keyPoints")                      \
    ROW(KEY_SPLINES, "keySplines")                    \
    ROW(KEY_TIMES, "keyTimes")                        \
    ROW(LANG, "lang")                                 \
    ROW(LENGTH_ADJUST, "lengthAdjust")                \
    ROW(LIMITING_CONE_ANGLE, "limitingConeAngle")     \
    ROW(MARKER_HEIGHT, "markerHeight")                \
    ROW(MARKER_UNITS, "markerUnits")                  \
    ROW(MARKER_WIDTH, "markerWidth")                  \
    ROW(MASK_CONTENT_UNITS, "maskContentUnits")       \
    ROW(MASK_UNITS, "maskUnits")                      \
    ROW(MATRIX, "matrix")                             \
    ROW(MAX, "max")                                   \
    ROW(MEDIA, "media")                               \
    ROW(METHOD, "method")                             \
    ROW(MIN, "min")                                   \
    ROW(MODE, "mode")                                 \
    ROW(NUM_OCTAVES, "numOctaves")                    \
    ROW(OFFSET, "offset")                             \
    ROW(OPERATOR, "operator")                         \
    ROW(ORDER, "order")                               \
    ROW(ORIENT, "orient")                             \
    ROW(PATH, "path")                                 \
    ROW(PATH_LENGTH, "pathLength")                    \
    ROW(PATTERN_CONTENT_UNITS, "patternContentUnits") \
    ROW(PATTERN_TRANSFORM, "patternTransform")        \
    ROW(PATTERN_UNITS, "patternUnits")                \
    ROW(PITCH, "pitch")                               \
    ROW(POINTS, "points")                             \
    ROW(POINTS_AT_X, "pointsAtX")                     \
    ROW(POINTS_AT_Y, "pointsAtY")                     \
    ROW(POINTS_AT_Z, "pointsAtZ")                     \
    ROW(PRESERVE_ALPHA, "preserveAlpha")              \
    ROW(PRESERVE_ASPECT_RATIO, "preserveAspectRatio") \
    ROW(PRIMITIVE, "primitive")                       \
    ROW(PRIMITIVE_UNITS, "primitiveUnits")            \
    ROW(R, "r")                                       \
    ROW(R_Z, "r:z")                                   \
    ROW(RADIUS, "radius")                             \
    ROW(REF_X, "refX")                                \
    ROW(REF_Y, "refY")                                \
    ROW(REL, "rel")                                   \
    ROW(REPEAT_COUNT, "repeatCount")                  \
    ROW(REPEAT_DUR, "repeatDur")                      \
    ROW(REQUIRED_EXTENSIONS, "requiredExtensions")    \
    ROW(RESTART, "restart")                           \
    ROW(RESULT, "result")                             \
    ROW(ROTATE, "rotate")                             \
    ROW(RX, "rx")                                     \
    ROW(RY, "ry")                                     \
    ROW(SCALE, "scale")                               \
    ROW(SEED, "seed")                                 \
    ROW(SIDE, "side")                                 \
    ROW(SIZE, "size")                                 \
    ROW(SLOPE, "slope")                               \
    ROW(SOLID_COLOR, "solid-color")                   \
    ROW(SOLID_OPACITY, "solid-opacity")               \
    ROW(SPECULAR_CONSTANT, "specularConstant")        \
    ROW(SPECULAR_EXPONENT, "specularExponent")        \
    ROW(SPREAD_METHOD, "spreadMethod")                \
    ROW(SRC, "src")                                   \
    ROW(START_OFFSET, "startOffset")                  \
    ROW(STD_DEVIATION, "stdDeviation")                \
    ROW(STITCH_TILES, "stitchTiles")                  \
    ROW(STYLE, "style")                               \
    ROW(SURFACE_SCALE, "surfaceScale")                \
    ROW(SYSTEM_LANGUAGE, "systemLanguage")            \
    ROW(TABLE_VALUES, "tableValues")                  \
    ROW(TARGET_X, "targetX")                          \
    ROW(TARGET_Y, "targetY")                          \
    ROW(TEXT_LENGTH, "textLength")                    \
    ROW(TO, "to")                                     \
    ROW(TRANSFORM, "transform")                       \
    ROW(TYPE, "type")                                 \
    ROW(VALIGN, "valign")                             \
    ROW(VALUES, "values")                             \
    ROW(VERTICES, "vertices")                         \
    ROW(VIEW_BOX, "viewBox")                          \
    ROW(WIDTH, "width")                               \
    ROW(X, "x")                                       \
    ROW(X1, "x1")                                     \
    ROW(X2, "x2")                                     \
    ROW(X_CHANNEL_SELECTOR, "xChannelSelector")       \
    ROW(XLINK_HREF, "xlink:href")                     \
    ROW(XML_LANG, "xml:lang")                         \
    ROW(XML_SPACE, "xml:space")                       \
    ROW(Y, "y")                                       \
    ROW(Y1, "y1")                                     \
    ROW(Y2, "y2")                                     \
    ROW(Y_CHANNEL_SELECTOR, "yChannelSelector")       \
    ROW(Z, "z")

#define RS_ELEMENT_CONSTANT(constant, string) RS_ELEMENT_##constant,
#define RS_ATTRIBUTE_CONSTANT(constant, string) RS_ATTRIBUTE_##constant,

typedef enum RsElementKind {
    RS_ELEMENT_UNKNOWN,
    RS_ELEMENT_CHARACTERS, /* Not an element, but a run of text. */
    RS_ELEMENTS(RS_ELEMENT_CONSTANT)
} RsElementKind;

typedef enum RsAttributeKind {
    RS_ATTRIBUTE_UNKNOWN,
    RS_ATTRIBUTES(RS_ATTRIBUTE_CONSTANT)
} RsAttributeKind;

RsNamespace rs_namespace_of_uri(RsText uri);

/* What a prefix that nobody declared is taken to mean. */
RsNamespace rs_namespace_of_prefix(RsText prefix);

RsElementKind rs_element_kind(RsNamespace space, RsText local);
RsAttributeKind rs_attribute_kind(RsNamespace space, RsText local);

static inline bool rs_attribute_is_address(RsAttributeKind kind)
{
    return kind == RS_ATTRIBUTE_HREF || kind == RS_ATTRIBUTE_XLINK_HREF || kind == RS_ATTRIBUTE_SRC;
}

/* How the lists spell an element or attribute that differs from `name` at most in letter case.
 * NULL if they have none. */
const char *rs_name_spelling(RsText name);

#endif
