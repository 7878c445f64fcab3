/* From the words of a command line to a command, its operands and its options. */
#include <ctype.h>
#include <limits.h>
#include <string.h>

#include "core/base/names.h"
#include "core/base/nearest.h"
#include "core/base/text.h"
#include "tui/cli/command.h"

static const char default_command[] = "open";

/* A lone dash and a negative number are operands. */
static bool is_option(const char *word)
{
    return word[0] == '-' && word[1] != '\0' && word[1] != '.' && !isdigit((unsigned char)word[1]);
}

static const struct option_spec *find_in(const struct option_spec *options, const char *word)
{
    size_t length = strcspn(word, "=");
    for (; options != NULL && options->name != NULL; options++) {
        if (strlen(options->name) == length && strncmp(options->name, word, length) == 0) {
            return options;
        }
    }
    return NULL;
}

/* The option that a word such as --out=DIR names, or NULL. The command may be NULL. */
static const struct option_spec *find_option(const struct command *command, const char *word)
{
    word = text_equal(word, "-h") ? "--help" : word;
    if (!text_starts_with(word, "--")) {
        return NULL;
    }
    const struct option_spec *own = command != NULL ? find_in(command->options, word + 2) : NULL;
    return own != NULL ? own : find_in(global_options, word + 2);
}

/* Where the first operand is if the words are read with this command's options, or NONE. */
static int first_operand(const struct command *command, int count, const char *const *words)
{
    for (int at = 0; at < count; at++) {
        if (text_equal(words[at], "--")) {
            return at + 1 < count ? at + 1 : NONE;
        }
        if (!is_option(words[at])) {
            return at;
        }
        const struct option_spec *option = find_option(command, words[at]);
        if (option != NULL && option->value != NULL && strchr(words[at], '=') == NULL) {
            at++;
        }
    }
    return NONE;
}

static bool knows_options(const struct command *command, int count, const char *const *words)
{
    for (int at = 0; at < count; at++) {
        if (is_option(words[at]) && find_option(command, words[at]) == NULL) {
            return false;
        }
    }
    return true;
}

/* Options may come before the command's name, and which of them take a value depends on it. If
 * several words could be the name, it is the first that knows the options before it. */
static int locate_command(int count, const char *const *words)
{
    if (first_operand(command_find(default_command), count, words) == NONE) {
        return NONE;
    }
    int possible = NONE;
    for (int at = 0; at < count; at++) {
        const struct command *command = command_find(words[at]);
        if (command == NULL || first_operand(command, count, words) != at) {
            continue;
        }
        if (knows_options(command, at, words)) {
            return at;
        }
        possible = possible == NONE ? at : possible;
    }
    return possible;
}

static void offer_options(struct nearest *nearest, const struct option_spec *options)
{
    for (; options != NULL && options->name != NULL; options++) {
        nearest_offer(nearest, options->name);
    }
}

static enum status unknown_option(const struct command *command, const char *word,
                                  struct error *error)
{
    char *typed = text_format("%.*s", (int)strcspn(word, "="), word);
    struct nearest nearest = {.typed = typed + strspn(typed, "-")};
    offer_options(&nearest, command != NULL ? command->options : NULL);
    offer_options(&nearest, global_options);
    if (nearest.name != NULL) {
        error_set(error, "there is no option %s; did you mean --%s?", typed, nearest.name);
    } else {
        error_set(error, "there is no option %s", typed);
    }
    free(typed);
    return STATUS_USAGE;
}

