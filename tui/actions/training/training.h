/* A scratch database with the canned weeks, in a folder of its own. */
#ifndef TUI_ACTIONS_TRAINING_TRAINING_H
#define TUI_ACTIONS_TRAINING_TRAINING_H

#include "tui/actions/session.h"

struct training {
    struct session session;
    char *folder;
    char *path;
    bool temporary;
};

/* With a NULL folder, a temporary one that closing removes. In a named folder, training goes on
 * from where it was left. Any database but a training one is refused untouched. Close it whatever
 * the status. */
enum status training_open(struct training *training, const char *folder, struct error *error);
void training_close(struct training *training);

#endif
