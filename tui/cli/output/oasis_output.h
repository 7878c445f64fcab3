/* What the OASIS subcommands print alike. */
#ifndef TUI_CLI_OUTPUT_OASIS_OUTPUT_H
#define TUI_CLI_OUTPUT_OASIS_OUTPUT_H

#include "tui/actions/records.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

/* Prints one of the week's listings, as --csv chooses. */
enum status oasis_print(const struct arguments *arguments, struct opened_week *week,
                        records_lister list, struct error *error);

/* After a file was taken in: prints the findings, frees them, and gives the status. */
enum status oasis_print_findings(struct findings *findings, enum status status,
                                 struct error *error);

/* Says that the runs have to be made again, if that is so. */
void oasis_note_stale(const struct opened_week *week);

/* Warns, on standard error, of each attestation that is only assumed. */
enum status oasis_warn_of_assumed(struct opened_week *week, struct error *error);

#endif
