#include "cli/native/command.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "cli/common/path.h"
#include "cli/native/help.h"
#include "cli/native/options.h"
#include "cli/native/sizes.h"
#include "cli/plan/batch.h"
#include "cli/plan/info.h"

typedef struct Command {
    Plan *plan;

    /* The last value of each of the program's own options; "yes" for a switch; else NULL. */
    const char *given[OPTION_KIND_COUNT];

    const char **last_values; /* The same for every row of the table. */
    Strings notices;          /* They wait, since --quiet may still come. */
    Strings operands, input_lists;
    const char *output; /* From -o or the last operand; may be NULL. */
    const RastrumFormat *format;
} Command;

static void add_notice(Command *command, char *notice)
{
    strings_add(&command->notices, notice);
    free(notice);
}

/* NULL unless the option is given. */
static const char *last_value(const Command *command, const char *name)
{
    return command->last_values[grammar_find(&options_grammar, name) - options_grammar.options];
}

static void note_repetition(Command *command, const Option *option, const char *value)
{
    const char **last = &command->last_values[option - options_grammar.options];
    if (*last && strcmp(*last, value) != 0 && !option_is_repeatable(option))
        add_notice(command,
                   formatted("--%s is given again, so only its last value counts", option->name));
    *last = value;
}

static Outcome apply_option(Command *command, const Option *option, const char *value)
{
    Plan *plan = command->plan;
    if (!value[0] && option->kind != OPTION_SECRET)
        return console_misuse("--%s needs a value: %s", option->name, option->value);

    note_repetition(command, option, value);
    command->given[option->kind] = value;
    if (option_names_source(option))
        strings_add(&plan->sources, value);
    if (option->kind == OPTION_FILES_FROM)
        strings_add(&command->input_lists, value);
    return option->kind < OPTION_FIRST_OWN ? plan_set(plan, option->name, value) : OUTCOME_DONE;
}

static Outcome refuse_unknown(const char *word)
{
    int length = (int)strcspn(word, "=");
    char *name = formatted("%.*s", length, word);
    text_fold(name);
    const Option *nearest = help_find_nearest(name + strspn(name, "-"));
    free(name);
    if (nearest)
        return console_misuse("unknown option %.*s; did you mean --%s?", length, word,
                              nearest->name);
    return console_misuse("unknown option %.*s; --help lists them all", length, word);
}

/* -h is the height, unless no height follows it. */
static bool asks_for_help(const Argument *argument)
{
    const char *next = argument->value;
    return strcmp(argument->word, "-h") == 0 &&
           (argument->kind == ARGUMENT_LACKS_VALUE ||
            (next[0] == '-' && next[1] && !isdigit((unsigned char)next[1])));
}

static Outcome take_argument(void *self, const Argument *argument)
{
    Command *command = self;
    const char *word = argument->word;
    if (argument->kind == ARGUMENT_OPERAND) {
        strings_add(&command->operands, word);
        return OUTCOME_DONE;
    }
    if (asks_for_help(argument))
        return apply_option(command, grammar_find(&options_grammar, "help"), "yes");

    /* "-zoom" would pass for -z with the value "oom". */
    if (argument->kind == ARGUMENT_UNKNOWN || grammar_find(&options_grammar, word + 1))
        return refuse_unknown(word);
    if (argument->kind != ARGUMENT_OPTION)
        return argument_refuse(argument);
    return apply_option(command, argument->option, argument->value);
}

