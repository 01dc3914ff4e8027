#include "cli/stand_in/gs_input.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/bytes.h"
#include "cli/common/path.h"
#include "cli/stand_in/kit.h"

enum { HEAD_SIZE = 1024 };

typedef struct Joiner {
    Plan *plan; /* Each PDF goes there at once. */
    const GsCommand *command;
    Composer programs, lengths;
    const char *title; /* The last file, which errors are mostly about. */
    bool has_code;     /* That could change a PDF's pictures. */
} Joiner;

static bool is_pdf(const char *data, size_t size)
{
    const char *mark = memmem(data, size < HEAD_SIZE ? size : HEAD_SIZE, "%PDF-", 5);
    return mark && !memmem(data, (size_t)(mark - data), "%!", 2);
}

static bool is_pdf_file(int descriptor)
{
    char head[HEAD_SIZE];
    ssize_t count = pread(descriptor, head, sizeof head, 0);
    return count > 0 && is_pdf(head, (size_t)count);
}

/* Callers put these around a PDF, to tune the interpreter and to end it. */
static bool is_idle(const char *code)
{
    static const char passed[] = " \t\r\n0123456789";
    static const char *const words[] = {"setvmthreshold", "quit"};
    for (size_t i = 0; i < COUNT(words); i++) {
        code += strspn(code, passed);
        code += strncmp(code, words[i], strlen(words[i])) == 0 ? strlen(words[i]) : 0;
    }
    return !code[strspn(code, passed)];
}

static void add_program(Joiner *joiner, const char *data, size_t size)
{
    fwrite(data, 1, size, joiner->programs.stream);
    fprintf(joiner->lengths.stream, "%s%zu", ftell(joiner->lengths.stream) ? "," : "", size);
    joiner->has_code |= !is_idle(data);
}

/* The first comment with that key that has four numbers, since "(atend)" may come before. */
static bool find_box(Bytes text, const char *key, double box[4])
{
    const char *end = text.data + text.size;
    for (char *at = text.data; (at = memmem(at, (size_t)(end - at), key, strlen(key)));) {
        at += strlen(key);
        for (int i = 0; i < 4; i++)
            box[i] = strtod(at, &at);
        if (box[2] > box[0] && box[3] > box[1])
            return true;
    }
    return false;
}

static bool find_eps_box(Bytes file, double box[4])
{
    char *start = memmem(file.data, file.size, "%!PS-Adobe", 10);
    if (!start || !memmem(start, strcspn(start, "\r\n"), "EPSF", 4))
        return false;

    /* A finer box further on would be that of a figure inside this one. */
    Bytes text = {start, file.size - (size_t)(start - file.data)}, header = text;
    const char *end = memmem(start, text.size, "%%EndComments", 13);
    header.size = end ? (size_t)(end - start) : text.size;
    return find_box(header, "%%HiResBoundingBox:", box) || find_box(text, "%%BoundingBox:", box);
}

/* Runs a program before an EPS that crops the page to it, or scales it to the page. */
static void frame_eps(Joiner *joiner, Bytes file)
{
    bool fits = gs_is_on(joiner->command, "EPSFitPage") || gs_is_on(joiner->command, "FitPage");
    double box[4];
    if (!(fits || gs_is_on(joiner->command, "EPSCrop")) || !find_eps_box(file, box))
        return;

    double width = box[2] - box[0], height = box[3] - box[1];
    char *code =
        fits ? formatted("initgraphics currentpagedevice /PageSize get aload pop "
                         "2 copy 2 div exch 2 div exch translate "
                         "%f div exch %f div 2 copy gt {exch} if pop dup scale %f %f translate\n",
                         height, width, -box[0] - width / 2, -box[1] - height / 2)
             : formatted(
                   "<< /PageSize [%f %f] >> systemdict /setpagedevice get exec %f %f translate\n",
                   width, height, -box[0], -box[1]);
    add_program(joiner, code, strlen(code));
    free(code);
}

/* Takes over `content`, which is empty if the library can read the file. */
static void add_input(Plan *plan, const char *path, Bytes content)
{
    Input *input = inputs_add_file(plan->inputs.count ? &plan->sequels : &plan->inputs, path);
    input->content = content.data;
    input->content_size = content.size;
}

static bool add_opened(Joiner *joiner, const char *path, int descriptor)
{
    Bytes file = {0};
    bool is_left_in_place = !path_is_descriptor(path) && is_pdf_file(descriptor);
    bool is_read = is_left_in_place || bytes_read(&file, descriptor);
    if (is_read && (is_left_in_place || is_pdf(file.data, file.size))) {
        add_input(joiner->plan, path, file);
        return true;
    }
    if (is_read) {
        frame_eps(joiner, file);
        add_program(joiner, file.data, file.size);
        joiner->title = path;
    }
    free(file.data);
    return is_read;
}

static Outcome add_file(Joiner *joiner, const char *path)
{
    int descriptor = bytes_open(path);
    bool is_added = descriptor >= 0 && add_opened(joiner, path, descriptor);
    Outcome outcome = is_added ? OUTCOME_DONE : console_fail_to_read(path);
    if (descriptor >= 0)
        close(descriptor);
    return outcome;
}

Outcome gs_input_gather(Plan *plan, const GsCommand *command, bool *is_pdf_input)
{
    Joiner joiner = {plan, command, .title = "-"};
    composer_open(&joiner.programs);
    composer_open(&joiner.lengths);
    for (size_t i = 0; i < command->prelude.count; i++)
        add_program(&joiner, command->prelude.items[i], strlen(command->prelude.items[i]));
    joiner.has_code = false;

    Outcome outcome = OUTCOME_DONE;
    for (size_t i = 0; i < command->step_count && outcome == OUTCOME_DONE; i++) {
        const GsStep *step = &command->steps[i];
        if (step->code) {
            add_program(&joiner, step->code, strlen(step->code));
        } else {
            strings_add(&plan->sources, step->path);
            outcome = add_file(&joiner, step->path);
        }
    }

    /* The library takes an empty input for a mistake. */
    fputc('\n', joiner.programs.stream);
    Bytes programs = {composer_close(&joiner.programs)};
    programs.size = joiner.programs.length;
    char *lengths = composer_close(&joiner.lengths);
    *is_pdf_input = plan->inputs.count > 0;
    if (outcome == OUTCOME_DONE && *is_pdf_input && joiner.has_code)
        outcome = kit_refuse("a PDF together with PostScript");
    if (outcome == OUTCOME_DONE && !*is_pdf_input)
        outcome = plan_set(plan, "programs", lengths);

    if (*is_pdf_input)
        free(programs.data);
    else
        add_input(plan, joiner.title, programs);
    free(lengths);
    return outcome;
}
