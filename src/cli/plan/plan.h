/* What a command asks for, in terms that belong to no command line. The program's own parser and
 * each stand-in fill one in; batch.h and info.h carry it out. */
#ifndef RS_CLI_PLAN_PLAN_H
#define RS_CLI_PLAN_PLAN_H

#include "cli/plan/target.h"

/* One of the sizes at which each page is drawn: values of the settings, each of which may be
 * NULL, and what it is called in the names of files. */
typedef struct Size {
    char *width, *height, *zoom;
    char *label;
} Size;

/* Which existing files may be replaced, of those that the run does not read. */
typedef enum Replacing { REPLACE_NOTHING, REPLACE_STALE, REPLACE_ANYTHING } Replacing;

/* The parts of a document that get a picture each. */
typedef enum Split { SPLIT_NOTHING, SPLIT_LAYERS, SPLIT_SYMBOLS } Split;

typedef enum Paging {
    PAGES_APART,
    PAGES_IN_SEQUENCE, /* Whole files, one after another, under one name. */
    PAGES_TOGETHER     /* In one file of a format that has pages. */
} Paging;

/* For a command that decides page by page. Each may be NULL, and is called from any thread. */
typedef struct PageHooks {
    const void *self;
    RastrumStatus (*frame)(const void *self, const RastrumPage *page, RastrumContext *context);

    /* Only for an input that is kept. */
    bool (*is_wanted)(const void *self, const RastrumPage *page);
} PageHooks;

typedef struct Plan {
    RastrumContext *context; /* Holds the settings; the work is done with copies. */

    Inputs inputs;
    Inputs sequels;         /* Their pages follow those of the only input, under its names. */
    Strings sources;        /* The other files that the command reads. */
    bool are_files_allowed; /* The settings let documents read some. */

    Target pictures;
    Target depth_maps; /* None are written unless it has a pattern. */
    Replacing replacing;
    bool makes_folders;

    Size *sizes; /* With none, the settings decide. */
    size_t size_count;
    bool are_sides_exact; /* A picture has the sides that its size asks for. */
    Split split;
    bool has_tiles;
    bool has_frames; /* Each frame of an animation is a file. */
    Paging paging;
    bool counts_pages; /* Names hold a page's place among those chosen, not its number. */
    PageHooks hooks;

    bool is_quiet, is_verbose, is_strict, shows_notices;

    /* How the command would get what a message refuses, as in "-f replaces it"; may be NULL. */
    const char *how_to_replace, *how_to_choose_page;
} Plan;

void plan_init(Plan *plan);
void plan_release(Plan *plan);

/* These change a setting, and say what is wrong with the value, if anything. */
Outcome plan_set(Plan *plan, const char *name, const char *value);
Outcome plan_set_number(Plan *plan, const char *name, double value);

/* Takes over the size's strings. */
void plan_add_size(Plan *plan, Size size);
void plan_clear_sizes(Plan *plan);

/* At least 1. */
size_t plan_size_count(const Plan *plan);

/* Gives the context the settings of one size. */
RastrumStatus plan_choose_size(const Plan *plan, size_t index, RastrumContext *context);

/* One of the pictures of an input. */
typedef struct Shot {
    const Input *input;
    int page;
    bool is_one_of_several_pages;
    const char *part; /* The layer or symbol, as a name shows it; NULL if there is none yet. */
    size_t size_index;
    int width, height; /* Needed only if plan_names_sides(). */
    int frame, column, row;
    bool is_depth_map;
} Shot;

const Target *plan_target(const Plan *plan, const Shot *shot);

/* Whether some name holds a picture's width or height. */
bool plan_names_sides(const Plan *plan);

/* Whether the input's picture or depth map goes to a stream. */
bool plan_streams(const Plan *plan, const Input *input);

/* The caller frees the result. */
char *plan_name_file(const Plan *plan, const Shot *shot);

#endif
