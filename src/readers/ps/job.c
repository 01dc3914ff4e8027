#include "readers/ps/job.h"

#include "core/base/number.h"
#include "readers/ps/document/wrapping.h"
#include "readers/ps/graphics/page.h"

static bool ends_with(RsText text, const char *word)
{
    text = rs_text_trim(text);
    return text.length >= strlen(word) &&
           rs_text_is(rs_text_after(text, text.length - strlen(word)), word);
}

/* Whether the program had drawn all that it was going to when it failed. */
static bool is_past_last_page(const RsPs *ps, RsText program)
{
    const RsPsGraphics *graphics = rs_ps_graphics(ps);
    const RsPsComments *comments = &graphics->comments;
    size_t unread = rs_ps_unread_size(ps), announced = comments->page_degrees.count;

    if (comments->ending == RS_PS_ENDING_MISSING)
        return false;
    if (comments->is_figure && unread < comments->trailing_size && graphics->page_count == 0)
        return graphics->is_page_marked;

    size_t page_end = program.length - graphics->unread_at_page;
    if (graphics->page_count == 0 || graphics->is_page_marked ||
        rs_ps_text_holds(rs_text_after(program, page_end), "showpage"))
        return false;
    if (comments->is_encapsulated || announced > 0)
        return comments->is_encapsulated || (size_t)graphics->page_count >= announced;

    /* A program that spells out showpage for one page would have done so for the next. */
    return ends_with((RsText){program.data, page_end}, "showpage");
}

/* Whether a program without a trailer has stopped before showing any page. */
static bool ends_bare(const RsPs *ps)
{
    const RsPsGraphics *graphics = rs_ps_graphics(ps);
    return graphics->comments.ending != RS_PS_ENDING_SOUND && graphics->page_count == 0 &&
           !ps->has_quit;
}

static bool leaves_work_open(const RsPs *ps)
{
    return ps->vm.level > 0 || rs_ps_current_dict(ps) != ps->userdict || rs_ps_gsave_depth(ps) > 0;
}

static bool is_cut_short(const RsPs *ps)
{
    const RsPsGraphics *graphics = rs_ps_graphics(ps);
    const RsPsComments *comments = &graphics->comments;
    bool lacks_page = (size_t)graphics->page_count < comments->page_degrees.count;

    if (ends_bare(ps) &&
        (comments->ends_in_data || (comments->ends_in_preamble && !graphics->is_page_marked) ||
         (lacks_page && comments->declared_pages > 0 && ps->vm.level > 0)))
        return true;
    return !ps->has_quit && (comments->ending == RS_PS_ENDING_MISSING ||
                             (comments->ending == RS_PS_ENDING_DOUBTFUL && lacks_page));
}

static RsStatus report_cut(RsPs *ps, RsPlace end)
{
    const RsPsGraphics *graphics = rs_ps_graphics(ps);
    if (graphics->page_count >= graphics->comments.declared_pages)
        return rs_fail(ps->context, RS_ERROR_INPUT, end,
                       "the file is cut short: its comments promise a trailer");
    return rs_fail(ps->context, RS_ERROR_INPUT, end,
                   "the file is cut short: it completes %d of its %d pages", graphics->page_count,
                   graphics->comments.declared_pages);
}

RsStatus rs_ps_run_document(RsPs *ps, RsText program, int first_line)
{
    const RsPsGraphics *graphics = rs_ps_graphics(ps);
    RsStatus status = rs_ps_execute(ps, program, first_line);
    if (status == RS_OK && is_cut_short(ps))
        status = report_cut(ps, rs_ps_place(ps));
    if (status == RS_OK && ends_bare(ps) && leaves_work_open(ps))
        rs_warn(ps->context, rs_ps_place(ps),
                "the file may be cut short: it has no trailer, and leaves a save, gsave or begin "
                "open");
    if (status == RS_OK)
        return rs_ps_pages_finish(ps, graphics->comments.is_figure);

    /* Without a scene, it is handing over a page that has failed. */
    bool is_complete = is_past_last_page(ps, program);
    if (!graphics->page.scene || !(is_complete || graphics->options->settings->is_partial))
        return status;
    status = rs_context_recover(ps->context, RS_NOWHERE,
                                is_complete ? "what follows the last page is skipped"
                                            : "the rest is skipped");
    return status == RS_OK ? rs_ps_pages_finish(ps, true) : status;
}

/* An EPS that shows no page has it shown, as in Ghostscript. */
static RsStatus run_part(RsPs *ps, RsText part)
{
    int pages_before = rs_ps_graphics(ps)->page_count, first_line;
    RsText program;
    if (rs_ps_unwrap(ps->context, part, &program, &first_line) != RS_OK ||
        rs_ps_execute(ps, program, first_line) != RS_OK)
        return rs_context_status(ps->context);

    if (ps->has_quit || rs_ps_graphics(ps)->page_count > pages_before ||
        !rs_ps_says_encapsulated(program))
        return RS_OK;
    return rs_ps_execute(ps, rs_text("systemdict /showpage get exec"), 0);
}

RsStatus rs_ps_run_parts(RsPs *ps, RsText source)
{
    RsText lengths = rs_text(rs_ps_graphics(ps)->options->settings->parts);
    RsStatus status = RS_OK;

    /* Whatever the lengths leave over is a part too. */
    while (source.length > 0 && status == RS_OK && !ps->has_quit) {
        double length = INFINITY;
        rs_number_take_listed(&lengths, &length);
        RsText part = {source.data, (size_t)rs_clamp(length, 0, (double)source.length)};
        source = rs_text_after(source, part.length);
        status = run_part(ps, part);
    }
    return status;
}
