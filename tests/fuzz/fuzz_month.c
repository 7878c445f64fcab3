/* A small settlement month with one file swapped, through the reports that it has files for. */
#include <string.h>

#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/swap.h"
#include "tui/actions/settlement/settle.h"

static const struct {
    const char *folder;
    enum settlement_report first;
    enum settlement_report last;
} months[] = {
    {"hours", SETTLE_AVOIDED_COST, SETTLE_EMERGENCY_SALES},
    {"whole", SETTLE_STATEMENTS, SETTLE_CGS_PUT},
    {"riders", SETTLE_RIDER_LINES, SETTLE_TRUE_UP},
};

static void settle_month(const char *folder)
{
    int at = 0;
    while (at + 1 < COUNT_OF(months) && !text_equal(months[at].folder, basename(folder))) {
        at++;
    }
    struct settlement *settlement = NULL;
    struct error error;
    enum status status =
        settlement_open(&settlement, &(struct settlement_source){.folder = folder}, &error);
    assert(status == STATUS_OK);
    for (enum settlement_report report = months[at].first; report <= months[at].last; report++) {
        struct listing listing;
        struct findings findings = {0};
        struct settlement_request request = {.report = report, .with_proposed = true};
        status = settlement_report(settlement, &request, &listing, &findings, &error);
        assert((status == STATUS_OK) == (findings_errors(&findings) == 0));
        listing_free(&listing);
        findings_free(&findings);
    }
    settlement_close(settlement);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    swap_and_read(data, size, settle_month);
    return 0;
}
