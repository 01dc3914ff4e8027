/* Most documents link to nothing, which a glance at their bytes shows many times sooner than a
 * reading does. */
#ifndef RS_CLI_PLAN_GLANCE_H
#define RS_CLI_PLAN_GLANCE_H

#include <stdbool.h>

/* Whether the document at `path` may link to a file. In doubt it says yes. */
bool glance_may_link(const char *path, bool are_files_allowed);

#endif
