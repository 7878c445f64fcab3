/* Warnings about rows on the grid that are allowed, but do nothing, or not what they seem to. */
#include <math.h>
#include <string.h>

#include "core/week/build/builder.h"
#include "core/week/savecase.h"

#define SHARES_APART 4.0 /* from the 1 that a blank share stands for */

/* A repeated row counts the element's flow twice, or in the other direction cancels it. */
static void check_elements(struct week_builder *builder, const struct flowgate *flowgate)
{
    struct names seen = {0};
    for (int at = 0; at < flowgate->element_count && flowgate->element_count > 1; at++) {
        const struct element *element = &flowgate->elements[at];
        char plain[CIRCUIT_SIZE];
        bool spelt = savecase_circuit(element->circuit, strlen(element->circuit), plain);
        bool rising = element->from_bus < element->to_bus;
        char *key = text_format("%d %d %s", rising ? element->from_bus : element->to_bus,
                                rising ? element->to_bus : element->from_bus,
                                spelt ? plain : element->circuit);
        if (!names_add(&seen, key, at) &&
            !(element->contingent && flowgate->elements[names_find(&seen, key)].contingent)) {
            struct entry entry = entry_at(builder, TABLE_FLOWGATES, element->row);
            entry_warning(&entry, NULL,
                          "%s names this element twice, which doubles its flow or makes it 0",
                          flowgate->name);
        }
        free(key);
    }
    names_free(&seen);
}

static void check_limits(struct week_builder *builder)
{
    const struct week *week = builder->week;
    if (week->flowgate_count == 0 ||
        week->submission->sheets[TABLE_FLOWGATE_LIMITS].row_count == 0) {
        return; /* the reading of the flowgates has said that none is enforced */
    }
    bool *limited = NEW(bool, week->flowgate_count);
    for (struct entry entry = entries(builder, TABLE_FLOWGATE_LIMITS); entry_next(&entry);) {
        const char *name = entry_text(&entry, "flowgate");
        limited[names_find(&week->flowgate_names, name)] = true;
        if (entry_number(&entry, "ttc_mw") == 0) {
            entry_warning(&entry, "ttc_mw",
                          "0 lets nothing flow over %s; for no limit, leave the row out", name);
        }
    }
    for (int at = 0; at < week->flowgate_count; at++) {
        struct entry entry =
            entry_at(builder, TABLE_FLOWGATES, week->flowgates[at].elements[0].row);
        if (!limited[at]) {
            entry_warning(&entry, "flowgate",
                          "%s has no row in flowgate_limits.csv, so it is not enforced",
                          week->flowgates[at].name);
        }
    }
    free(limited);
}

static void check_blank_share(struct week_builder *builder, const struct point *point)
{
    struct entry blank = {0};
    double least = INFINITY;
    double most = 0;
    for (int at = 0; at < point->part_count; at++) {
        struct entry entry = entry_at(builder, TABLE_POINTS, point->parts[at].row);
        if (point->parts[at].area == NONE && !entry_has(&entry, "share")) {
            blank = entry;
        } else if (point->parts[at].area == NONE && point->parts[at].share > 0) {
            least = fmin(least, point->parts[at].share);
            most = fmax(most, point->parts[at].share);
        }
    }
    if (blank.sheet != NULL && most > 0 && (least >= SHARES_APART || most < 1)) {
        entry_warning(&blank, "share",
                      "a blank share counts as 1, beside %s's others of %.10g to %.10g",
                      point->name, least, most);
    }
}

static void check_interchange(struct week_builder *builder)
{
    const struct week *week = builder->week;
    for (int at = 0; at < week->interchange_count && builder->has_cases; at++) {
        struct entry entry = entry_at(builder, TABLE_INTERCHANGE, week->interchanges[at].row);
        if (week_is_home_area(week, week->interchanges[at].area)) {
            entry_warning(&entry, "area", "area %d is a home area%s, so its net export is not used",
                          week->interchanges[at].area,
                          week->home_area_count == 0 ? ", as all are without home_areas" : "");
        }
    }
}

static void check_nomograms(struct week_builder *builder)
{
    const struct week *week = builder->week;
    int *units_at = NEW(int, week->source_count);
    for (int index = 0; index < week->resource_count; index++) {
        units_at[week->resources[index].source]++;
    }
    for (int index = 0; index < week->nomogram_count; index++) {
        const struct nomogram *nomogram = &week->nomograms[index];
        int units = 0;
        for (int at = 0; at < nomogram->source_count; at++) {
            units += units_at[nomogram->sources[at]];
        }
        struct entry entry = entry_at(builder, TABLE_NOMOGRAMS, nomogram->row);
        if (nomogram->units > units) {
            entry_warning(&entry, "units",
                          "%s asks for %.0f resources, and its sources have %d; is it in MW?",
                          nomogram->name, nomogram->units, units);
        }
    }
    free(units_at);
}

void build_check_grid_slips(struct week_builder *builder)
{
    const struct week *week = builder->week;
    if (!builder_is_sound(builder)) {
        return;
    }
    for (int at = 0; at < week->flowgate_count; at++) {
        check_elements(builder, &week->flowgates[at]);
    }
    for (int at = 0; at < week->point_count; at++) {
        check_blank_share(builder, &week->points[at]);
    }
    check_limits(builder);
    check_interchange(builder);
    check_nomograms(builder);
}
