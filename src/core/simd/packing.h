/* For each byte, the places of its set bits from the lowest up, and how many they are. */
#ifndef RS_CORE_SIMD_PACKING_H
#define RS_CORE_SIMD_PACKING_H

#include <stdint.h>

extern const uint64_t rs_packing_orders[256]; /* A place in each byte, from the lowest. */
extern const uint8_t rs_packing_counts[256];

#endif
