#include "core/settlement/cgs/contracts.h"

#include "core/base/names.h"
#include "core/settlement/peak.h"

enum {
    LEAST_CAPACITY_MW = 5,
    PROGRAM_MW = 115,
    LEAST_FIRM_KW = 2500,
    MOST_YEARS = 5,
    TRANSMISSION_KV = 69,
    WAITING_DAYS = 7,
    MOST_MONTHS_AHEAD = 18, /* of a one-year term's request */
    APRIL = 4,
    JUNE = 6,
    SEPTEMBER = 9,
};

struct contract_request {
    int day;
    int row;
};

static void check_parties(const struct sheet *sheet, int row, struct findings *findings)
{
    const char *schedule = sheet_text(sheet, row, "schedule");
    double capacity_mw = sheet_number(sheet, row, "capacity_mw", 0);
    if (!text_equal(schedule, "LIPS") && !text_equal(schedule, "LIPS-TOD")) {
        ROW_ERROR(findings, sheet, row, "schedule", "CGS is for LIPS and LIPS-TOD, not %s",
                  schedule);
    }
    if (sheet_flag(sheet, row, "eaps")) {
        ROW_ERROR(findings, sheet, row, "eaps", "a customer with EAPS service cannot take CGS");
    }
    if (sheet_number(sheet, row, "firm_kw", 0) < LEAST_FIRM_KW) {
        ROW_ERROR(findings, sheet, row, "firm_kw", "CGS needs at least %d kW of firm service",
                  LEAST_FIRM_KW);
    }
    if (sheet_flag(sheet, row, "same_location")) {
        ROW_ERROR(findings, sheet, row, "same_location",
                  "the QF cannot be at the customer's own service location");
    }
    if (capacity_mw < LEAST_CAPACITY_MW) {
        ROW_ERROR(findings, sheet, row, "capacity_mw", "a CGS contract is for at least %d MW",
                  LEAST_CAPACITY_MW);
    }
}

static void check_term(const struct sheet *sheet, int row, struct findings *findings)
{
    struct date start = sheet_date(sheet, row, "start");
    int years = sheet_integer(sheet, row, "years", 0);
    if (start.day != 1) {
        ROW_ERROR(findings, sheet, row, "start", "a CGS term starts on the first of a month");
    }
    if (years < 1 || years > MOST_YEARS) {
        ROW_ERROR(findings, sheet, row, "years", "a CGS term is of 1 to %d years", MOST_YEARS);
    }
    if (years == 1 && sheet_has(sheet, row, "requested") &&
        months_between(sheet_date(sheet, row, "requested"), start) > MOST_MONTHS_AHEAD) {
        ROW_ERROR(findings, sheet, row, "requested",
                  "a one-year term is requested at most %d months ahead", MOST_MONTHS_AHEAD);
    }
    if (!sheet_has(sheet, row, "qualified")) {
        return;
    }
    int qualified = date_number(sheet_date(sheet, row, "qualified"));
    if (date_number(start) - qualified <= WAITING_DAYS) {
        ROW_ERROR(findings, sheet, row, "start",
                  "%d full days must pass between qualifying and the start", WAITING_DAYS);
    } else if (start.month >= JUNE && start.month <= SEPTEMBER &&
               qualified > date_number((struct date){start.year, APRIL, 1})) {
        ROW_ERROR(findings, sheet, row, "start",
                  "a term that starts from June to September must have qualified by April 1");
    }
}

static struct cgs_contract read_contract(const struct sheet *sheet, int row)
{
    return (struct cgs_contract){
        .name = sheet_text(sheet, row, "contract"),
        .customer = sheet_text(sheet, row, "customer"),
        .supplier = sheet_text(sheet, row, "supplier"),
        .rank = sheet_integer(sheet, row, "rank", 1),
        .capacity_mw = sheet_decimal(sheet, row, "capacity_mw"),
        .start = sheet_date(sheet, row, "start"),
        .transmission = sheet_number(sheet, row, "voltage_kv", 0) >= TRANSMISSION_KV,
        .row = row,
    };
}

