/* How far the document has been read. */
#include "readers/ps/language/stream.h"

double rs_ps_share_read(const RsPs *ps)
{
    const RsPsStream *document = ps->document;
    if (!document || !document->start || rs_ps_stream_ready(document) == 0)
        return 1;
    return (double)(document->next - document->start) / (double)(document->end - document->start);
}

size_t rs_ps_unread_size(const RsPs *ps)
{
    return ps->document ? rs_ps_stream_ready(ps->document) : 0;
}

RsPlace rs_ps_place(RsPs *ps)
{
    if (!ps->document || !ps->document->start)
        return RS_NOWHERE;

    /* A token takes the line end that follows it. */
    const uint8_t *end = ps->document->next;
    for (int i = 0; i < 2 && end > ps->counted && rs_is_space(end[-1]); i++)
        end--;

    for (; ps->counted < end; ps->counted++) {
        bool follows_return = ps->counted > ps->document->start && ps->counted[-1] == '\r';
        if ((*ps->counted == '\r' || (*ps->counted == '\n' && !follows_return)) &&
            ps->line < INT32_MAX)
            ps->line++;
    }
    return RS_LINE(ps->line);
}
