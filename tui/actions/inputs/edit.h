/* Corrections of a stored week's inputs. Each makes a new revision, and so marks the runs as stale.
 * One that would make a data error is refused and changes nothing. */
#ifndef TUI_ACTIONS_INPUTS_EDIT_H
#define TUI_ACTIONS_INPUTS_EDIT_H

#include "tui/actions/opened_week.h"

enum edit_kind {
    EDIT_CHANGE,
    EDIT_ADD,
    EDIT_REMOVE,
};

struct edit_cell {
    const char *column;
    const char *text; /* as typed; "" blanks the cell */
};

struct edit {
    enum edit_kind kind;
    enum table_id table;
    int row; /* in the sheet as the edits before it leave it; not used for an addition */
    const struct edit_cell *cells;
    int cell_count;
};

/* The index of a column as a person typed its name, or STATUS_REFUSED with the nearest name. */
enum status edit_find_column(const struct table_spec *spec, const char *name, int *column,
                             struct error *error);

/* Makes all of the edits or none. If they change nothing, nothing is recorded. `reason` may be
 * NULL. `errors`, which may be NULL too, gets each data error that they would make. Editing is for
 * operators, but the ICT may enter its own recommendation on a TMR or GMR order, and a
 * participant edits its own rows until the runs begin. */
enum status edit_apply(struct opened_week *week, const struct edit *edits, int count,
                       const char *reason, struct findings *errors, struct error *error);

/* Sets one value in a table of two columns (a setting of week.csv, or a penalty), whether or not it
 * has a row yet. Blank text brings back the default. */
enum status edit_value(struct opened_week *week, enum table_id table, const char *name,
                       const char *text, const char *reason, struct error *error);

/* Makes the inputs of an earlier revision the present ones again, as a new revision. What
 * the ICT has said of an order stays on it. */
enum status edit_revert(struct opened_week *week, int revision, const char *reason,
                        struct error *error);

/* For other actions that change inputs, before their action_begin: fills a new study, with its
 * network, from a changed copy of the week's submission, which it takes over. STATUS_REFUSED if it
 * has errors, which are in its findings. The caller frees the study whatever the status. */
enum status edit_check(struct opened_week *week, struct submission *changed, struct study *study,
                       struct error *error);

#endif
