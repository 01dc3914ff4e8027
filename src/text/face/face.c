/* Opens and closes faces. */
#include "text/face/freetype.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static const char freetype_names[] = RS_FREETYPE_FUNCTIONS(RS_LIBRARY_NAME);

/* FreeType allocates through the context, so a compressed font cannot outgrow the limit. */
static void *allocate(FT_Memory memory, long size)
{
    return rs_alloc(memory->user, (size_t)size, 1);
}

static void deallocate(FT_Memory memory, void *block)
{
    (void)memory;
    rs_free(block);
}

static void *reallocate(FT_Memory memory, long old_size, long size, void *block)
{
    (void)old_size;
    return rs_resize(memory->user, block, (size_t)size, 1);
}

static RsStatus start_library(RsFace *face)
{
    RsStatus status =
        rs_library_load(face->context, RS_FREETYPE_SONAME, freetype_names, &face->api);
    if (status != RS_OK)
        return status;

    face->memory = (struct FT_MemoryRec_){face->context, allocate, deallocate, reallocate};
    if (face->api.FT_New_Library(&face->memory, &face->library) != 0)
        return rs_fail(face->context, RS_ERROR_MEMORY, RS_NOWHERE, "FreeType cannot start");
    face->api.FT_Add_Default_Modules(face->library);
    return rs_context_status(face->context);
}

bool rs_face_become_instance(RsFace *face, unsigned number)
{
    if (!face->variations || number > face->variations->num_namedstyles ||
        face->api.FT_Set_Named_Instance(face->handle, number) != 0)
        return false;
    face->instance = face->variations->namedstyle[number - 1].coords;
    rs_face_describe(face);
    return true;
}

static RsStatus read_face(RsFace *face, int index)
{
    RsStatus status = start_library(face);
    if (status != RS_OK)
        return status;

    FT_Error error = face->api.FT_New_Memory_Face(face->library, (const FT_Byte *)face->bytes.data,
                                                  (FT_Long)face->bytes.length, rs_max_int(index, 0),
                                                  &face->handle);
    if (error != 0 && !RS_READS_WOFF2 && rs_text_starts_with(face->bytes, "wOF2"))
        return rs_fail(face->context, RS_ERROR_INPUT, RS_NOWHERE,
                       "WOFF2 needs a FreeType that is built with Brotli");
    if (error != 0 || !(FT_IS_SCALABLE(face->handle) ||
                        (FT_IS_SFNT(face->handle) && FT_HAS_FIXED_SIZES(face->handle))))
        return rs_fail(face->context, RS_ERROR_INPUT, RS_NOWHERE,
                       "the font is damaged or in an unknown format");

    if (FT_HAS_MULTIPLE_MASTERS(face->handle) &&
        face->api.FT_Get_MM_Var(face->handle, &face->variations) != 0)
        face->variations = NULL;
    if (index < RS_FACE_INSTANCE ||
        !rs_face_become_instance(face, (unsigned)index / RS_FACE_INSTANCE))
        rs_face_describe(face);
    return rs_context_status(face->context);
}

/* Takes over whatever `source` owns, even on failure. */
static RsStatus open_face(RsFace source, int index, RsFace **face)
{
    *face = rs_alloc(source.context, 1, sizeof **face);
    if (!*face) {
        rs_free(source.copy);
        if (source.mapping)
            munmap(source.mapping, source.bytes.length);
        return rs_context_status(source.context);
    }

    **face = source;
    RsStatus status = read_face(*face, index);
    if (status != RS_OK) {
        rs_face_free(*face);
        *face = NULL;
    }
    return status;
}

RsStatus rs_face_open_borrowed(RsContext *context, RsText bytes, int index, RsFace **face)
{
    return open_face((RsFace){.context = context, .bytes = bytes}, index, face);
}

RsStatus rs_face_open(RsContext *context, RsText bytes, int index, RsFace **face)
{
    *face = NULL;
    char *copy = rs_alloc(context, bytes.length, 1);
    if (!copy)
        return rs_context_status(context);
    if (bytes.length > 0)
        memcpy(copy, bytes.data, bytes.length);
    return open_face((RsFace){.context = context, .bytes = {copy, bytes.length}, .copy = copy},
                     index, face);
}

/* A shortage is not the font's fault, so it must not be skipped as a bad file is. */
static RsStatus fail_to_read(RsContext *context, const char *path, int error)
{
    bool is_shortage = error == EMFILE || error == ENFILE || error == ENOMEM;
    return rs_fail(context, is_shortage ? RS_ERROR_MEMORY : RS_ERROR_INPUT, RS_NOWHERE,
                   "cannot read the font %s: %s", path, strerror(error));
}

/* Text touches few of a font's pages, so the file is mapped rather than read. */
RsStatus rs_face_open_file(RsContext *context, const char *path, int index, RsFace **face)
{
    *face = NULL;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        return fail_to_read(context, path, errno);

    struct stat file;
    void *mapping = MAP_FAILED;
    errno = EINVAL;
    if (fstat(descriptor, &file) == 0 && S_ISREG(file.st_mode))
        mapping = mmap(NULL, (size_t)file.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    int error = errno;
    close(descriptor);
    if (mapping == MAP_FAILED)
        return fail_to_read(context, path, error);

    RsText bytes = {mapping, (size_t)file.st_size};
    return open_face((RsFace){.context = context, .bytes = bytes, .mapping = mapping}, index, face);
}

void rs_face_free(RsFace *face)
{
    if (!face)
        return;
    rs_free(face->variations);
    if (face->library)
        face->api.FT_Done_Library(face->library);
    if (face->mapping)
        munmap(face->mapping, face->bytes.length);
    rs_free(face->copy);
    rs_free(face->glyphs_by_cid);
    rs_free(face);
}
