#include "solver/network/scan/scanner.h"

#include <math.h>

#include "core/base/limits.h"
#include "solver/network/scan/causes.h"
#include "solver/network/scan/sweep.h"

/* Operations for a whole scan: several times what 168 different grids of 2,000 buses take. */
static const double most_work = 2e11;
static const double work_per_pair = 10; /* to screen one branch under one outage */

/* Overloads that were found under one outage. */
struct overload_list {
    int *items;
    int count;
};

/* Lines are told apart by name, since each savecase numbers its branches in its own way. */
struct scanner {
    struct scan *scan;
    const struct savecase *savecases;
    int case_count;
    struct names line_names;
    struct overload_list *lists; /* [outage + 1] */
    int list_count;
    double work;
};

static int line_named(struct scanner *scanner, const struct savecase *savecase,
                      const struct line_name *name)
{
    struct scan *scan = scanner->scan;
    char *key = text_format("%d %d %s", name->from_bus, name->to_bus, name->circuit);
    if (names_add(&scanner->line_names, key, scan->line_count)) {
        *APPEND(struct scan_line, scan->lines, scan->line_count) = (struct scan_line){
            .name = *name,
            .title = savecase_line_title(savecase, name->from_bus, name->to_bus, name->circuit),
            .reverse_title =
                savecase_line_title(savecase, name->to_bus, name->from_bus, name->circuit),
            .ratings = NEW(struct scan_rating, scanner->case_count)};
        APPEND(struct overload_list, scanner->lists, scanner->list_count)->count = 0;
    }
    int line = names_find(&scanner->line_names, key);
    free(key);
    return line;
}

/* The line of each branch, which the caller frees. */
static int *add_lines(struct scanner *scanner, const struct savecase *savecase, const bool *members)
{
    struct element_index index;
    element_index_build(&index, savecase);
    struct line_name *names = element_names(&index);
    int *line_of = NEW(int, savecase->branch_count);
    for (int at = 0; at < savecase->branch_count; at++) {
        const struct branch *branch = &savecase->branches[at];
        line_of[at] = line_named(scanner, savecase, &names[at]);
        for (int file = 0; file < scanner->case_count; file++) {
            if (members[file]) {
                scanner->scan->lines[line_of[at]].ratings[file] =
                    (struct scan_rating){true, branch->normal_mw, branch->emergency_mw};
            }
        }
    }
    free(names);
    element_index_free(&index);
    return line_of;
}

/* `numbers[line]` is all zeros, and is left so. */
static void record_overloads(struct scanner *scanner, const struct sweep *sweep, const int *line_of,
                             int outage, int *numbers)
{
    struct scan *scan = scanner->scan;
    struct overload_list *list = &scanner->lists[outage + 1];
    for (int at = 0; at < list->count; at++) {
        numbers[scan->overloads[list->items[at]].line] = list->items[at] + 1;
    }
    for (int branch = sweep_next_overloaded(sweep, 0); branch != NONE;
         branch = sweep_next_overloaded(sweep, branch + 1)) {
        int line = line_of[branch];
        if (numbers[line] == 0) {
            *APPEND(int, list->items, list->count) = scan->overload_count;
            *APPEND(struct overload, scan->overloads, scan->overload_count) =
                (struct overload){.line = line, .outage = outage};
            numbers[line] = scan->overload_count;
        }
        sweep_observe(sweep, branch, &scan->overloads[numbers[line] - 1]);
    }
    for (int at = 0; at < list->count; at++) {
        numbers[scan->overloads[list->items[at]].line] = 0;
    }
}

static void record_split(struct scan_line *line, const struct intact_flows *intact,
                         const struct located_element *element)
{
    line->split_hours += intact->hour_count;
    for (int part = 0; part < element->part_count; part++) {
        const double *readings = intact_flows_of(intact, element->parts[part]);
        for (int at = 0; at < intact->reading_count; at++) {
            double *most_mw = &line->split_mw[at / intact->hour_count];
            *most_mw = fmax(*most_mw, fabs(readings[at]));
        }
    }
}

