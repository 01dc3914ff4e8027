#include "core/simd/packing.h"

#define FOR_4(F, n) F(n), F((n) + 1), F((n) + 2), F((n) + 3)
#define FOR_16(F, n) FOR_4(F, n), FOR_4(F, (n) + 4), FOR_4(F, (n) + 8), FOR_4(F, (n) + 12)
#define FOR_64(F, n) FOR_16(F, n), FOR_16(F, (n) + 16), FOR_16(F, (n) + 32), FOR_16(F, (n) + 48)
#define FOR_256(F) FOR_64(F, 0), FOR_64(F, 64), FOR_64(F, 128), FOR_64(F, 192)

/* A set bit goes to the byte whose index is the number of set bits below it. */
#define PLACE(n, bit) \
    ((uint64_t)((n) >> (bit)&1) * (bit) << 8 * __builtin_popcount((n) % (1 << (bit))))
#define ORDER(n)                                                                         \
    (PLACE(n, 1) | PLACE(n, 2) | PLACE(n, 3) | PLACE(n, 4) | PLACE(n, 5) | PLACE(n, 6) | \
     PLACE(n, 7))

const uint64_t rs_packing_orders[256] = {FOR_256(ORDER)};
