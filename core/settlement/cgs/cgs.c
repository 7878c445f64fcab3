#include "core/settlement/cgs/cgs.h"

#include "core/settlement/peak.h"

enum {
    ROLLING_MONTHS = 12,
    MOST_MONTH_HOURS = 31 * 24 + 1,
    FULL_CREDIT_PERCENT = 80, /* of the on-peak hours' capacity */
};

struct decimal cgs_supplied_capacity(struct decimal contract_mw, struct decimal on_peak_mwh,
                                     int on_peak_hours)
{
    struct decimal hours =
        decimal_percent(decimal_of(FULL_CREDIT_PERCENT), decimal_of(on_peak_hours));
    return decimal_min(contract_mw,
                       decimal_rounded(decimal_over(on_peak_mwh, hours), CGS_CAPACITY_PLACES));
}

/* The first contract in force of which the row names the `column`, contract or supplier. NONE for
 * one outside its term, and for an unknown one, which is an error unless it is among `others`. */
static int find_contract(const struct cgs *cgs, const struct sheet *sheets,
                         const struct sheet *sheet, int row, const char *column,
                         struct names *others, struct findings *findings)
{
    const struct sheet *contracts = &sheets[SHEET_CGS_CONTRACTS];
    const char *name = sheet_text(sheet, row, column);
    for (int at = 0; at < cgs->count; at++) {
        if (text_equal(sheet_text(contracts, cgs->contracts[at].row, column), name)) {
            return at;
        }
    }
    if (names_add(others, name, 0) && sheet_find(contracts, column, name) == NONE) {
        ROW_ERROR(findings, sheet, row, column, "%s is not in %s", name, contracts->file);
    }
    return NONE;
}

static void report_unread(const struct sheet *sheet, const bool missing[MOST_MONTH_HOURS],
                          const char *name, struct findings *findings)
{
    char *what = text_format("reading for %s", name);
    sheet_report_gaps(sheet, missing, MOST_MONTH_HOURS, what, findings);
    free(what);
}

static void read_loads(struct cgs *cgs, const struct month *month, const struct sheet *sheets,
                       struct findings *findings)
{
    const struct sheet *sheet = &sheets[SHEET_CGS_LOAD];
    struct names others = {0};
    for (int row = 0; row < sheet->row_count; row++) {
        int contract = find_contract(cgs, sheets, sheet, row, "contract", &others, findings);
        int index = sheet_integer(sheet, row, "hour", 1) - 1;
        if (!month_has_hour(month, sheet, row, findings) || contract == NONE) {
            continue;
        }
        struct cgs_hour *hour = &cgs->accounts[contract].hours[index];
        if (hour->metered) {
            ROW_ERROR(findings, sheet, row, NULL, "%s is listed twice",
                      cgs->contracts[contract].name);
        }
        *hour = (struct cgs_hour){.metered = true,
                                  .tagged = sheet_has(sheet, row, "tagged_mwh"),
                                  .load = sheet_decimal(sheet, row, "mwh"),
                                  .tag = sheet_decimal(sheet, row, "tagged_mwh")};
    }
    names_free(&others);
    for (int at = 0; at < cgs->count; at++) {
        bool missing[MOST_MONTH_HOURS] = {false};
        for (int index = 0; index < month->hour_count; index++) {
            missing[index] = !cgs->accounts[at].hours[index].metered;
        }
        report_unread(sheet, missing, cgs->contracts[at].name, findings);
    }
}

static struct cgs_export *read_deliveries(const struct cgs *cgs, const struct month *month,
                                          const struct sheet *sheets, struct findings *findings)
{
    const struct sheet *sheet = &sheets[SHEET_CGS_SUPPLY];
    struct names others = {0};
    struct cgs_export *deliveries = NEW(struct cgs_export, cgs->count * month->hour_count);
    for (int row = 0; row < sheet->row_count; row++) {
        int contract = find_contract(cgs, sheets, sheet, row, "supplier", &others, findings);
        int index = sheet_integer(sheet, row, "hour", 1) - 1;
        if (!month_has_hour(month, sheet, row, findings) || contract == NONE) {
            continue;
        }
        struct cgs_export *delivery = &deliveries[contract * month->hour_count + index];
        if (delivery->metered) {
            ROW_ERROR(findings, sheet, row, NULL, "%s is listed twice",
                      cgs->contracts[contract].supplier);
        }
        *delivery =
            (struct cgs_export){true, decimal_positive_part(sheet_decimal(sheet, row, "mwh")),
                                sheet_decimal(sheet, row, "wholesale_mwh")};
    }
    names_free(&others);
    return deliveries;
}

/* VI.C and VII: tags come first, then the rank order. */
static void share_delivery(struct cgs *cgs, const char *supplier, int index, struct decimal left)
{
    for (int round = 0; round < 2; round++) {
        for (int at = 0; at < cgs->count; at++) {
            struct decimal capacity = cgs->contracts[at].capacity_mw;
            struct cgs_hour *hour = &cgs->accounts[at].hours[index];
            if (hour->tagged != (round == 0) ||
                !text_equal(cgs->contracts[at].supplier, supplier)) {
                continue;
            }
            struct decimal allotted = decimal_min(left, hour->tagged ? hour->tag : capacity);
            left = decimal_minus(left, allotted);
            hour->supplied = decimal_min(allotted, capacity);
            hour->unserved = decimal_positive_part(
                decimal_minus(decimal_min(capacity, hour->load), hour->supplied));
        }
    }
}

