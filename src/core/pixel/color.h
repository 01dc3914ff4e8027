/* Colours, and the pixels that they become. */
#ifndef RS_CORE_PIXEL_COLOR_H
#define RS_CORE_PIXEL_COLOR_H

#include "core/base/scalar.h"
#include "core/base/status.h"

/* sRGB from 0 to 1, not premultiplied. */
typedef struct RsColor {
    float red, green, blue, alpha;
} RsColor;

#define RS_BLACK ((RsColor){0, 0, 0, 1})
#define RS_WHITE ((RsColor){1, 1, 1, 1})
#define RS_TRANSPARENT ((RsColor){0, 0, 0, 0})

/* Premultiplied sRGB: red in the lowest byte, then green, blue and alpha. */
typedef uint32_t RsPixel;

static inline RsPixel rs_pixel_pack(uint32_t red, uint32_t green, uint32_t blue, uint32_t alpha)
{
    return red | green << 8 | blue << 16 | alpha << 24;
}

/* Channels 0 to 3 are red, green, blue and alpha. */
static inline uint32_t rs_pixel_channel(RsPixel pixel, int channel)
{
    return pixel >> (8 * channel) & 0xff;
}

static inline uint32_t rs_pixel_alpha(RsPixel pixel)
{
    return pixel >> 24;
}

/* value * factor / 255, rounded to nearest. 1 / 255 is (1 + 1 / 256 + ...) / 256, and for two bytes
 * the first two terms are enough. */
static inline uint32_t rs_byte_scale(uint32_t value, uint32_t factor)
{
    uint32_t biased = value * factor + 128;
    return (biased + (biased >> 8)) >> 8;
}

/* rs_byte_scale() of every channel, two at a time. */
static inline RsPixel rs_pixel_scale(RsPixel pixel, uint32_t factor)
{
    uint32_t even = (pixel & 0xff00ff) * factor + 0x800080;
    uint32_t odd = (pixel >> 8 & 0xff00ff) * factor + 0x800080;
    even = (even + (even >> 8 & 0xff00ff)) >> 8 & 0xff00ff;
    odd = (odd + (odd >> 8 & 0xff00ff)) & 0xff00ff00;
    return even | odd;
}

static inline RsPixel rs_pixel_over(RsPixel source, RsPixel backdrop)
{
    return source + rs_pixel_scale(backdrop, 255 - rs_pixel_alpha(source));
}

/* `share` 255ths of the way from one pixel to the other. */
static inline RsPixel rs_pixel_mix(RsPixel from, RsPixel to, uint32_t share)
{
    return rs_pixel_scale(from, 255 - share) + rs_pixel_scale(to, share);
}

/* pixel - taken + given, with this alpha, and with its colour kept from 0 to that. */
RsPixel rs_pixel_exchange(RsPixel pixel, RsPixel taken, RsPixel given, uint32_t alpha);

/* From and to straight alpha, in the same byte order. */
static inline RsPixel rs_pixel_premultiply(uint32_t straight)
{
    return rs_pixel_scale(straight | 0xff000000, straight >> 24);
}

uint32_t rs_pixel_unpremultiply(RsPixel pixel);

/* Clamps to 0..1 and rounds to 0..255. */
static inline uint32_t rs_unit_to_byte(double value)
{
    return (uint32_t)(rs_clamp(value, 0, 1) * 255 + 0.5);
}

static inline RsPixel rs_color_pixel(RsColor color)
{
    return rs_pixel_premultiply(
        rs_pixel_pack(rs_unit_to_byte(color.red), rs_unit_to_byte(color.green),
                      rs_unit_to_byte(color.blue), rs_unit_to_byte(color.alpha)));
}

static inline RsColor rs_color_faded(RsColor color, float opacity)
{
    color.alpha *= opacity;
    return color;
}

/* The sRGB transfer curve, on values from 0 to 1. */
double rs_srgb_to_linear(double value);
double rs_linear_to_srgb(double value);

#endif
