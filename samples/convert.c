/* Converts a document's first page. Also compiles as C++.
 *
 *     cc convert.c $(pkg-config --cflags --libs rastrum) -o convert
 *     ./convert in.svg out.png 512 */
#include <rastrum.h>
#include <stdio.h>

int main(int count, char **arguments)
{
    if (count != 4) {
        fputs("usage: convert INPUT OUTPUT WIDTH\n", stderr);
        return 2;
    }

    RastrumContext *context = rastrum_context_new();
    RastrumDocument *document = NULL;
    bool has_failed =
        rastrum_context_set(context, "width", arguments[3]) ||
        rastrum_document_load_file(context, arguments[1], &document) ||
        rastrum_page_write_file(context, rastrum_document_page(document, 0), arguments[2]);
    if (has_failed)
        fprintf(stderr, "convert: %s\n", rastrum_context_error(context)->text);

    rastrum_document_free(document);
    rastrum_context_free(context);
    return has_failed;
}
