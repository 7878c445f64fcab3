#include <string.h>

#include "core/week/hour.h"
#include "tui/actions/review/thorough.h"
#include "tui/cli/options/access.h"
#include "tui/cli/options/solve_options.h"
#include "tui/cli/output/print.h"
#include "tui/cli/output/progress.h"

/* The changes point into `texts`, which are the options' values cut into their parts. */
struct changes {
    struct change *items;
    char **texts;
    int count;
};

static const char *const change_options[CHANGE_KIND_COUNT + 1] = {
    [CHANGE_PRICE] = "price", [CHANGE_LIMIT] = "limit", [CHANGE_OUT] = "without",
    [CHANGE_IN] = "with",     [CHANGE_CELL] = "set",    [CHANGE_ALL_IN] = "all-in",
};

/* Ends the text at the mark, and gives what follows it; NULL if there is no mark. */
static char *cut_at(char *mark)
{
    if (!mark) {
        return NULL;
    }
    *mark = '\0';
    return mark + 1;
}

static enum status split_change(struct change *change, char *text, struct error *error)
{
    change->subject = text;
    if (change->kind == CHANGE_OUT || change->kind == CHANGE_IN) {
        return STATUS_OK;
    }
    change->value = cut_at(strrchr(text, '='));
    if (change->kind != CHANGE_CELL) {
        return change->value ? STATUS_OK
                             : FAIL(error, STATUS_USAGE, "--%s takes NAME=NUMBER, not %s",
                                    change_options[change->kind], text);
    }
    change->table = text;
    change->column = cut_at(strrchr(text, ':'));
    change->subject = cut_at(strchr(text, ':'));
    if (!change->value || !change->column || !change->subject) {
        return FAIL(error, STATUS_USAGE,
                    "--set takes TABLE:ROW:COLUMN=VALUE, such as offers:NAME:start_cost=0");
    }
    return STATUS_OK;
}

static enum status read_hour(struct changes *changes, const struct given_option *option,
                             const struct calendar *calendar, struct error *error)
{
    if (changes->count == 0) {
        return FAIL(error, STATUS_USAGE, "--%s goes after the change that it is for", option->name);
    }
    struct change *change = &changes->items[changes->count - 1];
    int hour = NONE;
    enum status status = hour_parse(calendar, option->value, &hour, error);
    *(text_equal(option->name, "from") ? &change->from_hour : &change->to_hour) = hour + 1;
    return status;
}

static enum status read_changes(struct changes *changes, const struct arguments *arguments,
                                const struct calendar *calendar, struct error *error)
{
    enum status status = STATUS_OK;
    for (int i = 0; status == STATUS_OK && i < arguments->option_count; i++) {
        const struct given_option *option = &arguments->options[i];
        int kind = state_word(change_options, option->name, NONE);
        if (kind != NONE) {
            int at = changes->count++;
            changes->items[at].kind = (enum change_kind)kind;
            changes->texts[at] = text_copy(option->value);
            status = split_change(&changes->items[at], changes->texts[at], error);
        } else if (text_equal(option->name, "from") || text_equal(option->name, "to")) {
            status = read_hour(changes, option, calendar, error);
        }
    }
    if (status == STATUS_OK && changes->count == 0) {
        return FAIL(error, STATUS_USAGE,
                    "give a change: --all-in, --price, --limit, --without, --with or --set");
    }
    return status;
}

static enum status run_and_print(const struct arguments *arguments, struct opened_week *week,
                                 const struct change *changes, int count,
                                 struct solve_settings settings, struct error *error)
{
    struct progress_line line;
    struct exploration exploration;
    progress_start(&line, &settings);
    struct cycle_driver driver = {.settings = settings, .announce = progress_announce};
    struct kept_watch watch = {
        .progress = settings.progress, .announce = progress_announce, .context = &line};
    enum status status =
        settings.effort == EFFORT_THOROUGH
            ? thorough_what_if(week, changes, count, &settings, &watch, &exploration, error)
            : explore_announced(week, changes, count, driver, &exploration, error);
    progress_end(&line);
    if (status == STATUS_OK) {
        if (!print_for_program(arguments)) {
            print_line("%s", exploration.summary);
            print_text("\n");
        }
        print_listing(arguments,
                      option_given(arguments, "why") ? &exploration.reasons : &exploration.changes);
    }
    exploration_free(&exploration);
    return status;
}

static enum status resume(const struct arguments *arguments, struct opened_week *week,
                          struct error *error)
{
    for (int i = 0; i < arguments->option_count; i++) {
        if (state_word(change_options, arguments->options[i].name, NONE) != NONE) {
            return FAIL(error, STATUS_USAGE, "--last takes no change");
        }
    }
    struct asked_what_if asked;
    enum status status = thorough_last_what_if(week, &asked, error);
    if (status == STATUS_OK) {
        status = run_and_print(arguments, week, asked.changes, asked.change_count, asked.settings,
                               error);
    }
    asked_what_if_free(&asked);
    return status;
}

static enum status what_if(const struct arguments *arguments, struct opened_week *week,
                           struct error *error)
{
    struct changes changes = {.items = NEW(struct change, arguments->option_count),
                              .texts = NEW(char *, arguments->option_count)};
    enum status status = opened_week_need_run(week, RUN_1, error);
    if (status == STATUS_OK) {
        status = read_changes(&changes, arguments, &week->cycle->study->week.calendar, error);
    }
    struct solve_settings settings = {0};
    if (status == STATUS_OK) {
        status = solve_options_read(arguments, &settings, error);
    }
    if (status == STATUS_OK) {
        status = run_and_print(arguments, week, changes.items, changes.count, settings, error);
    }
    for (int i = 0; i < changes.count; i++) {
        free(changes.texts[i]);
    }
    free(changes.texts);
    free(changes.items);
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, option_given(arguments, "last") ? resume : what_if,
                       error);
}

const struct command command_what_if = {
    .name = "what-if",
    .group = GROUP_INSPECT,
    .operands = "WEEK",
    .summary = "run the week with a change, and show the difference",
    .details = "Nothing is stored, and Ctrl-C cancels. Give as many changes as you like. ROW is\n"
               "the row's first cell, or #N for the Nth row. A thorough what-if goes on if the\n"
               "connection drops: --last, or the same command again, picks it up.",
    .options =
        (const struct option_spec[]){
            {"all-in", "NAME=PRICE", "the whole price of each MWh, fuel included", .repeats = true},
            {"price", "NAME=PRICE", "the energy_price, which is on top of fuel", .repeats = true},
            {"limit", "NAME=MW", "a flowgate's or pocket's limit", .repeats = true},
            {"without", "NAME", "take an offer or resource out", .repeats = true},
            {"with", "OFFER", "admit a removed offer, or make another one run", .repeats = true},
            {"set", "TABLE:ROW:COLUMN=VALUE", "change any input cell", .repeats = true},
            {"from", "HOUR", "the first hour of the change before it", .repeats = true},
            {"to", "HOUR", "the last hour of the change before it", .repeats = true},
            {.name = "why", .help = "list the what-if's reasons for each offer instead"},
            {.name = "last", .help = "wait for your latest thorough what-if, and show it"},
            SOLVE_OPTIONS,
            OPTION_CSV,
            {0},
        },
    .run = run,
};
