/* Reads the few files that the program does not leave to the library. Failures set errno. */
#ifndef RS_CLI_COMMON_BYTES_H
#define RS_CLI_COMMON_BYTES_H

#include <stdbool.h>
#include <stddef.h>

typedef struct Bytes {
    char *data; /* Followed by a NUL. */
    size_t size;
} Bytes;

/* A descriptor for the caller to close, or -1. "-" is standard input. */
int bytes_open(const char *path);

/* Reads to the end, also if the descriptor does not block. The caller frees the data whatever the
 * result. */
bool bytes_read(Bytes *bytes, int descriptor);

/* The same for a path, whose failure it also shows. Start `bytes` zeroed. */
bool bytes_read_file(Bytes *bytes, const char *path);

#endif
