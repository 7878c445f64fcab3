#include "store/db/review/adjustments.h"

#include "store/db/connection/statement.h"

#define CHAIN_OF_CYCLE                                                                             \
    "WITH RECURSIVE chain AS (SELECT * FROM adjustments WHERE cycle_id = ? UNION ALL "             \
    "SELECT earlier.* FROM adjustments earlier JOIN chain "                                        \
    "ON earlier.cycle_id = chain.previous_cycle_id) "

void adjustments_add(struct database *database, const struct week *week,
                     const struct adjustment_record *record, const struct difference *difference)
{
    const struct adjustment *adjustment = &record->adjustment;
    database_run(database,
                 "INSERT INTO adjustments (cycle_id, previous_cycle_id, kind, resource, from_hour, "
                 "to_hour, cost, violations_cleared, violations_made, reason, made_at, made_by) "
                 "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                 VALUES(SQL_INTEGER(record->cycle_id), SQL_INTEGER(record->previous_cycle_id),
                        SQL_TEXT(adjustment_kind_names[adjustment->kind]),
                        SQL_TEXT(week->resources[adjustment->resource].name),
                        SQL_INTEGER(adjustment->first_hour + 1),
                        SQL_INTEGER(adjustment->last_hour + 1),
                        SQL_REAL(difference->production_cost), SQL_INTEGER(difference->cleared),
                        SQL_INTEGER(difference->made), SQL_TEXT(record->reason),
                        SQL_INTEGER(record->at), SQL_TEXT(record->login)));
}

struct adjustment_record *adjustments_read(struct database *database, int64_t cycle_id,
                                           const struct week *week, int *count)
{
    struct adjustment_record *records = NULL;
    *count = 0;
    struct statement *row = statement_start(
        database,
        CHAIN_OF_CYCLE "SELECT cycle_id, previous_cycle_id, kind, resource, from_hour - 1, "
                       "to_hour - 1, reason, made_by, made_at FROM chain ORDER BY cycle_id",
        VALUES(SQL_INTEGER(cycle_id)));
    while (statement_next(row)) {
        int kind = state_word(adjustment_kind_names, statement_text(row, 2), NONE);
        struct adjustment adjustment = {
            .kind = (enum adjustment_kind)kind,
            .resource = names_find(&week->resource_names, statement_text(row, 3)),
            .first_hour = statement_integer(row, 4),
            .last_hour = statement_integer(row, 5),
        };
        if (kind == NONE || adjustment.resource == NONE || adjustment.first_hour < 0 ||
            adjustment.last_hour < adjustment.first_hour ||
            adjustment.last_hour >= week->calendar.hours) {
            database_damaged(database, "an adjustment does not fit its week");
            break;
        }
        struct adjustment_record *record = APPEND(struct adjustment_record, records, *count);
        record->cycle_id = statement_id(row, 0);
        record->previous_cycle_id = statement_id(row, 1);
        record->adjustment = adjustment;
        statement_copy(row, 6, record->reason, sizeof record->reason);
        statement_copy(row, 7, record->login, sizeof record->login);
        record->at = statement_id(row, 8);
    }
    statement_end(row);
    return records;
}

void adjustments_list(struct database *database, int64_t cycle_id, struct listing *listing)
{
    database_list(database,
                  "#number,kind,resource,#from_hour,#to_hour,#cost,#violations_cleared,"
                  "#violations_made,reason,login,time",
                  CHAIN_OF_CYCLE "SELECT row_number() OVER (ORDER BY cycle_id), kind, resource, "
                                 "from_hour, to_hour, fixed(cost, 2), violations_cleared, "
                                 "violations_made, reason, made_by, central(made_at) "
                                 "FROM chain ORDER BY cycle_id",
                  VALUES(SQL_INTEGER(cycle_id)), listing);
}
