/* A lesson's question, which is about a cell of the week's own results. So its answer follows the
 * solver's schedule, and is written down nowhere. */
#ifndef TUI_ACTIONS_TRAINING_LESSON_QUESTION_H
#define TUI_ACTIONS_TRAINING_LESSON_QUESTION_H

#include "tui/actions/opened_week.h"

struct question {
    const char *listing; /* such as "oversells" */
    const char *row;     /* the first row that has this in any cell */
    const char *column;
};

/* Sets `*answer` to a new string, or to NULL if the results have no such row. */
enum status question_look_up(struct opened_week *week, const struct question *question,
                             char **answer, struct error *error);

/* Names may be in any letter case, and numbers rounded to whole ones, with $ and commas. */
bool question_accepts(const char *answer, const char *typed);

#endif
