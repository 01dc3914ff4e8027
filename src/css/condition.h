/* The conditions of @media and @supports. `initial` is the style that the root inherits. */
#ifndef RS_CSS_CONDITION_H
#define RS_CSS_CONDITION_H

#include "base/arena.h"
#include "css/value.h"

/* The medium is a colour screen of the document's size, with no pointer. An empty list is true. */
bool rs_media_matches(RsText queries, const RsStyle *initial);

bool rs_supports_matches(RsArena *arena, RsText condition, const RsStyle *initial);

#endif
