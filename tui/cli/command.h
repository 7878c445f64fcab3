/* A subcommand. A file NAME.c under commands/ defines `const struct command command_NAME`, and the
 * build lists it. Parsing, --help and completion all follow from this description. */
#ifndef TUI_CLI_COMMAND_H
#define TUI_CLI_COMMAND_H

#include <stdbool.h>

#include "core/base/status.h"

/* The headings of `wpp --help`, in order. */
enum command_group {
    GROUP_WORKSTATION,
    GROUP_FOLDER, /* needs no database */
    GROUP_WEEK,
    GROUP_INSPECT,
    GROUP_DECIDE,
    GROUP_OASIS,
    GROUP_ADMINISTER,
    GROUP_SETTLEMENT,
    GROUP_COUNT,
};

struct option_spec {
    const char *name;  /* without the dashes */
    const char *value; /* such as "DIR"; NULL for a flag */
    const char *help;
    bool required;
    bool repeats;
};

struct given_option {
    const char *name;
    const char *value; /* "" for a flag */
};

struct arguments {
    const struct command *command;
    const char **operands;
    int operand_count;
    struct given_option *options; /* the command's own and the global ones, in the order given */
    int option_count;
};

struct command {
    const char *name;
    enum command_group group;
    const char *operands; /* "WEEK [OFFER]", "FILE..."; their number is checked against this */
    const char *summary;
    const char *details;               /* more for --help, in wrapped lines; may be NULL */
    const struct option_spec *options; /* ended by {0}; may be NULL */
    bool hidden;                       /* the program's own: not in the help or the completion */
    /* main prints the error, unless it is left empty, and exits with the status. */
    enum status (*run)(const struct arguments *arguments, struct error *error);
};

#define COMMAND(name) extern const struct command command_##name;
#include "commands.list"
#undef COMMAND

/* Every command, and then NULL. */
extern const struct command *const commands[];

/* The options that every command takes, ended by {0}. */
extern const struct option_spec global_options[];

/* The command of that name, or NULL. */
const struct command *command_find(const char *name);

/* STATUS_USAGE, with the nearest name, for a word that is no command. */
enum status command_unknown(const char *word, struct error *error);

/* Finds the command and sorts the words, which must outlive the arguments. Without a command's
 * name it is `open`. With --help or --version nothing is required, and the command may be NULL.
 * Free the arguments whatever the status. */
enum status arguments_parse(struct arguments *arguments, int count, const char *const *words,
                            struct error *error);
void arguments_free(struct arguments *arguments);

/* The operand, or NULL if there are not that many. */
const char *operand_text(const struct arguments *arguments, int index);

/* The option's last value, or NULL. */
const char *option_text(const struct arguments *arguments, const char *name);
bool option_given(const struct arguments *arguments, const char *name);

/* Each leaves `*value` alone if the option is not given, and gives STATUS_USAGE for a bad one. */
enum status option_number(const struct arguments *arguments, const char *name, double low,
                          double high, double *value, struct error *error);
enum status option_integer(const struct arguments *arguments, const char *name, int low, int high,
                           int *value, struct error *error);

/* One of `words`, which NULL ends, in any letter case; `*index` becomes its place there. */
enum status option_choice(const struct arguments *arguments, const char *name,
                          const char *const *words, int *index, struct error *error);

#endif
