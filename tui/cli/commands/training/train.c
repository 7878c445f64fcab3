#include "tui/actions/training/lesson.h"
#include "tui/actions/training/training.h"
#include "tui/cli/options/appearance.h"
#include "tui/cli/output/print.h"
#include "tui/views/tasks/lesson_bar.h"

static enum status list(const struct arguments *arguments, struct error *error)
{
    struct listing listing;
    enum status status = lesson_list(NULL, &listing, error);
    if (status == STATUS_OK) {
        print_listing(arguments, &listing);
    }
    listing_free(&listing);
    return status;
}

static enum status check_request(const struct arguments *arguments, struct error *error)
{
    if (option_given(arguments, "db") || option_given(arguments, "read-only")) {
        return FAIL(error, STATUS_USAGE,
                    "training has a scratch database of its own, so it takes neither --db nor "
                    "--read-only; --keep DIR keeps it");
    }
    bool prepares = option_given(arguments, "prepare");
    if (prepares && !option_given(arguments, "keep")) {
        return FAIL(error, STATUS_USAGE, "--prepare needs --keep DIR");
    }
    const char *lesson = operand_text(arguments, 0);
    enum status status = lesson ? lesson_check_name(lesson, error) : STATUS_OK;
    return status == STATUS_OK && !prepares ? terminal_require(error) : status;
}

static enum status teach(const struct arguments *arguments, struct session *session,
                         struct error *error)
{
    struct workstation_options options = appearance_options(arguments);
    options.session = session;
    options.week = operand_text(arguments, 0);
    options.view = options.week ? NULL : &view_lessons;
    options.lesson = lesson_bar_text;
    options.lesson_act = lesson_bar_act;
    return workstation_run(&options, error);
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    if (option_given(arguments, "list")) {
        return list(arguments, error);
    }
    enum status status = check_request(arguments, error);
    if (status != STATUS_OK) {
        return status;
    }
    struct training training;
    status = training_open(&training, option_text(arguments, "keep"), error);
    if (status == STATUS_OK && option_given(arguments, "prepare")) {
        print_line("The training database is %s. Give it to any subcommand with --db.",
                   training.path);
    } else if (status == STATUS_OK) {
        status = teach(arguments, &training.session, error);
    }
    training_close(&training);
    return status;
}

const struct command command_train = {
    .name = "train",
    .group = GROUP_WORKSTATION,
    .operands = "[LESSON]",
    .summary = "learn on canned weeks, in a scratch database",
    .details = "You play both the operator and the ICT reviewer. The real database is never\n"
               "opened, and the scratch one is removed when you leave.",
    .options =
        (const struct option_spec[]){
            {.name = "list", .help = "list the lessons"},
            {.name = "keep", .value = "DIR", .help = "keep the scratch database there, or go on"},
            {.name = "prepare", .help = "only set up DIR, for practice with the subcommands"},
            OPTION_CSV,
            OPTION_THEME,
            OPTION_ASCII,
            {0},
        },
    .run = run,
};
