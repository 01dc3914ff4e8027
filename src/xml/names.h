/* The names of the elements and attributes that anything looks for. */
#ifndef RS_XML_NAMES_H
#define RS_XML_NAMES_H

#include "base/text.h"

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
#define RS_ELEMENTS(X)                              \
    X(A, "a")                                       \
    X(ALT_GLYPH, "altGlyph")                        \
    X(ANIMATE, "animate")                           \
    X(ANIMATE_COLOR, "animateColor")                \
    X(ANIMATE_MOTION, "animateMotion")              \
    X(ANIMATE_TRANSFORM, "animateTransform")        \
    X(CIRCLE, "circle")                             \
    X(CLIP_PATH, "clipPath")                        \
    X(DEFS, "defs")                                 \
    X(DESC, "desc")                                 \
    X(ELLIPSE, "ellipse")                           \
    X(FE_BLEND, "feBlend")                          \
    X(FE_COLOR_MATRIX, "feColorMatrix")             \
    X(FE_COMPONENT_TRANSFER, "feComponentTransfer") \
    X(FE_COMPOSITE, "feComposite")                  \
    X(FE_CONVOLVE_MATRIX, "feConvolveMatrix")       \
    X(FE_DIFFUSE_LIGHTING, "feDiffuseLighting")     \
    X(FE_DISPLACEMENT_MAP, "feDisplacementMap")     \
    X(FE_DISTANT_LIGHT, "feDistantLight")           \
    X(FE_DROP_SHADOW, "feDropShadow")               \
    X(FE_FLOOD, "feFlood")                          \
    X(FE_FUNC_A, "feFuncA")                         \
    X(FE_FUNC_B, "feFuncB")                         \
    X(FE_FUNC_G, "feFuncG")                         \
    X(FE_FUNC_R, "feFuncR")                         \
    X(FE_GAUSSIAN_BLUR, "feGaussianBlur")           \
    X(FE_IMAGE, "feImage")                          \
    X(FE_MERGE, "feMerge")                          \
    X(FE_MERGE_NODE, "feMergeNode")                 \
    X(FE_MORPHOLOGY, "feMorphology")                \
    X(FE_OFFSET, "feOffset")                        \
    X(FE_POINT_LIGHT, "fePointLight")               \
    X(FE_SPECULAR_LIGHTING, "feSpecularLighting")   \
    X(FE_SPOT_LIGHT, "feSpotLight")                 \
    X(FE_TILE, "feTile")                            \
    X(FE_TURBULENCE, "feTurbulence")                \
    X(FILTER, "filter")                             \
    X(FLOW_DIV, "flowDiv")                          \
    X(FLOW_PARA, "flowPara")                        \
    X(FLOW_REGION, "flowRegion")                    \
    X(FLOW_ROOT, "flowRoot")                        \
    X(FLOW_SPAN, "flowSpan")                        \
    X(FONT, "font")                                 \
    X(FOREIGN_OBJECT, "foreignObject")              \
    X(G, "g")                                       \
    X(HTML_BR, "html:br")                           \
    X(HTML_CANVAS, "html:canvas")                   \
    X(HTML_COL, "html:col")                         \
    X(HTML_COLGROUP, "html:colgroup")               \
    X(HTML_FONT, "html:font")                       \
    X(HTML_HR, "html:hr")                           \
    X(HTML_IFRAME, "html:iframe")                   \
    X(HTML_IMG, "html:img")                         \
    X(HTML_INPUT, "html:input")                     \
    X(HTML_LI, "html:li")                           \
    X(HTML_LINK, "html:link")                       \
    X(HTML_OL, "html:ol")                           \
    X(HTML_STYLE, "html:style")                     \
    X(HTML_TABLE, "html:table")                     \
    X(HTML_TD, "html:td")                           \
    X(HTML_TEXTAREA, "html:textarea")               \
    X(HTML_TH, "html:th")                           \
    X(HTML_UL, "html:ul")                           \
    X(HTML_VIDEO, "html:video")                     \
    X(IMAGE, "image")                               \
    X(LINE, "line")                                 \
    X(LINEAR_GRADIENT, "linearGradient")            \
    X(MARKER, "marker")                             \
    X(MASK, "mask")                                 \
    X(METADATA, "metadata")                         \
    X(PATH, "path")                                 \
    X(PATTERN, "pattern")                           \
    X(POLYGON, "polygon")                           \
    X(POLYLINE, "polyline")                         \
    X(R_MESH, "r:mesh")                             \
    X(R_SCENE, "r:scene")                           \
    X(RADIAL_GRADIENT, "radialGradient")            \
    X(RECT, "rect")                                 \
    X(SCRIPT, "script")                             \
    X(SET, "set")                                   \
    X(SOLID_COLOR, "solidColor")                    \
    X(STOP, "stop")                                 \
    X(STYLE, "style")                               \
    X(SVG, "svg")                                   \
    X(SWITCH, "switch")                             \
    X(SYMBOL, "symbol")                             \
    X(TEXT, "text")                                 \
    X(TEXT_PATH, "textPath")                        \
    X(TITLE, "title")                               \
    X(TREF, "tref")                                 \
    X(TSPAN, "tspan")                               \
    X(USE, "use")                                   \
    X(VIEW, "view")

