#include <stdio.h>

#include "markup/css/styled.h"
#include "markup/xml/parse.h"

static const char tree[] = "<g id='a' class='x  y' xml:lang='en-GB'>"
                           "<rect id='b' data-k='one two'/><circle id='c' class='x'/>"
                           "<rect id='d' data-k='One-x' class='sm:w'/>"
                           "<g id='e'><rect id='f' xlink:href='#b'/></g></g><g id='g'/>";

static const struct {
    const char *selector, *picked;
} cases[] = {
    {"rect", "bdf"},
    {"svg|circle, #f", "cf"},
    {".x.y", "a"},
    {".sm\\:w, #\\62 ", "bd"},
    {"g g rect", "f"},
    {".x>rect", "bd"},
    {":root > g > * + rect", "d"},
    {"circle ~ *", "de"},
    {"#b ~ g rect", "f"},
    {"#b + *, #d + * > *", "cf"},
    {"#b + * + *, #a ~ *", "dg"},
    {"#e ~ *, #f ~ *", ""},
    {"[data-k]", "bd"},
    {"[data-k~=two]", "b"},
    {"[data-k|=One]", "d"},
    {"[data-k^='one' i]", "bd"},
    {"[data-k$=\"-x\"]", "d"},
    {"[data-k*='e t']", "b"},
    {"[data-k='one two']", "b"},
    {"[data-k^='']", ""},
    {"[*|href]", "f"},
    {"[xlink|href], [xlink|id], html|circle", "f"},
    {"@namespace s url(http://www.w3.org/2000/svg); @namespace svg 'urn:x'; s|circle, svg|rect",
     "c"},
    {"@namespace 'http://www.w3.org/1999/xhtml'; rect, .x, *|circle", "c"},
    {"g :first-child", "bf"},
    {"g:last-child", "eg"},
    {"g :only-child", "f"},
    {"g :only-of-type", "cef"},
    {"g :nth-child(even)", "ce"},
    {"#a > :nth-child(-n + 2)", "bc"},
    {"#a > :nth-last-child(3n-1)", "d"},
    {":nth-of-type(2)", "dg"},
    {":nth-child(2 of rect, g)", "dg"},
    {"g:empty", "g"},
    {"g:lang(en)", "ae"},
    {"g:lang(fr, 'en')", "ae"},
    {"g > :not(rect, .x)", "e"},
    {":is(circle, :bogus, #e *)", "cf"},
    {"g:has(> circle), :has(+ g)", "ad"},
    {"rect:hover, rect::before, circle", "c"},
    {"rect:bogus, circle", ""},
    {"> rect", ""},
};

TEST_EACH(selectors_pick_elements, RS_COUNT(cases))
{
    Styled styled = styled_new(NULL, "<style>%s{opacity:0}</style>%s", cases[_i].selector, tree);
    char picked[8] = "";
    for (char id[2] = "a"; id[0] <= 'g'; id[0]++) {
        if (styled_get(styled, id)->opacity == 0)
            picked[strlen(picked)] = id[0];
    }
    ck_assert_str_eq(picked, cases[_i].picked);
    styled_free(styled);
}
END_TEST

/* Testing every rule against every element would pass the limit a few times over. */
TEST_EACH(sibling_rules_are_indexed, 2)
{
    enum { COUNT = 1000, ITEM_SIZE = 64 };
    char *source = rs_arena_alloc(test_arena(), COUNT, ITEM_SIZE), *end = source;
    end += sprintf(end, "<svg><style>");
    for (int i = 0; i < COUNT; i++)
        end += sprintf(end, "#a%d %c g{opacity:0}", i, "~+"[_i]);
    end += sprintf(end, "</style>");
    for (int i = 0; i < COUNT; i++)
        end += sprintf(end, "<a><g id='a%d'/><g/></a>", i);
    sprintf(end, "</svg>");

    Styled styled = {0};
    test_context()->limits.values[RS_LIMIT_ELEMENTS] = 4 * COUNT;
    assert_ok(rs_xml_parse(test_context(), rs_text(source), NULL, false, &styled.document));
    assert_ok(rs_cascade_new(test_context(), styled.document, &(RsCssOptions){0}, &styled.cascade));
    for (const RsElement *pair = styled.document->root->first->next; pair; pair = pair->next) {
        ck_assert(rs_cascade_style_in_place(styled.cascade, pair->first)->opacity == 1);
        ck_assert(rs_cascade_style_in_place(styled.cascade, pair->first->next)->opacity == 0);
    }
    styled_free(styled);
}
END_TEST
