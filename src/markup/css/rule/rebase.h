/* An address in a linked sheet starts from the sheet's folder, but is followed by the document. */
#ifndef RS_MARKUP_CSS_RULE_REBASE_H
#define RS_MARKUP_CSS_RULE_REBASE_H

#include "core/base/arena.h"
#include "core/base/text.h"

/* Puts `folder`, which is empty or ends in a slash, before each relative address in `value`. False
 * after recording a failure. */
RS_MUST_USE bool rs_css_rebase(RsArena *arena, RsText folder, RsText *value);

#endif
