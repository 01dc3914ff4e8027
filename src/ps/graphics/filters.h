/* The filters that only images use. */
#ifndef RS_PS_GRAPHICS_FILTERS_H
#define RS_PS_GRAPHICS_FILTERS_H

#include "ps/language/stream.h"

extern const RsPsFilterKind rs_ps_dct_filter;
extern const RsPsFilterKind rs_ps_fax_filter;

#endif
