/* A source of colour for every pixel of the picture. */
#ifndef RS_RENDER_SHADER_SHADER_H
#define RS_RENDER_SHADER_SHADER_H

#include "core/pixel/color.h"

/* The first member of each kind of shader. */
typedef struct RsShader {
    /* Writes `count` pixels, from (x, y) to the right. Each depends only on its own position.
     * Thread-safe. */
    void (*shade)(const struct RsShader *shader, int x, int y, int count, RsPixel *pixels);

    bool is_slow; /* It takes tens of nanoseconds for a pixel, where others take one or two. */
} RsShader;

#endif
