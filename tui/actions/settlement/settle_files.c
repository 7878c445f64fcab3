#include "tui/actions/settlement/settle_files.h"

#include "core/base/limits.h"
#include "core/input/usual.h"
#include "core/settlement/lqf/avoided_cost.h"
#include "core/settlement/lqf/month_build.h"
#include "store/embedded.h"
#include "store/formats/csv_folder.h"
#include "store/formats/csv_read.h"
#include "store/formats/publish.h"

static const char *const CANNED_MONTH = "store/training/month";
static const char *const BUILT_IN_RATES = "store/rates/";

enum status settlement_open(struct settlement **settlement, const struct settlement_source *source,
                            struct error *error)
{
    struct settlement *opened = NEW(struct settlement, 1);
    *settlement = opened;
    opened->source = *source;
    for (int table = 0; table < SETTLEMENT_TABLES; table++) {
        sheet_start(&opened->sheets[table], &settlement_tables[table]);
        opened->sheets[table].stored = source->package != NULL;
    }
    if (source->canned) {
        return folder_open_embedded(&opened->folder, CANNED_MONTH, error);
    }
    if (source->package != NULL) {
        return folder_open_packaged(&opened->folder, source->package, error);
    }
    if (source->folder == NULL) {
        return STATUS_OK;
    }
    return csv_folder_open(&opened->folder, source->folder, settlement_tables, SETTLEMENT_TABLES,
                           error);
}

void settlement_close(struct settlement *settlement)
{
    if (settlement == NULL) {
        return;
    }
    for (int table = 0; table < SETTLEMENT_TABLES; table++) {
        sheet_free(&settlement->sheets[table]);
        findings_free(&settlement->reading[table]);
    }
    folder_close(&settlement->folder);
    month_free(&settlement->month);
    findings_free(&settlement->pricing);
    free(settlement);
}

static bool pass_on(const struct findings *kept, struct findings *findings)
{
    for (int at = 0; at < kept->count; at++) {
        const struct finding *item = &kept->items[at];
        findings_add(findings, item->severity, (struct place){item->file, item->line, item->column},
                     "%s", item->cause);
    }
    return findings_errors(findings) == 0;
}

bool settlement_read(struct settlement *settlement, enum settlement_table first,
                     enum settlement_table last, struct findings *findings)
{
    for (enum settlement_table table = first; table <= last; table++) {
        struct sheet *sheet = &settlement->sheets[table];
        struct findings *reading = &settlement->reading[table];
        struct buffer content = {0};
        if (!settlement->read[table] &&
            csv_fetch_sheet(sheet, &settlement->folder, &content, reading)) {
            csv_read_sheet(sheet, content.bytes, content.size, reading);
            usual_check(sheet, NULL, reading);
        }
        buffer_free(&content);
        settlement->read[table] = true;
        pass_on(reading, findings);
    }
    return findings_errors(findings) == 0;
}

bool settlement_price(struct settlement *settlement, struct findings *findings)
{
    struct findings *pricing = &settlement->pricing;
    if (!settlement->pricing_tried) {
        settlement->pricing_tried = true;
        if (settlement_read(settlement, SHEET_UNITS, SHEET_MONTH, pricing)) {
            month_build(&settlement->month, settlement->sheets, pricing);
        }
        if (findings_errors(pricing) == 0) {
            avoided_cost_price(&settlement->month, pricing);
        }
    }
    return pass_on(pricing, findings);
}

const struct month *settlement_month(const struct settlement *settlement)
{
    bool sound = settlement->pricing_tried && findings_errors(&settlement->pricing) == 0;
    return sound ? &settlement->month : NULL;
}

static void add_rates(struct rates *rates, const char *file, const char *bytes, size_t size,
                      bool own, struct findings *findings)
{
    struct sheet sheet;
    sheet_start(&sheet, &settlement_tables[SHEET_RATES]);
    free(sheet.file);
    sheet.file = text_copy(file);
    csv_read_sheet(&sheet, bytes, size, findings);
    if (findings_errors(findings) == 0) {
        rates_add(rates, &sheet, own, findings);
    }
    sheet_free(&sheet);
}

static void add_rates_file(struct rates *rates, const char *path, struct findings *findings)
{
    struct buffer content = {0};
    struct error error;
    if (file_read(path, LIMIT_FILE_BYTES, &content, &error) == STATUS_OK &&
        workbook_unwrap(&content, path, findings, &error) == STATUS_OK) {
        add_rates(rates, path, content.bytes, content.size, true, findings);
    } else {
        findings_add(findings, SEVERITY_ERROR, (struct place){.file = path}, "%s", error.message);
    }
    buffer_free(&content);
}

static void add_package_rates(struct rates *rates, const struct folder *package,
                              struct findings *findings)
{
    static const char file[] = "rates.csv";
    struct buffer content = {0};
    struct error error;
    if (folder_read(package, file, &content, &error) == STATUS_OK) {
        add_rates(rates, file, content.bytes, content.size, false, findings);
    } else {
        findings_add(findings, SEVERITY_ERROR, (struct place){.file = file}, "%s", error.message);
    }
    buffer_free(&content);
}

enum status settlement_load_rates(struct settlement *settlement, struct rates *rates,
                                  struct findings *findings, struct error *error)
{
    const struct settlement_source *source = &settlement->source;
    if (source->package_rates) {
        add_package_rates(rates, source->package, findings);
        return STATUS_OK;
    }
    for (const struct embedded_file *file = embedded_files; file->path != NULL; file++) {
        if (text_starts_with(file->path, BUILT_IN_RATES)) {
            add_rates(rates, file->path, file->bytes, file->size, false, findings);
        }
    }
    if (settlement_read(settlement, SHEET_RATES, SHEET_RATES, findings)) {
        rates_add(rates, &settlement->sheets[SHEET_RATES], true, findings);
    }
    if (source->rates_file != NULL) {
        add_rates_file(rates, source->rates_file, findings);
    }
    enum status status = STATUS_OK;
    for (int at = 0; at < source->blank_rate_count && status == STATUS_OK; at++) {
        status = rates_fill(rates, source->blank_rates[at], findings, error);
    }
    return status;
}

enum status settlement_copy_canned(const char *path, struct error *error)
{
    struct folder folder = {0};
    struct bundle bundle = {0};
    enum status status = folder_open_embedded(&folder, CANNED_MONTH, error);
    for (int at = 0; at < folder.name_count && status == STATUS_OK; at++) {
        const char *name = folder.names[at];
        status = folder_read(&folder, name, bundle_add(&bundle, "%s", name), error);
    }
    if (status == STATUS_OK) {
        status = publish_folder(path, &bundle, error);
    }
    bundle_free(&bundle);
    folder_close(&folder);
    return status;
}
