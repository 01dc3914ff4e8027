/* Joins the files and the code of a Ghostscript command into one input. */
#ifndef RS_CLI_STAND_IN_GS_INPUT_H
#define RS_CLI_STAND_IN_GS_INPUT_H

#include "cli/plan/plan.h"
#include "cli/stand_in/gs_command.h"

/* Gives the plan its input: programs for one interpreter, or else PDFs that follow each other. */
Outcome gs_input_gather(Plan *plan, const GsCommand *command, bool *is_pdf_input);

#endif
