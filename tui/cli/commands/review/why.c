#include "core/analysis/why.h"
#include "core/results/summary.h"
#include "tui/cli/options/access.h"
#include "tui/cli/options/lookup.h"
#include "tui/cli/output/print.h"

/* Sentences are too long for a column, so each goes under its own row. */
static void print_reasons(const struct listing *listing)
{
    int status = listing_column(listing, "status");
    for (int row = 0; row < listing_rows(listing); row++) {
        print_line("%s: %s%s%s of %s MW%s", listing_cell(listing, row, 0),
                   status == NONE ? "" : listing_cell(listing, row, status),
                   status == NONE ? "" : ", ",
                   listing_cell(listing, row, listing_column(listing, "granted_mw")),
                   listing_cell(listing, row, listing_column(listing, "offered_mw")),
                   status == NONE ? "" : " on its best day");
        print_line("    %s", listing_cell(listing, row, listing_column(listing, "reason")));
    }
}

/* `offer` is NONE after the list of all offers, whose reasons have their margins in them. */
static void print_margin(const struct cycle *cycle, int offer)
{
    char *margin = offer != NONE ? why_margin_text(cycle, offer) : text_copy("");
    if (margin[0] != '\0') {
        print_line("%s", margin);
    } else if (summary_effort(cycle) != NULL) {
        print_note("%s", summary_effort(cycle));
    }
    free(margin);
}

static enum status explain(const struct arguments *arguments, struct opened_week *week,
                           struct error *error)
{
    const char *name = operand_text(arguments, 1);
    bool hours = option_given(arguments, "hours");
    if (hours && !name) {
        return FAIL(error, STATUS_USAGE, "--hours needs an OFFER");
    }
    int offer = NONE;
    enum status status = opened_week_need_run(week, RUN_1, error);
    if (status == STATUS_OK && name) {
        status = lookup_offer(&week->cycle->study->week, name, &offer, error);
    }
    if (status != STATUS_OK) {
        return status;
    }
    lookup_warn_if_stale(week);
    struct listing listing;
    if (!name) {
        why_list_offers(week->cycle, &listing);
    } else if (hours) {
        why_list_hours(week->cycle, offer, &listing);
    } else {
        why_list_days(week->cycle, offer, &listing);
    }
    if (hours || print_for_program(arguments)) {
        print_listing(arguments, &listing);
    } else if (name && (week->cycle->removed[offer] || listing_rows(&listing) == 0)) {
        print_line("%s", why_of_offer(week->cycle, offer).text);
    } else {
        print_reasons(&listing);
        print_margin(week->cycle, offer);
    }
    listing_free(&listing);
    return STATUS_OK;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, explain, error);
}

const struct command command_why = {
    .name = "why",
    .group = GROUP_INSPECT,
    .operands = "WEEK [OFFER]",
    .summary = "say why each offer was refused or granted in part",
    .details = "With an offer, gives the reason for each of its days. After a thorough run it\n"
               "adds the margin, and for a refused offer the all-in price that would have won.",
    .options =
        (const struct option_spec[]){
            {.name = "hours", .help = "list the offer's cost and value in each hour"},
            OPTION_CSV,
            {0},
        },
    .run = run,
};
