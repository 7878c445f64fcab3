/* Long work that changes nothing in the database, done by a process of its own so that it outlives
 * a dropped connection. Its progress and its answer are kept in a file of the asker's, under
 * $XDG_STATE_HOME/wpp. Whoever asks the same of the same runs again joins it or gets its answer. */
#ifndef TUI_ACTIONS_REVIEW_KEPT_WORK_H
#define TUI_ACTIONS_REVIEW_KEPT_WORK_H

#include "tui/actions/opened_week.h"

struct kept_watch {
    progress_function progress; /* may be NULL; false cancels the work */
    pass_function announce;     /* may be NULL */
    void *context;
    const bool *gone; /* may be NULL; once it is true, a false from `progress` leaves the work be */
};

/* Waits for the answer to the request, starting the work if need be. The caller frees `answer`. */
enum status kept_work_ask(struct opened_week *week, const struct buffer *request,
                          const struct kept_watch *watch, struct buffer *answer,
                          struct error *error);

/* Keeps, and gives back, one request of this person's for the week. False if there is none. */
void kept_work_remember(const struct opened_week *week, const struct buffer *request);
bool kept_work_recall(const struct opened_week *week, struct buffer *request);

/* Works out an answer, and reports through the watch's functions. */
typedef enum status (*kept_function)(struct opened_week *week, const struct buffer *request,
                                     const struct kept_watch *watch, struct buffer *answer,
                                     struct error *error);

/* The work of the process that kept_work_ask starts. */
enum status kept_work_perform(struct opened_week *week, kept_function function,
                              struct error *error);

#endif
