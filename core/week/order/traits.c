#include "core/week/order/traits.h"

#include "core/week/order/rearrange.h"

/* One thing of the week while it is described. */
struct subject {
    struct week_ranking *ranked;
    const struct week *week;
    int index;
    int item;
};

#define ADD(subject, ...)                                                                          \
    ranking_add_all(&(subject)->ranked->ranking, (subject)->item, (const double[]){__VA_ARGS__},   \
                    COUNT_OF(((const double[]){__VA_ARGS__})))

static void add_hours(const struct subject *subject, const double values[WEEK_HOURS])
{
    ranking_add_all(&subject->ranked->ranking, subject->item, values,
                    subject->week->calendar.hours);
}

static void add_text(const struct subject *subject, const char *text)
{
    ranking_add_text(&subject->ranked->ranking, subject->item, text);
}

static void add_load(const struct subject *subject, const struct series *load_mw)
{
    double mwh = 0;
    for (int hour = 0; hour < subject->week->calendar.hours; hour++) {
        mwh += load_mw->at[hour];
    }
    ADD(subject, -mwh);
    add_hours(subject, load_mw->at);
}

/* A link to the end at which power is delivered is told from one to where it comes from. */
static void link_end(const struct subject *subject, enum week_list list, int index, bool delivery)
{
    if (index != NONE) {
        ranking_link(&subject->ranked->ranking, subject->item, subject->ranked->first[list] + index,
                     delivery);
    }
}

static void link_to(const struct subject *subject, enum week_list list, int index)
{
    link_end(subject, list, index, false);
}

static void link_ties(const struct subject *subject, const char *receipt, const char *delivery)
{
    link_end(subject, LIST_TIES, names_find(&subject->week->tie_names, receipt), false);
    link_end(subject, LIST_TIES, names_find(&subject->week->tie_names, delivery), true);
}

static void describe_participant(const struct subject *subject)
{
    const struct participant *own = &subject->week->participants[subject->index];
    add_load(subject, &own->needs.load_mw);
    for (int service = 0; service < SERVICE_COUNT; service++) {
        add_hours(subject, own->needs.service_mw[service].at);
    }
    ADD(subject, own->thresholds.intra_minutes, own->thresholds.hourly_minutes,
        own->thresholds.daily_minutes, own->flex_tolerance_mw, !own->participating, !own->attested);
    link_to(subject, LIST_POINTS, own->sink);
}

static void describe_pocket(const struct subject *subject)
{
    const struct pocket *own = &subject->week->pockets[subject->index];
    add_load(subject, &own->load_mw);
    ADD(subject, own->import_mw, own->min_capacity);
    for (int at = 0; at < own->source_count; at++) {
        link_to(subject, LIST_SOURCES, own->sources[at]);
    }
}

static void describe_nomogram(const struct subject *subject)
{
    const struct nomogram *own = &subject->week->nomograms[subject->index];
    ADD(subject, own->load_mw, own->units);
    link_to(subject, LIST_POCKETS, own->pocket);
    for (int at = 0; at < own->source_count; at++) {
        link_to(subject, LIST_SOURCES, own->sources[at]);
    }
}

static void describe_flowgate(const struct subject *subject)
{
    const struct flowgate *own = &subject->week->flowgates[subject->index];
    for (int at = 0; at < own->element_count; at++) {
        const struct element *element = &own->elements[at];
        ADD(subject, element->contingent, element->from_bus, element->to_bus);
        add_text(subject, element->circuit);
    }
    ADD(subject, NONE);
    add_hours(subject, own->ttc_mw.at);
}

static void describe_source(const struct subject *subject)
{
    const struct source *own = &subject->week->sources[subject->index];
    ADD(subject, -own->pmax_mw, -own->nris_mw);
    link_to(subject, LIST_POINTS, own->point);
}

static void describe_point(const struct subject *subject)
{
    const struct point *own = &subject->week->points[subject->index];
    for (int at = 0; at < own->part_count; at++) {
        ADD(subject, own->parts[at].area, own->parts[at].bus, own->parts[at].share);
    }
}

static void add_limits(const struct subject *subject, const struct period_limits *limits)
{
    ADD(subject, limits->min_mwh, limits->max_mwh, limits->min_hours, limits->max_starts);
}

