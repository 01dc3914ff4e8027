/* For each byte, the places of its set bits from the lowest up, each in a byte. */
#ifndef RS_CORE_SIMD_PACKING_H
#define RS_CORE_SIMD_PACKING_H

#include <stdint.h>

extern const uint64_t rs_packing_orders[256];

#endif
