#include "core/settlement/cgs/put.h"

#include "core/settlement/lqf/reports.h"

#define PUT_COLUMNS "#net_mwh,#cgs_mwh,#wholesale_mwh,#put_mwh,#in_qf_csv_mwh,#put_value"

enum put_figure {
    PUT_NET,
    PUT_CGS,
    PUT_WHOLESALE,
    PUT_AMOUNT,
    PUT_IN_QF_CSV,
    PUT_VALUE,
    PUT_FIGURES,
};

enum {
    MWH_PLACES = 3
};

/* A supplier may not put energy out of its contract capacity (paragraph T), so all that fits in it
 * counts as CGS energy, whatever the tags say. */
static void work_out_hour(const struct cgs *cgs, int first, const struct month *month, int index,
                          struct decimal figures[PUT_FIGURES])
{
    const char *supplier = cgs->contracts[first].supplier;
    const struct cgs_export *export = &cgs->exports[first * month->hour_count + index];
    const struct month_hour *hour = &month->hours[index];
    struct decimal capacity = {0};
    for (int at = first; at < cgs->count; at++) {
        if (text_equal(cgs->contracts[at].supplier, supplier)) {
            decimal_add(&capacity, cgs->contracts[at].capacity_mw);
        }
    }
    figures[PUT_NET] = export->mwh;
    figures[PUT_CGS] = decimal_min(export->mwh, capacity);
    figures[PUT_WHOLESALE] = export->wholesale_mwh;
    figures[PUT_AMOUNT] = decimal_positive_part(
        decimal_minus(decimal_minus(export->mwh, figures[PUT_CGS]), export->wholesale_mwh));
    figures[PUT_IN_QF_CSV] = (struct decimal){0};
    for (int at = 0; at < hour->put_count; at++) {
        if (text_equal(month->qfs[hour->puts[at].qf], supplier)) {
            figures[PUT_IN_QF_CSV] = hour->puts[at].mwh;
        }
    }
    figures[PUT_VALUE] = decimal_times(figures[PUT_AMOUNT], hour->price);
}

static void list_figures(struct listing *listing, const struct decimal figures[PUT_FIGURES])
{
    for (int at = 0; at < PUT_FIGURES; at++) {
        listing_text(
            listing,
            decimal_full_text(figures[at], at == PUT_VALUE ? CENT_PLACES : MWH_PLACES).text);
    }
}

static void list_supplier(const struct cgs *cgs, int first, const struct month *month, bool hourly,
                          struct listing *listing, struct findings *findings)
{
    const char *supplier = cgs->contracts[first].supplier;
    struct decimal totals[PUT_FIGURES] = {0};
    int differing = 0;
    int first_differing = 0;
    for (int index = 0; index < month->hour_count; index++) {
        struct decimal figures[PUT_FIGURES];
        work_out_hour(cgs, first, month, index, figures);
        for (int at = 0; at < PUT_FIGURES; at++) {
            decimal_add(&totals[at], figures[at]);
        }
        if (figures[PUT_AMOUNT].units != figures[PUT_IN_QF_CSV].units && differing++ == 0) {
            first_differing = index + 1;
        }
        if (hourly) {
            listing_text(listing, supplier);
            lqf_list_clock(month, index + 1, listing);
            list_figures(listing, figures);
        }
    }
    if (!hourly) {
        totals[PUT_VALUE] = decimal_rounded(totals[PUT_VALUE], CENT_PLACES);
        listing_text(listing, supplier);
        list_figures(listing, totals);
    }
    if (differing > 0) {
        findings_add(findings, SEVERITY_WARNING, (struct place){0},
                     "qf.csv does not have the QF put amount of %s in %d of the hours, from hour "
                     "%d; the avoided cost and the statements follow qf.csv",
                     supplier, differing, first_differing);
    }
}

void cgs_list_put(const struct cgs *cgs, const struct month *month, int only, bool hourly,
                  struct listing *listing, struct findings *findings)
{
    listing_start(listing,
                  hourly ? "supplier," CLOCK_COLUMNS "," PUT_COLUMNS : "supplier," PUT_COLUMNS);
    struct names done = {0};
    for (int at = 0; at < cgs->count; at++) {
        const char *supplier = cgs->contracts[at].supplier;
        if (names_add(&done, supplier, at) &&
            (only == NONE || text_equal(supplier, cgs->contracts[only].supplier))) {
            list_supplier(cgs, at, month, hourly, listing, findings);
        }
    }
    names_free(&done);
}
