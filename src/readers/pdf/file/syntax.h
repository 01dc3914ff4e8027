/* Reads PDF's tokens and direct objects (ISO 32000, 7.2 and 7.3), as forgivingly as viewers do. */
#ifndef RS_READERS_PDF_FILE_SYNTAX_H
#define RS_READERS_PDF_FILE_SYNTAX_H

#include "readers/pdf/file/object.h"

typedef enum RsPdfClass { RS_PDF_REGULAR, RS_PDF_SPACE, RS_PDF_DELIMITER } RsPdfClass;

/* The RsPdfClass of each byte. */
extern const uint8_t rs_pdf_classes[256];

/* Skips white space and comments. */
RsText rs_pdf_skip_space(RsText text);

/* Skips them, then removes and returns the regular characters that follow, which may be none. */
RsText rs_pdf_take_word(RsText *text);

/* Skips them, then removes digits. False if there are none, or they make more than 2^60. */
bool rs_pdf_take_whole(RsText *text, uint64_t *whole);

/* Removes a number from the very start of `text`, or returns false. "--3", "1.2.3" and "0.0-4" are
 * numbers as far as they make sense. So is "6e-17", which PDF forbids but printf() writes. */
bool rs_pdf_take_number(RsText *text, double *number);

/* Whether all of a word is such a number. */
static inline bool rs_pdf_is_number(RsText word)
{
    double number;
    return rs_pdf_take_number(&word, &number) && word.length == 0;
}

typedef struct RsPdfParser {
    RsArena *arena; /* For the objects, which keep no pointer into the text. */
    RsText rest;
    bool has_references; /* Whether "1 0 R" is one; it is not in a content stream. */
    bool is_damaged;     /* Set when something had to be skipped or closed. */

    /* If set, turns each string's bytes into what they mean, in place, and returns their number. */
    size_t (*decrypt)(const void *self, uint8_t *bytes, size_t count);
    const void *self;

    RS_ARRAY(RsPdfObject) stack;
} RsPdfParser;

typedef enum RsPdfToken {
    RS_PDF_TOKEN_OBJECT,
    RS_PDF_TOKEN_WORD, /* An operator, a keyword or a stray delimiter, as a name within the text. */
    RS_PDF_TOKEN_END   /* Of the text, or a failure, which the arena's context holds. */
} RsPdfToken;

/* Removes the next whole object or word. */
RsPdfToken rs_pdf_parse(RsPdfParser *parser, RsPdfObject *object);

/* Reads keys and values into a dictionary, up to and with the word `end`, as an inline image has
 * them before "ID". False if the text ends first, or on failure. */
bool rs_pdf_parse_entries(RsPdfParser *parser, const char *end, RsPdfObject *dictionary);

void rs_pdf_parser_release(RsPdfParser *parser);

#endif
