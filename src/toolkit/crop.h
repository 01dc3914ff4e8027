/* Derives trees that are clipped, or whose text is never cut. */
#ifndef RS_TOOLKIT_CROP_H
#define RS_TOOLKIT_CROP_H

#include "scene/node.h"

/* Clips `root` to `path`, by the non-zero rule. `transform` takes the path to the root's parent,
 * as a scene's from_document does. The path must outlive the result. */
RS_MUST_USE RsStatus rs_crop_to_path(RsArena *arena, const RsGroup *root, const RsPath *path,
                                     RsMatrix transform, const RsGroup **result);

/* A string is a group with RS_ROLE_STRING, or a run of glyphs outside any. */
typedef enum RsTextClip { RS_TEXT_CLIP_EXACT, RS_TEXT_CLIP_GLYPH, RS_TEXT_CLIP_STRING } RsTextClip;

/* Leaves out each glyph or string that a clip of the tree, or `frame`, would cut. The frame is in
 * the coordinates of the root's parent. */
RS_MUST_USE RsStatus rs_crop_text(RsArena *arena, const RsGroup *root, RsTextClip mode, RsBox frame,
                                  const RsGroup **result);

#endif
