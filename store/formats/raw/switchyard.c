#include "store/formats/raw/switchyard.h"

#include <string.h>

#include "core/base/limits.h"
#include "core/base/names.h"

/* What is known of a bus section is kept at its first node. */
struct bus_section {
    int parent; /* an earlier node of the section, or the node itself */
    int branch_count;
    int injection_count;
    int bus; /* that it becomes, or NONE if it carries nothing */
};

/* One end of a piece of equipment. */
struct attachment {
    int section;
    int *bus;
    bool *in_service; /* a winding's; other equipment is out when its bus is NONE */
};

struct wiring {
    struct raw_reader *reader;
    struct switchyard *yard;
    struct bus_section *sections; /* [node] */
    struct attachment *attachments;
    int attachment_count;
};

static int compare_node_names(const void *left_name, const void *right_name)
{
    const struct node_name *left = left_name;
    const struct node_name *right = right_name;
    return left->substation != right->substation ? RAW_ORDER(left->substation, right->substation)
                                                 : RAW_ORDER(left->number, right->number);
}

static int compare_nodes(const void *left_node, const void *right_node)
{
    const struct yard_node *left = left_node;
    const struct yard_node *right = right_node;
    int order = compare_node_names(&left->name, &right->name);
    order = order != 0 ? order : RAW_ORDER(left->bus, right->bus);
    return order != 0 ? order : RAW_ORDER(right->in_service, left->in_service);
}

static int compare_terminals(const void *left, const void *right)
{
    return compare_node_names(&((const struct yard_terminal *)left)->node,
                              &((const struct yard_terminal *)right)->node);
}

/* NONE, after a warning about that line, if there is no such node. */
static int find_node(const struct wiring *wiring, struct node_name name, int line)
{
    const struct switchyard *yard = wiring->yard;
    int node = raw_first_from(&name, yard->nodes, yard->node_count, sizeof(struct yard_node),
                              compare_node_names);
    wiring->reader->record.line = line;
    if (node < yard->node_count && compare_node_names(&yard->nodes[node].name, &name) == 0) {
        return node;
    }
    raw_warn(wiring->reader, NULL, "substation %d has no node %d; the record is left out",
             name.substation, name.number);
    return NONE;
}

static int section_of(const struct wiring *wiring, int node)
{
    struct bus_section *sections = wiring->sections;
    while (sections[node].parent != node) {
        sections[node].parent = sections[sections[node].parent].parent;
        node = sections[node].parent;
    }
    return node;
}

/* A switch between the nodes of two buses is a branch, with a terminal at each. */
static void add_tie(const struct wiring *wiring, const struct yard_switch *closed, const int *buses)
{
    struct switchyard *yard = wiring->yard;
    struct raw_branch branch = {.winding_count = 2};
    memcpy(branch.circuit, closed->circuit, CIRCUIT_SIZE);
    for (int end = 0; end < 2; end++) {
        branch.windings[end] = (struct raw_winding){
            .bus = buses[end], .in_service = true, .reactance = closed->reactance, .ratio = 1};
        struct yard_terminal terminal = {closed->line,
                                         closed->ends[end],
                                         TERMINAL_BRANCH,
                                         {buses[end], buses[1 - end], NONE},
                                         ""};
        memcpy(terminal.id, closed->circuit, CIRCUIT_SIZE);
        *APPEND(struct yard_terminal, yard->terminals, yard->terminal_count) = terminal;
    }
    wiring->reader->spoilt = false;
    raw_add_branch(wiring->reader, branch);
}

static void close_switch(const struct wiring *wiring, const struct yard_switch *closed)
{
    const struct yard_node *nodes = wiring->yard->nodes;
    int one = find_node(wiring, closed->ends[0], closed->line);
    int other = find_node(wiring, closed->ends[1], closed->line);
    if (one == NONE || other == NONE || !nodes[one].in_service || !nodes[other].in_service) {
        return;
    }
    if (nodes[one].bus != nodes[other].bus) {
        add_tie(wiring, closed, (int[]){nodes[one].bus, nodes[other].bus});
        return;
    }
    one = section_of(wiring, one);
    other = section_of(wiring, other);
    wiring->sections[one > other ? one : other].parent = one > other ? other : one;
}

static void attach(struct wiring *wiring, struct attachment attachment)
{
    if (raw_has_room(wiring->reader, wiring->attachment_count, LIMIT_NODES, "terminals")) {
        *APPEND(struct attachment, wiring->attachments, wiring->attachment_count) = attachment;
        wiring->sections[attachment.section].branch_count += attachment.in_service != NULL;
        wiring->sections[attachment.section].injection_count += attachment.in_service == NULL;
    }
}

static void attach_branches(struct wiring *wiring, const struct yard_terminal *terminal,
                            int section)
{
    struct raw_draft *draft = &wiring->reader->draft;
    struct raw_branch wanted = {.winding_count = MOST_WINDINGS};
    for (int at = 0; at < MOST_WINDINGS; at++) {
        wanted.windings[at].bus = terminal->buses[at];
    }
    memcpy(wanted.circuit, terminal->id, CIRCUIT_SIZE);
    raw_draft_key(&wanted);
    int first = 0;
    int count = raw_draft_find_branches(draft, &wanted, &first);
    if (count == 0) {
        raw_warn(wiring->reader, NULL, "the terminal names no branch; the record is left out");
    }
    for (int index = first; index < first + count; index++) {
        for (int at = 0; at < draft->branches[index].winding_count; at++) {
            struct raw_winding *winding = &draft->branches[index].windings[at];
            if (winding->bus == terminal->buses[0] && winding->in_service) {
                attach(wiring, (struct attachment){section, &winding->bus, &winding->in_service});
            }
        }
    }
}