static void sweep_outages(struct scanner *scanner, struct sweep *sweep, const int *line_of)
{
    struct scan *scan = scanner->scan;
    const struct savecase *savecase = sweep->grid->savecase;
    int *numbers = NEW(int, scan->line_count);
    sweep_take_out(sweep, &(struct outage){.count = 0});
    record_overloads(scanner, sweep, line_of, NONE, numbers);
    for (int branch = 0; branch < savecase->branch_count && scan->overload_count <= LIMIT_ROWS;) {
        struct located_element element = element_starting_at(savecase, branch);
        struct outage outage = {.count = 0};
        outage_add(&outage, sweep->grid, &element);
        if (outage.count > 0 && sweep_take_out(sweep, &outage)) {
            record_overloads(scanner, sweep, line_of, line_of[branch], numbers);
        } else if (outage.count > 0) {
            record_split(&scan->lines[line_of[branch]], sweep->intact, &element);
        }
        branch += element.part_count;
    }
    free(numbers);
}

static enum status scan_topology(struct scanner *scanner, int first, const bool *members,
                                 struct error *error)
{
    const struct savecase *savecase = &scanner->savecases[first];
    const struct cycle *cycle = scanner->scan->cycle;
    struct topology topology = {0};
    enum status status = grid_start(&topology.grid, savecase, error);
    double branches = savecase->branch_count;
    scanner->work += branches * (topology.grid.solve_work + branches * work_per_pair);
    if (status == STATUS_OK &&
        (scanner->work > most_work || branches * cycle->study->week.point_count > LIMIT_FACTORS)) {
        status = FAIL(error, STATUS_REFUSED,
                      "a scan of so many branches in so many different savecases is past the limit "
                      "on work; let hours share savecases, or reduce the external network");
    }
    if (status == STATUS_OK) {
        int *line_of = add_lines(scanner, savecase, members);
        struct intact_flows intact;
        struct sweep sweep;
        intact_flows_find(&intact, &topology, cycle, scanner->savecases, members);
        sweep_start(&sweep, &topology.grid, &intact);
        sweep_outages(scanner, &sweep, line_of);
        sweep_free(&sweep);
        intact_flows_free(&intact);
        free(line_of);
    }
    topology_free(&topology);
    if (status == STATUS_OK && scanner->scan->overload_count > LIMIT_ROWS) {
        status = FAIL(error, STATUS_REFUSED,
                      "the scan finds more than the limit of %s overloads; are the savecase's "
                      "ratings in MVA?",
                      text_grouped(LIMIT_ROWS, 0).text);
    }
    return status;
}

static bool same_grid(const struct savecase *left, const struct savecase *right)
{
    bool same = topology_same(left, right);
    for (int at = 0; same && at < left->branch_count; at++) {
        same = left->branches[at].normal_mw == right->branches[at].normal_mw &&
               left->branches[at].emergency_mw == right->branches[at].emergency_mw;
    }
    return same;
}

enum status scanner_run(struct scan *scan, const struct cycle *cycle,
                        const struct savecase *savecases, struct error *error)
{
    *scan = (struct scan){.cycle = cycle};
    const struct week *week = &cycle->study->week;
    struct scanner scanner = {scan, savecases, .case_count = week->submission->case_file_count};
    APPEND(struct overload_list, scanner.lists, scanner.list_count)->count = 0;
    bool *pending = NEW(bool, scanner.case_count);
    bool *members = NEW(bool, scanner.case_count);
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        if (week->case_of_hour[hour] != NONE) {
            pending[week->case_of_hour[hour]] = true;
        }
    }
    enum status status = STATUS_OK;
    for (int hour = 0; hour < week->calendar.hours && status == STATUS_OK; hour++) {
        int first = week->case_of_hour[hour];
        if (first == NONE || !pending[first]) {
            continue;
        }
        for (int file = 0; file < scanner.case_count; file++) {
            members[file] = pending[file] && same_grid(&savecases[first], &savecases[file]);
            pending[file] &= !members[file];
        }
        status = scan_topology(&scanner, first, members, error);
    }
    scan_rank(scan);
    for (int file = 0; file < scanner.case_count && status == STATUS_OK; file++) {
        causes_find(scan, &savecases[file], file);
    }
    for (int at = 0; at < scanner.list_count; at++) {
        free(scanner.lists[at].items);
    }
    free(scanner.lists);
    names_free(&scanner.line_names);
    free(pending);
    free(members);
    return status;
}
