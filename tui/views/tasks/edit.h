/* Correcting the inputs in forms that are made from the tables' descriptions. */
#ifndef TUI_VIEWS_TASKS_EDIT_H
#define TUI_VIEWS_TASKS_EDIT_H

#include "tui/actions/inputs/edit.h"
#include "tui/views/view.h"

/* The cursor starts on `column`, which may be NULL. */
void edit_ask_row(struct screen *screen, enum table_id table, int row, const char *column);

/* `first` is the suggestion for the first column, or NULL. */
void edit_ask_addition(struct screen *screen, enum table_id table, const char *first);
void edit_ask_removal(struct screen *screen, enum table_id table, int row);

/* The row of the resource or offer with that name. */
void edit_ask_resource(struct screen *screen, const char *name, const char *column);

/* The row that gives a flowgate or a pocket its limit in that hour, or a new one. */
void edit_ask_limit(struct screen *screen, const char *name, int hour);

/* A setting of week.csv or a penalty, described as if it were a column. */
void edit_ask_value(struct screen *screen, enum table_id table, const struct column_spec *value,
                    const char *present);

#endif
