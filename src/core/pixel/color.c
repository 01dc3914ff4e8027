#include "core/pixel/color.h"

uint32_t rs_pixel_unpremultiply(RsPixel pixel)
{
    uint32_t alpha = rs_pixel_alpha(pixel);
    if (alpha == 0 || alpha == 255)
        return alpha == 0 ? 0 : pixel;

    uint32_t straight = alpha << 24;
    for (int channel = 0; channel < 3; channel++) {
        uint32_t value = (rs_pixel_channel(pixel, channel) * 255 + alpha / 2) / alpha;
        straight |= (value < 255 ? value : 255) << (8 * channel);
    }
    return straight;
}

RsPixel rs_pixel_exchange(RsPixel pixel, RsPixel taken, RsPixel given, uint32_t alpha)
{
    RsPixel result = alpha << 24;
    for (int i = 0; i < 3; i++) {
        int value = (int)(rs_pixel_channel(pixel, i) + rs_pixel_channel(given, i)) -
                    (int)rs_pixel_channel(taken, i);
        result |= (RsPixel)rs_clamp_int(value, 0, (int)alpha) << 8 * i;
    }
    return result;
}

double rs_srgb_to_linear(double value)
{
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

double rs_linear_to_srgb(double value)
{
    return value <= 0.0031308 ? value * 12.92 : 1.055 * pow(value, 1 / 2.4) - 0.055;
}
