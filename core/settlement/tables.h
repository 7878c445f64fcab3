/* The input tables of settlement. wpp-settlement(1) describes them to users. */
#ifndef CORE_SETTLEMENT_TABLES_H
#define CORE_SETTLEMENT_TABLES_H

#include "core/input/sheet.h"
#include "core/settlement/decimal.h"

enum {
    SETTLEMENT_MOST_HOURS = 100000
};

enum settlement_table {
    SHEET_UNITS,
    SHEET_HEAT_RATES,
    SHEET_ACTUALS,
    SHEET_QF,
    SHEET_TRADES,
    SHEET_SCREENING,
    SHEET_MONTH,
    SHEET_FACILITIES,
    SHEET_CGS_CONTRACTS,
    SHEET_CGS_SUPPLY,
    SHEET_CGS_LOAD,
    SHEET_CGS_HISTORY,
    SHEET_CUSTOMERS,
    SHEET_TRUE_UP,
    SHEET_RECOVERY,
    SHEET_RATES,
    SETTLEMENT_TABLES,
};

extern const struct table_spec settlement_tables[SETTLEMENT_TABLES];

/* The enumerations that the tables' keywords stand for. The lists of names end in NULL. */
enum trade_kind {
    TRADE_OFF_SYSTEM_SALE,
    TRADE_HOUR_PURCHASE,
    TRADE_EMERGENCY_SALE,
    TRADE_REJECTED_NEXT_DAY,
    TRADE_REJECTED_CURRENT_DAY,
    TRADE_KINDS,
};

enum rate_class {
    CLASS_RES,
    CLASS_SGS,
    CLASS_GS,
    CLASS_LGS,
    CLASS_LIPS,
    CLASS_EAPS,
    CLASS_SMS,
    CLASS_LTG,
    RATE_CLASSES,
};

enum rate_unit {
    PER_KWH,
    PER_KW,
    PER_EACH,
    IN_PERCENT,
    IN_DOLLARS,
    IN_MWH,
    RATE_UNITS,
};

extern const char *const trade_kind_names[TRADE_KINDS + 1];
extern const char *const rate_class_names[RATE_CLASSES + 1];
extern const char *const recovered_rider_names[];
extern const char *const rate_unit_names[RATE_UNITS + 1];

/* The cell, else the column's fallback, else zero. */
struct decimal sheet_decimal(const struct sheet *sheet, int row, const char *column);

/* Whether the file was there. If not, an error says that it is needed for `purpose`. */
bool sheet_needed(const struct sheet *sheet, const char *purpose, struct findings *findings);

/* Adds an error about a cell, or with a NULL column about a row. */
#define ROW_ERROR(findings, sheet, row, column, ...)                                               \
    findings_add(findings, SEVERITY_ERROR, sheet_place(sheet, row, column), __VA_ARGS__)

/* Adds an error about a file as a whole. */
#define FILE_ERROR(findings, sheet, ...)                                                           \
    findings_add(findings, SEVERITY_ERROR, (struct place){.file = (sheet)->file}, __VA_ARGS__)

/* Adds an error such as "hour 12 has no actuals" for each hour, from index 0, that is missing. A
 * long run of them is one error. */
void sheet_report_gaps(const struct sheet *sheet, const bool *missing, int hour_count,
                       const char *what, struct findings *findings);

/* Puts "hour 12: " before each finding about a row of the sheet that has an hour. */
void sheet_name_hours(const struct sheet *sheet, struct findings *findings);

#endif
