/* Runs programs, and decides what a missing end or a late error means for their pages. */
#ifndef RS_READERS_PS_JOB_H
#define RS_READERS_PS_JOB_H

#include "readers/ps/language/interpreter.h"

/* Runs the program whose comments the graphics have read, and hands over its last page. */
RS_MUST_USE RsStatus rs_ps_run_document(RsPs *ps, RsText program, int first_line);

/* Runs each of the settings' parts of `source` in turn, until one quits. */
RS_MUST_USE RsStatus rs_ps_run_parts(RsPs *ps, RsText source);

#endif
