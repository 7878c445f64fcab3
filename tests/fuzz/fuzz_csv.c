/* Any bytes as a table with a column of each type. What is accepted survives writing and reading.
 */
#include "store/formats/csv_read.h"
#include "store/formats/csv_write.h"
#include "store/formats/package/table.h"
#include "tests/fuzz/fuzz.h"

static const char *const kinds[] = {"OUTAGE", "MUST_TAKE", NULL};

static const struct column_spec columns[] = {
    {.name = "resource", .type = COLUMN_NAME, .required = true},
    {.name = "note", .type = COLUMN_TEXT},
    {.name = "source", .type = COLUMN_WORD},
    {.name = "sources", .type = COLUMN_WORDS},
    {.name = "pmax", .type = COLUMN_NUMBER, .low = -1e12, .high = 1e12, .unit = "MW"},
    {.name = "hour", .type = COLUMN_INTEGER, .low = -1e6, .high = 1e6},
    {.name = "reserves", .type = COLUMN_FLAG},
    {.name = "kind", .type = COLUMN_KEYWORD, .keywords = kinds},
    {.name = "status", .type = COLUMN_CODE, .keywords = kinds},
    {.name = "days", .type = COLUMN_DAYS},
    {.name = "start", .type = COLUMN_DATE},
    {.name = "start_time", .type = COLUMN_TIME},
};

static const struct table_spec table = {
    .name = "any", .columns = columns, .column_count = COUNT_OF(columns)};

static bool rewrite(const char *bytes, size_t size, struct buffer *written)
{
    struct sheet sheet;
    struct findings findings = {0};
    sheet_start(&sheet, &table);
    csv_read_sheet(&sheet, bytes, size, &findings);
    bool accepted = findings_errors(&findings) == 0;
    csv_write_sheet(written, &sheet);
    findings_free(&findings);
    sheet_free(&sheet);
    return accepted;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct buffer first = {0};
    struct buffer second = {0};
    if (rewrite((const char *)data, size, &first)) {
        bool accepted = rewrite(first.bytes, first.size, &second);
        assert(accepted && text_equal(first.bytes, second.bytes));
    }
    buffer_free(&first);
    buffer_free(&second);

    struct listing listing;
    struct error error;
    csv_read_listing(&listing, "any.csv", (const char *)data, size, &error);
    listing_free(&listing);
    package_table_read(&listing, (const char *)data, size, &error);
    listing_free(&listing);
    return 0;
}
