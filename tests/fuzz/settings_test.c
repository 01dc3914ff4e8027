/* Fails each allocation in turn on the way to a file, under the settings, formats and builder
 * that the fuzzer's inputs do not reach. */
#include <dirent.h>

#include "api/fixture.h"
#include "fuzz/allocator.h"

#define PAINTED                                                                               \
    SVG("<style>g > .a { fill: url(#l); stroke: var(--c, red); stroke-dasharray: 2 }</style>" \
        "<linearGradient id='l'><stop/><stop offset='1' stop-color='blue'/></linearGradient>" \
        "<pattern id='p' width='.5' height='.5'><circle r='4'/></pattern>"                    \
        "<clipPath id='c'><circle r='30'/></clipPath><marker id='k'><circle r='1'/></marker>" \
        "<mask id='m'><rect width='30' height='30' fill='white'/></mask>"                     \
        "<g id='g' clip-path='url(#c)' mask='url(#m)' opacity='.5'>"                          \
        "<path class='a' d='M1 1C9 30 20 0 30 9z' marker-start='url(#k)'/></g>"               \
        "<use href='#g' x='5'/><rect id='r' width='9' height='9' fill='url(#p)'/>")
#define FILTERED                                                                            \
    SVG("<filter id='f'><feTurbulence baseFrequency='.1'/><feComposite in2='SourceAlpha'/>" \
        "<feGaussianBlur stdDeviation='2'/></filter><circle r='9' filter='url(#f)'/>"       \
        "<image width='9' height='9' href='data:,%3Csvg viewBox=\"0 0 1 1\"/%3E'/><use "    \
        "href='#no'/>")
#define WRITTEN                                                                                    \
    SVG("<text y='9'>a<tspan dx='1'>b</tspan></text>"                                              \
        "<foreignObject width='30' height='20'><p xmlns='http://www.w3.org/1999/xhtml'>c <b>d</b>" \
        "</p></foreignObject>")
#define DEEP                                                 \
    SVG("<scene xmlns='urn:rastrum' width='40' height='20'>" \
        "<mesh vertices='0 0 0 1 0 0 0 1 1' colors='red;lime;blue'/></scene>")
#define MOVING                                                                                    \
    SVG("<style>@keyframes k { to { fill: red; rotate: 9deg } } rect { animation: k 1s }</style>" \
        "<rect width='1' height='9'><animate attributeName='width' to='9' dur='1'/></rect>")
#define PROGRAM                                                                        \
    "%!PS\n<< /PageSize [30 20] >> setpagedevice save 0 0 9 0 90 arc clip 0 0 moveto " \
    "9 9 lineto stroke /Courier 9 selectfont 1 1 moveto (a) show restore "             \
    "2 1 8 [1 0 0 1 0 0] {<00ff>} image showpage showpage"

/* A source of NULL stands for a page that is built. */
static const struct {
    const char *source;
    const char *settings[10];
} jobs[] = {
    {PAINTED},
    {PAINTED,
     {"hide", "g", "margin", "2", "clip", "M0 0H30V9z", "flood", "1,1=red", "effect", "blur"}},
    {PAINTED, {"id", "g", "antialias", "super", "pixels", "palette", "compression", "small"}},
    {FILTERED, {"format", "bmp", "antialias", "cone"}},
    {WRITTEN, {"text-clip", "glyph", "pixels", "mono"}},
    {DEEP, {"antialias", "none", "format", "pam"}},
    {DEEP, {"content", "depth"}},
    {MOVING, {"animate", "yes", "fps", "2", "area", "drawing"}},
    {PROGRAM, {"page", "1-2"}},
    {NULL},
#if defined RS_JPEG_SONAME && defined RS_WEBP_SONAME && defined RS_TIFF_SONAME && \
    defined RS_GIF_SONAME
    {SVG(""), {"format", "jpeg"}},
    {SVG(""), {"format", "webp"}},
    {SVG(""), {"format", "tiff"}},
    {SVG(""), {"format", "gif"}},
    {MOVING, {"animate", "yes", "fps", "2", "format", "gif"}},
    {MOVING, {"animate", "yes", "fps", "2", "format", "webp"}},
#endif
};

static RastrumStatus build_and_write(RastrumContext *context, const char *path)
{
    RastrumBuilder *builder = rastrum_builder_new(context, 20, 20);
    rastrum_builder_begin_viewport(builder, (RastrumBox){0, 0, 20, 20}, NULL);
    rastrum_builder_set(builder, "clip", "M0 0H30V9z");
    rastrum_builder_add_mesh(builder, (double[]){0, 0, 0, 1, 0, 0, 0, 1, 1}, NULL, 3, NULL, 0);
    rastrum_builder_add_text(builder, (RastrumPoint){0, 9}, "a");
    rastrum_builder_add_path(builder, "M0 0H9V9z");

    RastrumPage *page;
    RastrumStatus status = rastrum_builder_finish(context, builder, &page);
    if (status == RASTRUM_OK)
        status = rastrum_page_write_file(context, page, path);
    rastrum_page_free(page);
    return status;
}

static RastrumStatus load_and_write(RastrumContext *context, const char *source, const char *path)
{
    RastrumDocument *document;
    RastrumStatus status = rastrum_document_load_memory(context, source, strlen(source), &document);
    if (status == RASTRUM_OK)
        status = rastrum_page_write_file(context, rastrum_document_page(document, 0), path);
    rastrum_document_free(document);
    return status;
}

static RastrumStatus run_job(int index, const char *path)
{
    RastrumContext *context = rastrum_context_new();
    RastrumFonts *fonts;
    RastrumStatus status = rastrum_fonts_new(context, false, &fonts);
    rastrum_context_set_fonts(context, fonts);
    rastrum_fonts_free(fonts);
    if (status == RASTRUM_OK)
        status = rastrum_context_set(context, "threads", "1");

    const char *const *settings = jobs[index].settings;
    for (size_t i = 0; status == RASTRUM_OK && i < RS_COUNT(jobs->settings) && settings[i]; i += 2)
        status = rastrum_context_set(context, settings[i], settings[i + 1]);
    if (status == RASTRUM_OK)
        status = jobs[index].source ? load_and_write(context, jobs[index].source, path)
                                    : build_and_write(context, path);
    rastrum_context_free(context);
    return status;
}

static int count_files(const char *path)
{
    int count = -2;
    DIR *folder = opendir(path);
    while (readdir(folder))
        count++;
    closedir(folder);
    return count;
}

TEST_EACH(a_failed_allocation_is_an_error_and_leaves_nothing, RS_COUNT(jobs))
{
    const char *folder = test_scratch_path(""), *path = test_scratch_path("out");
    for (long victim = 0;; victim++) {
        allocator_watch(victim);
        RastrumStatus status = run_job(_i, path);
        AllocatorReport report = allocator_report();
        ck_assert_msg(status == (report.has_failed ? RASTRUM_ERROR_MEMORY : RASTRUM_OK),
                      "status %d when allocation %ld fails", status, victim);
        ck_assert_msg(report.blocks_held == 0, "a leak when allocation %ld fails", victim);
        ck_assert_int_eq(count_files(folder), !report.has_failed);
        if (!report.has_failed) {
            ck_assert_int_gt(victim, 10);
            break;
        }
    }
}
END_TEST
