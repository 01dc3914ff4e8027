#include "cli/common/console.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/clock.h"

enum { BAR_CELLS = 30 };

static const double first_bar_seconds = 0.4, next_bar_seconds = 0.1;

static struct {
    pthread_mutex_t lock;
    bool wants_bar, shows_bar;
    double start, next_showing;
    double files_done, file_count;
    long pictures;
} console = {PTHREAD_MUTEX_INITIALIZER};

Outcome outcome_of(RastrumStatus status)
{
    switch (status) {
    case RASTRUM_OK:
        return OUTCOME_DONE;
    case RASTRUM_ERROR_ARGUMENT:
        return OUTCOME_USAGE;
    case RASTRUM_ERROR_LIMIT:
        return OUTCOME_LIMIT;
    default:
        return OUTCOME_FAILED;
    }
}

void console_prepare(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            (void)open("/", O_RDONLY); /* A folder can be neither read nor written. */
}

/* Unlike stdio, it waits for a descriptor that the caller has left non-blocking. */
static bool write_bytes(int descriptor, const char *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t count = write(descriptor, bytes + done, size - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){descriptor, POLLOUT}, 1, -1);
        else if (errno != EINTR)
            return false;
    }
    return true;
}

static __attribute__((format(printf, 2, 0))) bool write_text(int descriptor, const char *format,
                                                             va_list arguments)
{
    char *text;
    int length = vasprintf(&text, format, arguments);
    if (length < 0)
        return false;

    bool is_written = write_bytes(descriptor, text, (size_t)length);
    int error = errno;
    free(text);
    errno = error;
    return is_written;
}

static PRINTF_LIKE(1) void show(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_text(STDERR_FILENO, format, arguments);
    va_end(arguments);
}

Outcome console_print(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bool is_written = write_text(STDOUT_FILENO, format, arguments);
    va_end(arguments);
    if (is_written)
        return OUTCOME_DONE;
    console_say("rastrum: error: cannot write to standard output: %s", strerror(errno));
    return OUTCOME_FAILED;
}

static void erase_bar(void)
{
    if (console.shows_bar)
        show("\r\033[K");
    console.shows_bar = false;
}

static void disarm(char *line)
{
    while (*line) {
        Character character = text_first_character(line);
        if (!character.is_visible)
            memset(line, '?', character.length);
        line += character.length;
    }
}

void console_relay(int descriptor, const char *bytes, size_t size)
{
    if (!isatty(descriptor)) {
        write_bytes(descriptor, bytes, size);
        return;
    }
    char *text = checked(strndup(bytes, size));
    pthread_mutex_lock(&console.lock);
    erase_bar();
    for (char *rest = text; rest;) {
        char *line = strsep(&rest, "\n");
        disarm(line);
        write_bytes(descriptor, line, strlen(line));
        write_bytes(descriptor, "\n", rest != NULL);
    }
    pthread_mutex_unlock(&console.lock);
    free(text);
}

static __attribute__((format(printf, 2, 0))) void say(const char *prefix, const char *format,
                                                      va_list arguments)
{
    char line[8192];
    vsnprintf(line, sizeof line, format, arguments);
    disarm(line);

    pthread_mutex_lock(&console.lock);
    erase_bar();
    show("%s%s\n", prefix, line);
    pthread_mutex_unlock(&console.lock);
}

void console_say(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say("", format, arguments);
    va_end(arguments);
}

Outcome console_misuse(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say("rastrum: error: ", format, arguments);
    va_end(arguments);
    return OUTCOME_USAGE;
}

Outcome console_fail_to_read(const char *path)
{
    console_say("%s: error: cannot read it: %s", path, strerror(errno));
    return OUTCOME_FAILED;
}

void console_tell(const char *document, const char *kind, const RastrumMessage *message)
{
    const char *file = message->file[0] ? message->file : document;
    char place[32] = "", page[32] = "";
    if (message->line > 0 && message->column > 0)
        snprintf(place, sizeof place, ":%d:%d", message->line, message->column);
    else if (message->line > 0)
        snprintf(place, sizeof place, ":%d", message->line);
    if (message->page > 0)
        snprintf(page, sizeof page, "page %d: ", message->page);
    console_say("%s%s: %s: %s%s", file, place, kind, page, message->text);
}

Outcome console_check(const char *document, RastrumContext *context, RastrumStatus status)
{
    if (status != RASTRUM_OK)
        console_tell(document, "error", rastrum_context_error(context));
    return outcome_of(status);
}

void console_begin_progress(size_t file_count)
{
    const char *terminal = getenv("TERM");
    console.wants_bar = isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
    console.file_count = (double)file_count;
    console.start = clock_seconds();
    console.next_showing = console.start + first_bar_seconds;
}

static void show_bar(double elapsed)
{
    double share = console.files_done / console.file_count;
    if (share <= 0) {
        show("\r%ld pictures\033[K", console.pictures);
        return;
    }

    char cells[BAR_CELLS + 1] = {0};
    for (int i = 0; i < BAR_CELLS; i++)
        cells[i] = i + 0.5 < share * BAR_CELLS ? '#' : '-';
    long left = (long)(elapsed * (1 - share) / share + 0.99);
    show("\r[%s] %3.0f%%  %ld:%02ld left\033[K", cells, 100 * share, left / 60, left % 60);
}

void console_advance(double files, int pictures)
{
    if (!console.wants_bar)
        return;

    pthread_mutex_lock(&console.lock);
    console.files_done += files;
    console.pictures += pictures;
    double now = clock_seconds();
    if (now >= console.next_showing) {
        show_bar(now - console.start);
        console.shows_bar = true;
        console.next_showing = now + next_bar_seconds;
    }
    pthread_mutex_unlock(&console.lock);
}

void console_end_progress(void)
{
    erase_bar();
    console.wants_bar = false;
}