/* The format is settled here, so that no name or label in a file's name can choose another. */
static Outcome choose_output(Command *command)
{
    Plan *plan = command->plan;
    const Strings *operands = &command->operands;
    command->output = command->given[OPTION_OUTPUT];
    if (!command->output && operands->count == 2 &&
        rastrum_format_find(path_extension(operands->items[1])))
        command->output = operands->items[1];

    const char *format = command->given[OPTION_FORMAT];
    if (!format && command->output && !path_is_folder(command->output))
        format = path_extension(command->output);
    if (!format || !format[0])
        format = "png";
    command->format = rastrum_format_find(format);
    if (rastrum_context_set(plan->context, "format", format) != RASTRUM_OK)
        return console_misuse("the extension of %s is none of %s; choose one with --format",
                              command->output, grammar_find(&options_grammar, "format")->value);

    target_init(&plan->pictures, command->output, format);
    text_fold(plan->pictures.extension);
    target_init(&plan->depth_maps, command->given[OPTION_DEPTH_MAP], "png");
    return OUTCOME_DONE;
}

static Outcome check_combination(const Command *command)
{
    static const char *const rivals[][2] = {
        {"force", "update"},           {"split-layers", "split-symbols"}, {"split-symbols", "id"},
        {"multipage", "split-layers"}, {"multipage", "split-symbols"},    {"multipage", "tiles"},
        {"multipage", "depth-map"},    {"multipage", "animate"},
    };
    for (size_t i = 0; i < COUNT(rivals); i++)
        if (last_value(command, rivals[i][0]) && last_value(command, rivals[i][1]))
            return console_misuse("--%s cannot be given beside --%s", rivals[i][0], rivals[i][1]);
    if (command->given[OPTION_INFO] && command->output)
        return console_misuse("--info prints to standard output and writes no file");
    if (command->given[OPTION_AS])
        return console_misuse("--as must come first");
    if (command->given[OPTION_MULTIPAGE] && !command->format->holds_pages)
        return console_misuse("--multipage needs a format that has pages; give --format tiff");
    if (command->given[OPTION_MULTIPAGE] && target_has(&command->plan->pictures, PLACEHOLDER_PAGE))
        return console_misuse("--multipage writes one file, whose name cannot hold a page");
    return OUTCOME_DONE;
}

static Outcome check_pattern(const Plan *plan, const Target *target)
{
    const struct {
        Placeholder placeholder;
        bool has_value;
        const char *need;
    } needs[] = {
        {PLACEHOLDER_LAYER, plan->split == SPLIT_LAYERS, "--split-layers"},
        {PLACEHOLDER_ID, plan->split == SPLIT_SYMBOLS, "--split-symbols"},
        {PLACEHOLDER_SIZE, plan->size_count > 0, "--width, --height or --zoom"},
        {PLACEHOLDER_FRAME, plan->has_frames, "--animate"},
        {PLACEHOLDER_COLUMN, plan->has_tiles, "--tiles"},
        {PLACEHOLDER_ROW, plan->has_tiles, "--tiles"},
    };
    if (target_has(target, PLACEHOLDER_UNKNOWN))
        return console_misuse("%s may hold only %s; write {{ for a brace", target->pattern,
                              help_placeholders);
    for (size_t i = 0; i < COUNT(needs); i++)
        if (target_has(target, needs[i].placeholder) && !needs[i].has_value)
            return console_misuse("%s needs %s", placeholder_text(needs[i].placeholder),
                                  needs[i].need);
    return OUTCOME_DONE;
}

static bool are_sides_exact(const Command *command)
{
    const char *fit = last_value(command, "fit");
    bool may_shrink = command->given[OPTION_WIDTH] && command->given[OPTION_HEIGHT] &&
                      (!fit || strcasecmp(fit, "contain") == 0);
    return !may_shrink && !last_value(command, "region");
}

