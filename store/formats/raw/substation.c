#include "store/formats/raw/substation.h"

#include <ctype.h>
#include <string.h>

#include "core/base/limits.h"
#include "core/base/names.h"
#include "store/formats/raw/switchyard.h"

enum {
    NODE_BUS = 3,
    NODE_STATUS = 4,
    SWITCH_CIRCUIT = 3,
    SWITCH_STATUS = 6,
    SWITCH_REACTANCE = 8,
    TERMINAL_TYPE = 3,
    LAST_NUMBER = 9999999,
};

static const double default_reactance = 1e-4;

static struct node_name read_node_name(struct raw_reader *reader, int substation, int field)
{
    return (struct node_name){substation, raw_code(reader, field, "NI", 0, 0, LAST_NUMBER)};
}

static void read_node(struct raw_reader *reader, struct switchyard *yard, int substation)
{
    struct yard_node node = {.name = read_node_name(reader, substation, 1)};
    node.bus = raw_bus(reader, NODE_BUS, "I");
    node.in_service = raw_in_service(reader, NODE_STATUS, "STATUS");
    if (!reader->spoilt && raw_has_room(reader, yard->node_count, LIMIT_NODES, "nodes")) {
        *APPEND(struct yard_node, yard->nodes, yard->node_count) = node;
    }
}

static void read_switch(struct raw_reader *reader, struct switchyard *yard, int substation)
{
    struct yard_switch closed = {.line = reader->record.line};
    /* A status of 2 is stuck closed. */
    if (raw_code(reader, SWITCH_STATUS, "STATUS", 1, 0, 2) == 0) {
        return;
    }
    closed.ends[0] = read_node_name(reader, substation, 1);
    closed.ends[1] = read_node_name(reader, substation, 2);
    raw_circuit(reader, SWITCH_CIRCUIT, closed.circuit);
    closed.reactance = raw_real(reader, SWITCH_REACTANCE, "X", default_reactance);
    if (!reader->spoilt && raw_has_room(reader, yard->switch_count, LIMIT_NODES, "switches")) {
        *APPEND(struct yard_switch, yard->switches, yard->switch_count) = closed;
    }
}

/* The types of equipment that are left out, such as shunts, carry no power in a DC flow. */
static void read_terminal(struct raw_reader *reader, struct switchyard *yard, int substation)
{
    static const char types[] = "B23LMDV";
    static const enum terminal_kind kinds[] = {
        TERMINAL_BRANCH,    TERMINAL_BRANCH,  TERMINAL_BRANCH, TERMINAL_LOAD,
        TERMINAL_GENERATOR, TERMINAL_DC_LINE, TERMINAL_DC_LINE};
    char type[SAVECASE_NAME_SIZE];
    raw_name(reader, TERMINAL_TYPE, type);
    const char *known = strchr(types, toupper((unsigned char)type[0]));
    if (known == NULL || *known == '\0') {
        return;
    }
    struct yard_terminal terminal = {
        .line = reader->record.line, .kind = kinds[known - types], .buses = {NONE, NONE, NONE}};
    terminal.buses[0] = raw_bus(reader, 1, "I");
    terminal.node = read_node_name(reader, substation, 2);
    int others = *known == '3' ? 2 : terminal.kind == TERMINAL_BRANCH ? 1 : 0;
    for (int other = 1; other <= others; other++) {
        terminal.buses[other] = raw_bus(reader, TERMINAL_TYPE + other, other == 1 ? "J" : "K");
    }
    if (terminal.kind == TERMINAL_DC_LINE) {
        raw_name(reader, TERMINAL_TYPE + 1, terminal.id);
    } else {
        raw_circuit(reader, TERMINAL_TYPE + others + 1, terminal.id);
    }
    if (!reader->spoilt && raw_has_room(reader, yard->terminal_count, LIMIT_NODES, "terminals")) {
        *APPEND(struct yard_terminal, yard->terminals, yard->terminal_count) = terminal;
    }
}

/* False if the file ends inside it. */
static bool read_substation(struct raw_reader *reader, struct switchyard *yard)
{
    static void (*const readers[])(struct raw_reader *, struct switchyard *,
                                   int) = {read_node, read_switch, read_terminal};
    reader->dispensable = true;
    int substation = raw_code(reader, 1, "IS", 0, 0, LAST_NUMBER);
    enum raw_step step = RAW_END_OF_SECTION;
    for (int part = 0; part < COUNT_OF(readers) && step == RAW_END_OF_SECTION; part++) {
        while ((step = raw_begin_record(reader)) == RAW_RECORD && reader->faults == 0) {
            reader->dispensable = true;
            readers[part](reader, yard, substation);
        }
    }
    return step != RAW_END_OF_TEXT;
}

void raw_read_substations(struct raw_reader *reader)
{
    struct switchyard yard = {0};
    while (reader->faults == 0 && raw_begin_record(reader) == RAW_RECORD) {
        if (!read_substation(reader, &yard)) {
            raw_fault(reader, NULL, "the file ends inside a substation; was it cut short?");
        }
    }
    switchyard_connect(&yard, reader);
}
