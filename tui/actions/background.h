/* A function at work on another thread, which leaves the terminal's signals to the first. */
#ifndef TUI_ACTIONS_BACKGROUND_H
#define TUI_ACTIONS_BACKGROUND_H

#include <stdbool.h>

struct background;

/* NULL if no thread can be had. `context` is the other thread's until background_finish. */
struct background *background_start(void (*work)(void *context), void *context);
bool background_done(const struct background *background);

/* Waits for the work, frees `background` and gives the context back. */
void *background_finish(struct background *background);

#endif
