#include "tui/actions/review/adjust.h"
#include "core/week/hour.h"
#include "tui/cli/options/access.h"
#include "tui/cli/options/lookup.h"
#include "tui/cli/output/print.h"

static enum status read_hour(const struct arguments *arguments, const struct week *week,
                             const char *option, bool required, int *hour, struct error *error)
{
    *hour = NONE;
    if (option_given(arguments, option)) {
        return hour_parse(&week->calendar, option_text(arguments, option), hour, error);
    }
    return required
               ? FAIL(error, STATUS_USAGE, "%s needs --%s HOUR", operand_text(arguments, 1), option)
               : STATUS_OK;
}

static enum status read_adjustment(const struct arguments *arguments, const struct week *week,
                                   struct adjustment *adjustment, struct error *error)
{
    int kind = state_word(adjustment_kind_names, operand_text(arguments, 1), NONE);
    if (kind == NONE) {
        return FAIL(error, STATUS_USAGE, "KIND is cycle, delay-start or shut-down, not %s",
                    operand_text(arguments, 1));
    }
    adjustment->kind = (enum adjustment_kind)kind;
    enum status status =
        lookup_resource(week, operand_text(arguments, 2), &adjustment->resource, error);
    if (status == STATUS_OK) {
        status = read_hour(arguments, week, "from", kind != ADJUSTMENT_DELAY_START,
                           &adjustment->first_hour, error);
    }
    if (status == STATUS_OK) {
        status = read_hour(arguments, week, "to", kind != ADJUSTMENT_SHUT_DOWN,
                           &adjustment->last_hour, error);
    }
    return status;
}

static enum status adjust(const struct arguments *arguments, struct opened_week *week,
                          struct error *error)
{
    bool previews = option_given(arguments, "preview");
    if (!previews && !option_given(arguments, "reason")) {
        return FAIL(error, STATUS_USAGE, "give --reason TEXT to apply it, or --preview to see it");
    }
    struct adjustment adjustment = {0};
    struct adjust_preview result = {0};
    enum status status = opened_week_need_run(week, RUN_1, error);
    if (status == STATUS_OK) {
        status = read_adjustment(arguments, &week->cycle->study->week, &adjustment, error);
    }
    if (status == STATUS_OK) {
        status = previews ? adjust_preview(week, &adjustment, &result, error)
                          : adjust_apply(week, &adjustment, option_text(arguments, "reason"),
                                         &result, error);
    }
    if (status == STATUS_OK) {
        lookup_warn_if_stale(week);
        if (!print_for_program(arguments)) {
            print_line("%s: %s", previews ? "Preview" : "Applied", result.summary);
            print_text("\n");
        }
        print_listing(arguments, &result.changes);
    }
    adjust_preview_free(&result);
    return status;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, adjust, error);
}

const struct command command_adjust = {
    .name = "adjust",
    .group = GROUP_DECIDE,
    .operands = "WEEK KIND RESOURCE",
    .summary = "cycle a unit, delay its start or shut it down early",
    .details = "KIND is one of\n"
               "  cycle        off from --from to --to, then on again\n"
               "  delay-start  off from the start of its run to --to\n"
               "  shut-down    off from --from to the end of its run\n"
               "Run 1 is dispatched again, and Hold Harmless and the grants are redone.\n"
               "HOUR is a number from 1, or a day and hour ending such as \"Tue HE16\".",
    .options =
        (const struct option_spec[]){
            {.name = "from", .value = "HOUR", .help = "the first hour off"},
            {.name = "to", .value = "HOUR", .help = "the last hour off"},
            {.name = "reason", .value = "TEXT", .help = "why, for the ICT and the audit log"},
            {.name = "preview", .help = "show the result and change nothing"},
            OPTION_CSV,
            {0},
        },
    .run = run,
};