static void copy_switches(const Command *command)
{
    Plan *plan = command->plan;
    const char *const *given = command->given;
    plan->replacing = given[OPTION_UPDATE]                          ? REPLACE_STALE
                      : given[OPTION_FORCE] || given[OPTION_OUTPUT] ? REPLACE_ANYTHING
                                                                    : REPLACE_NOTHING;
    plan->makes_folders = command->output || given[OPTION_DEPTH_MAP];
    plan->are_files_allowed = given[OPTION_PERMISSION];
    plan->split = given[OPTION_SPLIT_LAYERS]    ? SPLIT_LAYERS
                  : given[OPTION_SPLIT_SYMBOLS] ? SPLIT_SYMBOLS
                                                : SPLIT_NOTHING;
    plan->has_tiles = given[OPTION_TILES];
    plan->are_sides_exact = are_sides_exact(command);
    plan->has_frames = given[OPTION_ANIMATE] && target_has(&plan->pictures, PLACEHOLDER_FRAME);
    plan->paging = given[OPTION_MULTIPAGE] ? PAGES_TOGETHER : PAGES_APART;
    plan->shows_notices = !given[OPTION_QUIET];
    plan->is_quiet = given[OPTION_QUIET];
    plan->is_verbose = given[OPTION_VERBOSE];
    plan->is_strict = given[OPTION_STRICT];
    plan->how_to_replace = "--force, --update or -o replaces it";
    plan->how_to_choose_page = "choose one with --page";
}

/* A file of icons takes all the sizes, unless its name tells them apart. */
static Outcome choose_icon_sizes(const Command *command)
{
    Plan *plan = command->plan;
    const char *const *given = command->given;
    char *usual = given[OPTION_HEIGHT] ? NULL : sizes_of_format(command->format);
    Outcome outcome = sizes_plan(plan, given[OPTION_WIDTH] ? given[OPTION_WIDTH] : usual,
                                 given[OPTION_HEIGHT], NULL);
    free(usual);
    if (outcome != OUTCOME_DONE)
        return outcome;
    if (!given[OPTION_INFO] && !target_has(&plan->pictures, PLACEHOLDER_SIZE) &&
        !target_has_sides(&plan->pictures))
        return sizes_gather(plan);
    return last_value(command, "fit")
               ? sizes_square(plan)
               : outcome_worse(sizes_square(plan), plan_set(plan, "fit", "pad"));
}

static Outcome choose_sizes(const Command *command)
{
    const char *const *given = command->given;
    if (command->format->holds_sizes && !given[OPTION_ZOOM])
        return choose_icon_sizes(command);
    return sizes_plan(command->plan, given[OPTION_WIDTH], given[OPTION_HEIGHT], given[OPTION_ZOOM]);
}

/* What the format cannot hold is refused once, and not for each input. */
static Outcome check_format(const Plan *plan)
{
    RastrumContext *context = checked(rastrum_context_copy(plan->context));
    RastrumStatus status =
        plan->has_frames ? rastrum_context_set(context, "frame", "1") : RASTRUM_OK;
    for (size_t i = 0; i < plan_size_count(plan) && status == RASTRUM_OK; i++) {
        status = plan_choose_size(plan, i, context);
        if (status == RASTRUM_OK)
            status = rastrum_context_check_output(context, NULL);
    }
    Outcome outcome = console_check("rastrum", context, status);
    rastrum_context_free(context);
    return outcome;
}

static Outcome make_plan(Command *command)
{
    Plan *plan = command->plan;
    Outcome outcome = choose_output(command);
    copy_switches(command);
    if (outcome == OUTCOME_DONE)
        outcome = check_combination(command);
    if (outcome == OUTCOME_DONE)
        outcome = choose_sizes(command);
    if (outcome == OUTCOME_DONE)
        outcome = check_format(plan);
    if (outcome == OUTCOME_DONE)
        outcome = check_pattern(plan, &plan->pictures);
    return outcome == OUTCOME_DONE ? check_pattern(plan, &plan->depth_maps) : outcome;
}

