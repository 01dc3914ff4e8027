#include "readers/ps/graphics/figure.h"

static const TestProgram states[] = {
    {"3 setlinewidth gsave 5 setlinewidth grestore currentlinewidth", "3.0"},
    {"2 setlinewidth gsave 3 setlinewidth gsave grestoreall currentlinewidth", "2.0"},
    {"2 setlinewidth gsave 3 setlinewidth save pop 4 setlinewidth grestore grestore "
     "currentlinewidth",
     "3.0"},
    {"2 setlinewidth save gsave 3 setlinewidth gsave restore currentlinewidth", "2.0"},
    {"1 2 moveto gsave 3 4 lineto grestore currentpoint", "1.0 2.0"},
    {"1 setlinecap gstate 2 setlinecap setgstate currentlinecap", "1"},
    {"/g gstate def save 2 setlinejoin g currentgstate pop restore g setgstate "
     "currentlinejoin",
     "0"},
    {"gstate 4 setmiterlimit gstate exch copy 7 setmiterlimit setgstate currentmiterlimit", "4.0"},
    {"save [1] 0 setdash true setglobal gstate", "PostScript error invalidaccess in gstate"},
    {"[1 2] 3 setdash currentdash initgraphics currentdash", "[1 2] 3.0 [] 0.0"},
    {"[0 0] 0 setdash", "PostScript error rangecheck in setdash"},
    {"3 setlinecap", "PostScript error rangecheck in setlinecap"},
    {".5 setmiterlimit", "PostScript error rangecheck in setmiterlimit"},
    {"true setstrokeadjust true setoverprint currentstrokeadjust currentoverprint", "true true"},
    {"0 setflat currentflat 2 setsmoothness currentsmoothness", "0.2 1.0"},
    {"50 15 {pop} setscreen currentscreen pop currenthalftone /Angle get", "50.0 15.0 15.0"},
    {"<< /HalftoneType 3 >> sethalftone currenthalftone /HalftoneType get", "3"},
    {"4 {10 20 {}} repeat setcolorscreen currentcolorscreen count 13 1 roll 12 {pop} repeat", "12"},
    {"{1} setblackgeneration {2} setundercolorremoval currentblackgeneration "
     "currentundercolorremoval",
     "[1] [2]"},
    {"{} {} {} {.5 mul} setcolortransfer currenttransfer", "[0.5 mul]"},
    {"currentcolorrendering /ColorRenderingType get /Any findcolorrendering",
     "1 DefaultColorRendering false"},
    {"5 [/Separation /A /DeviceGray {dup}] setcolorspace 1 setcolor", "5"},
    {"0 .25 .5 1 setcmykcolor gsave 0 setgray gsave 1 1 1 1 setcmykcolor grestore grestore "
     "currentcolor",
     "0.0 0.25 0.5 1.0"},
    {"7 /ShadingType resourcestatus 3 1 roll pop pop 8 /ShadingType resourcestatus", "true false"},
};

TEST_EACH(states_are_stacked_and_kept, RS_COUNT(states))
{
    test_check_graphics(&states[_i]);
}
END_TEST

static const TestProgram matrices[] = {
    {"1 2 matrix translate 3 4 matrix scale matrix concatmatrix", "[3.0 0.0 0.0 4.0 3.0 8.0]"},
    {"90 matrix rotate", "[0.0 1.0 -1.0 0.0 0.0 0.0]"},
    {"[2 0 0 4 2 4] matrix invertmatrix", "[0.5 0.0 0.0 0.25 -1.0 -1.0]"},
    {"1 1 [2 0 0 4 2 4] transform 1 1 [2 0 0 4 2 4] dtransform", "4.0 8.0 2.0 4.0"},
    {"3 4 translate 2 2 scale 5 6 transform itransform 5 6 dtransform idtransform",
     "5.0 6.0 5.0 6.0"},
    {"2 2 scale initmatrix matrix currentmatrix 0 get matrix defaultmatrix 0 get eq", "true"},
    {"[1 2 3 4 5 6] setmatrix [1 0 0 1 1 0] concat matrix currentmatrix",
     "[1.0 2.0 3.0 4.0 6.0 8.0]"},
    {"0 0 scale 1 1 itransform", "PostScript error undefinedresult in itransform"},
    {"{1e30 1e30 scale} loop", "PostScript error undefinedresult in scale"},
    {"1e30 1e30 scale << /PatternType 2 /Shading 0 dict >> [1e30 0 0 1 0 0] makepattern",
     "PostScript error undefinedresult in makepattern"},
    {"5 array identmatrix", "PostScript error rangecheck in identmatrix"},
};

TEST_EACH(matrices_follow_arithmetic, RS_COUNT(matrices))
{
    test_check_graphics(&matrices[_i]);
}
END_TEST

/* Each value is large enough to lie in a chunk of its own. */
TEST(what_only_states_hold_is_not_collected)
{
    const char *source =
        "/dashes {/n exch def 9999 array dup 0 n put 0 1 getinterval 0 setdash} def "
        "1 dashes gsave 2 dashes gstate 3 dashes save 4 dashes "
        "2000 {9999 array pop} repeat "
        "currentdash pop 0 get exch restore currentdash pop 3 -1 roll setgstate currentdash pop "
        "grestore currentdash pop";
    ck_assert_str_eq(test_run_graphics(rs_text(source)), "4 [3] [2] [1]");
}
END_TEST
