/* Converts the inputs side by side, writing each page while the next is being read. */
#ifndef RS_CLI_BATCH_H
#define RS_CLI_BATCH_H

#include "cli/inputs.h"

Outcome batch_convert(const Command *command, const Inputs *inputs);

#endif
