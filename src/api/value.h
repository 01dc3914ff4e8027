/* Reads the values of settings. */
#ifndef RS_API_VALUE_H
#define RS_API_VALUE_H

#include "api/settings.h"

typedef struct RsValue {
    const char *name; /* Of the setting. */
    RsText text;      /* Followed by a NUL. */
    RsArena *arena;

    /* For the kinds of value that have them. */
    const char *choices; /* Separated by '|', in the order of their enumeration. */
    int least, most;
} RsValue;

/* Stores the value in `field`, whose type is noted below. Fails with RS_ERROR_ARGUMENT and says
 * what was expected. */
typedef RsStatus RsValueReader(const RsValue *value, void *field);

RS_MUST_USE RsValueReader rs_value_switch;   /* bool */
RS_MUST_USE RsValueReader rs_value_whole;    /* int */
RS_MUST_USE RsValueReader rs_value_choice;   /* An enumeration. */
RS_MUST_USE RsValueReader rs_value_format;   /* int */
RS_MUST_USE RsValueReader rs_value_factor;   /* double */
RS_MUST_USE RsValueReader rs_value_string;   /* const char * */
RS_MUST_USE RsValueReader rs_value_file;     /* RsText: the file's content. */
RS_MUST_USE RsValueReader rs_value_color;    /* RsOptionalColor */
RS_MUST_USE RsValueReader rs_value_paper;    /* RsPoint */
RS_MUST_USE RsValueReader rs_value_pages;    /* RsPageRanges */
RS_MUST_USE RsValueReader rs_value_region;   /* RsRect */
RS_MUST_USE RsValueReader rs_value_sampling; /* RsSampling */
RS_MUST_USE RsValueReader rs_value_path;     /* const RsPath * */
RS_MUST_USE RsValueReader rs_value_names;    /* RsNames */
RS_MUST_USE RsValueReader rs_value_limit;    /* RsLimits */

/* These add to a const RsChain *. */
RS_MUST_USE RsValueReader rs_value_folder, rs_value_flood, rs_value_boundary_fill, rs_value_effect;

/* The place of `word` among `choices`, in any letter case, or RS_UNCHOSEN. */
int rs_choice_find(const char *choices, RsText word);

#endif
