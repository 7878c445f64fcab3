/* What the OASIS actions share: the week's ruling, and the record of each file that comes or goes.
 * Nothing here or in those actions uses a network. */
#ifndef TUI_ACTIONS_OASIS_EXCHANGE_H
#define TUI_ACTIONS_OASIS_EXCHANGE_H

#include "core/oasis/settings.h"
#include "core/oasis/tsr.h"
#include "tui/actions/action.h"

struct bundle;

/* The kinds of exchange that have a deadline. The answers are Thursday's upload. */
#define EXCHANGE_ANSWERS "answers"
#define EXCHANGE_REMOVAL_NOTICES "notices with removals"
#define EXCHANGE_VERIFICATION "verification files"

/* Loads the week as deeply as that needs. The ruling lasts until the next action or refresh. */
enum status exchange_ruling(struct opened_week *week, struct ruling *ruling, struct error *error);

/* The requests of that ruling with their OASIS numbers. Free them whatever the status. */
enum status exchange_tsrs(struct opened_week *week, const struct ruling *ruling, struct tsrs *tsrs,
                          struct error *error);

/* A file or a folder that Weekly Operations hands out. */
struct outgoing {
    const char *kind;
    const char *path;
    int count;                   /* of what it holds, for the audit log */
    const struct buffer *file;   /* either this */
    const struct bundle *folder; /* or this */
};

/* Writes it as the action, from its beginning to its end, whatever the week's stage. */
enum status exchange_send(struct action *action, const struct outgoing *outgoing,
                          struct error *error);

/* Between an action's begin and end: records a file of the week's. */
void exchange_record(struct action *action, const char *kind, const char *path);

/* Reads a file that a person names. The caller frees the content. */
enum status exchange_read(const char *path, struct buffer *content, struct findings *findings,
                          struct error *error);

/* STATUS_REFUSED, with the first of them, if there are errors. */
enum status exchange_verdict(const struct findings *findings, struct error *error);

/* As edit_check, but the errors go to `findings`. */
enum status exchange_check(struct opened_week *week, struct submission *changed,
                           struct study *study, struct findings *findings, struct error *error);

/* Fills a new listing, whatever the status, with the week's files: time, login, kind, path. */
enum status exchange_list(struct opened_week *week, struct listing *listing, struct error *error);

#endif
