/* What subcommands print. Control characters in users' text are shown as marks, such as ^[, so
 * anything that holds a name or a note is printed through here. main notices a failed write. */
#ifndef TUI_CLI_OUTPUT_PRINT_H
#define TUI_CLI_OUTPUT_PRINT_H

#include "core/base/findings.h"
#include "tui/cli/command.h"

/* One line each, to which they add the line end: a result on standard output, and a remark on
 * standard error. */
PRINTS(1, 2) void print_line(const char *format, ...);
PRINTS(1, 2) void print_note(const char *format, ...);

/* Text of several lines on standard output, with its own line ends and tabs. */
void print_text(const char *text);
void print_failure(const struct error *error);

/* "error: resources.csv:12: pmax: cause" for each, errors first, on standard error. */
void print_findings(const struct findings *findings);

/* The text with marks for control characters and bytes that are not UTF-8. The caller frees it. */
ALLOCATES char *print_visible(const char *text);

/* For the options of a command that prints a listing: --csv, and --json with it. */
#define OPTION_CSV                                                                                 \
    {.name = "csv", .help = "print CSV"},                                                          \
    {                                                                                              \
        .name = "json", .help = "print JSON, with numbers as numbers"                              \
    }

/* Whether --csv or --json is given, so that standard output must hold one listing and no more. */
bool print_for_program(const struct arguments *arguments);

/* On standard output: in aligned columns; as CSV unless --json is given; or in aligned columns
 * unless either option is. */
void print_columns(const struct listing *listing);
void print_data(const struct arguments *arguments, const struct listing *listing);
void print_listing(const struct arguments *arguments, const struct listing *listing);

/* For a listing that came with a status: prints it if that is STATUS_OK, frees it either way, and
 * gives the status back. */
enum status print_and_free(const struct arguments *arguments, struct listing *listing,
                           enum status status);

#endif
