#include "tui/actions/settlement/settle.h"

#include <string.h>
#include <time.h>

#include "core/input/usual.h"
#include "core/settlement/cgs/put.h"
#include "core/settlement/cgs/reports.h"
#include "core/settlement/lqf/reports.h"
#include "core/settlement/lqf/statement.h"
#include "core/settlement/riders/allocation.h"
#include "core/settlement/riders/recovery.h"
#include "core/settlement/riders/rider_lines.h"
#include "store/formats/csv_strays.h"
#include "tui/actions/settlement/settle_files.h"

/* A report in the making. */
struct pending_report {
    struct settlement *settlement;
    const struct settlement_request *request;
    struct tariff tariff;
    struct listing *listing;
    struct findings *findings;
};

static bool have(struct pending_report *job, enum settlement_table table, const char *purpose)
{
    return settlement_read(job->settlement, table, table, job->findings) &&
           sheet_needed(&job->settlement->sheets[table], purpose, job->findings);
}

/* Prices the month and takes its date for the tariff. */
static bool price_dated(struct pending_report *job, const char *purpose)
{
    bool priced = settlement_price(job->settlement, job->findings);
    job->tariff.month = job->settlement->month.start;
    return sheet_needed(&job->settlement->sheets[SHEET_MONTH], purpose, job->findings) && priced;
}

static void report_avoided_cost(struct pending_report *job)
{
    if (!settlement_price(job->settlement, job->findings)) {
        return;
    }
    const struct month *month = &job->settlement->month;
    enum settlement_report report = job->request->report;
    int hour = job->request->hour;
    if (hour > month->hour_count || (hour > 0 && month->hours[hour - 1].actual_count == 0)) {
        FILE_ERROR(job->findings, &job->settlement->sheets[SHEET_ACTUALS], "hour %d has no actuals",
                   hour);
    } else if (report == SETTLE_STACK) {
        lqf_list_stack(month, hour, job->listing);
    } else if (report == SETTLE_REDISPATCHES) {
        lqf_list_redispatches(month, hour, job->listing);
    } else if (report == SETTLE_TRADES) {
        lqf_list_trades(month, hour, job->listing);
    } else if (report == SETTLE_EMERGENCY_SALES) {
        lqf_list_emergency_sales(month, job->listing);
    } else {
        lqf_list_prices(month, report == SETTLE_HOURS, job->listing);
    }
}

static void report_statements(struct pending_report *job)
{
    const struct settlement *settlement = job->settlement;
    if (price_dated(job, "the statements") && have(job, SHEET_FACILITIES, "the statements")) {
        statement_list(&settlement->month, settlement->sheets, &job->tariff, job->request->name,
                       job->listing);
    }
}

static void report_qf_hours(struct pending_report *job)
{
    if (settlement_price(job->settlement, job->findings)) {
        statement_list_hours(&job->settlement->month, job->request->name, job->listing,
                             job->findings);
    }
}

static void list_cgs(struct pending_report *job, const struct cgs *cgs)
{
    const struct month *month = &job->settlement->month;
    const char *name = job->request->name;
    int only = NONE;
    for (int at = 0; name != NULL && at < cgs->count; at++) {
        only = text_equal(cgs->contracts[at].name, name) ? at : only;
    }
    if (name != NULL && only == NONE) {
        FILE_ERROR(job->findings, &job->settlement->sheets[SHEET_CGS_CONTRACTS],
                   "no contract named %s is in its term", name);
    } else if (job->request->report == SETTLE_CGS_BILLS) {
        cgs_list_bills(cgs, month, &job->tariff, only, job->listing);
    } else if (job->request->report == SETTLE_CGS_CAPACITY) {
        cgs_list_capacity(cgs, month, only, job->listing);
    } else if (job->request->report == SETTLE_CGS_HOURS) {
        cgs_list_hours(cgs, month, only, job->listing);
    } else {
        cgs_list_put(cgs, month, only, job->request->report == SETTLE_CGS_PUT_HOURS, job->listing,
                     job->findings);
    }
}

static void report_cgs(struct pending_report *job)
{
    struct settlement *settlement = job->settlement;
    price_dated(job, "Rider CGS");
    if (!settlement_read(settlement, SHEET_CGS_CONTRACTS, SHEET_CGS_HISTORY, job->findings)) {
        return;
    }
    struct cgs cgs;
    cgs_build(&cgs, &settlement->month, settlement->sheets, job->findings);
    if (findings_errors(job->findings) == 0) {
        list_cgs(job, &cgs);
    }
    cgs_free(&cgs);
}

/* The month that was asked for, else month.csv's, else the present one if that will do. */
static bool choose_month(struct pending_report *job, bool present_will_do)
{
    const struct sheet *sheet = &job->settlement->sheets[SHEET_MONTH];
    if (job->tariff.month.year != 0) {
        return true;
    }
    if (!settlement_read(job->settlement, SHEET_MONTH, SHEET_MONTH, job->findings)) {
        return false;
    }
    if (!sheet->present && present_will_do) {
        job->tariff.month = central_time(time(NULL)).date;
        job->tariff.month.day = 1;
        return true;
    }
    return sheet_needed(sheet, "the rates (or give --month)", job->findings) &&
           month_read_start(sheet, &job->tariff.month, job->findings);
}

