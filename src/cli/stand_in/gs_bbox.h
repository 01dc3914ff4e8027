/* Ghostscript's device "bbox". */
#ifndef RS_CLI_STAND_IN_GS_BBOX_H
#define RS_CLI_STAND_IN_GS_BBOX_H

#include "cli/plan/plan.h"

/* Prints on standard error, for each page of the plan, the box of all that is not white. */
Outcome gs_bbox_print(const Plan *plan);

#endif
