/* Writes every picture that the command makes of one page: each layer at each size. */
#ifndef RS_CLI_PICTURES_H
#define RS_CLI_PICTURES_H

#include "cli/job.h"

/* Stops at the first failure, which it shows and records in the job. `share` is the page's part of
 * the job. */
void pictures_write(Job *job, const RastrumPage *page, bool is_one_of_several, double share);

#endif
