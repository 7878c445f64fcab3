/* A retail customer's bill in the making, which the files of the riders share. */
#ifndef CORE_SETTLEMENT_RIDERS_CUSTOMER_H
#define CORE_SETTLEMENT_RIDERS_CUSTOMER_H

#include "core/settlement/bill.h"

struct customer {
    const struct sheet *sheet; /* customers.csv */
    int row;
    enum rate_class rate_class;
    const struct tariff *tariff;
    bool with_proposed;
    const struct names *recovered; /* the riders that have billed their approved amounts */
    struct bill bill;
    struct decimal taxable; /* the lines whose sheets make them subject to sales tax */
};

bool customer_has(const struct customer *customer, const char *column);
bool customer_flag(const struct customer *customer, const char *column);
const char *customer_text(const struct customer *customer, const char *column);
struct decimal customer_number(const struct customer *customer, const char *column);

/* Whether the cell is filled. If not, an error says that the rider needs it. */
bool customer_needs(const struct customer *customer, const char *column, const char *rider);

/* Whether any column is filled whose name starts with `prefix`. A flag must be yes. */
bool customer_takes(const struct customer *customer, const char *prefix);

#define CUSTOMER_ERROR(customer, column, ...)                                                      \
    ROW_ERROR((customer)->tariff->findings, (customer)->sheet, (customer)->row, column, __VA_ARGS__)

#endif
