/* A week folder into the database. */
#ifndef TUI_ACTIONS_INPUTS_IMPORT_H
#define TUI_ACTIONS_INPUTS_IMPORT_H

#include "tui/actions/session.h"

struct import_request {
    const char *folder;
    bool embedded;        /* `folder` is one that is compiled in, such as a canned week */
    const char *name;     /* NULL for the one in week.csv */
    bool replace;         /* the inputs of a week of that name; the earlier ones stay on record */
    const char *reason;   /* for the audit log; may be NULL */
    bool require_trigger; /* the AFC delivery's Trigger file (7.2.7) */
};

struct import_result {
    char name[WEEK_NAME_SIZE];
    int revision;
    bool unchanged;     /* the week was there with the same inputs, so nothing was done */
    bool name_taken;    /* it was refused only for want of `replace` */
    bool reason_wanted; /* or only for want of a reason */
    struct findings findings;
};

/* What the ICT has said of an order stays on it when the inputs are replaced.
 * STATUS_REFUSED for a week with errors. The caller frees the findings whatever the status. */
enum status import_week(struct session *session, const struct import_request *request,
                        struct import_result *result, struct error *error);

#endif