/* Takes the option at `*at`, and moves on to its value if that is the next word. */
static enum status take_option(struct arguments *arguments, int count, const char *const *words,
                               int *at, struct error *error)
{
    const struct option_spec *option = find_option(arguments->command, words[*at]);
    if (option == NULL) {
        return unknown_option(arguments->command, words[*at], error);
    }
    const char *equals = strchr(words[*at], '=');
    const char *value = "";
    if (option->value == NULL) {
        if (equals != NULL) {
            return FAIL(error, STATUS_USAGE, "--%s takes no value", option->name);
        }
    } else if (equals != NULL) {
        value = equals + 1;
    } else if (*at + 1 < count && !text_starts_with(words[*at + 1], "--")) {
        value = words[++*at];
    } else {
        return FAIL(error, STATUS_USAGE, "--%s needs a value: --%s %s", option->name, option->name,
                    option->value);
    }
    *APPEND(struct given_option, arguments->options, arguments->option_count) =
        (struct given_option){option->name, value};
    return STATUS_OK;
}

static enum status check_operands(const struct arguments *arguments, struct error *error)
{
    const char *usage = arguments->command->operands != NULL ? arguments->command->operands : "";
    int most = 0;
    bool optional = false;
    for (const char *word = usage; *word != '\0'; word += strspn(word, " ")) {
        size_t length = strcspn(word, " ");
        optional = optional || word[0] == '[';
        if (!optional && most >= arguments->operand_count) {
            return FAIL(error, STATUS_USAGE, "%.*s is missing", (int)strcspn(word, " ."), word);
        }
        most++;
        word += length;
    }
    most = strstr(usage, "...") != NULL ? INT_MAX : most;
    if (arguments->operand_count > most) {
        return FAIL(error, STATUS_USAGE, "'%s' is one word too many", arguments->operands[most]);
    }
    return STATUS_OK;
}

static enum status check_required(const struct arguments *arguments, struct error *error)
{
    const struct option_spec *option = arguments->command->options;
    for (; option != NULL && option->name != NULL; option++) {
        const char *value = option_text(arguments, option->name);
        if (option->required && (value == NULL || (option->value != NULL && value[0] == '\0'))) {
            return FAIL(error, STATUS_USAGE, "--%s %s is required", option->name,
                        option->value != NULL ? option->value : "");
        }
    }
    return STATUS_OK;
}

static enum status sort_words(struct arguments *arguments, int count, const char *const *words,
                              int name_at, struct error *error)
{
    bool options_ended = false;
    for (int at = 0; at < count; at++) {
        if (at == name_at) {
            continue;
        }
        if (options_ended || !is_option(words[at])) {
            *APPEND(const char *, arguments->operands, arguments->operand_count) = words[at];
        } else if (text_equal(words[at], "--")) {
            options_ended = true;
        } else if (take_option(arguments, count, words, &at, error) != STATUS_OK) {
            return STATUS_USAGE;
        }
    }
    return STATUS_OK;
}

enum status arguments_parse(struct arguments *arguments, int count, const char *const *words,
                            struct error *error)
{
    int name_at = locate_command(count, words);
    const struct command *command =
        command_find(name_at != NONE ? words[name_at] : default_command);
    int stray = name_at == NONE ? first_operand(command, count, words) : NONE;
    *arguments = (struct arguments){0};
    if (stray != NONE && (stray == 0 || find_option(command, words[stray - 1]) != NULL ||
                          !is_option(words[stray - 1]))) {
        return command_unknown(words[stray], error);
    }
    arguments->command = command;
    enum status status = sort_words(arguments, count, words, name_at, error);
    bool only_asking = option_given(arguments, "help") || option_given(arguments, "version");
    if (name_at == NONE && (status != STATUS_OK || only_asking)) {
        arguments->command = NULL;
    }
    if (status != STATUS_OK || only_asking || command == NULL) {
        return status;
    }
    if (option_given(arguments, "csv") && option_given(arguments, "json")) {
        return FAIL(error, STATUS_USAGE, "give --csv or --json, not both");
    }
    status = check_operands(arguments, error);
    return status == STATUS_OK ? check_required(arguments, error) : status;
}

void arguments_free(struct arguments *arguments)
{
    free(arguments->operands);
    free(arguments->options);
    *arguments = (struct arguments){0};
}
