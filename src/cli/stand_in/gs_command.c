#include "cli/stand_in/gs_command.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/bytes.h"
#include "cli/stand_in/kit.h"

static void define(GsCommand *command, const char *name, int length, const char *value)
{
    char *definition = formatted("%.*s=%s", length, name, value);
    strings_add(&command->definitions, definition);
    free(definition);
}

static void define_name(GsCommand *command, const char *name, const char *value)
{
    define(command, name, (int)strlen(name), value);
}

static void write_string(FILE *stream, const char *text, size_t length)
{
    fputc('<', stream);
    for (size_t i = 0; i < length; i++)
        fprintf(stream, "%02x", (unsigned char)text[i]);
    fputs("> ", stream);
}

/* "NAME", "NAME=VALUE" or "NAME#VALUE". A program finds it too: as a string, or else as a token. */
static void read_definition(GsCommand *command, const char *text, bool is_string)
{
    size_t length = strcspn(text, "=#");
    const char *value = text[length] ? text + length + 1 : "true";
    define(command, text, (int)length, value);

    Composer composer;
    FILE *stream = composer_open(&composer);
    write_string(stream, text, length);
    write_string(stream, value, strlen(value));
    bool is_constant = !strcmp(value, "true") || !strcmp(value, "false") || !strcmp(value, "null");
    fputs(is_string     ? "def\n"
          : is_constant ? "cvx exec def\n"
                        : "token {exch pop cvlit def} {pop} ifelse\n",
          stream);
    char *code = composer_close(&composer);
    strings_add(&command->prelude, code);
    free(code);
}

/* "N" or "XxY". */
static Outcome read_pair(GsCommand *command, const char *word, const char *x_name,
                         const char *y_name)
{
    char *x = formatted("%.*s", (int)strcspn(word + 2, "x"), word + 2);
    const char *y = strchr(word, 'x') ? strchr(word, 'x') + 1 : x;
    bool is_valid = strtod(x, NULL) > 0 && strtod(y, NULL) > 0;
    define_name(command, x_name, x);
    define_name(command, y_name, y);
    free(x);
    return is_valid ? OUTCOME_DONE : console_misuse("%s needs numbers above 0", word);
}

static void add_step(GsCommand *command, GsStep step)
{
    command->steps = grown(command->steps, command->step_count, sizeof step);
    command->steps[command->step_count++] = step;
}

/* The code runs as far as the next switch; a negative number is none. */
static void read_code(GsCommand *command, char ***rest)
{
    Composer composer;
    FILE *stream = composer_open(&composer);
    for (const char *word; (word = **rest); ++*rest) {
        if (word[0] == '-' && !isdigit((unsigned char)word[1]) && word[1] != '.')
            break;
        fprintf(stream, "%s\n", word);
    }
    add_step(command, (GsStep){NULL, composer_close(&composer)});
}

/* What is glued to the switch, or else the next word; "" if there is none. */
static const char *take_value(const char *word, char ***rest)
{
    return word[2] || !**rest ? word + 2 : *(*rest)++;
}

static Outcome read_long_switch(GsCommand *command, const char *word)
{
    if (strcmp(word, "--version") == 0)
        command->request = GS_NUMBER;
    else if (strcmp(word, "--help") == 0)
        command->request = GS_HELP;
    else if (strncmp(word, "--permit-", strlen("--permit-")) != 0)
        return console_misuse("unknown switch %s", word);
    return OUTCOME_DONE;
}

