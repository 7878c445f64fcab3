#include "store/formats/raw/later_sections.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "core/base/limits.h"
#include "core/base/names.h"
#include "store/formats/raw/correction.h"
#include "store/formats/raw/dc_lines.h"
#include "store/formats/raw/substation.h"

enum {
    FIRST_WITH_VSC = 29,
    GROUPING_CIRCUIT = 3,
    MULTI_TERMINAL_MODE = 5,
    FACTS_FAR_BUS = 3,
    FACTS_MODE = 4,
    GNE_TERMINALS = 3,
    GNE_VALUES_IN_A_LINE = 10,
    MACHINE_STATUS = 3,
    MACHINE_MW = 14,
    MOST_PARTS = 9999,
    COMMENT_SIZE = 80,
};

static void warn_unmodelled(struct raw_reader *reader, const char *what)
{
    char name[SAVECASE_NAME_SIZE];
    raw_name(reader, 1, name);
    raw_warn(reader, NULL, "%s %s is in service and is not modelled, so the flows leave it out",
             what, name);
}

static void skip_lines(struct raw_reader *reader, int count, const char *what)
{
    while (count-- > 0 && raw_continue_record(reader, what)) {
    }
}

static void read_multi_terminal(struct raw_reader *reader)
{
    int lines = raw_code(reader, 2, "NCONV", 0, 0, MOST_PARTS);
    lines += raw_code(reader, 3, "NDCBS", 0, 0, MOST_PARTS);
    lines += raw_code(reader, 4, "NDCLN", 0, 0, MOST_PARTS);
    if (raw_number(&reader->record, MULTI_TERMINAL_MODE, 0) != 0) {
        warn_unmodelled(reader, "multi-terminal DC line");
    }
    skip_lines(reader, lines, "a multi-terminal DC line");
}

/* One without a far bus is a shunt. */
static void read_facts(struct raw_reader *reader)
{
    if (raw_number(&reader->record, FACTS_FAR_BUS, 0) != 0 &&
        raw_number(&reader->record, FACTS_MODE, 1) != 0) {
        warn_unmodelled(reader, "series FACTS device");
    }
}

/* A generic network element, whose behaviour is in a program of the user's. */
static void read_gne(struct raw_reader *reader)
{
    int counts = GNE_TERMINALS + raw_code(reader, GNE_TERMINALS, "NTERM", 1, 1, RAW_FIELDS) + 1;
    int lines = 1;
    for (int field = counts; field < counts + 3; field++) {
        lines += (raw_code(reader, field, NULL, 0, 0, MOST_PARTS) + GNE_VALUES_IN_A_LINE - 1) /
                 GNE_VALUES_IN_A_LINE;
    }
    struct raw_cursor ahead = reader->cursor;
    struct raw_record status;
    if (raw_next_line(&ahead, &status) && raw_number(&status, 1, 1) != 0) {
        warn_unmodelled(reader, "GNE device");
    }
    skip_lines(reader, lines, "a GNE device");
}

static void read_machine(struct raw_reader *reader)
{
    if (raw_number(&reader->record, MACHINE_STATUS, 1) != 0 &&
        raw_number(&reader->record, MACHINE_MW, 1) != 0) {
        warn_unmodelled(reader, "the induction machine at bus");
    }
}

static void read_grouping(struct raw_reader *reader)
{
    struct raw_draft *draft = &reader->draft;
    struct raw_grouping grouping = {.line = reader->record.line};
    grouping.buses[grouping.bus_count++] = raw_bus(reader, 1, "I");
    raw_circuit(reader, GROUPING_CIRCUIT, grouping.circuit);
    /* From version 31 the metered end comes before the dummy buses. */
    int field = GROUPING_CIRCUIT + (reader->layout >= RAW_31 ? 2 : 1);
    while (grouping.bus_count < MOST_SECTIONS && raw_number(&reader->record, field, 0) != 0) {
        grouping.buses[grouping.bus_count++] = raw_bus(reader, field++, "DUM");
    }
    grouping.buses[grouping.bus_count++] = raw_bus(reader, 2, "J");
    if (!reader->spoilt &&
        raw_has_room(reader, draft->grouping_count, LIMIT_BRANCHES, "multi-section lines")) {
        *APPEND(struct raw_grouping, draft->groupings, draft->grouping_count) = grouping;
    }
}

enum later_kind {
    LATER_ADJUSTMENT,
    LATER_CORRECTION,
    LATER_MULTI_TERMINAL,
    LATER_MULTI_SECTION,
    LATER_TWO_TERMINAL,
    LATER_VSC,
    LATER_TRANSFER,
    LATER_AREA,
    LATER_ZONE,
    LATER_OWNER,
    LATER_FACTS,
    LATER_SHUNT,
    LATER_GNE,
    LATER_MACHINE,
    LATER_SUBSTATION,
    LATER_UNKNOWN,
};

