/* The pages of the settlement screen: the report of each, and how its table is laid out. */
#ifndef TUI_VIEWS_PANES_SETTLEMENT_PAGES_H
#define TUI_VIEWS_PANES_SETTLEMENT_PAGES_H

#include "tui/actions/settlement/settle.h"
#include "tui/widgets/table.h"

enum {
    PAGE_HOURS,
    PAGE_STACK,
    PAGE_UNITS,
    PAGE_TRADES,
    PAGE_QFS,
    PAGE_EMERGENCY,
    PAGE_CGS,
    PAGE_RIDERS,
    SETTLEMENT_PAGES,
};

struct settlement_page {
    enum settlement_report report;
    const struct table_column *columns;
    int key_columns;
    const char *empty; /* what to say when there are no rows; may be NULL */
};

extern const char *const settlement_page_titles[SETTLEMENT_PAGES + 1]; /* ended by NULL */
extern const struct settlement_page settlement_pages[SETTLEMENT_PAGES];

#endif
