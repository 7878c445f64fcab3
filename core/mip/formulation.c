/* The rows that tie resources together. Each has a column for the amount by which it is missed. */
#include "core/mip/formulation.h"

#include <math.h>

#include "core/mip/resource_part.h"
#include "core/run/flows.h"

/* A smaller response factor is the rounding error of a 0. */
#define LEAST_FACTOR 1e-10

struct mip_formulation {
    struct mip *mip;
    const struct problem *problem;
    const struct week *week;
    struct resource_part *parts; /* those that are in the run */
    int part_count;
    int hour;
};

static struct mip_name hourly_name(const struct mip_formulation *model, const char *kind,
                                   const char *subject)
{
    return (struct mip_name){kind, subject, model->hour + 1, 0};
}

/* Lets the latest row be missed at the constraint's price, and gives the column. */
static int add_miss(const struct mip_formulation *model, double coefficient, const char *kind,
                    enum constraint constraint)
{
    struct mip_name name = model->mip->rows[model->mip->row_count - 1].name;
    name.kind = kind;
    int column = mip_amount(model->mip, name, model->week->penalty[constraint], 0);
    mip_miss(model->mip, coefficient, column);
    return column;
}

/* A loop in which `part` is each resource of the run in turn. */
#define EACH_PART(model)                                                                           \
    for (const struct resource_part *part = (model)->parts;                                        \
         part < (model)->parts + (model)->part_count; part++)

static void add_held(const struct mip_formulation *model, int participant, enum service service)
{
    EACH_PART (model) {
        if (part->resource->participant == participant) {
            mip_term(model->mip, 1, part->service[service][model->hour]);
        }
    }
}

static const struct {
    const char *row;
    const char *miss;
    enum constraint constraint;
    bool with_intra; /* the service before it, and what is missed of that, count too (5.1.5) */
} requirements[SERVICE_COUNT] = {
    {"need_agc_up", "short_agc_up", CONSTRAINT_AGC, false},
    {"need_agc_down", "short_agc_down", CONSTRAINT_AGC, false},
    {"need_reserve_intra", "short_reserve_intra", CONSTRAINT_RESERVE_INTRA, false},
    {"need_reserve_hourly", "short_reserve_hourly", CONSTRAINT_RESERVE_HOURLY, true},
    {"need_flex_intra", "short_flex_intra", CONSTRAINT_FLEX_INTRA, false},
    {"need_flex_hourly", "short_flex_hourly", CONSTRAINT_FLEX_HOURLY, true},
    {"need_flex_daily", "short_flex_daily", CONSTRAINT_FLEX_DAILY, false},
};

static void add_participant(const struct mip_formulation *model, int participant)
{
    struct mip *mip = model->mip;
    const char *name = model->week->participants[participant].name;
    const struct needs *needs = &model->problem->needs[participant];
    mip_row(mip, hourly_name(model, "load", name), MIP_EQUAL, needs->load_mw.at[model->hour]);
    EACH_PART (model) {
        mip_term(mip, part->resource->participant == participant ? 1 : 0, part->mw[model->hour]);
    }
    add_miss(model, 1, "short_load", CONSTRAINT_LOAD_BALANCE);
    add_miss(model, -1, "over_load", CONSTRAINT_LOAD_BALANCE);
    int miss_before = NONE;
    double before_mw = 0;
    for (enum service service = 0; service < SERVICE_COUNT; service++) {
        double mw = needs->service_mw[service].at[model->hour];
        bool with_intra = requirements[service].with_intra;
        int miss = NONE;
        if (mw > 0) {
            mip_row(mip, hourly_name(model, requirements[service].row, name), MIP_AT_LEAST,
                    mw + (with_intra ? before_mw : 0));
            add_held(model, participant, service);
            if (with_intra) {
                add_held(model, participant, service - 1);
                mip_term(mip, 1, miss_before);
            }
            miss = add_miss(model, 1, requirements[service].miss, requirements[service].constraint);
        }
        miss_before = miss;
        before_mw = mw;
    }
}

static bool sits_at(const struct resource_part *part, const int *sources, int count)
{
    for (int at = 0; at < count; at++) {
        if (sources[at] == part->resource->source) {
            return true;
        }
    }
    return false;
}

/* The pocket's capacity has to do without each of its resources in turn. With none, one row stays.
 */
static void add_pocket_capacity(const struct mip_formulation *model, const struct pocket *pocket,
                                double local_mw)
{
    int hour = model->hour;
    int miss = mip_amount(model->mip, hourly_name(model, "short_units", pocket->name),
                          model->week->penalty[CONSTRAINT_LOAD_POCKET], 0);
    int *inside = NEW(int, model->part_count);
    int count = 0;
    EACH_PART (model) {
        if (part->on[hour] != NONE && sits_at(part, pocket->sources, pocket->source_count)) {
            inside[count++] = (int)(part - model->parts);
        }
    }
    for (int lost = count > 0 ? 0 : NONE; lost < count; lost++) {
        mip_row(model->mip, (struct mip_name){"pocket_capacity", pocket->name, hour + 1, lost + 1},
                MIP_AT_LEAST, local_mw);
        for (int at = 0; at < count; at++) {
            const struct resource_part *part = &model->parts[inside[at]];
            mip_term(model->mip, at != lost ? resource_hi(part->resource, hour) : 0,
                     part->on[hour]);
        }
        mip_miss(model->mip, pocket->unit_mw, miss);
    }
    free(inside);
}

