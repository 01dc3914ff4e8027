#include "api/file.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "api/rastrum.h"
#include "core/base/descriptor.h"
#include "core/base/table.h"

enum { LINKS_MAX = 40, ATTEMPTS_MAX = 100, FLUSHED_PORTION = 256 << 10 };

static const char *last_part(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

RsText rs_file_extension(const char *path)
{
    const char *dot = strrchr(last_part(path), '.');
    return rs_text(dot ? dot + 1 : "");
}

/* The path of `name` in the folder of `path`. NULL on failure. */
static char *sibling(RsArena *arena, const char *path, const char *name)
{
    size_t length = name[0] == '/' ? 0 : (size_t)(last_part(path) - path);
    size_t size = length + strlen(name) + 1;
    char *result = rs_arena_alloc(arena, size, 1);
    if (result)
        snprintf(result, size, "%.*s%s", (int)length, path, name);
    return result;
}

const char *rs_file_folder(RsArena *arena, const char *path)
{
    return sibling(arena, path, ".");
}

int rastrum_path_descriptor(const char *path)
{
    return path ? rs_descriptor_named(path) : -1;
}

void rs_file_init(RsFile *file, RsArena *arena, const char *path)
{
    *file = (RsFile){arena, path, path, NULL, -1};
}

static RsStatus fail_to_write(const RsFile *file)
{
    return rs_fail(file->arena->context, RS_ERROR_OUTPUT, RS_NOWHERE, "cannot write %.250s: %m",
                   strcmp(file->path, "/dev/stdout") == 0 ? "to standard output" : file->path);
}

/* In the place of a closed standard stream, the file would get whatever the process prints. */
static int keep_clear_of_streams(int descriptor)
{
    if (descriptor < 0 || descriptor > STDERR_FILENO)
        return descriptor;
    int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(descriptor);
    return moved;
}

static int open_path(const char *path, int flags)
{
    return keep_clear_of_streams(open(path, O_CLOEXEC | O_NOCTTY | flags, 0666));
}

/* Finds the name that the links end in, which may have no file yet. The kernel has already agreed
 * to follow them. A link under /proc leads to something that a process has open, and is kept. */
static RsStatus follow_links(RsFile *file, bool *is_open_elsewhere)
{
    for (int links = 0; links < LINKS_MAX; links++) {
        char link[PATH_MAX];
        ssize_t length = readlink(file->target, link, sizeof link - 1);
        *is_open_elsewhere = rs_descriptor_named(file->target) >= 0 ||
                             (length >= 0 && rs_text_starts_with(rs_text(file->target), "/proc/"));
        if (length < 0 || *is_open_elsewhere)
            return RS_OK;

        link[length] = '\0';
        file->target = sibling(file->arena, file->target, link);
        if (!file->target)
            return rs_context_status(file->arena->context);
    }
    errno = ELOOP;
    return fail_to_write(file);
}

static RsStatus open_stream(RsFile *file, mode_t mode)
{
    file->descriptor = rs_descriptor_named(file->target);
    file->is_borrowed = file->descriptor >= 0;
    while (file->descriptor < 0) {
        /* Until it has a reader, a FIFO says ENXIO. */
        file->descriptor =
            open_path(file->target, O_WRONLY | O_NONBLOCK | (S_ISREG(mode) ? O_APPEND : 0));
        if (file->descriptor < 0 && !(S_ISFIFO(mode) && errno == ENXIO))
            return fail_to_write(file);
        if (rs_descriptor_wait(file->arena->context, file->descriptor, POLLOUT) != RS_OK)
            break;
    }
    return rs_context_status(file->arena->context);
}

/* The first way needs Linux 6.10 or a privilege, and the second /proc. */
static bool link_draft(RsFile *file, const char *path)
{
    if (linkat(file->descriptor, "", AT_FDCWD, path, AT_EMPTY_PATH) == 0)
        return true;
    if (errno == EEXIST)
        return false;

    char unnamed[32];
    snprintf(unnamed, sizeof unnamed, "/proc/self/fd/%d", file->descriptor);
    return linkat(AT_FDCWD, unnamed, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

static bool create_draft(RsFile *file, const char *path)
{
    file->descriptor = open_path(path, O_RDWR | O_CREAT | O_EXCL);
    return file->descriptor >= 0;
}

/* Tries `take` on hidden names beside the target until one is free. */
static bool name_draft(RsFile *file, bool (*take)(RsFile *file, const char *path))
{
    for (int attempt = 0; attempt < ATTEMPTS_MAX; attempt++) {
        double unique[] = {rs_clock_seconds(), (double)(uintptr_t)file, attempt};
        char name[32];
        snprintf(name, sizeof name, ".rastrum-%016" PRIx64, rs_hash(unique, sizeof unique));
        const char *path = sibling(file->arena, file->target, name);
        if (path && take(file, path)) {
            file->draft_path = path;
            return true;
        }
        if (!path || errno != EEXIST)
            break;
    }
    return false;
}

static bool is_refusal(int error)
{
    return error == EACCES || error == EPERM || error == EROFS;
}

static RsStatus open_draft(RsFile *file)
{
    const char *folder = rs_file_folder(file->arena, file->target);
    if (!folder)
        return rs_context_status(file->arena->context);

    file->is_draft = true;
    file->descriptor = open_path(folder, O_RDWR | O_TMPFILE);
    if (file->descriptor >= 0 || name_draft(file, create_draft))
        return RS_OK;

    if (file->replaces && is_refusal(errno)) {
        file->descriptor = keep_clear_of_streams(memfd_create("rastrum", MFD_CLOEXEC));
        file->is_in_memory = file->must_be_copied = true;
    }
    return file->descriptor < 0 ? fail_to_write(file) : RS_OK;
}

/* The draft's owner is never changed: few may do that, and sandboxes kill those who try. */
static RsStatus open_replacement(RsFile *file, const struct stat *old)
{
    /* Renaming would get round the file's own permissions. */
    if (faccessat(AT_FDCWD, file->target, W_OK, AT_EACCESS) != 0)
        return fail_to_write(file);
    file->replaces = true;
    RsStatus status = open_draft(file);
    if (status != RS_OK)
        return status;

    struct stat draft;
    file->must_be_copied |=
        fstat(file->descriptor, &draft) != 0 || draft.st_uid != old->st_uid ||
        draft.st_gid != old->st_gid || old->st_nlink > 1 ||
        getxattr(file->target, "system.posix_acl_access", NULL, 0) > 0 ||
        (draft.st_mode != old->st_mode && fchmod(file->descriptor, old->st_mode & 07777) != 0);
    return RS_OK;
}

static RsStatus open_file(RsFile *file)
{
    struct stat old = {0};
    bool is_open_elsewhere = rs_descriptor_named(file->path) >= 0;
    if (!is_open_elsewhere && lstat(file->path, &old) != 0 && errno != ENOENT)
        return fail_to_write(file);
    if (S_ISLNK(old.st_mode)) {
        old.st_mode = 0;
        if (stat(file->path, &old) != 0 && errno != ENOENT)
            return fail_to_write(file);
        if (follow_links(file, &is_open_elsewhere) != RS_OK)
            return rs_context_status(file->arena->context);
    }

    if (is_open_elsewhere || (old.st_mode != 0 && !S_ISREG(old.st_mode)))
        return open_stream(file, old.st_mode);
    return old.st_mode != 0 ? open_replacement(file, &old) : open_draft(file);
}

/* Before one file replaces another, Linux sends it on to the disk, and keeps the folder locked
 * meanwhile. Starting on that early lets the other threads draw, and write their own files. */
static void flush_early(RsFile *file, off_t portion)
{
    off_t ready = (file->size - file->flushed) / portion * portion;
    if (file->replaces && !file->must_be_copied && ready > 0)
        sync_file_range(file->descriptor, file->flushed, ready, SYNC_FILE_RANGE_WRITE);
    file->flushed += ready;
}

static RsStatus write_bytes(void *self, RsContext *context, const void *data, size_t size)
{
    RsFile *file = self;
    if ((file->descriptor < 0 && open_file(file) != RS_OK) ||
        (file->is_in_memory && rs_memory_charge(context, size) != RS_OK))
        return rs_context_status(context);

    file->size += (off_t)size;
    for (size_t done = 0; done < size;) {
        ssize_t count = write(file->descriptor, (const char *)data + done, size - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno != EINTR && errno != EAGAIN)
            return fail_to_write(file);
        else if (rs_descriptor_wait(context, file->descriptor, POLLOUT) != RS_OK)
            return rs_context_status(context);
    }
    flush_early(file, FLUSHED_PORTION);
    return RS_OK;
}

static bool can_rewrite(void *self)
{
    RsFile *file = self;
    return (file->descriptor >= 0 || open_file(file) == RS_OK) && file->is_draft;
}

static RsStatus rewrite_bytes(void *self, RsContext *context, uint64_t offset, const void *data,
                              size_t size)
{
    const RsFile *file = self;
    (void)context;
    ssize_t count = pwrite(file->descriptor, data, size, (off_t)offset);
    return count == (ssize_t)size ? RS_OK : fail_to_write(file);
}

RsOutput rs_file_output(RsFile *file)
{
    return (RsOutput){write_bytes, file, can_rewrite, rewrite_bytes};
}

/* Room is reserved first, so that a full disk leaves the old file as it was. */
static bool copy_draft(const RsFile *file, int target)
{
    if (fallocate(target, FALLOC_FL_KEEP_SIZE, 0, file->size) != 0 &&
        (errno == ENOSPC || errno == EDQUOT))
        return false;
    for (off_t done = 0; done < file->size;)
        if (sendfile(target, file->descriptor, &done, (size_t)(file->size - done)) <= 0 &&
            errno != EINTR)
            return false;
    return ftruncate(target, file->size) == 0;
}

static RsStatus write_in_place(RsFile *file)
{
    int target = open_path(file->target, O_WRONLY);
    RsStatus status = target >= 0 && copy_draft(file, target) ? RS_OK : fail_to_write(file);
    if (target >= 0 && close(target) != 0)
        status = fail_to_write(file);
    return status;
}

/* Where no link can be made to the unnamed draft, a copy takes its place. */
static bool create_copy(RsFile *file, const char *path)
{
    struct stat draft;
    int copy =
        fstat(file->descriptor, &draft) == 0 ? open_path(path, O_WRONLY | O_CREAT | O_EXCL) : -1;
    if (copy < 0)
        return false;

    file->draft_path = path;
    bool is_whole = fchmod(copy, draft.st_mode & 07777) == 0 && copy_draft(file, copy);
    return close(copy) == 0 && is_whole;
}

static bool rename_draft(RsFile *file)
{
    if (!file->draft_path && !file->replaces && link_draft(file, file->target))
        return true;
    flush_early(file, 1);
    if (!file->draft_path && !name_draft(file, link_draft) && !name_draft(file, create_copy))
        return false;
    if (rename(file->draft_path, file->target) != 0)
        return false;
    file->draft_path = NULL;
    return true;
}

static RsStatus put_draft_in_place(RsFile *file)
{
    /* A network's file system tells of a failed write when any descriptor of the file is closed. */
    if (file->draft_path && close(fcntl(file->descriptor, F_DUPFD_CLOEXEC, 0)) != 0)
        return fail_to_write(file);
    if (!file->must_be_copied && rename_draft(file))
        return RS_OK;

    /* A file that is mounted by itself says EBUSY. */
    bool can_be_copied =
        file->must_be_copied || (file->replaces && (errno == EBUSY || is_refusal(errno)));
    return can_be_copied ? write_in_place(file) : fail_to_write(file);
}

RsStatus rs_file_close(RsFile *file)
{
    RsContext *context = file->arena->context;
    RsStatus status = rs_context_status(context);
    if (status == RS_OK && file->is_draft)
        status = put_draft_in_place(file);

    if (file->draft_path)
        unlink(file->draft_path);
    if (file->is_in_memory)
        rs_memory_refund(context, (size_t)file->size);
    if (file->descriptor >= 0 && !file->is_borrowed && close(file->descriptor) != 0)
        status = fail_to_write(file);
    return status;
}
