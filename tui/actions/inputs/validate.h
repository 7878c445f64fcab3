/* Validation, and the record that the ICT verified each oversell (Attachment 4). */
#ifndef TUI_ACTIONS_INPUTS_VALIDATE_H
#define TUI_ACTIONS_INPUTS_VALIDATE_H

#include "tui/actions/opened_week.h"

/* Makes every check, those of the network too, and records that the inputs are validated. The
 * findings are in `week->study`. */
enum status validate_week(struct opened_week *week, struct error *error);

/* Records that the ICT verified the oversell with that index in the study's validation, or with
 * NONE each one that is waiting. The note may be NULL. */
enum status validate_verify_oversell(struct opened_week *week, int oversell, const char *note,
                                     struct error *error);

/* Fills a new listing, whatever the status, with a row for each of the study's oversells, in order:
 * the columns of results_oversells, then verified (yes, automatic or no), by, at, note. */
enum status validate_list_oversells(struct opened_week *week, struct listing *listing,
                                    struct error *error);

/* Names each oversell that awaits the ICT, with its excess and its offers; "" if there is none. The
 * caller frees the text whatever the status. */
enum status validate_name_unverified(struct opened_week *week, char **text, struct error *error);

#endif
