#include "codec/encode/kernels.h"

#include <string.h>

#include "codec/stream/png_predictor.h"

static void store_color(uint32_t color, bool is_blue_first, uint8_t *bytes)
{
    bytes[0] = (uint8_t)rs_pixel_channel(color, is_blue_first ? 2 : 0);
    bytes[1] = (uint8_t)rs_pixel_channel(color, 1);
    bytes[2] = (uint8_t)rs_pixel_channel(color, is_blue_first ? 0 : 2);
}

static void straighten(const RsPixel *pixels, size_t count, bool is_blue_first, uint8_t *bytes)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t color = rs_pixel_unpremultiply(pixels[i]);
        store_color(color, is_blue_first, bytes + 4 * i);
        bytes[4 * i + 3] = (uint8_t)rs_pixel_alpha(color);
    }
}

static void drop_alpha(const RsPixel *pixels, size_t count, bool is_blue_first, uint8_t *bytes)
{
    for (size_t i = 0; i < count; i++)
        store_color(pixels[i], is_blue_first, bytes + 3 * i);
}

static void subtract(const uint8_t *from, const uint8_t *taken, size_t size, uint8_t *result)
{
    for (size_t i = 0; i < size; i++)
        result[i] = (uint8_t)(from[i] - taken[i]);
}

static void subtract_paeth(const uint8_t *row, const uint8_t *above, size_t size, size_t step,
                           uint8_t *result)
{
    const uint8_t *left = row - step, *corner = above - step;
    for (size_t i = 0; i < size; i++)
        result[i] = (uint8_t)(row[i] - rs_png_predict_by_paeth(left[i], above[i], corner[i]));
}

static size_t weigh(const uint8_t *bytes, size_t size, size_t step)
{
    const uint8_t *left = bytes - step;
    size_t weight = 0;
    for (size_t i = 0; i < size; i++) {
        int distance = abs((int8_t)bytes[i]);
        if (bytes[i] != left[i])
            weight += 1u + (distance > 1) + (distance > 4) + (distance > 16);
    }
    return weight;
}

static size_t common_length(const uint8_t *a, const uint8_t *b, size_t size)
{
    size_t length = 0;
    while (length < size && a[length] == b[length])
        length++;
    return length;
}

const RsCodecKernels rs_codec_kernels_scalar = {straighten,     drop_alpha, subtract,
                                                subtract_paeth, weigh,      common_length};
