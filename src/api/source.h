/* Gets at a document's bytes. */
#ifndef RS_API_SOURCE_H
#define RS_API_SOURCE_H

#include <sys/stat.h>

#include "api/rastrum.h"
#include "readers/reader.h"

/* A file, a callback or else memory. */
typedef struct RsDocumentSource {
    const char *path;
    RastrumReadFunction *read;
    void *user;
    RsText memory;
} RsDocumentSource;

/* What is held for a reader. Start it as RS_NO_BYTES. */
typedef struct RsDocumentBytes {
    RsReadInput input;
    RsBuffer buffer;
    struct stat file; /* Zero unless they come from a file. */
    bool has_folder;  /* Devices, pipes and names such as /dev/stdin have no neighbours. */
} RsDocumentBytes;

#define RS_NO_BYTES ((RsDocumentBytes){.input.descriptor = -1})

/* Unpacks the bytes and, if `*reader` is NULL, chooses their reader. They may lie in the source's
 * memory, unless that reader measures. Release them whatever the result. */
RS_MUST_USE RsStatus rs_source_read(RsContext *context, const RsDocumentSource *source,
                                    RsDocumentBytes *bytes, const RsReader **reader);

/* Keeps what is known of the file. */
void rs_document_bytes_release(RsDocumentBytes *bytes);

#endif
