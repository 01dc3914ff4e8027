/* All that goes into one drawing: a page with its annotations, or a form that pages share. It is
 * used by one thread.
 *
 * Failures are sticky, so most functions in this folder return nothing: whoever loops looks at the
 * context. What is merely wrong with the file gives a warning, and the drawing goes on. */
#ifndef RS_READERS_PDF_CONTENT_SESSION_H
#define RS_READERS_PDF_CONTENT_SESSION_H

#include "readers/pdf/content/state.h"
#include "readers/pdf/graphics/image.h"
#include "readers/pdf/graphics/optional.h"
#include "readers/reader.h"

typedef struct RsPdfOperator RsPdfOperator; /* operators.h */

/* What all the pages of a document have in common. */
typedef struct RsPdfSetup {
    RsCmykProfile *cmyk, *formula;
    RsPdfLayers layers;
    RsPdfSightings sightings;
} RsPdfSetup;

enum { RS_PDF_OPERATOR_SLOTS = 256 };

typedef struct RsPdfSession {
    RsPdf *pdf;
    RsContext *context;
    const RsReadOptions *options;
    RsPdfSetup *setup;
    RsPdfFontSet *fonts;
    RsPdfImageSharing images;

    /* In a luminosity mask, full black ink must give 0, so there CMYK follows the plain formula. */
    RsPdfSpaces spaces, mask_spaces;

    RsDrawing drawing;
    RS_ARRAY(RsCanvas *) canvases; /* A stack, with spare ones above its top. */
    size_t canvas_count;
    RS_ARRAY(RsPdfState) saved; /* By q. */
    RsClipLink *latest_clip;

    RsArena scratch;
    RsTable made;
    uint32_t operator_codes[RS_PDF_OPERATOR_SLOTS];
    const RsPdfOperator *operators[RS_PDF_OPERATOR_SLOTS];

    size_t next_check;    /* Of the steps. */
    size_t shared_forms;  /* That it has asked for. */
    size_t color_changes; /* So far. */
    bool assumes_rgb;     /* Some blend mode has needed that. */

    /* A shared form gives up when it turns out to need something of the page that draws it. */
    bool is_shared, needs_page;
} RsPdfSession;

/* Draws in `scene`, which it borrows. NULL on failure. */
RS_MUST_USE RsPdfSession *rs_pdf_session_new(RsPdf *pdf, const RsReadOptions *options,
                                             RsScene *scene);

/* Accepts NULL. */
void rs_pdf_session_free(RsPdfSession *session);

static inline RsArena *rs_pdf_scene_arena(const RsPdfSession *session)
{
    return rs_drawing_arena(&session->drawing);
}

/* Looks at the limits on steps and time. */
void rs_pdf_session_check(RsPdfSession *session);

/* Counts work. False once the session should stop. */
static inline bool rs_pdf_session_step(RsPdfSession *session, size_t steps)
{
    session->pdf->steps += steps;
    if (session->pdf->steps >= session->next_check)
        rs_pdf_session_check(session);
    return rs_context_status(session->context) == RS_OK && !session->needs_page;
}

/* Turns a fault of the file into the warning "`skipped`: the fault". False if a failure remains. */
static inline bool rs_pdf_session_recover(const RsPdfSession *session, const char *skipped)
{
    return rs_context_recover(session->context, RS_NOWHERE, skipped) == RS_OK;
}

/* Names something that the session makes only once. It has no padding. */
typedef struct RsPdfKey {
    const char *kind; /* Told by its address. */
    const RsPdfObject *object;
    const void *spaces, *transfer;
    uint64_t color;
    RsMatrix matrix;
} RsPdfKey;

/* Finds the `size` bytes that are kept under a key. They are zeroed if they are new, which `is_new`
 * tells. NULL on failure. */
RS_MUST_USE void *rs_pdf_session_recall(RsPdfSession *session, const RsPdfKey *key, size_t size,
                                        bool *is_new);

/* Where marks go now. */
static inline RsCanvas *rs_pdf_canvas(const RsPdfSession *session)
{
    return session->canvases.items[session->canvas_count - 1];
}

/* Sends marks to a new group, which sees its backdrop, until it is closed. NULL on failure, and
 * then there is nothing to close. */
RS_MUST_USE RsGroup *rs_pdf_group_open(RsPdfSession *session);

/* Returns the group, with the bounds of its marks. */
RsCanvasMark rs_pdf_group_close(RsPdfSession *session);

/* Closes the group and paints it. */
void rs_pdf_group_paint(RsPdfSession *session, RsClipping clip);

#endif
