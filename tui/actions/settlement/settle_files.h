/* The files of a settlement, each read once, and what was found in them. For settle.c alone. */
#ifndef TUI_ACTIONS_SETTLEMENT_SETTLE_FILES_H
#define TUI_ACTIONS_SETTLEMENT_SETTLE_FILES_H

#include "core/settlement/rates.h"
#include "store/formats/folder.h"
#include "tui/actions/settlement/settlement.h"

struct settlement {
    struct settlement_source source;
    struct folder folder;
    struct sheet sheets[SETTLEMENT_TABLES];
    bool read[SETTLEMENT_TABLES];
    struct findings reading[SETTLEMENT_TABLES];
    struct month month;
    bool pricing_tried;
    struct findings pricing;
};

/* Each adds what was found, then or earlier, and is true if `findings` has no error. */
bool settlement_read(struct settlement *settlement, enum settlement_table first,
                     enum settlement_table last, struct findings *findings);
bool settlement_price(struct settlement *settlement, struct findings *findings);

/* Adds the compiled-in rates, then those of rates.csv and of the source. STATUS_USAGE for a bad
 * blank rate; other faults are findings. */
enum status settlement_load_rates(struct settlement *settlement, struct rates *rates,
                                  struct findings *findings, struct error *error);

#endif
