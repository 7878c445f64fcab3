#include "store/formats/raw/assemble.h"

#include <math.h>
#include <string.h>

#include "core/base/limits.h"
#include "core/base/names.h"
#include "store/formats/raw/correction.h"

/* A branch without reactance gets this much: too little to show in a factor's sixth decimal, and
 * enough to solve for its flow. */
static const double least_reactance = 1e-8;
static const double half_turn_degrees = 180;

/* `series` is the reactance times the ratios. */
static void add_branch(struct savecase *savecase, const struct raw_branch *record,
                       int winding_index, int to, double series)
{
    const struct raw_winding *winding = &record->windings[winding_index];
    struct branch *branch = APPEND(struct branch, savecase->branches, savecase->branch_count);
    branch->from = winding->bus;
    branch->to = to;
    memcpy(branch->circuit, record->circuit, CIRCUIT_SIZE);
    branch->in_service =
        winding->in_service &&
        (record->winding_count == MOST_WINDINGS || record->windings[1].in_service) &&
        !savecase->buses[branch->from].isolated && !savecase->buses[to].isolated;
    branch->susceptance = 1 / (fabs(series) < least_reactance ? least_reactance : series);
    branch->shift_radians = winding->shift_degrees * M_PI / half_turn_degrees;
    branch->normal_mw = winding->normal_mw;
    branch->emergency_mw = winding->emergency_mw > 0 ? winding->emergency_mw : winding->normal_mw;
}

static void add_two_ends(struct raw_reader *reader, const struct raw_branch *record)
{
    const struct raw_winding *first = &record->windings[0];
    const struct raw_winding *second = &record->windings[1];
    double ratios =
        reader->first_edition ? first->ratio / second->ratio : first->ratio * second->ratio;
    add_branch(reader->savecase, record, 0, second->bus,
               first->reactance * raw_correction_factor(reader, first) * ratios);
}

/* The three reactances between windings become three from each winding to a star point. */
static void add_three_windings(struct raw_reader *reader, const struct raw_branch *record)
{
    struct savecase *savecase = reader->savecase;
    const struct raw_winding *windings = record->windings;
    int star =
        savecase_add_bus(savecase, (struct bus){.area = savecase->buses[windings[0].bus].area});
    double factors[MOST_WINDINGS];
    double pairs[MOST_WINDINGS];
    for (int at = 0; at < MOST_WINDINGS; at++) {
        factors[at] = raw_correction_factor(reader, &windings[at]);
        pairs[at] = windings[at].reactance * (record->corrects_pairs ? factors[at] : 1);
    }
    for (int at = 0; at < MOST_WINDINGS; at++) {
        double reactance =
            (pairs[at] + pairs[(at + 2) % MOST_WINDINGS] - pairs[(at + 1) % MOST_WINDINGS]) / 2;
        add_branch(savecase, record, at, star,
                   reactance * (record->corrects_pairs ? 1 : factors[at]) * windings[at].ratio);
    }
}

static void add_branches(struct raw_reader *reader)
{
    const struct savecase *savecase = reader->savecase;
    for (int at = 0; at < reader->draft.branch_count && reader->faults == 0; at++) {
        const struct raw_branch *record = &reader->draft.branches[at];
        reader->record.line = record->line;
        if (record->winding_count < MOST_WINDINGS) {
            add_two_ends(reader, record);
        } else if (raw_has_room(reader, savecase->bus_count, LIMIT_BUSES, "buses") &&
                   raw_has_room(reader, savecase->branch_count + 2, LIMIT_BRANCHES, "branches")) {
            add_three_windings(reader, record);
        }
    }
}

static void add_injections(const struct raw_draft *draft, struct savecase *savecase)
{
    for (int at = 0; at < draft->injection_count; at++) {
        const struct raw_injection *injection = &draft->injections[at];
        if (injection->bus != NONE) {
            struct bus *bus = &savecase->buses[injection->bus];
            *(injection->generator ? &bus->generation_mw : &bus->load_mw) += injection->mw;
        }
    }
}

/* A branch with two ends has the same index in the savecase as in the sorted draft. */
static void add_grouping(struct raw_reader *reader, const struct raw_grouping *grouping)
{
    struct savecase *savecase = reader->savecase;
    struct sectioned_line line = {
        .from_bus = savecase->buses[grouping->buses[0]].number,
        .to_bus = savecase->buses[grouping->buses[grouping->bus_count - 1]].number};
    memcpy(line.circuit, grouping->circuit, CIRCUIT_SIZE);
    for (int at = 1; at < grouping->bus_count; at++) {
        struct raw_branch wanted = {
            .winding_count = 2,
            .windings = {{.bus = grouping->buses[at - 1]}, {.bus = grouping->buses[at]}}};
        raw_draft_key(&wanted);
        int *section = &line.sections[line.section_count++];
        if (raw_draft_find_branches(&reader->draft, &wanted, section) != 1) {
            reader->record.line = grouping->line;
            raw_warn(reader, NULL,
                     "multi-section line %s needs just one branch between buses %d and %d; its "
                     "sections count as separate lines",
                     line.circuit, savecase->buses[wanted.windings[0].bus].number,
                     savecase->buses[wanted.windings[1].bus].number);
            return;
        }
    }
    *APPEND(struct sectioned_line, savecase->sectioned_lines, savecase->sectioned_line_count) =
        line;
}

static int compare_sectioned_lines(const void *left, const void *right)
{
    return memcmp(left, right, sizeof(struct sectioned_line));
}

static int compare_dc_lines(const void *left_line, const void *right_line)
{
    const struct dc_line *left = left_line;
    const struct dc_line *right = right_line;
    int order = strcmp(left->name, right->name);
    order = order != 0 ? order : RAW_ORDER(left->from, right->from);
    order = order != 0 ? order : RAW_ORDER(left->to, right->to);
    return order != 0 ? order : RAW_ORDER(left->mw, right->mw);
}

static void keep_connected_dc_lines(struct savecase *savecase)
{
    int kept = 0;
    for (int at = 0; at < savecase->dc_line_count; at++) {
        if (savecase->dc_lines[at].from != NONE && savecase->dc_lines[at].to != NONE) {
            savecase->dc_lines[kept++] = savecase->dc_lines[at];
        }
    }
    savecase->dc_line_count = kept;
    raw_sort(savecase->dc_lines, kept, sizeof(struct dc_line), compare_dc_lines);
}

void raw_assemble(struct raw_reader *reader)
{
    struct savecase *savecase = reader->savecase;
    raw_draft_sort(&reader->draft);
    add_injections(&reader->draft, savecase);
    add_branches(reader);
    for (int at = 0; at < reader->draft.grouping_count && reader->faults == 0; at++) {
        add_grouping(reader, &reader->draft.groupings[at]);
    }
    raw_sort(savecase->sectioned_lines, savecase->sectioned_line_count,
             sizeof(struct sectioned_line), compare_sectioned_lines);
    keep_connected_dc_lines(savecase);
}
