#include "store/formats/package/table.h"

#include <csv.h>
#include <limits.h>
#include <string.h>

#include "core/base/limits.h"
#include "store/formats/csv_write.h"

struct table_reader {
    struct listing *listing;
    int rows; /* that have ended, with the header */
    int fields;
    int ragged_row; /* from 1; 0 if there is none */
};

static void take_field(void *bytes, size_t size, void *context)
{
    struct table_reader *reader = context;
    struct listing *listing = reader->listing;
    const char *text = csv_unguard(size > 0 ? bytes : "");
    if (reader->ragged_row != 0) {
        return;
    }
    if (++reader->fields > LIMIT_COLUMNS || listing->cell_count == INT_MAX) {
        reader->ragged_row = reader->rows + 1;
    } else if (reader->rows == 0) {
        APPEND(struct listing_column, listing->columns, listing->column_count)->name =
            text_copy(text);
    } else {
        listing_text(listing, text);
    }
}

static void take_row(__attribute__((unused)) int terminator, void *context)
{
    struct table_reader *reader = context;
    if (reader->ragged_row == 0) {
        reader->rows++;
        reader->ragged_row = reader->fields != reader->listing->column_count ? reader->rows : 0;
        reader->fields = 0;
    }
}

enum status package_table_read(struct listing *listing, const char *bytes, size_t size,
                               struct error *error)
{
    struct table_reader reader = {.listing = listing};
    struct csv_parser parser;
    listing_start(listing, "");
    csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI | CSV_APPEND_NULL);
    bool sound = memchr(bytes, '\0', size) == NULL &&
                 csv_parse(&parser, bytes, size, take_field, take_row, &reader) == size &&
                 csv_fini(&parser, take_field, take_row, &reader) == 0;
    csv_free(&parser);
    if (reader.ragged_row != 0) {
        return FAIL(error, STATUS_REFUSED, "row %d does not have the %d fields of the header",
                    reader.ragged_row, listing->column_count);
    }
    if (!sound || reader.rows == 0) {
        return FAIL(error, STATUS_REFUSED, "it is not a table as wpp writes one, from row %d",
                    reader.rows + 1);
    }
    return STATUS_OK;
}
