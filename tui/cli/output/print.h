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

/* For the options of a command that prints a listing. */
#define OPTION_CSV                                                                                 \
    {                                                                                              \
        .name = "csv", .help = "print CSV instead of aligned columns"                              \
    }

/* On standard output: in aligned columns, as CSV, or as --csv chooses. */
void print_columns(const struct listing *listing);
void print_csv(const struct listing *listing);
void print_listing(const struct arguments *arguments, const struct listing *listing);

/* For a listing that came with a status: prints it if that is STATUS_OK, frees it either way, and
 * gives the status back. */
enum status print_and_free(const struct arguments *arguments, struct listing *listing,
                           enum status status);

#endif
