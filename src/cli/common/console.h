/* The text that the program prints: answers on standard output, and on standard error messages with
 * the progress bar under them. All of it is thread-safe. */
#ifndef RS_CLI_COMMON_CONSOLE_H
#define RS_CLI_COMMON_CONSOLE_H

#include "api/rastrum.h"
#include "cli/common/text.h"

/* Of several files, the highest counts. */
typedef enum Outcome { OUTCOME_DONE, OUTCOME_FAILED, OUTCOME_USAGE, OUTCOME_LIMIT } Outcome;

static inline Outcome outcome_worse(Outcome a, Outcome b)
{
    return a > b ? a : b;
}

Outcome outcome_of(RastrumStatus status);

/* Fills the places of closed standard descriptors, which the next files opened would take. Using
 * one still fails. Call it first. */
void console_prepare(void);

/* Writes to standard output, and says so if that fails. */
Outcome console_print(const char *format, ...) PRINTF_LIKE(1);

/* Prints one line on standard error, with whatever a terminal would act on made harmless. */
void console_say(const char *format, ...) PRINTF_LIKE(1);

/* Passes on what a document prints, which is made harmless only for a terminal. */
void console_relay(int descriptor, const char *bytes, size_t size);

/* "FILE:LINE:COLUMN: kind: page N: text". `document` names the file if the message does not. */
void console_tell(const char *document, const char *kind, const RastrumMessage *message);

/* Says what is wrong, and returns OUTCOME_USAGE. */
Outcome console_misuse(const char *format, ...) PRINTF_LIKE(1);

/* Says so, with the reason that errno gives, and returns OUTCOME_FAILED. */
Outcome console_fail_to_read(const char *path);

/* Says why the context's last call failed, if it did, and returns what that means. */
Outcome console_check(const char *document, RastrumContext *context, RastrumStatus status);

/* Work is measured in files. The bar appears only on a terminal, and only once the work is slow.
 * Until some share of a file is done, it shows the number of pictures instead. */
void console_begin_progress(size_t file_count);
void console_advance(double files, int pictures);
void console_end_progress(void);

#endif
