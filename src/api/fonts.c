#include "api/fonts.h"

#include <stdlib.h>

#include "api/call.h"

RastrumFonts *rs_shared_fonts_new(bool uses_system_fonts)
{
    RastrumFonts *fonts = calloc(1, sizeof *fonts);
    if (!fonts)
        return NULL;

    atomic_init(&fonts->references, 1);
    fonts->collection = rs_fonts_new(uses_system_fonts);
    if (!fonts->collection) {
        free(fonts);
        return NULL;
    }
    return fonts;
}

RastrumStatus rastrum_fonts_new(RastrumContext *context, bool with_system_fonts,
                                RastrumFonts **fonts)
{
    *fonts = context ? rs_shared_fonts_new(with_system_fonts) : NULL;
    if (!context)
        return RASTRUM_ERROR_MEMORY;
    return rs_call_report(context, NULL, *fonts ? RS_OK : RS_ERROR_MEMORY);
}

typedef struct Addition {
    RastrumFonts *fonts;
    const char *path;
} Addition;

static RsStatus add_fonts(RsCall *call, void *self)
{
    const Addition *addition = self;
    if (!addition->fonts || !addition->path)
        return rs_call_fail_missing(call, addition->fonts ? "path" : "collection");
    return rs_fonts_add(addition->fonts->collection, call->context, addition->path);
}

RastrumStatus rastrum_fonts_add(RastrumContext *context, RastrumFonts *fonts, const char *path)
{
    return rs_call_run(context, add_fonts, &(Addition){fonts, path});
}

void rastrum_fonts_free(RastrumFonts *fonts)
{
    if (!fonts || atomic_fetch_sub(&fonts->references, 1) > 1)
        return;
    rs_fonts_free(fonts->collection);
    free(fonts);
}

void rastrum_context_set_fonts(RastrumContext *context, RastrumFonts *fonts)
{
    if (!context || !fonts)
        return;
    atomic_fetch_add(&fonts->references, 1);
    rastrum_fonts_free(context->fonts);
    context->fonts = fonts;
}
