/* The signals that matter while the terminal is in the program's hands. */
#ifndef TUI_WIDGETS_SIGNALS_H
#define TUI_WIDGETS_SIGNALS_H

#include <signal.h>
#include <stdbool.h>
#include <termios.h>

/* From now on a crash sends `reset_sequence` to the terminal and gives it `modes` before the
 * program dies. So does a second request to end, in case the first finds the program busy. */
void signals_catch(const struct termios *modes, const char *reset_sequence);

/* Once the connection has dropped, SIGHUP stays ignored: the shell passes on one of its own a
 * moment later, which would cut the tidying up short. */
void signals_release(bool dropped);

/* Whether Ctrl-C, a hang-up or SIGTERM has asked the program to end. */
bool signals_ending(void);

#endif
