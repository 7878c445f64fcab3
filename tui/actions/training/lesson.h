/* Lessons. How far one has got is read from its week and the audit log, so it does not matter
 * whether a step was done on a screen or with a subcommand. */
#ifndef TUI_ACTIONS_TRAINING_LESSON_H
#define TUI_ACTIONS_TRAINING_LESSON_H

#include "tui/actions/opened_week.h"

struct lesson_place {
    int step; /* the first that is not done, from 0; `step_count` once the lesson is over */
    int step_count;
    bool asks;  /* the step is a question, for lesson_answer */
    char *text; /* what to do next, as the trainee reads it */
};

/* STATUS_REFUSED if the week has no lesson. The caller frees the text whatever the status. */
enum status lesson_locate(struct opened_week *week, struct lesson_place *place,
                          struct error *error);

/* Compares an answer to the present question with the week's own figures, and records a right one.
 * STATUS_REFUSED for a wrong one. */
enum status lesson_answer(struct opened_week *week, const char *answer, struct error *error);

/* Fills a new listing, whatever the status: lesson, progress, title. Without a session there is no
 * progress. */
enum status lesson_list(struct session *session, struct listing *listing, struct error *error);

/* STATUS_REFUSED unless there is a lesson of that name. */
enum status lesson_check_name(const char *name, struct error *error);

/* In a training database, seats the trainee as the week's lesson asks: at a participant's desk, or
 * back as operator and ICT reviewer. Only the week's state may be loaded. */
void lesson_take_seat(struct opened_week *week);

#endif