static bool read_recovery(struct pending_report *job)
{
    if (settlement_read(job->settlement, SHEET_RECOVERY, SHEET_RECOVERY, job->findings)) {
        recovery_check(&job->settlement->sheets[SHEET_RECOVERY], &job->tariff);
    }
    return findings_errors(job->findings) == 0;
}

static void report_recovery(struct pending_report *job)
{
    const struct sheet *sheet = &job->settlement->sheets[SHEET_RECOVERY];
    if (choose_month(job, true) && read_recovery(job) &&
        sheet_needed(sheet, "the recovery", job->findings)) {
        recovery_list(sheet, &job->tariff, job->listing);
    }
}

static void report_rider_lines(struct pending_report *job)
{
    const struct sheet *customers = job->request->customers;
    if (customers != NULL) {
        usual_check(customers, NULL, job->findings);
    }
    if (choose_month(job, false) && read_recovery(job) &&
        (customers != NULL || have(job, SHEET_CUSTOMERS, "the rider lines"))) {
        rider_lines_list(customers != NULL ? customers : &job->settlement->sheets[SHEET_CUSTOMERS],
                         &job->settlement->sheets[SHEET_RECOVERY], &job->tariff,
                         job->request->with_proposed, job->listing);
    }
}

static void report_true_up(struct pending_report *job)
{
    if (choose_month(job, true) && have(job, SHEET_TRUE_UP, "the true-up")) {
        true_up_list(&job->settlement->sheets[SHEET_TRUE_UP], &job->tariff,
                     job->request->requirements, job->listing);
    }
}

static void report_allocation(struct pending_report *job)
{
    const struct decimal *given = job->request->amount;
    enum settlement_report report = job->request->report;
    if (!choose_month(job, true)) {
        return;
    }
    if (report == SETTLE_RPSCOC_ALLOCATION) {
        allocation_list_renewable(
            &job->tariff,
            given != NULL ? *given : tariff_value(&job->tariff, "RPSCOC", "program_cost", NONE),
            job->listing);
    } else if (report == SETTLE_SRC_ALLOCATION) {
        allocation_list_storm(
            &job->tariff,
            given != NULL ? *given : tariff_value(&job->tariff, "SRC", "annual_payment", NONE),
            job->listing);
    } else if (given != NULL) {
        allocation_list_storm(&job->tariff, decimal_as_credit(*given), job->listing);
    } else {
        findings_add(job->findings, SEVERITY_ERROR, (struct place){0},
                     "the tariff does not state SCO's yearly benefit; give it with --amount");
    }
}

static void report_rates(struct pending_report *job)
{
    tariff_list(&job->tariff, job->listing);
}

static const struct {
    void (*make)(struct pending_report *job);
    bool needs_rates;
} reports[] = {
    [SETTLE_AVOIDED_COST] = {report_avoided_cost, false},
    [SETTLE_HOURS] = {report_avoided_cost, false},
    [SETTLE_STACK] = {report_avoided_cost, false},
    [SETTLE_REDISPATCHES] = {report_avoided_cost, false},
    [SETTLE_TRADES] = {report_avoided_cost, false},
    [SETTLE_EMERGENCY_SALES] = {report_avoided_cost, false},
    [SETTLE_STATEMENTS] = {report_statements, true},
    [SETTLE_QF_HOURS] = {report_qf_hours, false},
    [SETTLE_CGS_BILLS] = {report_cgs, true},
    [SETTLE_CGS_CAPACITY] = {report_cgs, false},
    [SETTLE_CGS_HOURS] = {report_cgs, false},
    [SETTLE_CGS_PUT] = {report_cgs, false},
    [SETTLE_CGS_PUT_HOURS] = {report_cgs, false},
    [SETTLE_RIDER_LINES] = {report_rider_lines, true},
    [SETTLE_RECOVERY] = {report_recovery, true},
    [SETTLE_TRUE_UP] = {report_true_up, true},
    [SETTLE_SRC_ALLOCATION] = {report_allocation, true},
    [SETTLE_SCO_ALLOCATION] = {report_allocation, true},
    [SETTLE_RPSCOC_ALLOCATION] = {report_allocation, true},
    [SETTLE_RATES] = {report_rates, true},
};

enum status settlement_report(struct settlement *settlement,
                              const struct settlement_request *request, struct listing *listing,
                              struct findings *findings, struct error *error)
{
    *listing = (struct listing){0};
    struct rates rates = {0};
    struct pending_report job = {
        settlement, request, {&rates, request->month, findings}, listing, findings};
    enum status status = reports[request->report].needs_rates
                             ? settlement_load_rates(settlement, &rates, findings, error)
                             : STATUS_OK;
    if (status == STATUS_OK && findings_errors(findings) == 0) {
        reports[request->report].make(&job);
    }
    rates_free(&rates);
    const char *rates_file = settlement->source.rates_file;
    csv_report_strays(settlement->sheets, SETTLEMENT_TABLES, &settlement->folder,
                      rates_file != NULL ? basename(rates_file) : NULL, findings);
    for (int table = 0; table < SETTLEMENT_TABLES; table++) {
        sheet_name_hours(&settlement->sheets[table], findings);
    }
    int errors = findings_errors(findings);
    if (status == STATUS_OK && errors > 0) {
        return FAIL(error, STATUS_REFUSED, "nothing was settled: the input has %d error%s", errors,
                    errors == 1 ? "" : "s");
    }
    return status;
}
