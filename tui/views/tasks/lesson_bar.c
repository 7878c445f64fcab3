#include "tui/views/tasks/lesson_bar.h"

#include "tui/actions/training/lesson.h"

char *lesson_bar_text(void *context, const struct screen *screen)
{
    (void)context;
    if (!screen->week || screen->view == &view_lessons) {
        return text_copy("This is a scratch database, and you are both the operator and the ICT "
                         "reviewer. Choose a lesson with the arrows and press Enter. The next step "
                         "is always shown here, and ? lists the keys of any screen.");
    }
    struct lesson_place place;
    struct error ignored;
    lesson_locate(screen->week, &place, &ignored);
    return place.text;
}

void lesson_bar_act(void *context, struct screen *screen)
{
    (void)context;
    struct lesson_place place = {0};
    struct error error;
    if (screen->week && screen->view != &view_lessons) {
        lesson_locate(screen->week, &place, &error);
        free(place.text);
    }
    if (!place.asks) {
        screen_show(screen, &view_lessons);
        return;
    }
    char *answer = dialog_line(screen->display, "Answer", "Enter checks it", "", NULL, NULL);
    if (!answer) {
        return;
    }
    enum status status = lesson_answer(screen->week, answer, &error);
    if (status == STATUS_REFUSED) {
        screen_say(screen, STYLE_WARNING, "%s", error.message);
    } else {
        screen_report(screen, status, &error, "Right.");
    }
    free(answer);
}
