#include "tui/actions/training/lesson.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static enum status show_lesson(const struct arguments *arguments, struct opened_week *week,
                               struct error *error)
{
    const char *answer = option_text(arguments, "answer");
    struct lesson_place place = {0};
    enum status status = answer ? lesson_answer(week, answer, error) : STATUS_OK;
    if (status == STATUS_OK) {
        status = lesson_locate(week, &place, error);
    }
    if (status == STATUS_OK) {
        print_line("%s%s", answer ? "Right. " : "", place.text);
    }
    free(place.text);
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, show_lesson, error);
}

const struct command command_lesson = {
    .name = "lesson",
    .group = GROUP_WORKSTATION,
    .operands = "WEEK",
    .summary = "show a lesson's next step, in a kept training database",
    .options =
        (const struct option_spec[]){
            {.name = "answer", .value = "TEXT", .help = "answer the step's question"},
            {0},
        },
    .run = run,
};