static void describe_resource(const struct subject *subject)
{
    const struct resource *own = &subject->week->resources[subject->index];
    ADD(subject, own->is_offer, -own->pmax, -own->pmin, own->min_up, own->min_down, own->ramp_up,
        own->ramp_down, own->startup_mw, own->shutdown_mw, own->initial_hours, own->initial_mw,
        own->agc_mw, own->agc_min, own->reserves, own->start_minutes, own->notice_down,
        own->decommit_notice);
    add_limits(subject, &own->daily);
    add_limits(subject, &own->weekly);
    for (int hour = 0; hour < subject->week->calendar.hours; hour++) {
        ADD(subject, !own->in_service[hour], own->must_run[hour], own->floor_mw[hour],
            own->ceiling_mw[hour]);
    }
    link_to(subject, LIST_PARTICIPANTS, own->participant);
    link_to(subject, LIST_SOURCES, own->source);
    link_ties(subject, own->por, own->pod);
}

static void describe_costs(const struct subject *subject)
{
    const struct resource *own = &subject->week->resources[subject->index];
    ADD(subject, resource_hourly_cost(own, 0, own->pmax), own->energy_price, own->no_load_cost,
        own->start_cost, own->warm_after, own->warm_start_cost, own->cold_after,
        own->cold_start_cost);
    for (int day = 0; day < subject->week->calendar.days; day++) {
        ADD(subject, own->fuel_price[day]);
    }
    for (int at = 0; at < own->block_count; at++) {
        ADD(subject, own->blocks[at].to_mw, own->blocks[at].mmbtu_per_mwh);
    }
}

static void describe_tie(const struct subject *subject)
{
    const struct tie *own = &subject->week->ties[subject->index];
    ADD(subject, -own->export_mw, -own->import_mw);
}

static void describe_reservation(const struct subject *subject)
{
    const struct week *week = subject->week;
    const struct reservation *own = &week->reservations[subject->index];
    ADD(subject, (double)own->time_queued, (double)own->start_time, (double)own->stop_time,
        -own->capacity_granted);
    add_text(subject, own->status);
    add_text(subject, own->ts_class);
    add_text(subject, own->ts_type);
    add_text(subject, own->ts_subclass);
    link_to(subject, LIST_PARTICIPANTS, names_find(&week->participant_names, own->customer_code));
    link_to(subject, LIST_SOURCES, names_find(&week->source_names, own->source));
    link_end(subject, LIST_POINTS, names_find(&week->point_names, own->source), false);
    link_end(subject, LIST_POINTS, names_find(&week->point_names, own->sink), true);
    link_ties(subject, own->point_of_receipt, own->point_of_delivery);
}

typedef void (*describer)(const struct subject *subject);

static void describe_list(struct week_ranking *ranked, enum week_list list, describer describe)
{
    for (int item = ranked->first[list]; item < ranked->first[list + 1]; item++) {
        struct subject subject = {ranked, ranked->week, item - ranked->first[list], item};
        ADD(&subject, list);
        describe(&subject);
    }
}

void traits_rank(struct week_ranking *ranked, const struct week *week)
{
    static const describer describers[LIST_COUNT] = {
        [LIST_PARTICIPANTS] = describe_participant, [LIST_POCKETS] = describe_pocket,
        [LIST_NOMOGRAMS] = describe_nomogram,       [LIST_FLOWGATES] = describe_flowgate,
        [LIST_SOURCES] = describe_source,           [LIST_POINTS] = describe_point,
        [LIST_RESOURCES] = describe_resource,       [LIST_TIES] = describe_tie,
        [LIST_RESERVATIONS] = describe_reservation,
    };
    *ranked = (struct week_ranking){.week = week};
    for (enum week_list list = 0; list < LIST_COUNT; list++) {
        ranked->first[list + 1] = ranked->first[list] + week_list_count(week, list);
    }
    ranking_start(&ranked->ranking, ranked->first[LIST_COUNT]);
    for (enum week_list list = 0; list < LIST_COUNT; list++) {
        describe_list(ranked, list, describers[list]);
    }
    ranking_split(&ranked->ranking);
    describe_list(ranked, LIST_RESOURCES, describe_costs);
    ranking_split(&ranked->ranking);
}
