#include "readers/pdf/content/sheet.h"

#define COLOR(space, components, rgb, ...)                                           \
    {                                                                                \
        "/C cs " components " scn" ALL, "/ColorSpace<</C" space ">>", {__VA_ARGS__}, \
        {                                                                            \
            {                                                                        \
                50, 50, rgb                                                          \
            }                                                                        \
        }                                                                            \
    }
#define D65 "/WhitePoint[.9505 1 1.089]"
#define RED_TO_BLUE "<</FunctionType 2/Domain[0 1]/N 1/C0[1 0 0]/C1[0 0 1]>>"
#define NO_OBJECTS NULL

/* Half of all light is 188 in sRGB, and a lightness of 50 is 119. The matrix and the Lab values are
 * those of sRGB's primaries. */
static const TestSheet spaces[] = {
    {"0 .5 1 .2 k" ALL, .probes = {{50, 50, 0xcc4c00}}},
    {"1 g /DeviceCMYK cs" ALL, .probes = {{50, 50, BLACK}}},
    {"2 -1 .5 rg" ALL, .probes = {{50, 50, 0xff0080}}},
    COLOR("[/CalGray<<" D65 ">>]", ".5", 0xbcbcbc, NO_OBJECTS),
    COLOR("[/CalRGB<<" D65
          "/Gamma[1 2 1]/Matrix[.4124 .2126 .0193 .3576 .7152 .1192 .1805 .0722 .9505]>>]",
          "1 .7071 0", 0xffbc00, NO_OBJECTS),
    COLOR("[/Lab<</WhitePoint[.9642 1 .8249]>>]", "50 0 0", 0x777777, NO_OBJECTS),
    COLOR("[/Lab<<" D65 ">>]", "53.24 80.09 67.2", RED, NO_OBJECTS),
    COLOR("[/Indexed/DeviceRGB 1<ff00000000ff>]", "7", BLUE, NO_OBJECTS),
    COLOR("[/Indexed[/Separation/Spot/DeviceRGB" RED_TO_BLUE "]1 5 0 R]", "1", 0xcc0033,
          "/Filter/ASCIIHexDecode|0033>"),
    COLOR("[/Separation/Spot/DeviceRGB" RED_TO_BLUE "]", "", BLUE, NO_OBJECTS),
    COLOR("[/Separation/None/DeviceRGB" RED_TO_BLUE "]", "1", WHITE, NO_OBJECTS),
    COLOR("[/DeviceN[/A/B]/DeviceRGB 5 0 R]", ".2 1", 0xff3333,
          "/FunctionType 4/Domain[0 1 0 1]/Range[0 1 0 1 0 1]|{exch dup}"),
    COLOR("[/DeviceN[/A/B/C]/DeviceGray 5 0 R]", "0 1 .5", 0x444444,
          "/FunctionType 0/Domain[0 1 0 1 0 1]/Range[0 1]/Size[2 2 2]/BitsPerSample "
          "4/Filter/ASCIIHexDecode|01234567>"),
    {".5 g" ALL, "/ColorSpace<</DefaultGray[/CalGray<<" D65 ">>]>>",
     .probes = {{50, 50, 0xbcbcbc}}},
    {"/G gs 1 0 .2 rg" ALL, "/ExtGState<</G<</TR<</FunctionType 2/N 1/C0[1]/C1[0]>>>>>>",
     .probes = {{50, 50, 0x00ffcc}}},
    {"/C cs 1 0 0 sc" ALL,
     "/ColorSpace<</C[/ICCBased 5 0 R]>>",
     {"/N 3|no profile"},
     {{50, 50, RED}},
     .warning = "ICC profile is ignored"},
    {"/C cs .5 sc" ALL,
     "/ColorSpace<</C 5 0 R>>",
     {"[/Indexed 5 0 R 1<00>]"},
     {{50, 50, GRAY}},
     .warning = "rests on itself"},
};

TEST_SHEETS(each_colour_space_gives_its_colours, spaces)

#define SHADING(entries) "/S sh", "/Shading<</S<</ColorSpace/DeviceRGB" entries ">>>>"
#define MESH(entries, data)                                                           \
    "/S sh", "/Shading<</S 5 0 R>>",                                                  \
    {                                                                                 \
        "/ColorSpace/DeviceGray/BitsPerCoordinate 8/BitsPerComponent 8/BitsPerFlag 8" \
        "/Decode[0 100 0 100 0 1]/Filter/ASCIIHexDecode" entries "|" data ">"         \
    }
#define BORDER "00 0000 0055 00aa 00ff 55ff aaff ffff ffaa ff55 ff00 aa00 5500"

/* A probe is at the middle of its pixel, so one at 24 is 0.245 of the way across. */
#define BLUE_PATTERN(state)                                                                 \
    "/ExtGState<</H<</ca .5>>>>/Pattern<</P<</PatternType 2/ExtGState<<" state ">>/Shading" \
    "<</ShadingType 2/ColorSpace/DeviceRGB/Coords[0 0 1 0]/Extend[true true]"               \
    "/Function" RED_TO_BLUE ">>>>>>"