static void note_idle_options(Command *command)
{
    static const OptionKind writing[] = {OPTION_FORCE, OPTION_UPDATE,    OPTION_SPLIT_LAYERS,
                                         OPTION_TILES, OPTION_MULTIPAGE, OPTION_DEPTH_MAP};
    const Plan *plan = command->plan;
    for (size_t i = 0; i < COUNT(writing) && command->given[OPTION_INFO]; i++)
        if (command->given[writing[i]])
            add_notice(command, formatted("--%s has no effect beside --info",
                                          option_of_kind(writing[i])->name));
    if (command->given[OPTION_UPDATE] && plan->pictures.kind != TARGET_FILES)
        add_notice(command, copied("--update has no effect on an output that is no file"));

    bool names_label = target_has(&plan->pictures, PLACEHOLDER_SIZE) ||
                       (plan->size_count > 1 && !target_has_sides(&plan->pictures));
    for (OptionKind kind = OPTION_WIDTH; kind <= OPTION_ZOOM && !names_label; kind++)
        if (command->given[kind] && strchr(command->given[kind], ':'))
            add_notice(command, formatted("a label in --%s has no effect without {size}",
                                          option_of_kind(kind)->name));
}

/* Whether the caller has plainly given something to read, and not a terminal or /dev/null. */
static bool is_input_supplied(void)
{
    struct stat about;
    return fstat(STDIN_FILENO, &about) == 0 &&
           (S_ISFIFO(about.st_mode) || S_ISSOCK(about.st_mode) || S_ISREG(about.st_mode));
}

static Outcome gather_inputs(const Command *command)
{
    Inputs *inputs = &command->plan->inputs;
    const Strings *operands = &command->operands, *lists = &command->input_lists;
    if (operands->count + lists->count == 0)
        return is_input_supplied()
                   ? inputs_add(inputs, "-")
                   : console_misuse("no input; try \"rastrum drawing.svg\", or --help");

    Outcome outcome = OUTCOME_DONE;
    for (size_t i = 0; i < operands->count && operands->items[i] != command->output; i++)
        outcome = outcome_worse(outcome, inputs_add(inputs, operands->items[i]));
    for (size_t i = 0; i < lists->count; i++)
        outcome = outcome_worse(outcome, inputs_add_list(inputs, lists->items[i]));
    return outcome;
}

/* `make install` puts the links there, wherever the installation is moved afterwards. */
static Outcome print_stand_in_folder(void)
{
    char *folder = path_resolve("/proc/self/exe");
    char *beside =
        formatted("%.*s../libexec/rastrum", (int)(path_last_part(folder) - folder), folder);
    free(folder);
    folder = path_resolve(beside);
    if (!path_is_folder(folder))
        console_say(
            "rastrum: warning: the links are not there, since this program is not installed");

    Outcome outcome = console_print("%s\n", folder);
    free(folder);
    free(beside);
    return outcome;
}

static Outcome obey(Command *command)
{
    Plan *plan = command->plan;
    if (command->given[OPTION_HELP])
        return help_print();
    if (command->given[OPTION_VERSION])
        return console_print("rastrum %s\n", rastrum_version());
    if (command->given[OPTION_STAND_INS])
        return print_stand_in_folder();

    Outcome outcome = make_plan(command);
    if (outcome != OUTCOME_DONE)
        return outcome;
    note_idle_options(command);
    for (size_t i = 0; i < command->notices.count && plan->shows_notices; i++)
        console_say("rastrum: notice: %s", command->notices.items[i]);

    outcome = gather_inputs(command);
    if (outcome == OUTCOME_USAGE)
        return outcome;
    return outcome_worse(outcome,
                         command->given[OPTION_INFO] ? info_print(plan) : batch_convert(plan));
}

Outcome command_run(Plan *plan, char **words)
{
    Command command = {plan, .last_values = checked(calloc(options_grammar.count, sizeof(char *)))};
    rastrum_context_set_prefix(plan->context, "--");
    Outcome outcome = arguments_split(&options_grammar, words, take_argument, &command);
    if (outcome == OUTCOME_DONE)
        outcome = obey(&command);

    free(command.last_values);
    strings_release(&command.notices);
    strings_release(&command.operands);
    strings_release(&command.input_lists);
    return outcome;
}
