#include "tui/views/tasks/validate.h"

#include "tui/actions/inputs/validate.h"

void validate_and_show(struct screen *screen)
{
    struct opened_week *week = screen->week;
    struct error error;
    if (!week->state.validated &&
        (!screen_may(screen, ROLE_OPERATOR) ||
         !screen_report(screen, validate_week(week, &error), &error, NULL))) {
        return;
    }
    screen_turn_to(screen_show(screen, &view_validation), week->state.oversell_count > 0 ? 0 : 1);
    int waiting = week->state.unverified_count;
    if (waiting > 0) {
        screen_say(screen, STYLE_WARNING, "Validated. Oversells for the ICT to verify: %d.",
                   waiting);
    } else {
        screen_say(screen, STYLE_GOOD, MARK_DONE " Validated.%s",
                   week->state.stage <= STAGE_VALIDATED ? " Press r to launch the runs." : "");
    }
}
