/* The graphics state. Device space is canvas space, with y up. */
#ifndef RS_READERS_PS_GRAPHICS_STATE_H
#define RS_READERS_PS_GRAPHICS_STATE_H

#include "imaging/canvas/texture.h"
#include "imaging/color/converter.h"
#include "readers/ps/language/interpreter.h"

#define RS_PS_DEFAULT_MATRIX ((RsMatrix){RS_CANVAS_SCALE, 0, 0, RS_CANVAS_SCALE, 0, 0})

typedef enum RsPsFamily {
    RS_PS_DEVICE_GRAY,
    RS_PS_DEVICE_RGB,
    RS_PS_DEVICE_CMYK,
    RS_PS_CIE_A,
    RS_PS_CIE_ABC,
    RS_PS_CIE_DEF,
    RS_PS_CIE_DEFG,
    RS_PS_ICC,
    RS_PS_INDEXED,
    RS_PS_SEPARATION,
    RS_PS_DEVICE_N,
    RS_PS_PATTERN,
    RS_PS_FAMILY_COUNT
} RsPsFamily;

typedef struct RsPsColor {
    RsPsObject space; /* Null for the three device spaces. */
    size_t count;
    RsPsFamily family;
    bool is_invisible; /* The colorant None. */
    RsPixel pixel;     /* Before the transfer functions. */
    RsPsObject pattern;
    RsTexture tile;
    float components[RS_MAX_COMPONENTS];
} RsPsColor;

typedef struct RsPsPath {
    RsShared shared;
    RsPathBuilder builder;
    RsBox declared_box; /* By setbbox; otherwise nothing. */
    RsBox bounds;       /* Of the first `bounded_count` points, which pathbbox has seen. */
    size_t bounded_count;
} RsPsPath;

typedef struct RsPsDashes {
    RsShared shared;
    RsPsObject array;
    double lengths[];
} RsPsDashes;

typedef struct RsPsSavedClip {
    RsShared shared;
    struct RsPsSavedClip *below;
    size_t depth;
    RsClipping clip;
} RsPsSavedClip;

typedef enum RsPsSetting {
    RS_PS_TRANSFER,                     /* Red, green, blue and gray. */
    RS_PS_SCREEN = RS_PS_TRANSFER + 4,  /* A frequency, an angle and a spot function for each. */
    RS_PS_HALFTONE = RS_PS_SCREEN + 12, /* Null while the screens are in force. */
    RS_PS_BLACK_GENERATION,
    RS_PS_UNDERCOLOR_REMOVAL,
    RS_PS_COLOR_RENDERING,
    RS_PS_PAGE_DEVICE,
    RS_PS_SETTING_COUNT
} RsPsSetting;

/* The parameters that seldom change. */
typedef struct RsPsSettings {
    RsShared shared;
    RsPsObject objects[RS_PS_SETTING_COUNT];
    RsPoint paper; /* In points. */
    RsMatrix default_matrix;
    bool has_transfer;
    RsColorTransfer transfer;
} RsPsSettings;

/* Values of a state's `target`; any other is the number of an RsPsTarget. */
enum { RS_PS_TARGET_PAGE, RS_PS_TARGET_NOTHING };

typedef struct RsPsState {
    RsMatrix matrix; /* From user space to device space. */
    RsPsObject font, root_font;
    RsPen pen; /* In user space. */
    RsClipping clip;
    uint64_t target;
    bool is_color_locked;  /* The operators that set colours do nothing. */
    uint8_t ignored_count; /* The components of the last space that was set in vain, or 0. */
    bool adjusts_strokes, overprints;
    float flatness, smoothness;
    float fill_alpha, stroke_alpha, shape_alpha;
    RsBlend blend;

    /* Shared with other states, so copied before they are changed. All but the last may be NULL. */
    RsPsPath *path;
    RsPsDashes *dashes;
    RsPsSavedClip *saved_clips;
    RsPsSettings *settings;

    RsPsColor color; /* Comes last, and its components come last in it. */
} RsPsState;

void rs_ps_state_release(RsPsState *state);

RS_MUST_USE RsPsError rs_ps_gsave(RsPs *ps);

/* Does what grestore does: a state that save has stacked is copied, but stays. Returns whether
 * another was popped. */
bool rs_ps_grestore(RsPs *ps);

/* The number of states that gsave has stacked. */
size_t rs_ps_gsave_depth(const RsPs *ps);

/* Undoes the gsave that was made at `depth`, and all later ones; does nothing if a program has
 * undone it already. Safe to call while a frame is released. */
void rs_ps_grestore_to(RsPs *ps, size_t depth);

/* Replaces the current state by a copy of another. */
void rs_ps_state_set(RsPs *ps, const RsPsState *state);

/* Does what initgraphics does. */
void rs_ps_state_reset(RsPs *ps);

/* The current settings, ready to be changed. NULL on failure. */
RS_MUST_USE RsPsSettings *rs_ps_settings_edit(RsPs *ps);

/* What a gstate object points to. */
typedef struct RsPsGstate {
    const RsPsState *state;

    /* If it implements a pattern: the latest tile that was made, and what from. */
    RsTexture tile;
    RsPixel tile_color;
} RsPsGstate;

/* A gstate object, in the current VM, that holds a copy of `state`. */
RS_MUST_USE RsPsError rs_ps_gstate_new(RsPs *ps, const RsPsState *state, RsPsObject *gstate);

/* Replaces what a gstate object holds. */
RS_MUST_USE RsPsError rs_ps_gstate_assign(RsPs *ps, RsPsObject gstate, const RsPsState *state);

/* What save, restore, copy and the collector do to graphics states. */
extern const RsPsHooks rs_ps_state_hooks;

#endif
