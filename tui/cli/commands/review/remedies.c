#include "core/week/hour.h"
#include "tui/actions/review/adjust.h"
#include "tui/actions/review/thorough.h"
#include "tui/cli/options/access.h"
#include "tui/cli/options/lookup.h"
#include "tui/cli/output/print.h"
#include "tui/cli/output/progress.h"

/* CSV has one table for all the shortfalls, so each row starts with its own. */
static void add_rows(struct listing *all, const struct listing *one, const struct week *week,
                     const struct flexibility_shortfall *shortfall)
{
    for (int row = 0; row < listing_rows(one); row++) {
        listing_text(all, week->participants[shortfall->participant].name);
        listing_print(all, "%d", shortfall->first_hour + 1);
        for (int column = 0; column < one->column_count; column++) {
            listing_text(all, listing_cell(one, row, column));
        }
    }
}

static enum status find(struct opened_week *week, const struct flexibility_shortfall *shortfall,
                        enum effort effort, struct remedies *remedies, struct error *error)
{
    if (effort != EFFORT_THOROUGH) {
        return adjust_search(week, shortfall, NULL, NULL, remedies, error);
    }
    struct progress_line line;
    struct solve_settings settings = {0};
    progress_start(&line, &settings);
    line.run = RUN_1;
    struct kept_watch watch = {.progress = settings.progress, .context = &line};
    enum status status = thorough_remedies(week, shortfall, &watch, remedies, error);
    progress_end(&line);
    return status;
}

static enum status search(struct opened_week *week, const struct flexibility_shortfall *shortfall,
                          enum effort effort, struct listing *csv, struct error *error)
{
    struct remedies remedies;
    enum status status = find(week, shortfall, effort, &remedies, error);
    if (status == STATUS_OK) {
        const struct week *inputs = &week->cycle->study->week;
        char *summary = remedies_summary(&remedies, inputs);
        struct listing listing;
        remedies_list(&remedies, inputs, &listing);
        if (csv) {
            print_note("%s", summary);
            add_rows(csv, &listing, inputs, shortfall);
        } else {
            print_line("%s", summary);
            if (remedies.count > 0) {
                print_columns(&listing);
            }
        }
        listing_free(&listing);
        free(summary);
    }
    remedies_free(&remedies);
    return status;
}

static enum status search_all(const struct arguments *arguments, struct opened_week *week,
                              int participant, int hour, struct error *error)
{
    bool as_csv = print_for_program(arguments);
    struct listing csv;
    listing_start(&csv, "participant,#shortfall_hour," REMEDY_COLUMNS);
    int count = 0;
    struct flexibility_shortfall *shortfalls = shortfalls_find(week->cycle, &count);
    int searched = 0;
    int effort = EFFORT_QUICK;
    enum status status = option_choice(arguments, "effort", effort_names, &effort, error);
    for (int i = 0; status == STATUS_OK && i < count; i++) {
        const struct flexibility_shortfall *shortfall = &shortfalls[i];
        if ((participant == NONE || participant == shortfall->participant) &&
            (hour == NONE || (hour >= shortfall->first_hour && hour <= shortfall->last_hour))) {
            print_text(searched++ > 0 && !as_csv ? "\n" : "");
            status = search(week, shortfall, (enum effort)effort, as_csv ? &csv : NULL, error);
        }
    }
    if (status == STATUS_OK && as_csv) {
        print_data(arguments, &csv);
    } else if (status == STATUS_OK && searched == 0) {
        print_line("Run 1 has no %sflexibility violation beyond a participant's tolerance.",
                   count > 0 ? "such " : "");
    }
    free(shortfalls);
    listing_free(&csv);
    return status;
}

static enum status choose(const struct arguments *arguments, struct opened_week *week,
                          struct error *error)
{
    int participant = NONE;
    int hour = NONE;
    enum status status = opened_week_need_run(week, RUN_1, error);
    if (status == STATUS_OK && option_given(arguments, "participant")) {
        status = lookup_participant(&week->cycle->study->week,
                                    option_text(arguments, "participant"), &participant, error);
    }
    if (status == STATUS_OK && option_given(arguments, "hour")) {
        status = hour_parse(&week->cycle->study->week.calendar, option_text(arguments, "hour"),
                            &hour, error);
    }
    if (status == STATUS_OK) {
        lookup_warn_if_stale(week);
        status = search_all(arguments, week, participant, hour, error);
    }
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, choose, error);
}

const struct command command_remedies = {
    .name = "remedies",
    .group = GROUP_INSPECT,
    .operands = "WEEK",
    .summary = "search for adjustments that clear flexibility violations",
    .details = "Looks at each of Run 1's violations that is beyond its participant's tolerance,\n"
               "and changes nothing. Apply a remedy with `wpp adjust`. A thorough search goes on\n"
               "if the connection drops: the same command again picks it up.",
    .options =
        (const struct option_spec[]){
            {.name = "participant", .value = "NAME", .help = "only this participant's"},
            {.name = "hour", .value = "HOUR", .help = "only those in this hour"},
            {.name = "effort",
             .value = "quick|thorough",
             .help = "thorough goes on past the first few remedies"},
            OPTION_CSV,
            {0},
        },
    .run = run,
};
