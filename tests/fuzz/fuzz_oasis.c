/* Any bytes as an OASIS download: of reservations, and of the offers' requests. */
#include "store/formats/oasis/assignments.h"
#include "store/formats/oasis/transstatus.h"
#include "tests/fuzz/fuzz.h"
#include "tui/actions/inputs/load.h"

static void read_assignments(const char *bytes, size_t size)
{
    static struct study study;
    struct error error;
    if (study.week.resource_count == 0) {
        load_folder(&study, "tests/data/ring", &error);
        assert(study.week.resource_count > 0);
    }
    struct sheet sheet;
    struct findings findings = {0};
    struct buffer content = {0};
    buffer_add(&content, bytes, size);
    assignments_read(&sheet, &study.week, "any.txt", &content, &findings);
    buffer_free(&content);
    findings_free(&findings);
    sheet_free(&sheet);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct sheet sheet;
    struct findings findings = {0};
    sheet_start(&sheet, &week_tables[TABLE_RESERVATIONS]);
    transstatus_read((const char *)data, size, &sheet, &findings);
    for (int row = 0; row < sheet.row_count; row++) {
        assert(!sheet.rows[row].damaged || findings_errors(&findings) > 0);
    }
    findings_free(&findings);
    sheet_free(&sheet);
    read_assignments((const char *)data, size);
    return 0;
}
