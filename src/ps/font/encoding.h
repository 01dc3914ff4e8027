/* The standard encoding vectors (PLRM, appendix E). */
#ifndef RS_PS_FONT_ENCODING_H
#define RS_PS_FONT_ENCODING_H

#include "ps/font/dictionary.h"

/* Defines them in systemdict and as resources. Global VM is current. */
RS_MUST_USE RsPsError rs_ps_encodings_install(RsPs *ps);

#endif
