/* Runs PostScript with the font operators. */
#ifndef RS_TESTS_PS_FONT_TEXT_H
#define RS_TESTS_PS_FONT_TEXT_H

#include "ps/graphics/figure.h"

/* Like test_run(), after `fonts`, which defines some. The only installed font is the specimen of
 * the family Sample. "(a) W" gives a string's width and "(a) B" the bounds of its path, as whole
 * numbers. */
const char *test_run_text(const char *fonts, const char *source);

void test_check_text(const char *fonts, const TestProgram *program);

#endif