/* Those that are out of service were not kept, so a terminal may find none. */
static void attach_injections(struct wiring *wiring, const struct yard_terminal *terminal,
                              int section)
{
    struct raw_draft *draft = &wiring->reader->draft;
    struct raw_injection wanted = {.named_bus = terminal->buses[0],
                                   .generator = terminal->kind == TERMINAL_GENERATOR};
    memcpy(wanted.id, terminal->id, CIRCUIT_SIZE);
    int first = 0;
    int count = raw_draft_find_injections(draft, &wanted, &first);
    for (int at = first; at < first + count; at++) {
        attach(wiring, (struct attachment){section, &draft->injections[at].bus, NULL});
    }
}

static void attach_dc_lines(struct wiring *wiring, const struct yard_terminal *terminal,
                            int section)
{
    struct savecase *savecase = wiring->reader->savecase;
    for (int at = 0; at < savecase->dc_line_count; at++) {
        struct dc_line *line = &savecase->dc_lines[at];
        int *end = line->from == terminal->buses[0] ? &line->from : &line->to;
        if (*end == terminal->buses[0] && text_equal(line->name, terminal->id)) {
            attach(wiring, (struct attachment){section, end, NULL});
        }
    }
}

static void attach_terminal(struct wiring *wiring, const struct yard_terminal *terminal)
{
    int node = find_node(wiring, terminal->node, terminal->line);
    if (node == NONE) {
        return;
    }
    if (wiring->yard->nodes[node].bus != terminal->buses[0]) {
        raw_warn(wiring->reader, NULL, "node %d belongs to another bus; the record is left out",
                 terminal->node.number);
    } else if (terminal->kind == TERMINAL_BRANCH) {
        attach_branches(wiring, terminal, section_of(wiring, node));
    } else if (terminal->kind == TERMINAL_DC_LINE) {
        attach_dc_lines(wiring, terminal, section_of(wiring, node));
    } else {
        attach_injections(wiring, terminal, section_of(wiring, node));
    }
}

static bool carries_power(const struct bus_section *section)
{
    return section->branch_count > 1 || (section->branch_count > 0 && section->injection_count > 0);
}

/* A week's points are where power enters and leaves, so such a section is first to stay the bus. */
static int claim_to_bus(const struct bus_section *section)
{
    bool injects = section->branch_count > 0 && section->injection_count > 0;
    return section->branch_count + (injects ? LIMIT_NODES : 0);
}

static void choose_buses(const struct wiring *wiring)
{
    struct savecase *savecase = wiring->reader->savecase;
    const struct yard_node *nodes = wiring->yard->nodes;
    struct bus_section *sections = wiring->sections;
    int *main_of = NEW(int, savecase->bus_count); /* a node plus 1 */
    for (int node = 0; node < wiring->yard->node_count; node++) {
        int *main = &main_of[nodes[node].bus];
        if (sections[node].parent == node && nodes[node].in_service &&
            (*main == 0 || claim_to_bus(&sections[node]) > claim_to_bus(&sections[*main - 1]))) {
            *main = node + 1;
        }
    }
    for (int node = 0; node < wiring->yard->node_count; node++) {
        int bus = nodes[node].bus;
        sections[node].bus = main_of[bus] == node + 1 ? bus : NONE;
        if (sections[node].bus == NONE && nodes[node].in_service &&
            carries_power(&sections[node]) &&
            raw_has_room(wiring->reader, savecase->bus_count, LIMIT_BUSES, "buses")) {
            sections[node].bus = savecase_split_bus(savecase, bus);
        }
    }
    free(main_of);
}

void switchyard_connect(struct switchyard *yard, struct raw_reader *reader)
{
    struct wiring wiring = {reader, yard, NEW(struct bus_section, yard->node_count), NULL, 0};
    raw_sort(yard->nodes, yard->node_count, sizeof(struct yard_node), compare_nodes);
    for (int node = 0; node < yard->node_count; node++) {
        wiring.sections[node].parent = node;
    }
    for (int at = 0; at < yard->switch_count; at++) {
        close_switch(&wiring, &yard->switches[at]);
    }
    raw_draft_sort(&reader->draft);
    raw_sort(yard->terminals, yard->terminal_count, sizeof(struct yard_terminal),
             compare_terminals);
    for (int at = 0; at < yard->terminal_count && reader->faults == 0; at++) {
        attach_terminal(&wiring, &yard->terminals[at]);
    }
    choose_buses(&wiring);
    for (int at = 0; at < wiring.attachment_count; at++) {
        const struct attachment *attachment = &wiring.attachments[at];
        int bus = wiring.sections[attachment->section].bus;
        if (bus == NONE && attachment->in_service != NULL) {
            *attachment->in_service = false;
        } else {
            *attachment->bus = bus;
        }
    }
    free(wiring.attachments);
    free(wiring.sections);
    free(yard->nodes);
    free(yard->switches);
    free(yard->terminals);
    *yard = (struct switchyard){0};
}