static Outcome read_switch(GsCommand *command, const char *word, char ***rest)
{
    char letter = word[1];
    if (letter == '-' && word[2])
        return read_long_switch(command, word);
    if (letter == 'r')
        return read_pair(command, word, "DEVICEXRESOLUTION", "DEVICEYRESOLUTION");
    if (letter == 'g') {
        define_name(command, "FIXEDMEDIA", "true");
        return read_pair(command, word, "DEVICEWIDTH", "DEVICEHEIGHT");
    }

    if (strchr("-+@", letter) && **rest) {
        /* The words after the file are arguments for it. */
        add_step(command, (GsStep){**rest});
        while (**rest)
            ++*rest;
    } else if (strchr("dDsS", letter)) {
        read_definition(command, word + 2, letter == 's' || letter == 'S');
    } else if (letter == 'o') {
        define_name(command, "OutputFile", take_value(word, rest));
    } else if (letter == 'q') {
        define_name(command, "QUIET", "true");
    } else if (letter == 'c') {
        read_code(command, rest);
    } else if (letter == 'f' && word[2]) {
        add_step(command, (GsStep){word + 2});
    } else if (letter == 'I') {
        take_value(word, rest);
    } else if (strchr("vh?", letter)) {
        command->request = letter == 'v' ? GS_VERSION : GS_HELP;
    } else if (!strchr("fPZKMNAEu", letter)) {
        console_say("Unknown switch %s - ignoring", word);
    }
    return OUTCOME_DONE;
}

/* Blanks part the words, except between double quotes. */
static void split_words(Strings *words, const char *text)
{
    while (*(text += strspn(text, " \t\r\n"))) {
        Composer composer;
        FILE *stream = composer_open(&composer);
        for (bool is_quoted = false; *text && (is_quoted || !strchr(" \t\r\n", *text)); text++) {
            if (*text == '"')
                is_quoted = !is_quoted;
            else
                fputc(*text, stream);
        }
        char *word = composer_close(&composer);
        strings_add(words, word);
        free(word);
    }
}

static Outcome add_words_of_file(Strings *words, const char *path)
{
    Bytes file = {0};
    bool is_read = bytes_read_file(&file, path);
    if (is_read)
        split_words(words, file.data);
    free(file.data);
    return is_read ? OUTCOME_DONE : OUTCOME_FAILED;
}

/* The list ends with a NULL. */
static Outcome gather_words(Strings *all, char **words)
{
    Outcome outcome = OUTCOME_DONE;
    split_words(all, getenv("GS_OPTIONS") ? getenv("GS_OPTIONS") : "");
    for (; *words && outcome == OUTCOME_DONE; words++) {
        if (**words == '@')
            outcome = add_words_of_file(all, *words + 1);
        else
            strings_add(all, *words);
    }
    strings_add(all, NULL);
    return outcome;
}

Outcome gs_command_read(GsCommand *command, char **words)
{
    Outcome outcome = gather_words(&command->words, words + 1);
    for (char **rest = command->words.items;
         *rest && outcome == OUTCOME_DONE && command->request == GS_RUN;) {
        const char *word = *rest++;
        if (strcmp(word, "-") == 0 || strcmp(word, "-_") == 0 || strcmp(word, "%stdin") == 0)
            add_step(command, (GsStep){"-"});
        else if (word[0] == '-')
            outcome = read_switch(command, word, &rest);
        else if (word[0])
            add_step(command, (GsStep){word});
    }
    if (command->step_count == 0)
        add_step(command, (GsStep){"-"});
    return outcome;
}

void gs_command_release(GsCommand *command)
{
    for (size_t i = 0; i < command->step_count; i++)
        free(command->steps[i].code);
    free(command->steps);
    strings_release(&command->definitions);
    strings_release(&command->prelude);
    strings_release(&command->words);
}

const char *gs_value(const GsCommand *command, const char *name)
{
    size_t length = strlen(name);
    for (size_t i = command->definitions.count; i-- > 0;) {
        const char *definition = command->definitions.items[i];
        if (strncmp(definition, name, length) == 0 && definition[length] == '=')
            return definition + length + 1;
    }
    return NULL;
}

bool gs_is_on(const GsCommand *command, const char *name)
{
    const char *value = gs_value(command, name);
    return value && strcmp(value, "false") != 0;
}

double gs_number(const GsCommand *command, const char *name, double otherwise)
{
    const char *value = gs_value(command, name);
    return value ? strtod(value, NULL) : otherwise;
}
