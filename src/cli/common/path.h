/* The parts of paths, and what is at them. The caller frees each `char *` that is returned. */
#ifndef RS_CLI_COMMON_PATH_H
#define RS_CLI_COMMON_PATH_H

#include <stdbool.h>
#include <sys/stat.h>

#include "cli/common/text.h"

/* Whether it is "-", for standard input or output. */
bool path_is_standard(const char *path);

/* Whether it is "-" or another name for something already open, as the shell's <(...) gives. */
bool path_is_descriptor(const char *path);

/* Whether it is such a name, or something other than a regular file is there. */
bool path_is_stream(const char *path);

/* What follows the last slash. */
const char *path_last_part(const char *path);

/* What comes before that, with a dot after it. */
char *path_folder(const char *path);

/* What follows the last dot of the last part; the end of the path if there is none. */
const char *path_extension(const char *path);

/* Whether it ends in a slash, or a folder is there. */
bool path_is_folder(const char *path);

/* Makes the folders above it, and adds the new ones to `made`. Failures show when the file is
 * written. */
void path_make_folders(const char *path, Strings *made);

/* A key that two names of one file share. */
char *path_file_key(dev_t device, ino_t node);

/* The absolute path without links and dots, also if its last parts have yet to be made. */
char *path_resolve(const char *path);

#endif
