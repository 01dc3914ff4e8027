/* Gives a notice for each setting that was given but has no effect on the job. */
#ifndef RS_API_IDLE_H
#define RS_API_IDLE_H

#include "api/call.h"

void rs_idle_notice_loading(const RsCall *call, const RsReader *reader);
void rs_idle_notice_drawing(const RsCall *call);

/* For settings that rs_encoding_settle() has filled in. */
void rs_idle_notice_writing(const RsCall *call);

#endif
