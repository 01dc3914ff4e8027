/* libFuzzer's entry points; scripts/fuzz builds and runs this. FUZZ_TARGET names the target. */
#include <stdlib.h>

#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const FuzzTarget *target;
    static RastrumFonts *fonts;
    if (!target) {
        const char *name = getenv("FUZZ_TARGET");
        RastrumContext *context = rastrum_context_new();
        target = name ? fuzz_target_find(name) : NULL;
        if (!target || rastrum_fonts_new(context, false, &fonts) != RASTRUM_OK)
            abort();
        rastrum_context_free(context);
    }
    fuzz_target_run(target, fonts, data, size);
    return 0;
}
