#include "cli/common/bytes.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "cli/common/console.h"
#include "cli/common/path.h"

/* The library's default limit on input. */
enum { MOST_BYTES = 1 << 30 };

int bytes_open(const char *path)
{
    int given = path_is_standard(path) ? STDIN_FILENO : rastrum_path_descriptor(path);
    return given >= 0 ? dup(given) : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
}

bool bytes_read(Bytes *bytes, int descriptor)
{
    Composer composer;
    FILE *stream = composer_open(&composer);
    char block[1 << 16];
    ssize_t count = 1;
    while (count != 0 && ftell(stream) <= MOST_BYTES) {
        count = read(descriptor, block, sizeof block);
        if (count > 0)
            fwrite(block, 1, (size_t)count, stream);
        else if (count < 0 && errno == EAGAIN)
            poll(&(struct pollfd){descriptor, POLLIN}, 1, -1);
        else if (count < 0 && errno != EINTR)
            break;
    }
    int error = count > 0 ? EFBIG : errno;
    bytes->data = composer_close(&composer);
    bytes->size = composer.length;
    errno = error;
    return count == 0;
}

bool bytes_read_file(Bytes *bytes, const char *path)
{
    int descriptor = bytes_open(path);
    bool is_read = descriptor >= 0 && bytes_read(bytes, descriptor);
    if (!is_read)
        console_fail_to_read(path);
    if (descriptor >= 0)
        close(descriptor);
    return is_read;
}
