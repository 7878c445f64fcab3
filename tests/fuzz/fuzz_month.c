/* A small settlement month with one file swapped, through each report. */
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/swap.h"
#include "tui/actions/settlement/settle.h"

static void settle_month(const char *folder)
{
    struct settlement *settlement = NULL;
    struct error error;
    enum status status =
        settlement_open(&settlement, &(struct settlement_source){.folder = folder}, &error);
    assert(status == STATUS_OK);
    for (enum settlement_report report = 0; report < SETTLE_SRC_ALLOCATION; report++) {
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