static void add_pocket(const struct mip_formulation *model, int index)
{
    const struct pocket *pocket = &model->week->pockets[index];
    double load_mw = pocket->load_mw.at[model->hour];
    double local_mw = load_mw - model->problem->pocket_limit_mw[index].at[model->hour];
    if (local_mw > 0) {
        mip_row(model->mip, hourly_name(model, "pocket", pocket->name), MIP_AT_LEAST, local_mw);
        EACH_PART (model) {
            mip_term(model->mip, sits_at(part, pocket->sources, pocket->source_count) ? 1 : 0,
                     part->mw[model->hour]);
        }
        add_miss(model, 1, "over_import", CONSTRAINT_LINE_FLOW);
    }
    if (pocket->min_capacity && load_mw > pocket->import_mw) {
        add_pocket_capacity(model, pocket, load_mw - pocket->import_mw);
    }
}

static void add_nomogram(const struct mip_formulation *model, const struct nomogram *nomogram)
{
    if (model->week->pockets[nomogram->pocket].load_mw.at[model->hour] >= nomogram->load_mw) {
        mip_row(model->mip, hourly_name(model, "nomogram", nomogram->name), MIP_AT_LEAST,
                nomogram->units);
        EACH_PART (model) {
            mip_term(model->mip, sits_at(part, nomogram->sources, nomogram->source_count) ? 1 : 0,
                     part->on[model->hour]);
        }
        add_miss(model, 1, "short_nomogram", CONSTRAINT_LOAD_POCKET);
    }
}

static double most_mw(const struct resource_part *part, int hour)
{
    return part->on[hour] != NONE ? resource_hi(part->resource, hour) : 0;
}

static void add_plants(const struct mip_formulation *model)
{
    const struct week *week = model->week;
    double *offered_mw = NEW(double, week->source_count);
    bool *in_run = NEW(bool, week->source_count);
    EACH_PART (model) {
        offered_mw[part->resource->source] += most_mw(part, model->hour);
        in_run[part->resource->source] = true;
    }
    for (int index = 0; index < week->source_count; index++) {
        const struct source *source = &week->sources[index];
        double room_mw = source->pmax_mw - source->sold_mw.at[model->hour];
        if (in_run[index] && offered_mw[index] > room_mw + TOLERANCE_MW) {
            mip_row(model->mip, hourly_name(model, "plant", source->name), MIP_AT_MOST, room_mw);
            EACH_PART (model) {
                mip_term(model->mip, part->resource->source == index ? 1 : 0,
                         part->mw[model->hour]);
            }
            add_miss(model, -1, "over_plant", CONSTRAINT_PLANT_GENERATION);
        }
    }
    free(in_run);
    free(offered_mw);
}

/* A flowgate has no row in an hour in which no output at all could overload it. */
static void add_flowgate(const struct mip_formulation *model, int flowgate, double limit_mw)
{
    const struct network *network = model->problem->network;
    int hour = model->hour;
    double room_mw = limit_mw - network->fixed_mw[flowgate].at[hour];
    double worst_mw = 0;
    EACH_PART (model) {
        double factor = network_response(network, model->week, part->resource, flowgate, hour);
        worst_mw += fmax(factor, 0) * most_mw(part, hour);
    }
    if (worst_mw <= room_mw) {
        return;
    }
    mip_row(model->mip, hourly_name(model, "flow", model->week->flowgates[flowgate].name),
            MIP_AT_MOST, room_mw);
    EACH_PART (model) {
        double factor = network_response(network, model->week, part->resource, flowgate, hour);
        mip_term(model->mip, fabs(factor) >= LEAST_FACTOR ? factor : 0, part->mw[hour]);
    }
    add_miss(model, -1, "over_flow", CONSTRAINT_LINE_FLOW);
}

static void add_resource(struct mip_formulation *model, int index, const struct dispatch *dispatch)
{
    const struct resource *resource = &model->problem->resources[index];
    struct resource_part *part = &model->parts[model->part_count++];
    *part = (struct resource_part){.mip = model->mip,
                                   .week = model->week,
                                   .resource = resource,
                                   .needs = &model->problem->needs[resource->participant],
                                   .dispatch = dispatch};
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        part->on[hour] = part->start[hour] = part->stop[hour] = part->mw[hour] = NONE;
        for (int service = 0; service < SERVICE_COUNT; service++) {
            part->service[service][hour] = NONE;
        }
    }
    part_add_commitment(part);
    part_add_output(part);
    part_add_services(part);
    part_add_periods(part);
}

void formulation_make(struct mip *mip, const struct problem *problem,
                      const struct schedule *schedule, double least_loading)
{
    const struct week *week = problem->week;
    *mip = (struct mip){0};
    struct mip_formulation model = {
        mip, problem, week, NEW(struct resource_part, week->resource_count), 0, 0};
    for (int index = 0; index < week->resource_count; index++) {
        if (problem->lineup[index] != LINEUP_OUT) {
            add_resource(&model, index, &schedule->resources[index]);
        }
    }
    struct series *flow_mw = flows_of(problem, schedule);
    for (; model.hour < week->calendar.hours; model.hour++) {
        for (int at = 0; at < week->participant_count; at++) {
            if (problem->takes_part[at]) {
                add_participant(&model, at);
            }
        }
        for (int at = 0; at < week->pocket_count; at++) {
            add_pocket(&model, at);
        }
        for (int at = 0; at < week->nomogram_count; at++) {
            add_nomogram(&model, &week->nomograms[at]);
        }
        add_plants(&model);
        for (int at = 0; at < problem->network->flowgate_count; at++) {
            double limit_mw = problem->flowgate_limit_mw[at].at[model.hour];
            if (isfinite(limit_mw) &&
                (least_loading <= 0 || flow_mw[at].at[model.hour] >= least_loading * limit_mw)) {
                add_flowgate(&model, at, limit_mw);
            }
        }
    }
    free(flow_mw);
    free(model.parts);
}