/* Checks a contract together with the `count` that came before it. */
static void check_sums(const struct sheet *sheet, const struct cgs_contract *contract,
                       const struct cgs_contract *earlier, int count, struct findings *findings)
{
    int row = contract->row;
    struct decimal customer_mw = contract->capacity_mw;
    struct decimal supplier_mw = contract->capacity_mw;
    for (const struct cgs_contract *other = earlier; other < earlier + count; other++) {
        if (text_equal(other->customer, contract->customer)) {
            decimal_add(&customer_mw, other->capacity_mw);
        }
        if (!text_equal(other->supplier, contract->supplier)) {
            continue;
        }
        decimal_add(&supplier_mw, other->capacity_mw);
        if (other->rank == contract->rank) {
            ROW_ERROR(findings, sheet, row, "rank", "%s gives rank %d to both %s and %s",
                      contract->supplier, contract->rank, other->name, contract->name);
        }
    }
    struct decimal eligible_kw = decimal_minus(sheet_decimal(sheet, row, "firm_kw"),
                                               sheet_decimal(sheet, row, "is_minimum_kw"));
    if (decimal_less(eligible_kw, decimal_times(customer_mw, decimal_of(1000)))) {
        ROW_ERROR(findings, sheet, row, "capacity_mw",
                  "%s contracts for %s MW, but only %s kW of its firm load is eligible",
                  contract->customer, decimal_full_text(customer_mw, 0).text,
                  decimal_full_text(eligible_kw, 0).text);
    }
    if (sheet_has(sheet, row, "supplier_mw") &&
        decimal_less(sheet_decimal(sheet, row, "supplier_mw"), supplier_mw)) {
        ROW_ERROR(findings, sheet, row, "supplier_mw", "%s contracts for %s MW, more than it has",
                  contract->supplier, decimal_full_text(supplier_mw, 0).text);
    }
}

static int compare_requests(const void *left, const void *right)
{
    const struct contract_request *first = left;
    const struct contract_request *second = right;
    return first->day != second->day ? first->day - second->day : first->row - second->row;
}

static int compare_ranks(const void *left, const void *right)
{
    const struct cgs_contract *first = left;
    const struct cgs_contract *second = right;
    return first->rank != second->rank ? first->rank - second->rank : first->row - second->row;
}

/* The rows whose term covers the month, first come first. The caller frees them. */
static struct contract_request *read_requests(const struct sheet *sheet, struct date month,
                                              int *count, struct findings *findings)
{
    struct contract_request *requests = NEW(struct contract_request, sheet->row_count);
    struct names seen = {0};
    *count = 0;
    for (int row = 0; row < sheet->row_count; row++) {
        const char *name = sheet_text(sheet, row, "contract");
        if (!names_add(&seen, name, row)) {
            ROW_ERROR(findings, sheet, row, "contract", "%s is listed twice", name);
            continue;
        }
        check_parties(sheet, row, findings);
        check_term(sheet, row, findings);
        int elapsed = months_between(sheet_date(sheet, row, "start"), month);
        if (elapsed < 0 || elapsed >= 12 * sheet_integer(sheet, row, "years", 0)) {
            findings_add(findings, SEVERITY_WARNING, sheet_place(sheet, row, NULL),
                         "%s is not billed, since %s is outside its term", name,
                         month_text(month).text);
            continue;
        }
        const char *column = sheet_has(sheet, row, "requested") ? "requested" : "start";
        requests[(*count)++] =
            (struct contract_request){date_number(sheet_date(sheet, row, column)), row};
    }
    qsort(requests, (size_t)*count, sizeof *requests, compare_requests);
    names_free(&seen);
    return requests;
}

int cgs_contracts_read(const struct sheet *sheet, struct date month,
                       struct cgs_contract contracts[CGS_MOST_CONTRACTS], struct findings *findings)
{
    int request_count = 0;
    struct contract_request *requests = read_requests(sheet, month, &request_count, findings);
    int count = 0;
    struct decimal taken_mw = {0};
    for (int at = 0; at < request_count; at++) {
        struct cgs_contract contract = read_contract(sheet, requests[at].row);
        struct decimal with_mw = decimal_plus(taken_mw, contract.capacity_mw);
        if (count == CGS_MOST_CONTRACTS) {
            ROW_ERROR(findings, sheet, contract.row, NULL,
                      "%s comes after the %d contracts that the program allows", contract.name,
                      CGS_MOST_CONTRACTS);
        } else if (decimal_less(decimal_of(PROGRAM_MW), with_mw)) {
            ROW_ERROR(findings, sheet, contract.row, "capacity_mw",
                      "%s takes the program to %s MW, past its %d MW", contract.name,
                      decimal_full_text(with_mw, 0).text, PROGRAM_MW);
        } else {
            check_sums(sheet, &contract, contracts, count, findings);
            contracts[count++] = contract;
            taken_mw = with_mw;
        }
    }
    qsort(contracts, (size_t)count, sizeof *contracts, compare_ranks);
    free(requests);
    return count;
}