/* The first whose word is in a section's closing comment is that section. */
static const struct later_section {
    const char *name;
    const char *words[2];
    void (*read)(struct raw_reader *reader);
} later_sections[] = {
    [LATER_ADJUSTMENT] = {"transformer adjustment", {"ADJUST"}, raw_read_adjustment},
    [LATER_CORRECTION] = {"impedance correction", {"CORR"}, raw_read_correction},
    [LATER_MULTI_TERMINAL] = {"multi-terminal DC", {"MULTITERM"}, read_multi_terminal},
    [LATER_MULTI_SECTION] = {"multi-section line", {"MULTISEC"}, read_grouping},
    [LATER_TWO_TERMINAL] = {"two-terminal DC", {"TWOTERM", "2TERM"}, raw_read_two_terminal},
    [LATER_VSC] = {"VSC DC line", {"VSC", "VOLTAGESOURCE"}, raw_read_vsc},
    [LATER_TRANSFER] = {"inter-area transfer", {"TRANSFER", "INTERAREA"}, NULL},
    [LATER_AREA] = {"area", {"AREA"}, NULL},
    [LATER_ZONE] = {"zone", {"ZONE"}, NULL},
    [LATER_OWNER] = {"owner", {"OWNER"}, NULL},
    [LATER_FACTS] = {"FACTS device", {"FACTS"}, read_facts},
    [LATER_SHUNT] = {"switched shunt", {"SHUNT"}, NULL},
    [LATER_GNE] = {"GNE device", {"GNE"}, read_gne},
    [LATER_MACHINE] = {"induction machine", {"INDUCTION"}, read_machine},
    [LATER_SUBSTATION] = {"substation", {"SUBSTATION"}, NULL},
    [LATER_UNKNOWN] = {"last", {NULL}, NULL},
};

/* The section that the file's version has after this one. */
static enum later_kind successor(const struct raw_reader *reader, enum later_kind kind)
{
    bool modern = reader->layout >= RAW_31;
    bool has_vsc = modern || (reader->layout == RAW_28 && reader->stated != FIRST_WITH_VSC - 1);
    const enum later_kind next[] = {
        [LATER_ADJUSTMENT] = LATER_AREA,
        [LATER_AREA] = LATER_TWO_TERMINAL,
        [LATER_TWO_TERMINAL] = has_vsc ? LATER_VSC : LATER_SHUNT,
        [LATER_VSC] = modern ? LATER_CORRECTION : LATER_SHUNT,
        [LATER_CORRECTION] = LATER_MULTI_TERMINAL,
        [LATER_MULTI_TERMINAL] = LATER_MULTI_SECTION,
        [LATER_MULTI_SECTION] = LATER_ZONE,
        [LATER_ZONE] = LATER_TRANSFER,
        [LATER_TRANSFER] = LATER_OWNER,
        [LATER_OWNER] = LATER_FACTS,
        [LATER_FACTS] = modern ? LATER_SHUNT : LATER_UNKNOWN,
        [LATER_SHUNT] = modern ? LATER_GNE : LATER_CORRECTION,
        [LATER_GNE] = LATER_MACHINE,
        [LATER_MACHINE] = LATER_SUBSTATION,
        [LATER_SUBSTATION] = LATER_UNKNOWN,
        [LATER_UNKNOWN] = LATER_UNKNOWN,
    };
    return next[kind];
}

/* The section that its closing line names, as in "0 / END OF AREA DATA", or else `expected`. */
static enum later_kind named_kind(struct raw_cursor cursor, enum later_kind expected)
{
    struct raw_record closing;
    enum raw_step step = RAW_RECORD;
    while (step == RAW_RECORD) {
        step = raw_next_record(&cursor, &closing);
    }
    char comment[COMMENT_SIZE] = "";
    size_t size = 0;
    for (const char *at = step == RAW_END_OF_SECTION ? closing.fields[0].text : "";
         *at != '\0' && *at != '\n' && size < sizeof comment - 1; at++) {
        if (isalnum((unsigned char)*at)) {
            comment[size++] = (char)toupper((unsigned char)*at);
        }
    }
    static const char *const openings[] = {"BEGIN", "START"};
    for (int at = 0; at < COUNT_OF(openings); at++) {
        char *next = strstr(comment, openings[at]);
        *(next != NULL ? next : &comment[size]) = '\0';
    }
    const char *ended = strstr(comment, "END");
    for (int kind = 0; ended != NULL && kind < LATER_UNKNOWN; kind++) {
        const char *const *words = later_sections[kind].words;
        if (strstr(ended, words[0]) != NULL || (words[1] != NULL && strstr(ended, words[1]))) {
            return (enum later_kind)kind;
        }
    }
    return expected;
}

/* False at the end of the file. */
static bool read_section(struct raw_reader *reader, enum later_kind kind)
{
    const struct later_section *section = &later_sections[kind];
    enum raw_step step = RAW_RECORD;
    int records = 0;
    while (reader->faults == 0 && (step = raw_begin_record(reader)) == RAW_RECORD) {
        reader->dispensable = true;
        if (section->read != NULL) {
            section->read(reader);
        } else if (kind == LATER_UNKNOWN && records == 0 && reader->record.count > 2) {
            raw_warn(reader, NULL, "this section is of no known kind, so the flows leave it out");
        }
        records++;
    }
    if (step == RAW_END_OF_TEXT && records > 0 && kind != LATER_UNKNOWN) {
        raw_warn(reader, NULL,
                 "the file ends before the 0 that closes its %s data; was it cut short?",
                 section->name);
    }
    return step == RAW_END_OF_SECTION;
}

void raw_read_later_sections(struct raw_reader *reader)
{
    enum later_kind kind =
        named_kind(reader->cursor, reader->layout < RAW_28 ? LATER_ADJUSTMENT : LATER_AREA);
    while (kind != LATER_SUBSTATION && read_section(reader, kind)) {
        kind = named_kind(reader->cursor, successor(reader, kind));
    }
    if (kind == LATER_SUBSTATION) {
        raw_read_substations(reader);
    }
}