/* Presentation attributes are not here: the cascade reads them. */
#define RS_ATTRIBUTES(X)                            \
    X(ALIGN, "align")                               \
    X(ALT, "alt")                                   \
    X(AMPLITUDE, "amplitude")                       \
    X(AZIMUTH, "azimuth")                           \
    X(BASE_FREQUENCY, "baseFrequency")              \
    X(BGCOLOR, "bgcolor")                           \
    X(BIAS, "bias")                                 \
    X(BORDER, "border")                             \
    X(CELLPADDING, "cellpadding")                   \
    X(CELLSPACING, "cellspacing")                   \
    X(CLASS, "class")                               \
    X(CLIP_PLANES, "clip-planes")                   \
    X(CLIP_PATH_UNITS, "clipPathUnits")             \
    X(COLOR, "color")                               \
    X(COLORS, "colors")                             \
    X(COLSPAN, "colspan")                           \
    X(CULL, "cull")                                 \
    X(CX, "cx")                                     \
    X(CY, "cy")                                     \
    X(D, "d")                                       \
    X(DEPTH_TEST, "depth-test")                     \
    X(DIFFUSE_CONSTANT, "diffuseConstant")          \
    X(DIR, "dir")                                   \
    X(DIVISOR, "divisor")                           \
    X(DX, "dx")                                     \
    X(DY, "dy")                                     \
    X(EDGE_MODE, "edgeMode")                        \
    X(ELEVATION, "elevation")                       \
    X(EXPONENT, "exponent")                         \
    X(FACE, "face")                                 \
    X(FILL, "fill")                                 \
    X(FILTER_RES, "filterRes")                      \
    X(FILTER_UNITS, "filterUnits")                  \
    X(FR, "fr")                                     \
    X(FRONT, "front")                               \
    X(FX, "fx")                                     \
    X(FY, "fy")                                     \
    X(GRADIENT_TRANSFORM, "gradientTransform")      \
    X(GRADIENT_UNITS, "gradientUnits")              \
    X(HEIGHT, "height")                             \
    X(HREF, "href")                                 \
    X(ID, "id")                                     \
    X(IN, "in")                                     \
    X(IN2, "in2")                                   \
    X(INDICES, "indices")                           \
    X(INKSCAPE_GROUPMODE, "inkscape:groupmode")     \
    X(INKSCAPE_LABEL, "inkscape:label")             \
    X(INTERCEPT, "intercept")                       \
    X(K1, "k1")                                     \
    X(K2, "k2")                                     \
    X(K3, "k3")                                     \
    X(K4, "k4")                                     \
    X(KERNEL_MATRIX, "kernelMatrix")                \
    X(KERNEL_UNIT_LENGTH, "kernelUnitLength")       \
    X(LANG, "lang")                                 \
    X(LENGTH_ADJUST, "lengthAdjust")                \
    X(LIMITING_CONE_ANGLE, "limitingConeAngle")     \
    X(MARKER_HEIGHT, "markerHeight")                \
    X(MARKER_UNITS, "markerUnits")                  \
    X(MARKER_WIDTH, "markerWidth")                  \
    X(MASK_CONTENT_UNITS, "maskContentUnits")       \
    X(MASK_UNITS, "maskUnits")                      \
    X(MATRIX, "matrix")                             \
    X(MEDIA, "media")                               \
    X(METHOD, "method")                             \
    X(MODE, "mode")                                 \
    X(NUM_OCTAVES, "numOctaves")                    \
    X(OFFSET, "offset")                             \
    X(OPERATOR, "operator")                         \
    X(ORDER, "order")                               \
    X(ORIENT, "orient")                             \
    X(PATH, "path")                                 \
    X(PATH_LENGTH, "pathLength")                    \
    X(PATTERN_CONTENT_UNITS, "patternContentUnits") \
    X(PATTERN_TRANSFORM, "patternTransform")        \
    X(PATTERN_UNITS, "patternUnits")                \
    X(POINTS, "points")                             \
    X(POINTS_AT_X, "pointsAtX")                     \
    X(POINTS_AT_Y, "pointsAtY")                     \
    X(POINTS_AT_Z, "pointsAtZ")                     \
    X(PRESERVE_ALPHA, "preserveAlpha")              \
    X(PRESERVE_ASPECT_RATIO, "preserveAspectRatio") \
    X(PRIMITIVE, "primitive")                       \
    X(PRIMITIVE_UNITS, "primitiveUnits")            \
    X(R, "r")                                       \
    X(R_Z, "r:z")                                   \
    X(RADIUS, "radius")                             \
    X(REF_X, "refX")                                \
    X(REF_Y, "refY")                                \
    X(REL, "rel")                                   \
    X(REQUIRED_EXTENSIONS, "requiredExtensions")    \
    X(REQUIRED_FEATURES, "requiredFeatures")        \
    X(RESULT, "result")                             \
    X(ROTATE, "rotate")                             \
    X(ROWSPAN, "rowspan")                           \
    X(RX, "rx")                                     \
    X(RY, "ry")                                     \
    X(SCALE, "scale")                               \
    X(SEED, "seed")                                 \
    X(SIDE, "side")                                 \
    X(SIZE, "size")                                 \
    X(SLOPE, "slope")                               \
    X(SPACING, "spacing")                           \
    X(SPECULAR_CONSTANT, "specularConstant")        \
    X(SPECULAR_EXPONENT, "specularExponent")        \
    X(SPREAD_METHOD, "spreadMethod")                \
    X(SRC, "src")                                   \
    X(START, "start")                               \
    X(START_OFFSET, "startOffset")                  \
    X(STD_DEVIATION, "stdDeviation")                \
    X(STITCH_TILES, "stitchTiles")                  \
    X(STYLE, "style")                               \
    X(SURFACE_SCALE, "surfaceScale")                \
    X(SYSTEM_LANGUAGE, "systemLanguage")            \
    X(TABLE_VALUES, "tableValues")                  \
    X(TARGET_X, "targetX")                          \
    X(TARGET_Y, "targetY")                          \
    X(TEXT_LENGTH, "textLength")                    \
    X(TRANSFORM, "transform")                       \
    X(TYPE, "type")                                 \
    X(VALIGN, "valign")                             \
    X(VALUE, "value")                               \
    X(VALUES, "values")                             \
    X(VERTICES, "vertices")                         \
    X(VIEW_BOX, "viewBox")                          \
    X(WIDTH, "width")                               \
    X(X, "x")                                       \
    X(X1, "x1")                                     \
    X(X2, "x2")                                     \
    X(X_CHANNEL_SELECTOR, "xChannelSelector")       \
    X(XLINK_HREF, "xlink:href")                     \
    X(XML_LANG, "xml:lang")                         \
    X(XML_SPACE, "xml:space")                       \
    X(Y, "y")                                       \
    X(Y1, "y1")                                     \
    X(Y2, "y2")                                     \
    X(Y_CHANNEL_SELECTOR, "yChannelSelector")       \
    X(Z, "z")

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

#endif
