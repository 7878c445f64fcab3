/* A settled month as a package, for the annual audit of Schedule LQF: its inputs, the rates in
 * force and every result, with sums. wpp-settlement(1) lists the files. */
#ifndef TUI_ACTIONS_SETTLEMENT_MONTH_PACKAGE_H
#define TUI_ACTIONS_SETTLEMENT_MONTH_PACKAGE_H

#include "tui/actions/settlement/settlement.h"

struct package_reader;

/* Writes a new folder with each report whose files the month has, and adds what they found to
 * findings that start empty. STATUS_REFUSED, with nothing written, if any is an error. */
enum status month_package_write(struct settlement *settlement, const char *folder,
                                struct findings *findings, struct error *error);

/* Whether the reader's package is a month's. */
bool month_package_is(struct package_reader *reader);

/* Checks its sums and works out every result again, at the rates that it states. Returns a summary,
 * which the caller frees, or NULL if nothing can be worked out. */
char *month_package_verify(struct package_reader *reader);

#endif
