/* Builds a bar chart in code and writes it to chart.png.
 *
 *     cc chart.c $(pkg-config --cflags --libs rastrum) -o chart */
#include <rastrum.h>
#include <stdio.h>

enum { WIDTH = 320, HEIGHT = 200, BASELINE = 170, PITCH = 70, BAR_WIDTH = 50 };

static const struct {
    const char *label;
    double height;
} bars[] = {{"Spring", 90}, {"Summer", 40}, {"Autumn", 140}, {"Winter", 110}};

static void add_bar(RastrumBuilder *builder, double left, double height, const char *label)
{
    RastrumPoint corners[] = {{0, 0}, {BAR_WIDTH, 0}, {BAR_WIDTH, -height}, {0, -height}};

    rastrum_builder_begin_group(builder, &(RastrumMatrix){1, 0, 0, 1, left, BASELINE});
    rastrum_builder_add_text(builder, (RastrumPoint){0, 18}, label);
    rastrum_builder_set(builder, "fill", "steelblue");
    rastrum_builder_add_polygon(builder, corners, 4);
    rastrum_builder_end(builder);
}

int main(void)
{
    RastrumContext *context = rastrum_context_new();
    RastrumBuilder *builder = rastrum_builder_new(context, WIDTH, HEIGHT);
    rastrum_builder_set(builder, "font-family", "sans-serif");
    rastrum_builder_set_number(builder, "font-size", 13);
    for (size_t i = 0; i < sizeof bars / sizeof *bars; i++)
        add_bar(builder, 30 + PITCH * (double)i, bars[i].height, bars[i].label);
    rastrum_builder_set(builder, "stroke", "gray");
    rastrum_builder_add_path(builder, "M20 170.5 H300");

    RastrumPage *page;
    bool has_failed = rastrum_builder_finish(context, builder, &page) ||
                      rastrum_context_set(context, "background", "white") ||
                      rastrum_page_write_file(context, page, "chart.png");
    if (has_failed)
        fprintf(stderr, "chart: %s\n", rastrum_context_error(context)->text);

    rastrum_page_free(page);
    rastrum_context_free(context);
    return has_failed;
}
