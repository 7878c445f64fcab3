#include "solver/network/case_slips.h"

#include <math.h>

#include "core/input/usual.h"
#include "solver/network/elements.h"

/* Stability can hold a limit well below the thermal rating. Nothing raises it far above. */
#define LEAST_SHARE_OF_RATING 0.025
#define MOST_TIMES_RATING 8.0

/* What the monitored elements may carry together, or 0 if one of them has no rating. */
static double rating_of(const struct flowgate *flowgate, const struct element_index *index)
{
    double sum_mw = 0;
    for (int at = 0; at < flowgate->element_count; at++) {
        struct located_element located;
        struct error told_elsewhere;
        if (flowgate->elements[at].contingent) {
            continue;
        }
        if (element_locate(index, &flowgate->elements[at], &located, &told_elsewhere) !=
            STATUS_OK) {
            return 0;
        }
        const struct branch *branch = &index->savecase->branches[located.branch];
        double mw = fmax(branch->normal_mw, branch->emergency_mw);
        if (mw <= 0 || mw > usual_unit_mw.most || usual_is_nines(mw)) {
            return 0;
        }
        sum_mw += mw;
    }
    return sum_mw;
}

static void check_limits(const struct week *week, const struct savecase *savecase,
                         struct findings *findings)
{
    struct element_index index;
    element_index_build(&index, savecase);
    double *rating_mw = NEW(double, week->flowgate_count);
    for (int at = 0; at < week->flowgate_count; at++) {
        rating_mw[at] = rating_of(&week->flowgates[at], &index);
    }
    const struct sheet *sheet = &week->submission->sheets[TABLE_FLOWGATE_LIMITS];
    for (int row = 0; row < sheet->row_count; row++) {
        int at = names_find(&week->flowgate_names, sheet_text(sheet, row, "flowgate"));
        double mw = sheet_number(sheet, row, "ttc_mw", 0);
        if (at == NONE || rating_mw[at] == 0 || !usual_holds(&usual_transfer, mw) ||
            usual_is_nines(mw)) {
            continue;
        }
        bool low = mw < LEAST_SHARE_OF_RATING * rating_mw[at];
        if (low || mw > MOST_TIMES_RATING * rating_mw[at]) {
            findings_add(findings, SEVERITY_WARNING, sheet_place(sheet, row, "ttc_mw"),
                         "%.10g MW is far from the %.10g MW at which the savecase rates what %s "
                         "monitors; %s?",
                         mw, rating_mw[at], week->flowgates[at].name,
                         low ? "is it per unit" : "has it a digit too many");
            rating_mw[at] = 0; /* its other rows are likely the same */
        }
    }
    free(rating_mw);
    element_index_free(&index);
}

/* The savecase's load in an external area is fixed flow, so a participant's would count twice. */
static void check_sink(const struct week *week, const struct participant *participant,
                       const struct savecase *savecase, struct findings *findings)
{
    const struct point *sink = &week->points[participant->sink];
    for (int at = 0; at < sink->part_count; at++) {
        const struct point_part *part = &sink->parts[at];
        int bus = part->area == NONE ? savecase_find_bus(savecase, part->bus) : NONE;
        int area = bus != NONE && savecase->buses[bus].load_mw > 0 ? savecase->buses[bus].area
                                                                   : part->area;
        if (area != NONE && !week_is_home_area(week, area)) {
            findings_add(findings, SEVERITY_WARNING,
                         sheet_place(&week->submission->sheets[TABLE_POINTS], part->row, NULL),
                         "%s's load lies here in area %d, whose load is fixed flow already; is "
                         "that area missing from home_areas?",
                         participant->name, area);
            return;
        }
    }
}

void case_slips_check(const struct week *week, const struct savecase *savecase,
                      struct findings *findings)
{
    if (findings_errors(findings) > 0) {
        return;
    }
    check_limits(week, savecase, findings);
    for (int at = 0; at < week->participant_count; at++) {
        if (week->participants[at].sink != NONE) {
            check_sink(week, &week->participants[at], savecase, findings);
        }
    }
}
