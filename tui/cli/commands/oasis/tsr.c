#include "tui/actions/oasis/offer_requests.h"
#include "tui/cli/output/oasis_output.h"

static void report_upload(const char *path, const struct upload_result *result)
{
    print_line("Requests in %s: %d. Upload it to OASIS; wpp has sent nothing.", path,
               result->count);
    if (result->unnumbered > 0) {
        print_note("warning: ASSIGNMENT_REF is blank for %d of them; read their numbers with "
                   "--numbers and write the file again",
                   result->unnumbered);
    }
    if (result->lacks_duns) {
        print_note(
            "warning: the DUNS number is blank; set it with 'wpp desk provider_duns=NUMBER'");
    }
}

static enum status take_numbers(struct opened_week *week, const char *path, struct error *error)
{
    struct findings findings = {0};
    int count = 0;
    enum status status = offer_requests_number(week, path, &count, &findings, error);
    if (status == STATUS_OK) {
        print_line("OASIS numbers taken from %s: %d.", path, count);
    }
    return oasis_print_findings(&findings, status, error);
}

static enum status work(const struct arguments *arguments, struct opened_week *week,
                        struct error *error)
{
    const char *numbers = option_text(arguments, "numbers");
    const char *requests = option_text(arguments, "requests");
    const char *answers = option_text(arguments, "answers");
    if (numbers == NULL && requests == NULL && answers == NULL) {
        return oasis_print(arguments, week, offer_requests_list, error);
    }
    struct upload_result result;
    enum status status = numbers != NULL ? take_numbers(week, numbers, error) : STATUS_OK;
    if (status == STATUS_OK && requests != NULL) {
        status = offer_requests_write(week, requests, &result, error);
        if (status == STATUS_OK) {
            report_upload(requests, &result);
            status = oasis_warn_of_assumed(week, error);
        }
    }
    if (status == STATUS_OK && answers != NULL) {
        status = offer_requests_answer(week, answers, &result, error);
        if (status == STATUS_OK) {
            report_upload(answers, &result);
        }
    }
    return status;
}

static enum status run_tsr(const struct arguments *arguments, struct error *error)
{
    return access_week(arguments, DEPTH_STATE, work, error);
}

static const struct option_spec options[] = {
    {.name = "requests", .value = "FILE", .help = "write Wednesday's upload: a request an offer"},
    {.name = "numbers", .value = "FILE", .help = "read the numbers that OASIS gave the requests"},
    {.name = "answers", .value = "FILE", .help = "write Thursday's upload: CONFIRMED or REFUSED"},
    OPTION_CSV,
    {0},
};

const struct command command_tsr = {
    .name = "tsr",
    .group = GROUP_OASIS,
    .operands = "WEEK",
    .summary = "list the offers' transmission requests, and write their uploads",
    .details = "Each request is RECEIVED until the ICT has decided the week. wpp talks to OASIS\n"
               "through files only: you upload them.",
    .options = options,
    .run = run_tsr,
};
