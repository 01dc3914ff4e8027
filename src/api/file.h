/* Files by name: what their names say, and how to write one completely or not at all. */
#ifndef RS_API_FILE_H
#define RS_API_FILE_H

#include <sys/types.h>

#include "codec/encode/writer.h"
#include "core/base/text.h"

/* What follows the last dot of the last part of the path; empty if there is none. */
RsText rs_file_extension(const char *path);

/* The folder that holds it. NULL on failure. */
RS_MUST_USE const char *rs_file_folder(RsArena *arena, const char *path);

/* A regular file is first written as a draft beside its place, so that whatever is there stays
 * until the new file is complete. Where the system allows it the draft has no name, and so vanishes
 * however the process ends. It then takes the file's name. If that is not possible, or would lose
 * the old file's owner, access list or other names, it is copied into the old file instead.
 *
 * Nothing is opened before the first byte is written. */
typedef struct RsFile {
    RsArena *arena;
    const char *path;
    const char *target;     /* The path once links are followed. */
    const char *draft_path; /* NULL while the draft has no name. */
    int descriptor;
    bool is_borrowed;    /* The descriptor is the caller's. */
    bool is_draft;       /* Devices and pipes have none. */
    bool is_in_memory;   /* The draft, since the folder takes no new file. */
    bool replaces;       /* The target is there already. */
    bool must_be_copied; /* The draft, into the target. */
    off_t size, flushed; /* The bytes written, and those of them sent on to the disk. */
} RsFile;

void rs_file_init(RsFile *file, RsArena *arena, const char *path);
RsOutput rs_file_output(RsFile *file);

/* Gives the file its name, or discards it if the arena's context has failed. */
RS_MUST_USE RsStatus rs_file_close(RsFile *file);

#endif
