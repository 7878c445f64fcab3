/* A small week with one file swapped, through to its network and its digest. */
#include <math.h>

#include "core/results/input_digest.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/swap.h"
#include "tui/actions/inputs/load.h"

static void check_network(const struct study *study)
{
    const struct week *week = &study->week;
    for (int flowgate = 0; flowgate < study->network.flowgate_count; flowgate++) {
        for (int hour = 0; hour < week->calendar.hours; hour++) {
            assert(isfinite(study->network.fixed_mw[flowgate].at[hour]));
        }
        for (int at = 0; at < week->resource_count; at++) {
            assert(isfinite(
                network_response(&study->network, week, &week->resources[at], flowgate, 0)));
        }
    }
}

static void read_week(const char *folder)
{
    struct study study;
    struct error error;
    enum status status = load_folder(&study, folder, &error);
    assert(status == STATUS_OK);
    load_network(&study);
    if (findings_errors(&study.findings) == 0) {
        check_network(&study);
        free(input_digest_text(&study.week));
    }
    study_free(&study);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    swap_and_read(data, size, read_week);
    return 0;
}