static void share_deliveries(struct cgs *cgs, const struct month *month, const struct sheet *sheets,
                             struct findings *findings)
{
    cgs->exports = read_deliveries(cgs, month, sheets, findings);
    struct names done = {0};
    for (int at = 0; at < cgs->count; at++) {
        const char *supplier = cgs->contracts[at].supplier;
        if (!names_add(&done, supplier, at)) {
            continue;
        }
        bool missing[MOST_MONTH_HOURS] = {false};
        for (int index = 0; index < month->hour_count; index++) {
            const struct cgs_export *delivery = &cgs->exports[at * month->hour_count + index];
            missing[index] = !delivery->metered;
            share_delivery(cgs, supplier, index, delivery->mwh);
        }
        report_unread(&sheets[SHEET_CGS_SUPPLY], missing, supplier, findings);
    }
    names_free(&done);
}

static struct decimal earlier_mwh(const struct cgs_contract *contract, struct date earlier,
                                  struct date present, const struct sheet *sheet,
                                  struct findings *findings)
{
    int found = NONE;
    for (int row = 0; row < sheet->row_count; row++) {
        if (!text_equal(sheet_text(sheet, row, "contract"), contract->name) ||
            months_between(sheet_date(sheet, row, "month"), earlier) != 0) {
            continue;
        }
        if (found != NONE) {
            ROW_ERROR(findings, sheet, row, "month", "%s has %s twice", contract->name,
                      month_text(earlier).text);
        }
        found = row;
    }
    if (found == NONE) {
        FILE_ERROR(findings, sheet, "the rolling 12 months of %s need its on_peak_mwh for %s",
                   contract->name, month_text(earlier).text);
        return (struct decimal){0};
    }
    struct decimal mwh = sheet_decimal(sheet, found, "on_peak_mwh");
    struct decimal most =
        decimal_times(contract->capacity_mw, decimal_of(peak_capacity_hours(earlier)));
    if (decimal_less(most, mwh)) {
        /* An error unless the month is of an earlier contract year, whose capacity may differ. */
        bool same_year = months_between(contract->start, earlier) / 12 ==
                         months_between(contract->start, present) / 12;
        findings_add(findings, same_year ? SEVERITY_ERROR : SEVERITY_WARNING,
                     sheet_place(sheet, found, "on_peak_mwh"),
                     "the %s MW of %s give at most %s MWh on peak in %s",
                     decimal_full_text(contract->capacity_mw, 0).text, contract->name,
                     decimal_full_text(most, 0).text, month_text(earlier).text);
    }
    return mwh;
}

static void find_capacity(const struct cgs_contract *contract, struct cgs_account *account,
                          const struct month *month, const struct sheet *history,
                          struct findings *findings)
{
    for (int index = 0; index < month->hour_count; index++) {
        if (peak_for_capacity(month_clock(month->start, index + 1))) {
            decimal_add(&account->on_peak_mwh, account->hours[index].supplied);
            account->rolling_hours++;
        }
    }
    account->rolling_mwh = account->on_peak_mwh;
    int elapsed = months_between(contract->start, month->start);
    for (int back = 1; back < ROLLING_MONTHS && back <= elapsed; back++) {
        struct date earlier = month_plus(month->start, -back);
        decimal_add(&account->rolling_mwh,
                    earlier_mwh(contract, earlier, month->start, history, findings));
        account->rolling_hours += peak_capacity_hours(earlier);
    }
    account->supplied_mw =
        cgs_supplied_capacity(contract->capacity_mw, account->rolling_mwh, account->rolling_hours);
}

/* Only an hour without QF energy, in which nothing could give more, has no price. */
static void check_prices(const struct cgs *cgs, const struct month *month,
                         struct findings *findings)
{
    for (int index = 0; cgs->count > 0 && index < month->hour_count; index++) {
        if (!month->hours[index].priced) {
            findings_add(findings, SEVERITY_ERROR, (struct place){0},
                         "hour %d has no avoided cost for CGS: no QF put energy, and every unit "
                         "and purchase is at its limit",
                         index + 1);
        }
    }
}

void cgs_build(struct cgs *cgs, const struct month *month, const struct sheet *sheets,
               struct findings *findings)
{
    *cgs = (struct cgs){0};
    if (!sheet_needed(&sheets[SHEET_CGS_CONTRACTS], "Rider CGS", findings)) {
        return;
    }
    cgs->count =
        cgs_contracts_read(&sheets[SHEET_CGS_CONTRACTS], month->start, cgs->contracts, findings);
    bool supply = sheet_needed(&sheets[SHEET_CGS_SUPPLY], "Rider CGS", findings);
    if (!sheet_needed(&sheets[SHEET_CGS_LOAD], "Rider CGS", findings) || !supply) {
        return;
    }
    for (int at = 0; at < cgs->count; at++) {
        cgs->accounts[at].hours = NEW(struct cgs_hour, month->hour_count);
    }
    read_loads(cgs, month, sheets, findings);
    share_deliveries(cgs, month, sheets, findings);
    for (int at = 0; at < cgs->count; at++) {
        find_capacity(&cgs->contracts[at], &cgs->accounts[at], month, &sheets[SHEET_CGS_HISTORY],
                      findings);
    }
    check_prices(cgs, month, findings);
}

void cgs_free(struct cgs *cgs)
{
    for (int at = 0; at < cgs->count; at++) {
        free(cgs->accounts[at].hours);
    }
    free(cgs->exports);
    *cgs = (struct cgs){0};
}
