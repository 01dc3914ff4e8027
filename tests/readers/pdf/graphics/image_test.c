#include "readers/pdf/content/sheet.h"

#define PLACE "100 0 0 100 0 0 cm "
#define SAMPLES(entries, data) \
    "/Subtype/Image/Filter/ASCIIHexDecode/Width 2/Height 1" entries "|" data ">"
#define GREY(bits, entries, data) \
    SAMPLES("/ColorSpace/DeviceGray/BitsPerComponent " #bits entries, data)
#define RED_AND_BLUE(entries) \
    SAMPLES("/ColorSpace/DeviceRGB/BitsPerComponent 8" entries, "ff0000 0000ff")
#define SHOW(before) \
    before PLACE "/I Do", "/XObject<</I 5 0 R>>/ExtGState<</H<</ca .5>>>>/Pattern<</P 6 0 R>>"
#define HALVES(left, right) \
    {                       \
        {25, 50, left},     \
        {                   \
            75, 50, right   \
        }                   \
    }

static const TestSheet depths[] = {
    {SHOW(""), {GREY(1, "", "40")}, HALVES(BLACK, WHITE)},
    {SHOW(""), {GREY(2, "", "60")}, HALVES(0x555555, 0xaaaaaa)},
    {SHOW(""), {GREY(4, "/Decode[1 0]", "3e")}, HALVES(0xcccccc, 0x111111)},
    {SHOW(""), {GREY(16, "", "4040 c0c0")}, HALVES(0x404040, 0xc0c0c0)},
    {SHOW("/H gs "), {RED_AND_BLUE("")}, HALVES(0xff8080, 0x8080ff)},
    {SHOW(""), {RED_AND_BLUE("/Decode[1 0 0 1 0 1]")}, HALVES(BLACK, 0xff00ff)},
    {SHOW(""),
     {SAMPLES("/ColorSpace/DeviceCMYK/BitsPerComponent 8", "ff000000 00000080")},
     HALVES(0x00ffff, GRAY)},
    {SHOW(""),
     {SAMPLES("/ColorSpace[/Indexed/DeviceRGB 2<ff000000ff000000ff>]/BitsPerComponent 2", "90")},
     HALVES(BLUE, GREEN)},
    {SHOW(""),
     {SAMPLES("/ColorSpace[/Lab<</Range[-128 127 -128 127]>>]/BitsPerComponent 8",
              "808080 008080")},
     HALVES(0x777777, BLACK)},
    {SHOW(""),
     {GREY(8, "/Height 2", "0000")},
     {{50, 75, BLACK}, {50, 25, WHITE}},
     .warning = "ends early"},
    /* Two black rows, each a white run of 0 and a black one of 2. EndOfBlock overrides Rows. */
    {SHOW(""),
     {GREY(1, "/Height 2/Filter[/AHx/CCF]/DecodeParms<</Columns 2/Rows 1>>", "35cd70")},
     {{50, 75, BLACK}, {50, 25, BLACK}}},
    {SHOW(""), {GREY(8, "/Width 0", "")}, HALVES(WHITE, WHITE), .warning = "no valid size"},
};

TEST_SHEETS(samples_of_every_depth_and_space_are_decoded, depths)

static const TestSheet masks[] = {
    {SHOW("1 0 0 rg "), {SAMPLES("/ImageMask true", "40")}, HALVES(RED, WHITE)},
    {SHOW("/H gs "), {SAMPLES("/ImageMask true/Decode[1 0]", "40")}, HALVES(WHITE, GRAY)},
    {SHOW("/Pattern cs /P scn "),
     {SAMPLES("/ImageMask true", "40"), "/PatternType 1/BBox[0 0 9 9]|0 1 0 rg" ALL},
     HALVES(GREEN, WHITE)},
    {SHOW(""), {RED_AND_BLUE("/Mask[200 255 0 0 0 9]")}, HALVES(WHITE, BLUE)},
    {SHOW(""), {GREY(8, "/Mask[0 9]", "05 80")}, HALVES(WHITE, GRAY)},
    {SHOW(""), {RED_AND_BLUE("/Mask 6 0 R"), SAMPLES("/ImageMask true", "40")}, HALVES(RED, WHITE)},
    {SHOW(""), {RED_AND_BLUE("/Mask 6 0 R"), GREY(1, "", "40")}, HALVES(WHITE, BLUE)},
    {SHOW(""), {RED_AND_BLUE("/SMask 6 0 R"), GREY(8, "", "80 ff")}, HALVES(0xff8080, BLUE)},
    {SHOW(""),
     {RED_AND_BLUE("/SMask 6 0 R"), GREY(8, "/Width 1/Height 2", "ff 80")},
     {{25, 75, RED}, {75, 25, 0x8080ff}}},
    {SHOW(""),
     {GREY(8, "/SMask 6 0 R", "80 ff"), GREY(8, "/Matte[1]", "80 00")},
     HALVES(GRAY, WHITE)},
    {SHOW(""),
     {RED_AND_BLUE("/SMask 6 0 R"), GREY(99, "", "")},
     HALVES(RED, BLUE),
     .warning = "mask is ignored"},
};

TEST_SHEETS(every_kind_of_mask_is_applied, masks)

#define THEN_GREEN " 0 1 0 rg 0 0 1 .1 re f"

static const TestSheet inline_images[] = {
    {PLACE "BI /W 4 /H 1 /BPC 8 /CS /G ID  EI \nEI" THEN_GREEN,
     .probes = {{37, 50, 0x454545}, {50, 5, GREEN}}},
    {PLACE "BI /W 2 /H 1 /BPC 1 /CS [/I /RGB 1 <ff00000000ff>] /F /AHx ID 40> EI",
     .probes = HALVES(RED, BLUE)},
    {PLACE "BI /Width 1 /Height 1 /BitsPerComponent 8 /ColorSpace /C ID abc EI",
     "/ColorSpace<</C/DeviceRGB>>", .probes = {{50, 50, 0x616263}}},
    {PLACE "BI /W 1 /H 1 /BPC 8 /CS /Novel ID ( EI" THEN_GREEN,
     .probes = {{50, 50, WHITE}, {50, 5, GREEN}}, .warning = "an image is skipped"},
};

TEST_SHEETS(inline_images_end_where_their_data_does, inline_images)

TEST(pages_that_share_an_image_show_it_alike)
{
    TestSheet sheet = {SHOW(""), {RED_AND_BLUE("/SMask 6 0 R"), GREY(8, "", "80 ff")}};
    sheet.content = "q 50 0 0 100 0 0 cm /I Do Q 1 0 0 1 50 0 cm /X Do";
    sheet.resources = "/XObject<</I 5 0 R/X 7 0 R>>";

    /* A form that pages share reads the image anew, as another page would. */
    sheet.objects[2] =
        test_format(FORM "/Resources<</XObject<</I 5 0 R>>>>|50 0 0 100 0 0 cm /I Do%2000s", "")
            .data;
    sheet.alike =
        "1 .5 .5 rg 0 0 25 100 re 50 0 25 100 re f 0 0 1 rg 25 0 25 100 re 75 0 25 100 re f";
    test_check_sheet(&sheet);
}
END_TEST

#ifdef RS_JPEG_SONAME

#include <stdio.h>
#include <stdlib.h>

#include <jpeglib.h>

enum { JPEG_SIDE = 416 };

/* Red on the left, and blue on the right. */
static const char *jpeg_of_halves(void)
{
    struct jpeg_compress_struct jpeg;
    struct jpeg_error_mgr errors;
    unsigned char *bytes = NULL, row[3 * JPEG_SIDE] = {0};
    unsigned long size = 0;
    jpeg.err = jpeg_std_error(&errors);
    jpeg_create_compress(&jpeg);
    jpeg_mem_dest(&jpeg, &bytes, &size);
    jpeg.image_width = jpeg.image_height = JPEG_SIDE;
    jpeg.input_components = 3;
    jpeg.in_color_space = JCS_RGB;
    jpeg_set_defaults(&jpeg);
    jpeg_set_quality(&jpeg, 100, TRUE);
    for (size_t x = 0; x < JPEG_SIDE; x++)
        row[3 * x + (x < JPEG_SIDE / 2 ? 0 : 2)] = 255;
    for (jpeg_start_compress(&jpeg, TRUE); jpeg.next_scanline < JPEG_SIDE;)
        jpeg_write_scanlines(&jpeg, (JSAMPROW[]){row}, 1);
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    const char *hex = test_hex(bytes, size);
    free(bytes);
    return hex;
}

static const char *const jpeg_claims[] = {
    "/Width 416/Height 416/ColorSpace/DeviceRGB", "/Width 416/Height 416/ColorSpace/DeviceGray",
    "/Width 40/Height 900/ColorSpace/DeviceRGB", "/Width 999/Height 3/ColorSpace/DeviceRGB",
    "/Width 416/Height 416/ColorSpace/DeviceRGB/BitsPerComponent 24"};

TEST_EACH(a_jpeg_is_drawn_whatever_its_dictionary_claims, RS_COUNT(jpeg_claims))
{
    RsText image =
        test_format("/Subtype/Image/BitsPerComponent 8/Filter[/ASCIIHexDecode/DCTDecode]%s|%s",
                    jpeg_claims[_i], jpeg_of_halves());
    test_check_sheet(&(TestSheet){SHOW(""), {image.data}, {{25, 1, RED}, {75, 98, BLUE}}});
}
END_TEST

TEST_EACH(a_jpeg_may_follow_junk_and_lack_its_height, 3)
{
    static const char *const heights[] = {"01a0", "0000", "ffff"};
    RsText image =
        test_format("/Subtype/Image/Filter[/AHx/DCT]%s|0d0a%s", jpeg_claims[0], jpeg_of_halves());
    char *frame = strstr(image.data, "ffc0001108");
    ck_assert_ptr_nonnull(frame);
    memcpy(frame + strlen("ffc0001108"), heights[_i], 4);
    test_check_sheet(&(TestSheet){SHOW(""), {image.data}, {{25, 1, RED}, {75, 98, BLUE}}});
}
END_TEST

#endif
