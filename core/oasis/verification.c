#include "core/oasis/verification.h"

/* The tables whose rows name an offer. Each becomes one more column. */
static const enum table_id detail_tables[] = {TABLE_CURVES, TABLE_FUEL_PRICES, TABLE_SCHEDULES};

enum {
    DETAIL_COUNT = COUNT_OF(detail_tables)
};

static void start_listing(struct listing *listing)
{
    const struct table_spec *spec = &week_tables[TABLE_OFFERS];
    struct buffer header = {0};
    buffer_print(&header, "week_start");
    for (int at = 0; at < spec->column_count; at++) {
        const struct column_spec *column = &spec->columns[at];
        bool numeric = column->type == COLUMN_NUMBER || column->type == COLUMN_INTEGER;
        buffer_print(&header, ",%s%s", numeric ? "#" : "", column->name);
    }
    for (int at = 0; at < DETAIL_COUNT; at++) {
        buffer_print(&header, ",%s", week_tables[detail_tables[at]].name);
    }
    listing_start(listing, header.bytes);
    buffer_free(&header);
}

/* "mw=40 heat_rate=9800", without the offer's name and what the ICT noted. */
static void describe_row(struct buffer *text, const struct sheet *sheet, int row)
{
    const char *gap = text->size > 0 ? "; " : "";
    for (int at = 0; at < sheet->spec->column_count; at++) {
        const char *column = sheet->spec->columns[at].name;
        if (sheet_has(sheet, row, column) && !text_equal(column, "resource") &&
            !text_starts_with(column, "ict_")) {
            buffer_print(text, "%s%s=%s", gap, column, sheet_text(sheet, row, column));
            gap = " ";
        }
    }
}

/* A new array: [resource * DETAIL_COUNT + table]. */
static struct buffer *gather_details(const struct week *week)
{
    struct buffer *details = NEW(struct buffer, week->resource_count * DETAIL_COUNT);
    for (int at = 0; at < DETAIL_COUNT; at++) {
        const struct sheet *sheet = &week->submission->sheets[detail_tables[at]];
        for (int row = 0; row < sheet->row_count; row++) {
            int resource = names_find(&week->resource_names, sheet_text(sheet, row, "resource"));
            if (resource >= week->owned_count) {
                describe_row(&details[resource * DETAIL_COUNT + at], sheet, row);
            }
        }
    }
    return details;
}

static void add_offer(struct offer_verification *verification, const struct week *week,
                      const struct resource *offer, const struct buffer *details)
{
    const struct sheet *sheet = &week->submission->sheets[TABLE_OFFERS];
    struct listing *listing = &verification->offers;
    if (listing_rows(listing) > 0) {
        const char *first = listing_cell(listing, 0, listing_column(listing, "supplier"));
        verification->mixed = verification->mixed || !text_equal(first, offer->supplier);
    }
    listing_text(listing, date_text(week->calendar.saturday).text);
    for (int at = 0; at < sheet->spec->column_count; at++) {
        listing_text(listing, sheet_text(sheet, offer->row, sheet->spec->columns[at].name));
    }
    for (int at = 0; at < DETAIL_COUNT; at++) {
        listing_text(listing, details[at].bytes);
    }
}

void verifications_make(struct offer_verifications *verifications, const struct week *week,
                        const char *supplier)
{
    *verifications =
        (struct offer_verifications){.items = NEW(struct offer_verification, week->source_count)};
    struct names sources = {0};
    struct buffer *details = gather_details(week);
    for (int at = week->owned_count; at < week->resource_count; at++) {
        const struct resource *offer = &week->resources[at];
        if (supplier != NULL && !text_equal(supplier, offer->supplier)) {
            continue;
        }
        const char *source = week->sources[offer->source].name;
        if (names_add(&sources, source, verifications->count)) {
            struct offer_verification *added = &verifications->items[verifications->count++];
            added->source = source;
            start_listing(&added->offers);
        }
        add_offer(&verifications->items[names_find(&sources, source)], week, offer,
                  &details[at * DETAIL_COUNT]);
    }
    for (int at = 0; at < week->resource_count * DETAIL_COUNT; at++) {
        buffer_free(&details[at]);
    }
    free(details);
    names_free(&sources);
}

void verifications_free(struct offer_verifications *verifications)
{
    for (int at = 0; at < verifications->count; at++) {
        listing_free(&verifications->items[at].offers);
    }
    free(verifications->items);
    *verifications = (struct offer_verifications){0};
}
