/* capture COMMAND [KEYS TEXT]...: runs a shell command in a terminal of 80x24, types each KEYS and
 * waits for its TEXT, and prints the screen. */
#include <stdio.h>

#include "tests/support/console.h"

enum {
    QUIET_MILLISECONDS = 400
};

int main(int count, char **words)
{
    if (count < 2 || count % 2 != 0) {
        fprintf(stderr, "usage: capture COMMAND [KEYS TEXT]...\n");
        return EXIT_FAILURE;
    }
    struct console console;
    console_start(&console, "exec %s", words[1]);
    console_expect(&console, "Help");
    for (int at = 2; at < count; at += 2) {
        console_press(&console, words[at], words[at + 1]);
    }
    console_settle(&console, QUIET_MILLISECONDS);
    fputs(console_text(&console), stdout);
    console_free(&console);
    return EXIT_SUCCESS;
}
