#include "core/base/library.h"

#include <dlfcn.h>
#include <string.h>

RsStatus rs_library_load(RsContext *context, const char *soname, const char *names, void *pointers)
{
    void *library = dlopen(soname, RTLD_LAZY | RTLD_LOCAL);
    if (!library)
        return rs_fail(context, RS_ERROR_UNSUPPORTED, RS_NOWHERE, "cannot load %s", dlerror());

    char *slot = pointers;
    for (const char *name = names; *name; name += strlen(name) + 1) {
        void *function = dlsym(library, name);
        if (!function)
            return rs_fail(context, RS_ERROR_UNSUPPORTED, RS_NOWHERE, "%s lacks %s", soname, name);
        memcpy(slot, &function, sizeof function);
        slot += sizeof function;
    }
    return RS_OK;
}

bool rs_library_try(RsContext *context, const char *soname, const char *names, void *pointers)
{
    RsContext trial;
    rs_context_branch(&trial, context);
    RsStatus status = rs_library_load(&trial, soname, names, pointers);
    rs_context_release(&trial);
    return status == RS_OK;
}

void rs_library_recall(const char *soname, const char *name, void *pointer)
{
    void *function = dlsym(dlopen(soname, RTLD_LAZY | RTLD_NOLOAD), name);
    memcpy(pointer, &function, sizeof function);
}
