#include "store/formats/raw/raw.h"

#include <math.h>
#include <string.h>

#include "store/formats/encoding.h"
#include "store/formats/raw/assemble.h"
#include "store/formats/raw/equipment.h"
#include "store/formats/raw/later_sections.h"
#include "store/formats/raw/transformer.h"

enum {
    TITLE_LINES = 2,
    FEWEST_BUS_FIELDS = 4, /* a number, a name, a voltage and a type */
    DEFAULT_BASE_MVA = 100,
};

struct section {
    const char *name;
    enum raw_layout since;
    bool may_be_absent;
    void (*read)(struct raw_reader *reader);
};

static const struct section buses = {"bus", RAW_23, false, raw_read_bus};
static const struct section leading_sections[] = {
    {"load", RAW_24, false, raw_read_load},
    {"fixed shunt", RAW_31, false, NULL},
    {"voltage droop control", RAW_36, false, NULL},
    {"generator", RAW_23, false, raw_read_generator},
    {"switching device rating set", RAW_36, false, raw_read_rating_set},
    {"branch", RAW_23, false, raw_read_branch},
};
static const struct section switches = {"switching device", RAW_31, true, raw_read_switch};
static const struct section transformers = {"transformer", RAW_28, true, raw_read_transformer};

/* A file that was cut short would pass for a smaller network, so each section must have its end. */
static void read_section(struct raw_reader *reader, const struct section *section)
{
    if (reader->layout < section->since) {
        return;
    }
    enum raw_step step = RAW_RECORD;
    int records = 0;
    while (reader->faults < RAW_MOST_FAULTS && (step = raw_begin_record(reader)) == RAW_RECORD) {
        records++;
        if (section->read == NULL) {
            continue;
        }
        if (reader->record.open_quote) {
            raw_fault(reader, NULL, "a quote is opened and not closed");
        }
        section->read(reader);
    }
    if (step == RAW_END_OF_TEXT && records == 0 && section->may_be_absent) {
        findings_add(reader->findings, SEVERITY_WARNING, (struct place){.file = reader->file},
                     "the file ends before its %s data; was it cut short?", section->name);
    } else if (step == RAW_END_OF_TEXT) {
        raw_fault(reader, NULL,
                  "the file ends before the 0 that closes its %s data; was it cut short?",
                  section->name);
        reader->faults = RAW_MOST_FAULTS;
    }
}

static void read_sections(struct raw_reader *reader)
{
    read_section(reader, &buses);
    savecase_sort_buses(reader->savecase);
    for (int at = 0; at < COUNT_OF(leading_sections); at++) {
        read_section(reader, &leading_sections[at]);
    }
    if (raw_layout_has_switches(reader->cursor, reader->layout)) {
        read_section(reader, &switches);
    }
    read_section(reader, &transformers);
    if (reader->savecase->bus_count == 0 && reader->faults == 0) {
        raw_fault(reader, NULL, "the savecase has no buses");
    }
    if (reader->faults == 0 && !reader->first_edition) {
        raw_draft_sort(&reader->draft);
        raw_read_later_sections(reader);
    }
    if (reader->faults == 0) {
        raw_assemble(reader);
    }
}

/* Some programs mark a whole case as one that adds to another. A true one names buses that it does
 * not have, or has no branches. */
static void judge_change_case(struct raw_reader *reader, int line)
{
    struct place place = {reader->file, line, "IC"};
    if (reader->faults > 0 || reader->savecase->branch_count == 0) {
        reader->faults++;
        findings_add(reader->findings, SEVERITY_ERROR, place,
                     "this adds to another savecase (IC is 1); a whole one is needed");
    } else {
        findings_add(reader->findings, SEVERITY_WARNING, place,
                     "the file is marked as a change to another savecase, but it holds a network "
                     "and is read as a whole one");
    }
}

/* A program that leaves out the titles starts its buses where they should be. */
static bool begins_buses(struct raw_cursor cursor)
{
    struct raw_record record;
    int line = cursor.line;
    return raw_next_line(&cursor, &record) && record.line == line &&
           record.count >= FEWEST_BUS_FIELDS && raw_number(&record, 1, 0) >= 1 &&
           raw_field(&record, 2).quoted && raw_number(&record, 3, NAN) >= 0 &&
           raw_number(&record, 4, 0) >= 1;
}

