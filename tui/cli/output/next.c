#include "tui/cli/output/next.h"

#include <string.h>

#include "core/process/steps.h"
#include "tui/cli/output/print.h"

void next_print(const struct week_state *state)
{
    struct next_step next = next_step_of(state);
    if (next.command != NULL) {
        const char *quote = strpbrk(state->name, " \"$&()*;<>?\\`|#") != NULL ? "'" : "";
        print_line("Next: %s (wpp %s %s%s%s).", next.text, next.command, quote, state->name, quote);
    }
}
