#include "store/db/runs/packing.h"

#include <endian.h>
#include <limits.h>
#include <string.h>

enum {
    RUN_BYTES = 1 + sizeof(uint64_t)
};

/* Writes if it has a buffer, else reads, so that one walk fixes the order for both. */
struct packer {
    struct buffer *out;
    const char *in;
    size_t left;
    bool ran_out;
    uint64_t bits;
    int count; /* of the run so far, or of what remains of it */
};

static void end_run(struct packer *packer)
{
    char run[RUN_BYTES] = {(char)packer->count};
    uint64_t bits = htole64(packer->bits);
    memcpy(run + 1, &bits, sizeof bits);
    buffer_add(packer->out, run, packer->count > 0 ? sizeof run : 0);
    packer->count = 0;
}

static void write_number(struct packer *packer, double number)
{
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    if (bits != packer->bits || packer->count == UCHAR_MAX) {
        end_run(packer);
    }
    packer->bits = bits;
    packer->count++;
}

static double read_number(struct packer *packer)
{
    if (packer->count == 0) {
        if (packer->left < RUN_BYTES || packer->in[0] == 0) {
            packer->ran_out = true;
            return 0;
        }
        packer->count = (unsigned char)packer->in[0];
        memcpy(&packer->bits, packer->in + 1, sizeof packer->bits);
        packer->bits = le64toh(packer->bits);
        packer->in += RUN_BYTES;
        packer->left -= RUN_BYTES;
    }
    packer->count--;
    double number = 0;
    memcpy(&number, &packer->bits, sizeof number);
    return number;
}

static void pass_hours(struct packer *packer, double numbers[WEEK_HOURS])
{
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        if (packer->out != NULL) {
            write_number(packer, numbers[hour]);
        } else {
            numbers[hour] = read_number(packer);
        }
    }
}

static void pass_series(struct packer *packer, struct series *series, int count)
{
    for (int at = 0; at < count; at++) {
        pass_hours(packer, series[at].at);
    }
}

static void pass_dispatch(struct packer *packer, struct dispatch *dispatch)
{
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        if (packer->out != NULL) {
            write_number(packer, dispatch->on[hour] ? 1 : 0);
        } else {
            dispatch->on[hour] = read_number(packer) != 0;
        }
    }
    pass_hours(packer, dispatch->mw);
    for (int service = 0; service < HELD_SERVICES; service++) {
        pass_hours(packer, dispatch->held_mw[service]);
    }
}

static void pass_listed(struct packer *packer, struct series *series, const int *order, int count)
{
    for (int at = 0; at < count; at++) {
        pass_hours(packer, series[order[at]].at);
    }
}

static void pass_solution(struct packer *packer, const struct solution *solution,
                          const struct week *week)
{
    const struct prices *prices = &solution->prices;
    for (int at = 0; at < week->resource_count; at++) {
        pass_dispatch(packer, &solution->schedule.resources[week->as_read[LIST_RESOURCES][at]]);
    }
    for (int at = 0; at < week->participant_count; at++) {
        struct participant_prices *own =
            &prices->participants[week->as_read[LIST_PARTICIPANTS][at]];
        pass_series(packer, &own->marginal_cost, 1);
        pass_series(packer, own->service, SERVICE_COUNT);
    }
    pass_listed(packer, prices->flowgate, week->as_read[LIST_FLOWGATES], week->flowgate_count);
    pass_listed(packer, prices->pocket, week->as_read[LIST_POCKETS], week->pocket_count);
    pass_listed(packer, prices->plant, week->as_read[LIST_SOURCES], week->source_count);
}

void packing_write(struct buffer *bytes, const struct solution *solution, const struct week *week)
{
    struct packer packer = {.out = bytes};
    pass_solution(&packer, solution, week);
    end_run(&packer);
}

bool packing_read(struct solution *solution, const struct week *week, const char *bytes,
                  size_t size)
{
    struct packer packer = {.in = bytes, .left = size};
    schedule_start(&solution->schedule, week->resource_count);
    prices_start(&solution->prices, week);
    pass_solution(&packer, solution, week);
    return !packer.ran_out && packer.left == 0 && packer.count == 0;
}
