#include "tui/actions/oasis/submit.h"
#include "tui/cli/output/oasis_output.h"

static enum status work(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    struct attest_request request = {
        .participant = operand_text(arguments, 1),
        .withdraw = option_given(arguments, "withdraw"),
        .signed_by = option_text(arguments, "by"),
        .note = option_text(arguments, "note"),
    };
    if (request.participant == NULL &&
        (request.withdraw || request.signed_by != NULL || request.note != NULL)) {
        return FAIL(error, STATUS_USAGE, "name the participant whose attestation it is");
    }
    if (request.participant == NULL) {
        return oasis_print(arguments, week, submit_list_participants, error);
    }
    enum status status = submit_attestation(week, &request, error);
    if (status == STATUS_OK) {
        print_line("Recorded: %s has %s for %s.", request.participant,
                   request.withdraw ? "withdrawn its attestation" : "attested", week->state.name);
        oasis_note_stale(week);
    }
    return status;
}

static enum status run_attest(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, work, error);
}

static const struct option_spec options[] = {
    {.name = "by", .value = "NAME", .help = "who signed it for the participant"},
    {.name = "note", .value = "TEXT", .help = "such as when and how it reached the ICT"},
    {.name = "withdraw", .help = "record that it is withdrawn, which removes the offers"},
    OPTION_CSV,
    {0},
};

const struct command command_attest = {
    .name = "attest",
    .group = GROUP_OASIS,
    .operands = "WEEK [PARTICIPANT]",
    .summary = "record a participant's attestation, or list them",
    .details = "One attestation covers all of a participant's offers for the week (4.7).",
    .options = options,
    .run = run_attest,
};
