#include "readers/pdf/content/sheet.h"

#define SQUARE "20 20 40 40 re f"

static const TestSheet paths[] = {
    {"20 20 m 60 20 l 60 60 l 20 60 l F", .alike = SQUARE},
    {"60 60 -40 -40 re f", .alike = SQUARE},
    {"2 0 0 2 0 0 cm 1 0 0 1 10 10 cm 0 0 20 20 re f", .alike = SQUARE},
    {"9 9 m 50 90 90 9 v f", .alike = "9 9 m 9 9 50 90 90 9 c f"},
    {"9 9 m 50 90 90 9 y f", .alike = "9 9 m 50 90 90 9 90 9 c f"},
    {"10 10 80 80 re 30 30 40 40 re f*", .probes = {{20, 50, BLACK}, {50, 50, WHITE}}},
    {"1 0 0 rg 0 0 1 RG 10 w 20 20 m 80 20 l 80 80 l 20 80 l b",
     .probes = {{50, 50, RED}, {22, 50, BLUE}}},
    {"40 w 2 J 40 40 m 40.0001 40 l S", .alike = SQUARE},
    {"10 w [20 10] 5 d 0 50 m 100 50 l S",
     .alike = "0 45 15 10 re 25 45 20 10 re 55 45 20 10 re 85 45 15 10 re f"},
    {"/G gs 0 50 m 100 50 l S", "/ExtGState<</G<</LW 10/LC 1/D[[20 20]0]>>>>",
     .alike = "10 w 1 J [20 20] 0 d 0 50 m 100 50 l S"},
    {"0 w 0 50.5 m 100 50.5 l S", .alike = "0 50 100 1 re f"},
    {"q 20 20 40 40 re W n" ALL "Q 1 0 0 rg 0 0 9 9 re f",
     .probes = {{30, 30, BLACK}, {70, 70, WHITE}, {5, 5, RED}}},
    {"10 10 80 80 re 30 30 40 40 re W* n" ALL, .alike = "10 10 80 80 re 30 30 40 40 re f*"},
    {"10 w 20 20 40 40 re W S", .probes = {{17, 40, BLACK}, {40, 40, WHITE}}},
    {"0 0 50.5 100 re f 50.5 0 49.5 100 re f", .probes = {{50, 50, BLACK}}},
    {ALL, .page = "/CropBox[0 0 50 50]", .settings = {"margin", "25"},
     .probes = {{50, 50, BLACK}, {85, 85, WHITE}}},
};

TEST_SHEETS(paths_are_built_painted_and_clipped, paths)

static const TestSheet repairs[] = {
    {"20 20 40 40re f", .alike = SQUARE},
    {"1 6.1e-17 -6.1E-17 1 2e1 .2e+2cm 0 0 40 40 re f", .alike = SQUARE},
    {"", .page = "/Contents 9 0 R", .probes = {{30, 30, WHITE}}, .warning = "content is missing"},
    {"q1 0 0 1 0 0 cm Qq " SQUARE, .alike = SQUARE},
    {"+20 20. 40.000000000000000000 40.0.5 re % a comment (\rf", .alike = SQUARE},
    {"Q Q EMC ET 1 2 (3) " SQUARE " q q", .alike = SQUARE},
    {"20 20 l 60 20 l 60 60 l 20 60 l 99 99 m f", .alike = SQUARE},
    {"W n " SQUARE, .alike = SQUARE},
    {"BX 1 2 novel EX /Tag <</A [1 (b)]>> BDC /Tag MP " SQUARE " EMC", .alike = SQUARE},
    {"1 2 novel " SQUARE, .alike = SQUARE, .warning = "unknown operator \"novel\""},
    {"1 0 rg " SQUARE, .alike = SQUARE, .warning = "rg lacks its operands"},
    {") } " SQUARE " (open", .alike = SQUARE, .warning = "bad syntax"},
    {"/X Do " SQUARE, .alike = SQUARE, .warning = "XObject resource \"X\" is missing"},
    {"/X cs 1 0 0 sc " SQUARE, .probes = {{30, 30, RED}}, .warning = "colour space is missing"},
    {"", .objects = {"|20 20 40", "|40 re f"}, .page = "/Contents[5 0 R 6 0 R]",
     .probes = {{30, 30, BLACK}, {70, 30, WHITE}}},
    {"", .objects = {"/Filter/Novel|x", "|" SQUARE}, .page = "/Contents[5 0 R 6 0 R]",
     .probes = {{30, 30, BLACK}}, .warning = "a content stream is skipped"},
};

TEST_SHEETS(careless_syntax_is_read_as_viewers_read_it, repairs)

#define LAYERS "/OCProperties<</OCGs[5 0 R 6 0 R]/D<</OFF[6 0 R]>>>>"
#define GROUPS "<</Type/OCG/Name(Shown)>>", "<</Type/OCG/Name(Hidden)>>"
#define MEMBER(entries, color)                                                              \
    {                                                                                       \
        "/OC /M BDC /Span BMC EMC" ALL "EMC", "/Properties<</M<</Type/OCMD" entries ">>>>", \
            {GROUPS}, {{50, 50, color}}, .catalog = LAYERS                                  \
    }
#define HALVES                                                        \
    "/OC /A BDC 0 0 50 100 re f EMC /OC /B BDC 50 0 50 100 re f EMC", \
        "/Properties<</A 5 0 R/B 6 0 R>>"

static const TestSheet layers[] = {
    {HALVES, {GROUPS}, {{25, 50, BLACK}, {75, 50, WHITE}}, .catalog = LAYERS},
    {HALVES,
     {GROUPS},
     {{25, 50, WHITE}, {75, 50, BLACK}},
     .catalog = LAYERS,
     .settings = {"layers", "Hidden"}},
    {HALVES,
     {GROUPS},
     {{25, 50, WHITE}, {75, 50, WHITE}},
     .catalog = LAYERS,
     .settings = {"hide", "Shown"}},
    {HALVES,
     {GROUPS},
     {{25, 50, WHITE}, {75, 50, BLACK}},
     .catalog = "/OCProperties<</OCGs[5 0 R 6 0 R]/D<</BaseState/OFF/ON[6 0 R]>>>>"},
    {HALVES,
     {"<</Name(Print)/Usage<</View<</ViewState/OFF>>>>>>", "<</Name(Other)>>"},
     {{25, 50, WHITE}, {75, 50, BLACK}},
     .catalog = "/OCProperties<</OCGs[5 0 R 6 0 R]/D<</AS[<</Event/View/OCGs[5 0 R]>>]>>>>"},
    {"/X Do",
     "/XObject<</X 7 0 R>>",
     {GROUPS, FORM "/OC 6 0 R|" ALL},
     {{50, 50, WHITE}},
     .catalog = LAYERS},
    MEMBER("/OCGs[5 0 R 6 0 R]", BLACK),
    MEMBER("/OCGs[5 0 R 6 0 R]/P/AllOn", WHITE),
    MEMBER("/OCGs[5 0 R 6 0 R]/P/AnyOff", BLACK),
    MEMBER("/OCGs[5 0 R 6 0 R]/P/AllOff", WHITE),
    MEMBER("/OCGs 6 0 R", WHITE),
    MEMBER("/OCGs[null]", BLACK),
    MEMBER("/VE[/And 5 0 R[/Not 6 0 R]]", BLACK),
    MEMBER("/VE[/Or 6 0 R[/Not 5 0 R]]", WHITE),
};

TEST_SHEETS(optional_content_follows_its_groups, layers)
