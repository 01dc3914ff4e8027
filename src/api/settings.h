/* Everything that can be set by name. */
#ifndef RS_API_SETTINGS_H
#define RS_API_SETTINGS_H

#include "api/account.h"
#include "api/frame.h"
#include "codec/encode/format.h"
#include "core/base/text.h"
#include "readers/reader.h"
#include "render/list/render.h"
#include "scene/edit/layers.h"
#include "scene/edit/text_clip.h"

/* For a choice that depends on other settings unless it is made. */
enum { RS_UNCHOSEN = -1 };

typedef enum RsArea { RS_AREA_PAGE, RS_AREA_DRAWING, RS_AREA_INK } RsArea;
typedef enum RsConnect { RS_CONNECT_4, RS_CONNECT_8 } RsConnect;
typedef enum RsPictureKind { RS_CONTENT_COLOR, RS_CONTENT_DEPTH } RsPictureKind;

typedef struct RsOptionalColor {
    bool is_given;
    RsColor color;
} RsOptionalColor;

typedef struct RsSampling {
    RsAntialias antialias;
    int samples;
} RsSampling;

/* A seed fill, in document units. */
typedef struct RsSeed {
    RsPoint point;
    RsColor color;
    RsOptionalColor boundary;
} RsSeed;

/* The values of a repeatable setting, last first, so that copies can share the earlier ones. */
typedef struct RsValueList {
    const void *value;
    size_t index;
    const struct RsValueList *previous;
} RsValueList;

static inline size_t rs_value_list_count(const RsValueList *list)
{
    return list ? list->index + 1 : 0;
}

static inline const void *rs_value_list_at(const RsValueList *list, size_t index)
{
    while (list->index > index)
        list = list->previous;
    return list->value;
}

typedef struct RsTimeSettings {
    double time; /* As in RsPageRequest. */
    bool animates;
    double fps, shutter;
    double duration; /* 0 for the animation's own. */
    int plays;       /* Or RS_UNCHOSEN. */
    int frame;       /* From 1; 0 for none. */
} RsTimeSettings;

enum { RS_SETTINGS_MAX = 96 };

typedef struct RsSettings {
    /* Loading. */
    RsReadSettings reading;
    const RsValueList *folders, *fonts; /* Of strings. */
    bool has_linked_files, has_no_files, has_no_system_fonts;

    /* Drawing. */
    RsFraming framing;
    RsTimeSettings timing;
    int tile_side;
    RsArea area;
    const char *id;
    RsOptionalColor background;
    RsSampling sampling;
    const RsPath *clip;
    RsTextClip text_clip;
    const RsValueList *seeds; /* Of RsSeed. */
    RsConnect connect;
    int tolerance;
    RsNames shown_layers, hidden_layers;
    const RsValueList *effects; /* Of RsEffect. */

    /* Writing. */
    RsPictureKind content;
    const RsFormat *format; /* May be NULL. */
    int pixels;             /* An RsPixelKind, or RS_UNCHOSEN. */
    RsDither dither;
    int threshold;
    const RsPalette *palette; /* May be NULL. */
    RsCompression compression;
    int quality;

    /* Running. */
    RsLimits limits;
    int threads; /* 0 for every core. */
    bool is_strict;

    /* For each setting, the strings that it was given, and the account that its value lies in. */
    const RsValueList *given[RS_SETTINGS_MAX];
    RsAccount *owners[RS_SETTINGS_MAX];
} RsSettings;

void rs_settings_init(RsSettings *settings);
void rs_settings_init_copy(RsSettings *settings, const RsSettings *original);
void rs_settings_release(RsSettings *settings);

/* Reads `value`, or restores the default if that is NULL. Failures are recorded in `account`,
 * which the settings keep if the value needs memory. */
RS_MUST_USE RsStatus rs_settings_set(RsSettings *settings, RsAccount *account, const char *name,
                                     const char *value);

/* Whether the setting has been given a value, even its default one. */
bool rs_settings_has(const RsSettings *settings, const char *name);

/* Differs, in all likelihood, between settings that were given different values, but for the one
 * called `except`. */
uint64_t rs_settings_digest(const RsSettings *settings, const char *except);

/* The files that the settings name; NULL past the last. */
const char *rs_settings_file(const RsSettings *settings, size_t index);

#endif
