/* The tables of graphics operators. */
#ifndef RS_READERS_PS_GRAPHICS_OPERATORS_H
#define RS_READERS_PS_GRAPHICS_OPERATORS_H

#include "readers/ps/language/interpreter.h"

extern const RsPsOperator rs_ps_color_operators[];
extern const RsPsOperator rs_ps_device_operators[];
extern const RsPsOperator rs_ps_form_operators[];
extern const RsPsOperator rs_ps_image_operators[];
extern const RsPsOperator rs_ps_matrix_operators[];
extern const RsPsOperator rs_ps_page_operators[];
extern const RsPsOperator rs_ps_paint_operators[];
extern const RsPsOperator rs_ps_path_query_operators[];
extern const RsPsOperator rs_ps_pattern_operators[];
extern const RsPsOperator rs_ps_rendering_operators[];
extern const RsPsOperator rs_ps_shading_operators[];
extern const RsPsOperator rs_ps_transparency_operators[];
extern const RsPsOperator rs_ps_state_operators[];
extern const RsPsOperator rs_ps_user_path_operators[];

/* Starts with the operators of user paths, in the order of their codes. */
extern const RsPsOperator rs_ps_path_operators[];
enum { RS_PS_USER_PATH_CODES = 12 };

#endif
