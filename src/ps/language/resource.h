/* Named resources, by category. These functions go straight to the instances, without running a
 * category's procedures. */
#ifndef RS_PS_LANGUAGE_RESOURCE_H
#define RS_PS_LANGUAGE_RESOURCE_H

#include "ps/language/interpreter.h"

/* NULL if there is no such instance. */
const RsPsObject *rs_ps_resource_find(RsPs *ps, const char *category, RsPsObject key);

/* Defines an instance in the current VM. Every standard category exists from the start, with no
 * instances; in an implicit one, such as ShadingType, an instance is its own key. */
RS_MUST_USE RsPsError rs_ps_resource_define(RsPs *ps, const char *category, RsPsObject key,
                                            RsPsObject instance);

/* The dictionary of a category's instances in local or global VM, such as FontDirectory. */
RS_MUST_USE RsPsError rs_ps_resource_instances(RsPs *ps, RsPsObject category, bool is_global,
                                               RsPsDict **instances);

/* The procedures of the category Generic, which run with a category's dictionary current. */
RsPsError rs_ps_generic_define(RsPs *ps, const RsPsObject *operands);
RsPsError rs_ps_generic_undefine(RsPs *ps, const RsPsObject *operands);
RsPsError rs_ps_generic_find(RsPs *ps, const RsPsObject *operands);
RsPsError rs_ps_generic_status(RsPs *ps, const RsPsObject *operands);
RsPsError rs_ps_generic_file_name(RsPs *ps, const RsPsObject *operands);
RsPsError rs_ps_generic_forall(RsPs *ps, const RsPsObject *operands);

#endif
