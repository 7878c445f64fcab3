/* How the command line names an input table and picks rows of it. */
#ifndef TUI_CLI_OPTIONS_ROWS_H
#define TUI_CLI_OPTIONS_ROWS_H

#include "core/input/submission.h"
#include "tui/cli/command.h"

#define WHERE_OPTION                                                                               \
    {                                                                                              \
        .name = "where", .value = "COLUMN=VALUE", .help = "only rows with that value",             \
        .repeats = true                                                                            \
    }

/* The table of a name such as offers or offers.csv; STATUS_USAGE with the nearest if none. */
enum status rows_find_table(const char *name, enum table_id *table, struct error *error);

/* Sets `*picked`, which the caller frees whatever the status, to a flag for each row: whether its
 * first cell is `name` (unless that is NULL) and it fits --row and every --where. */
enum status rows_pick(const struct arguments *arguments, const struct sheet *sheet,
                      const char *name, bool **picked, struct error *error);

#endif
