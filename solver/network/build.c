#include "solver/network/build.h"

#include <string.h>

#include "core/base/limits.h"
#include "solver/network/case_flows.h"
#include "solver/network/case_slips.h"

/* Operations for a whole week: some fifty times what 168 savecases of 2,000 buses take. */
static const double most_work = 2e11;
static const double look_up_work = 500; /* to find an element or a bus */

struct network_builder {
    struct network *network;
    const struct week *week;
    const struct savecase *savecases;
    int case_count;
    int used_count; /* those that have an hour and could be read */
    bool *pending;  /* [savecase] */
    struct paths paths;
    struct case_report report;
    double work;
};

static size_t factor_count(const struct network *network)
{
    return (size_t)network->point_count * (size_t)network->flowgate_count;
}

static struct place cases_place(const struct week *week)
{
    return (struct place){.file = week->submission->sheets[TABLE_CASES].file};
}

/* Takes over a set for the report's hours. Savecases that give the same factors share one. */
static void keep_set(struct network_builder *builder, struct factor_set set, int first_candidate)
{
    struct network *network = builder->network;
    int index = first_candidate;
    while (index < network->set_count &&
           memcmp((const char *)network->sets[index].factor, (const char *)set.factor,
                  factor_count(network) * sizeof(double)) != 0) {
        index++;
    }
    if (index == network->set_count) {
        *APPEND(struct factor_set, network->sets, network->set_count) = set;
    } else {
        free(set.factor);
        free(set.islanded);
    }
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        if (builder->report.hours.at[hour]) {
            network->set_of_hour[hour] = index;
        }
    }
}

static void choose_hours(struct network_builder *builder, const bool *cases)
{
    for (int hour = 0; hour < builder->week->calendar.hours; hour++) {
        int index = builder->week->case_of_hour[hour];
        builder->report.hours.at[hour] = index != NONE && cases[index];
    }
}

/* What one savecase on this grid will take, at most. */
static double estimate_work(const struct week *week, const struct grid *grid)
{
    double elements = week->submission->sheets[TABLE_FLOWGATES].row_count;
    double area_parts = 0;
    for (int point = 0; point < week->point_count; point++) {
        for (int part = 0; part < week->points[point].part_count; part++) {
            area_parts += week->points[point].parts[part].area != NONE;
        }
    }
    return grid->factor_work + (elements + week->point_count) * grid->solve_work +
           (elements + week->submission->sheets[TABLE_POINTS].row_count) * look_up_work +
           elements * week->point_count + area_parts * grid->savecase->bus_count;
}

/* Adds a savecase and all the later ones that have its topology. */
static void add_topology(struct network_builder *builder, int first)
{
    const struct savecase *savecases = builder->savecases;
    bool *members = NEW(bool, builder->case_count);
    int member_count = 0;
    for (int at = first; at < builder->case_count; at++) {
        members[at] = builder->pending[at] && topology_same(&savecases[first], &savecases[at]);
        builder->pending[at] &= !members[at];
        member_count += members[at];
    }
    choose_hours(builder, members);
    struct topology topology = {0};
    struct error error;
    enum status status = grid_start(&topology.grid, &savecases[first], &error);
    double work = estimate_work(builder->week, &topology.grid);
    builder->work += work * member_count;
    if (status == STATUS_OK &&
        (builder->work > most_work || work * builder->used_count > most_work)) {
        status = FAIL(&error, STATUS_REFUSED,
                      "so many savecases, buses, points and flowgates together are past the limit "
                      "on work; let hours share savecases, or drop points or flowgates");
        memset(builder->pending, 0, (size_t)builder->case_count * sizeof(bool));
    }
    if (status == STATUS_OK) {
        int first_candidate = builder->network->set_count;
        topology_add_flowgates(&topology, &builder->report);
        for (int at = first; at < builder->case_count; at++) {
            if (members[at] && (at == first || builder->report.errors <= FINDINGS_KEPT)) {
                keep_set(builder,
                         case_flows_add(builder->network->fixed_mw, &topology, savecases, at,
                                        &builder->paths, &builder->report),
                         first_candidate);
            }
        }
    } else {
        case_report_add(&builder->report, SEVERITY_ERROR, cases_place(builder->week), "%s",
                        error.message);
    }
    topology_free(&topology);
    free(members);
}

