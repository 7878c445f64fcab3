/* Asking where a file goes or comes from. The question is put again, with the path as it was typed,
 * until the work succeeds or the person gives up. */
#ifndef TUI_VIEWS_TASKS_FILE_PROMPT_H
#define TUI_VIEWS_TASKS_FILE_PROMPT_H

#include "tui/views/view.h"

/* How the work went, beyond its status. */
struct file_outcome {
    struct buffer done;       /* a line to say */
    struct buffer warning;    /* shown in a box as well, if there is one */
    struct findings findings; /* likewise */
    struct error error;
};

struct file_prompt {
    const char *title;
    const char *question;
    const char *suggestion; /* follows the week's name: "requests.csv"; NULL for a file to read */
    enum status (*work)(struct screen *screen, const char *path, struct file_outcome *outcome);
};

void file_prompt_ask(struct screen *screen, const struct file_prompt *prompt);

#endif
