/* The table of readers. */
#ifndef RS_API_READERS_H
#define RS_API_READERS_H

#include "readers/reader.h"

/* The reader for a document's unpacked bytes. Fails, saying what they are, if they are empty or a
 * bitmap. */
RS_MUST_USE RsStatus rs_reader_choose(RsContext *context, RsText bytes, const RsReader **reader);

/* Whether a document that starts so is for a reader that takes what it needs from a file. */
bool rs_reader_takes_file(RsText start);

/* The one that draws what other documents may show as an image. */
const RsReader *rs_reader_of_images(void);

/* These three are about the settings that only some readers heed. No reader is listed for the
 * others. */
bool rs_reader_heeds(const RsReader *reader, const char *setting);

/* The first that heeds it, or NULL. */
const RsReader *rs_reader_heeding(const char *setting);

enum { RS_READER_TITLES_SIZE = 100 };

/* All that heed it, as in "SVG or PostScript". Returns `titles`. */
const char *rs_reader_titles(const char *setting, char titles[RS_READER_TITLES_SIZE]);

#endif