/* An hour whose savecase is missing or was refused enforces no flowgate. */
static void cover_other_hours(struct network_builder *builder)
{
    struct network *network = builder->network;
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        bool uncovered = network->set_of_hour[hour] == NONE;
        builder->report.hours.at[hour] = uncovered && hour < builder->week->calendar.hours;
        network->set_of_hour[hour] = uncovered ? 0 : network->set_of_hour[hour];
    }
    if (case_hours_next(&builder->report.hours, 0) != NONE) {
        struct factor_set set = {NEW(double, factor_count(network)),
                                 NEW(bool, network->flowgate_count)};
        for (int flowgate = 0; flowgate < network->flowgate_count; flowgate++) {
            set.islanded[flowgate] = true;
        }
        keep_set(builder, set, network->set_count);
    }
}

static char *title_elements(const struct flowgate *flowgate, bool contingent,
                            const struct savecase *savecase)
{
    struct buffer titles = {0};
    buffer_add(&titles, "", 0);
    for (int at = 0; at < flowgate->element_count; at++) {
        const struct element *element = &flowgate->elements[at];
        if (element->contingent == contingent) {
            char *title =
                savecase_line_title(savecase, element->from_bus, element->to_bus, element->circuit);
            buffer_print(&titles, "%s%s", titles.size > 0 ? " + " : "", title);
            free(title);
        }
    }
    return buffer_take(&titles);
}

static const struct savecase *first_savecase(const struct network_builder *builder)
{
    int hour = 0;
    while (builder->week->case_of_hour[hour] == NONE) {
        hour++;
    }
    return &builder->savecases[builder->week->case_of_hour[hour]];
}

static void title_flowgates(const struct network_builder *builder)
{
    const struct week *week = builder->week;
    const struct savecase *savecase = first_savecase(builder);
    builder->network->lines = NEW(struct flowgate_lines, week->flowgate_count);
    for (int at = 0; at < week->flowgate_count; at++) {
        builder->network->lines[at] =
            (struct flowgate_lines){title_elements(&week->flowgates[at], false, savecase),
                                    title_elements(&week->flowgates[at], true, savecase)};
    }
}

static void add_savecases(struct network_builder *builder, const struct validation *validation,
                          struct findings *findings)
{
    const struct week *week = builder->week;
    struct network *network = builder->network;
    network->flowgate_count = week->flowgate_count;
    network->point_count = week->point_count;
    network->fixed_mw = NEW(struct series, week->flowgate_count);
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        network->set_of_hour[hour] = NONE;
    }
    title_flowgates(builder);
    paths_list(&builder->paths, week, validation, findings);
    for (int index = 0; index < builder->case_count; index++) {
        if (builder->pending[index] && builder->report.errors <= FINDINGS_KEPT) {
            add_topology(builder, index);
        }
    }
    cover_other_hours(builder);
    paths_free(&builder->paths);
    case_report_finish(&builder->report, findings);
    case_slips_check(week, first_savecase(builder), findings);
}

void network_build(struct network *network, const struct week *week,
                   const struct validation *validation, const struct savecase *savecases,
                   struct findings *findings)
{
    *network = (struct network){0};
    struct network_builder builder = {.network = network,
                                      .week = week,
                                      .savecases = savecases,
                                      .case_count = week->submission->case_file_count,
                                      .pending = NEW(bool, week->submission->case_file_count),
                                      .report = {.week = week}};
    for (int hour = 0; hour < week->calendar.hours; hour++) {
        int index = week->case_of_hour[hour];
        if (index != NONE && savecases[index].bus_count > 0 && !builder.pending[index]) {
            builder.pending[index] = true;
            builder.used_count++;
        }
    }
    if ((double)week->point_count * week->flowgate_count * builder.used_count > LIMIT_FACTORS) {
        findings_add(findings, SEVERITY_ERROR, cases_place(week),
                     "%d points, %d flowgates and %d savecases give more than the limit of %s "
                     "response factors",
                     week->point_count, week->flowgate_count, builder.used_count,
                     text_grouped(LIMIT_FACTORS, 0).text);
    } else if (builder.used_count > 0 && week->flowgate_count <= LIMIT_FLOWGATES) {
        add_savecases(&builder, validation, findings);
    }
    free(builder.pending);
}