static const TestSheet shadings[] = {
    {SHADING("/ShadingType 1/Matrix[100 0 0 50 0 0]/Function 5 0 R"),
     {"/FunctionType 4/Domain[0 1 0 1]/Range[0 1 0 1 0 1]|{0}"},
     {{24, 24, 0x3e7d00}, {24, 75, WHITE}}},
    {SHADING("/ShadingType 2/Coords[20 0 70 0]/Extend[false true]/Background[0 1 "
             "0]/Function" RED_TO_BLUE),
     .probes = {{10, 50, WHITE}, {44, 50, 0x82007d}, {90, 50, BLUE}}},
    {SHADING("/ShadingType 3/Coords[50 50 0 50 50 40]/BBox[0 0 100 60]/Function" RED_TO_BLUE),
     .probes = {{69, 50, 0x83007c}, {95, 50, WHITE}, {50, 70, WHITE}}},
    {SHADING("/ShadingType 2/Coords[0 0 100 0]/Function<</FunctionType 3/Domain[0 "
             "1]/Bounds[.5]/Encode[0 0 1 1]/Functions[" RED_TO_BLUE RED_TO_BLUE "]>>"),
     .probes = {{48, 50, RED}, {51, 50, BLUE}}},
    {MESH("/ShadingType 4", "00000000 00ff00ff 0000ff00"), {{24, 24, 0x3e3e3e}, {80, 80, WHITE}}},
    {MESH("/ShadingType 5/VerticesPerRow 2", "000000 ff00ff 00ff00 ffffff"), {{24, 90, 0x3e3e3e}}},
    {MESH("/ShadingType 6", BORDER "0000ffff"), {{24, 90, 0x3e3e3e}}},
    {MESH("/ShadingType 7", BORDER "5555 55aa aaaa aa55 00ffff00"), {{90, 24, 0x3e3e3e}}},
    {"/H gs /Pattern cs /P scn 0 0 100 50 re f",
     "/ExtGState<</H<</ca .5>>>>/Pattern<</P<</PatternType 2/Matrix[2 0 0 2 0 "
     "0]/Shading<</ShadingType 2/ColorSpace/DeviceRGB/Coords[25 0 30 0]/Extend[false "
     "true]/Background[0 1 0]/Function" RED_TO_BLUE ">>>>>>",
     .probes = {{40, 25, 0x80ff80}, {90, 25, 0x8080ff}, {90, 75, WHITE}}},
    {"/H gs /Pattern cs /P scn" ALL, BLUE_PATTERN("/ca .5/BM/Normal/SMask/None"),
     .probes = {{50, 50, 0xbfbfff}}},
    {"/Pattern cs /P scn" ALL, BLUE_PATTERN("/BM[/Screen]"), .probes = {{50, 50, BLUE}},
     .warning = "own blend mode"},
    {SHADING("/ShadingType 2/Coords[0 0 100 0]/Function 5 0 R"),
     {"<</FunctionType 3/Functions[5 0 R]>>"},
     {{50, 50, WHITE}},
     .warning = "a shading is skipped: a function contains itself"},
};

TEST_SHEETS(each_type_of_shading_is_drawn, shadings)

TEST(a_long_function_meets_the_limit_on_steps)
{
    RsText program = rs_text("/FunctionType 4/Domain[0 1 0 1]/Range[0 1 0 1 0 1]|{");
    for (int i = 0; i < 200; i++)
        program = test_join(program, rs_text("exch "));
    TestSheet sheet = {SHADING("/ShadingType 1/Matrix[100 0 0 100 0 0]/Function 5 0 R"),
                       {test_join(program, rs_text("0}")).data}};
    TestDrawn drawn = test_pdf_draw(test_sheet_bytes(&sheet), 0,
                                    (const char *[]){"limit", "steps=1000000", NULL});
    ck_assert_ptr_null(drawn.pixmap);
    ck_assert_ptr_nonnull(strstr(drawn.message, "steps"));
}
END_TEST

#ifdef RS_LCMS_SONAME

#include <lcms2.h>

TEST(a_profile_applies_to_colours_and_to_images)
{
    cmsToneCurve *linear = cmsBuildGamma(NULL, 1);
    cmsHPROFILE profile = cmsCreateGrayProfile(cmsD50_xyY(), linear);
    uint8_t bytes[2048];
    cmsUInt32Number size = sizeof bytes;
    ck_assert(cmsSaveProfileToMem(profile, bytes, &size));
    cmsCloseProfile(profile);
    cmsFreeToneCurve(linear);
    test_check_sheet(&(TestSheet){
        "/C cs .5 sc" ALL "50 0 0 100 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /C /F /AHx ID 37> EI",
        "/ColorSpace<</C[/ICCBased 5 0 R]>>",
        {test_format("/N 1/Filter/ASCIIHexDecode|%s", test_hex(bytes, size)).data},
        {{25, 50, GRAY}, {75, 50, 0xbcbcbc}}});
}
END_TEST

#endif
