#include "tui/cli/options/desk_commands.h"

#include "tui/actions/desk/desk.h"
#include "tui/cli/output/print.h"

static enum status check_own(const struct arguments *arguments, const struct opened_week *week,
                             struct error *error)
{
    const char *named = option_text(arguments, "participant");
    if (named != NULL && !text_equal(named, week->session->participant)) {
        return FAIL(error, STATUS_REFUSED, "this login acts only for %s",
                    week->session->participant);
    }
    if (option_given(arguments, "cycle")) {
        return FAIL(error, STATUS_REFUSED, "a participant sees only the runs that were decided");
    }
    return STATUS_OK;
}

static enum status show_status(const struct arguments *arguments, struct opened_week *week,
                               struct error *error)
{
    struct listing listing;
    return print_and_free(arguments, &listing, desk_list_status(week, &listing, error));
}

static enum status show_findings(const struct arguments *arguments, struct opened_week *week,
                                 struct error *error)
{
    struct listing listing;
    return print_and_free(arguments, &listing, desk_list_findings(week, &listing, error));
}

static enum status show_results(const struct arguments *arguments, struct opened_week *week,
                                struct error *error)
{
    const char *table = operand_text(arguments, 1);
    const char *run = option_text(arguments, "run");
    struct listing listing = {0};
    enum status status = check_own(arguments, week, error);
    if (status == STATUS_OK && table == NULL) {
        status = desk_list_tables(week, &listing, error);
    } else if (status == STATUS_OK && text_equal(table, "findings")) {
        status = desk_list_findings(week, &listing, error);
    } else if (status == STATUS_OK) {
        char *name = run != NULL ? text_format("%s/%s", run, table) : text_copy(table);
        status = desk_list_results(week, name, &listing, error);
        free(name);
    }
    return print_and_free(arguments, &listing, status);
}

static enum status show_notices(const struct arguments *arguments, struct opened_week *week,
                                struct error *error)
{
    if (option_given(arguments, "out")) {
        return FAIL(error, STATUS_REFUSED, "it is Weekly Operations that writes notices as mail");
    }
    int kind = NONE;
    struct notices notices = {0};
    struct listing listing;
    enum status status = check_own(arguments, week, error);
    status = status == STATUS_OK ? option_choice(arguments, "kind", notice_kind_names, &kind, error)
                                 : status;
    status = status == STATUS_OK ? desk_notices(week, &notices, error) : status;
    listing_start(&listing, "kind,subject,text");
    for (int at = 0; at < notices.count; at++) {
        const struct notice *notice = &notices.items[at];
        if (kind == NONE || kind == (int)notice->kind) {
            listing_text(&listing, notice_kind_names[notice->kind]);
            listing_text(&listing, notice->subject);
            listing_text(&listing, notice->body);
        }
    }
    notices_free(&notices);
    if (status != STATUS_OK || print_for_program(arguments)) {
        return print_and_free(arguments, &listing, status);
    }
    for (int row = 0; row < listing_rows(&listing); row++) {
        print_line("Subject: %s", listing_cell(&listing, row, 1));
        print_text("\n");
        print_text(listing_cell(&listing, row, 2));
        print_text("\n");
    }
    if (listing_rows(&listing) == 0) {
        print_line("There is no notice for %s.", week->session->participant);
    }
    listing_free(&listing);
    return STATUS_OK;
}

static enum status export_own(const struct arguments *arguments, struct opened_week *week,
                              struct error *error)
{
    const char *folder = option_text(arguments, "out");
    enum status status = check_own(arguments, week, error);
    status = status == STATUS_OK ? desk_export(week, folder, error) : status;
    if (status == STATUS_OK) {
        print_line("Wrote %s's package of %s to %s.", week->session->participant, week->state.name,
                   folder);
    }
    return status;
}

static const struct desk_command open_commands[] = {
    {"open", NULL},          {"weeks", NULL},
    {"inputs", NULL},        {"edit", NULL},
    {"resubmit", NULL},      {"attest", NULL},
    {"hand-in", NULL},       {"postings", NULL},
    {"status", show_status}, {"validate", show_findings},
    {"show", show_results},  {"notices", show_notices},
    {"export", export_own},
};

const struct desk_command *desk_command_find(const struct command *command)
{
    for (int at = 0; at < COUNT_OF(open_commands); at++) {
        if (text_equal(open_commands[at].name, command->name)) {
            return &open_commands[at];
        }
    }
    return NULL;
}
