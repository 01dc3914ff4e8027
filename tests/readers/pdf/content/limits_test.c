/* Large and damaged files, from their bytes to their pixels. */
#include "api/rastrum.h"
#include "readers/pdf/content/sheet.h"

static const char *repeated(const char *text, size_t count)
{
    size_t length = strlen(text);
    char *all = rs_arena_alloc(test_arena(), length * count + 1, 1);
    for (size_t i = 0; i < length * count; i++)
        all[i] = text[i % length];
    return all;
}

#define IMAGE "/Subtype/Image/Width 4000/Height 4000/BitsPerComponent 8"

static const struct {
    const char *content;
    size_t repeats;
    const char *objects[2], *limit, *name;
} excesses[] = {
    {"1 1 9 9 re f ", 2000, {0}, "elements=1000", "elements"},
    {"0 g ", 50000, {0}, "steps=10000", "steps"},
    {"q ", 100000, {0}, "memory=8M", "memory"},
    {"[", 200, {0}, "depth=100", "depth"},
    {"0 0 m 99 0 l 0 99 l W n 0 0 m 98 0 l 0 99 l W n ", 100, {0}, "depth=100", "depth"},
    {"/X Do", 1, {IMAGE "|"}, "pixels=1000000", "pixels"},
    {"/X Do",
     1,
     {IMAGE "/ColorSpace[/DeviceN[/A/B]/DeviceGray 6 0 R]|",
      "/FunctionType 4/Domain[0 1 0 1]/Range[0 1]|{add}"},
     "work=100000000",
     "work"},
};

TEST_EACH(a_large_page_meets_each_limit, RS_COUNT(excesses))
{
    TestSheet sheet = {repeated(excesses[_i].content, excesses[_i].repeats),
                       "/XObject<</X 5 0 R>>",
                       {excesses[_i].objects[0], excesses[_i].objects[1]}};
    TestDrawn drawn = test_pdf_draw(test_sheet_bytes(&sheet), 0,
                                    (const char *[]){"limit", excesses[_i].limit, NULL});
    ck_assert_ptr_null(drawn.pixmap);
    ck_assert_msg(strstr(drawn.message, excesses[_i].name), "%s", drawn.message);
}
END_TEST

static void check_needs_more(const TestSheet *sheet, const char *name, const char *value)
{
    RsText bytes = test_sheet_bytes(sheet);
    ck_assert_ptr_nonnull(test_pdf_draw(bytes, 0, (const char *[]){NULL}).pixmap);
    const char *limit = test_format("%s=%s", name, value).data;
    TestDrawn drawn = test_pdf_draw(bytes, 0, (const char *[]){"limit", limit, NULL});
    ck_assert_ptr_null(drawn.pixmap);
    ck_assert_msg(strstr(drawn.message, name), "%s", drawn.message);
}

#define PIXEL(space) "BI/W 1/H 1/BPC 8/CS" space " ID x EI "

/* The content is short, but each turn of it runs a function of 4,000 operators or reads 20 KB. */
static const struct {
    const char *content, *limit, *value;
} hidden_work[] = {
    {"/T cs 1 sc ", "steps", "100000"}, {"/T cs ", "steps", "100000"},
    {"/G gs ", "steps", "100000"},      {PIXEL("[/I/P 0(a)]"), "steps", "100000"},
    {PIXEL("/T"), "work", "100000000"},
};

TEST_EACH(functions_and_palettes_count_as_work, RS_COUNT(hidden_work))
{
    RsText function =
        test_format("/FunctionType 4/Domain[0 1]/Range[0 1]|{%s}", repeated("sqrt ", 4000));
    TestSheet sheet = {repeated(hidden_work[_i].content, 200),
                       "/ColorSpace<</T[/Separation/A/G 5 0 R]/P[/Indexed/G 1 5 0 R]>>"
                       "/ExtGState<</G<</TR 5 0 R>>>>",
                       {function.data}};
    check_needs_more(&sheet, hidden_work[_i].limit, hidden_work[_i].value);
}
END_TEST

/* The list has 10,000 items in 20 KB. It is walked 20 times, or parsed by 20 fonts. */
TEST_EACH(a_long_list_counts_as_steps_at_each_use, 2)
{
    const char *content = "", *fonts = "";
    for (int i = 0; i < 20; i++) {
        content = test_format("%sBT /F%d 9 Tf (aa) Tj ET ", content, i).data;
        fonts =
            test_format("%s/F%d<</Subtype/Type1/BaseFont/Helvetica/Widths 5 0 R>>", fonts, i).data;
    }
    TestSheet sheet = {_i ? content : repeated("/G gs ", 20),
                       test_format("/ExtGState<</G<</BM 5 0 R>>>>/Font<<%s>>", fonts).data,
                       {test_format("[%s]", repeated("1 ", 10000)).data}};
    check_needs_more(&sheet, "steps", "100000");
}
END_TEST

static RastrumStatus load(RsText bytes, const char *name, const char *value)
{
    RastrumContext *context = rastrum_context_new();
    ck_assert_int_eq(rastrum_context_set(context, name, value), RASTRUM_OK);
    RastrumDocument *document = NULL;
    RastrumStatus status =
        rastrum_document_load_memory(context, bytes.data, bytes.length, &document);
    rastrum_document_free(document);
    rastrum_context_free(context);
    return status;
}

TEST(a_long_document_meets_the_limit_on_pages)
{
    TestPdf *pdf = RS_ARENA_NEW(test_arena(), TestPdf);
    test_pdf_start(pdf, "/Pages 5 0 R", "", "");
    test_pdf_add(pdf, test_format("<</Kids[%s]/Count 300>>", repeated("3 0 R ", 300)).data);
    ck_assert_int_eq(load(test_pdf_bytes(pdf), "limit", "pages=300"), RASTRUM_OK);
    ck_assert_int_eq(load(test_pdf_bytes(pdf), "limit", "pages=299"), RASTRUM_ERROR_LIMIT);
}
END_TEST

TEST(a_file_that_is_cut_anywhere_is_refused_or_gives_a_warning)
{
    RsText bytes = test_sheet_bytes(&(TestSheet){"/X Do", "/XObject<</X 5 0 R>>", {FORM "|" ALL}});
    for (size_t length = strlen("%PDF-"); length + strlen("0\n%%EOF\n") < bytes.length; length += 5)
        ck_assert_msg(load((RsText){bytes.data, length}, "strict", "yes") != RASTRUM_OK,
                      "%zu bytes pass", length);
    ck_assert_int_eq(load(bytes, "strict", "yes"), RASTRUM_OK);
}
END_TEST