static void skip_titles(struct raw_reader *reader)
{
    for (int title = 0; title < TITLE_LINES; title++) {
        if (!reader->first_edition && begins_buses(reader->cursor)) {
            findings_add(reader->findings, SEVERITY_WARNING,
                         (struct place){reader->file, reader->cursor.line, NULL},
                         "this should be one of the two lines of title, but it is read as a bus");
            return;
        }
        raw_skip_line(&reader->cursor);
    }
    struct raw_cursor after = reader->cursor;
    struct raw_record record;
    if (raw_next_line(&after, &record) && isnan(raw_number(&record, 1, 0)) &&
        !raw_field(&record, 2).quoted && begins_buses(after)) {
        findings_add(reader->findings, SEVERITY_WARNING,
                     (struct place){reader->file, record.line, NULL},
                     "this is no bus, so it is taken as a third line of title");
        reader->cursor = after;
    }
}

static void read_header(struct raw_reader *reader)
{
    reader->savecase->base_mva = raw_real(reader, 2, "SBASE", DEFAULT_BASE_MVA);
    if (reader->savecase->base_mva <= 0) {
        raw_fault(reader, "SBASE", "the system's base must be above 0 MVA");
    }
    double stated = raw_number(&reader->record, 3, 0);
    if (stated >= RAW_36 + 1) {
        raw_fault(reader, "REV", "version %g is not read; save the case as version %d or earlier",
                  stated, RAW_36);
    }
    skip_titles(reader);
    reader->stated = stated > 0 && stated < RAW_36 + 1 ? (int)stated : 0;
    reader->layout = raw_layout_detect(&reader->cursor, reader->stated);
}

static void read_text(struct raw_reader *reader)
{
    const struct raw_record *header = &reader->record;
    while (raw_next_line(&reader->cursor, &reader->record) && header->count == 0) {
    }
    int header_line = header->line;
    double change_code = raw_number(header, 1, header->count > 0 ? 0 : NAN);
    if (change_code != 0 && change_code != 1) {
        raw_fault(reader, NULL, "this is no PSS/E RAW savecase, which begins like 0, 100.0");
        return;
    }
    read_header(reader);
    if (reader->faults == 0) {
        read_sections(reader);
    }
    if (change_code == 1) {
        judge_change_case(reader, header_line);
    }
}

/* Text that was pasted from a page or a mail has these in place of spaces. */
static void plain_spaces(char *text)
{
    static const char no_break[] = "\u00A0";
    for (char *at = strstr(text, no_break); at != NULL; at = strstr(at, no_break)) {
        memset(at, ' ', sizeof no_break - 1);
    }
}

bool raw_read(struct savecase *savecase, const char *file, const char *bytes, size_t size,
              int edition, struct findings *findings)
{
    *savecase = (struct savecase){0};
    struct buffer text = {0};
    bool decoded = encoding_decode_figures(file, bytes, size, &text, findings);
    struct raw_reader reader = {.file = file,
                                .cursor = {text.bytes, 1},
                                .first_edition = edition == 1,
                                .savecase = savecase,
                                .findings = findings};
    if (decoded) {
        plain_spaces(text.bytes);
        read_text(&reader);
    }
    raw_draft_free(&reader.draft);
    buffer_free(&text);
    return decoded && reader.faults == 0;
}

static bool has_an_hour(const struct week *week, int case_file)
{
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        if (week->case_of_hour[hour] == case_file) {
            return true;
        }
    }
    return false;
}

struct savecase *raw_read_week(const struct week *week, struct findings *findings)
{
    struct savecase *savecases = NEW(struct savecase, week->submission->case_file_count);
    for (int at = 0; at < week->submission->case_file_count; at++) {
        const struct case_file *file = &week->submission->case_files[at];
        if (has_an_hour(week, at) &&
            !raw_read(&savecases[at], file->name, file->bytes, file->size, week->rules, findings)) {
            savecase_free(&savecases[at]);
        }
    }
    return savecases;
}

void raw_free_week(struct savecase *savecases, const struct week *week)
{
    for (int at = 0; at < week->submission->case_file_count; at++) {
        savecase_free(&savecases[at]);
    }
    free(savecases);
}
