/* Describes documents in JSON. */
#ifndef RS_CLI_INFO_H
#define RS_CLI_INFO_H

#include "cli/inputs.h"

/* Prints one object for each input, on a line of its own. */
Outcome info_print(const Command *command, const Inputs *inputs);

#endif
