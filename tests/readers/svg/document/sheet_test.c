#include "readers/svg/drawing.h"

static void write_text(const char *name, const char *text)
{
    test_write_file(name, text, strlen(text));
}

static const char *const sheets[] = {
    "svg { background: url(a.svg) }",
    "svg { background: image-set('a.svg' 1x) }",
    "rect { fill: url(\"a.svg#g\") }",
};

TEST_EACH(an_address_starts_from_the_folder_of_its_sheet, RS_COUNT(sheets))
{
    write_text("my (#1)/sheet.css", sheets[_i]);
    write_text("my (#1)/a.svg",
               "<svg width='100' height='100'><rect width='100' height='100' fill='lime'/>"
               "<linearGradient id='g'><stop stop-color='lime'/></linearGradient></svg>");
    write_text("a.svg",
               "<svg width='100' height='100'><rect width='100' height='100' fill='red'/></svg>");
    test_check_drawing(&(TestDrawing){
        "<style>@import 'my%20(%231)/sheet.css';</style><rect width='20' height='20' fill='none'/>",
        {{10, 10, LIME}}});
}
END_TEST
