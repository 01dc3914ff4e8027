#include <stdio.h>

#include "readers/ps/language/program.h"

static const TestProgram numbers_programs[] = {
    {"1 -2 +3 .5 -.5 5. 1e2 1.5E-1 5.e1", "1 -2 3 0.5 -0.5 5.0 100.0 0.15 50.0"},
    {"16#ff 2#101 36#Z 16#FFFFFFFF", "255 5 35 -1"},
    {"2147483647 2147483648", "2147483647 2.14748e+09"},
    {"{1e 1.2.3 - . 8#9 +-1} {type} forall",
     "nametype nametype nametype nametype nametype nametype"},
};

TEST_EACH(numbers, RS_COUNT(numbers_programs))
{
    test_check_program(&numbers_programs[_i]);
}
END_TEST

static const TestProgram long_programs[] = {
    {"1 -2 -0 .5 -.5 5. 0.125\n123456789 1234567890 -1234567.125 1.5e2 16#ff 7 8 9 10 11 12",
     "1 -2 0 0.5 -0.5 5.0 0.125 123456789 1234567890 -1.23457e+06 150.0 255 7 8 9 10 11 12"},
    {"123456.789012345 -.000000001 123456789.123456789 1.0000000001",
     "123457.0 -1.0e-09 1.23457e+08 1.0"},
    {"/a_long_name 1 def /b_long_name 2 def a_long_name b_long_name a_long_name ", "1 2 1"},
    {"/- 1 def /. 2 def /-. 3 def /1.2.3 4 def /5a 5 def - . -. 1.2.3 5a", "1 2 3 4 5"},
    {"1 2 add\r3 add\r\n4 add[5]6 neg(a)", "10 [5] -6 (a)"},
    {"/r {currentfile 1 string readstring pop} def r\r\na r\rb r  ", "(a) (b) ( )"},
    {"/a {add} bind def 1 2 a (x) {a} stopped", "3 (x) true"},
    {"/a {add} bind noaccess def 1 2 a", "PostScript error invalidaccess in a"},
};

/* The scanner takes short cuts where much of the text is still to come. */
TEST_EACH(tokens_far_from_the_end, RS_COUNT(long_programs))
{
    char source[1024];
    snprintf(source, sizeof source, "%-1000s", long_programs[_i].source);
    test_check_program(&(TestProgram){source, long_programs[_i].result});
}
END_TEST

static const TestProgram strings_programs[] = {
    {"(a(b)c) (\\101\\61x\\)\\\\\\q)", "(a(b)c) (A1x)\\q)"},
    {"(a\\\r\nb) (a\r\nb\rc)", "(ab) (a\nb\nc)"},
    {"<48 69\n2> <>", "(Hi ) ()"},
    {"<~87cURDZ~> <~z~> length", "(Hello) 4"},
    {"(open", "PostScript error syntaxerror in the program"},
    {"<4g>", "PostScript error syntaxerror in the program"},
};

TEST_EACH(strings, RS_COUNT(strings_programs))
{
    test_check_program(&strings_programs[_i]);
}
END_TEST

static const TestProgram structure_programs[] = {
    {"/a/b[1]{2{3}}%c\r4", "a b [1] [2 [3]] 4"},
    {"/x 1 def {//x x}", "[1 x]"},
    {"//nothing", "PostScript error undefined in nothing"},
    {"{ 1", "PostScript error syntaxerror in the program"},
    {"}", "PostScript error syntaxerror in the program"},
    {"( 12 /x) token ( ) token", "(/x) 12 true false"},
    {"1 ({ 2 {) cvx stopped", "1 true"},
};

TEST_EACH(structure, RS_COUNT(structure_programs))
{
    test_check_program(&structure_programs[_i]);
}
END_TEST

static const TestProgram binary_programs[] = {
    {"<84 00000101 87 feff 88 ff 8d 01 8a 3fc00000 89 21 0003> cvx exec", "257 -2 -1 true 1.5 1.5"},
    {"<8e 02 6869 90 0100 78> cvx exec", "(hi) (x)"},
    {"2 3 <92 01> cvx exec <91 00> cvx exec", "5 abs"},
    {"<95 20 0002 0001 0002> cvx exec", "[1 2]"},
    {"<80 02 001e 09000001 00000010 05000002 00000018 01000000 00000007 6869> cvx exec",
     "[7] (hi)"},
    {"<80 01 000c 09000001 00000000> cvx exec", "PostScript error limitcheck in the program"},
    {"<8e 05 68> cvx exec", "PostScript error syntaxerror in the program"},
};

TEST_EACH(binary, RS_COUNT(binary_programs))
{
    test_check_program(&binary_programs[_i]);
}
END_TEST
