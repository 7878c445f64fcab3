#include "core/settlement/riders/true_up.h"

#include "core/settlement/riders/allocation.h"

enum {
    TRIGGER_PERCENT = 10,
    RATE_PLACES = 5,
    THRESHOLD_RATE_PLACES = 8,
};

enum true_up_step {
    A_ALLOCATED,
    B_SHORTFALL,
    C_ADJUSTED,
    D_THRESHOLD_RATE,
    E_EXPECTED,
    F_SPREAD,
    G_FINAL,
    H_RATE,
    STEPS,
};

/* What SRC and SCO have in common. */
struct determinants {
    const struct sheet *sheet;
    int rows[RATE_CLASSES];
    struct decimal factors[RATE_CLASSES];
    struct decimal forecast[RATE_CLASSES];
    struct decimal threshold[RATE_CLASSES];
    bool triggers[RATE_CLASSES];
    bool triggered;
};

/* Each step's figure for each class. */
struct steps {
    struct decimal of[STEPS][RATE_CLASSES];
};

/* Either figure alone would count in full as a shortfall or a surplus. */
static void check_pair(const struct sheet *sheet, int row, const char *required,
                       const char *collected, struct findings *findings)
{
    bool has_required = sheet_has(sheet, row, required);
    if (has_required != sheet_has(sheet, row, collected)) {
        ROW_ERROR(findings, sheet, row, has_required ? collected : required,
                  "give both %s and %s, or neither", required, collected);
    }
}

static void read_determinants(struct determinants *units, const struct tariff *tariff)
{
    const struct sheet *sheet = units->sheet;
    for (int row = 0; row < sheet->row_count; row++) {
        if (sheet_find(sheet, "class", sheet_text(sheet, row, "class")) != row) {
            ROW_ERROR(tariff->findings, sheet, row, "class", "the class is listed twice");
        }
        check_pair(sheet, row, "src_required", "src_collected", tariff->findings);
        check_pair(sheet, row, "sco_required", "sco_collected", tariff->findings);
    }
    for (int at = 0; at < RATE_CLASSES; at++) {
        int row = sheet_find(sheet, "class", rate_class_names[at]);
        if (row == NONE) {
            FILE_ERROR(tariff->findings, sheet, "class %s is missing", rate_class_names[at]);
            continue;
        }
        units->rows[at] = row;
        units->forecast[at] = sheet_decimal(sheet, row, "forecast_units");
        units->threshold[at] = sheet_decimal(sheet, row, "threshold_units");
        units->triggers[at] =
            decimal_less(units->forecast[at],
                         decimal_percent(decimal_of(100 - TRIGGER_PERCENT), units->threshold[at]));
        units->triggered = units->triggered || units->triggers[at];
    }
    allocation_factors(tariff, units->factors);
}

static void spread_over_classes(const struct determinants *units, struct steps *steps)
{
    struct decimal difference = {0};
    for (int at = 0; at < RATE_CLASSES; at++) {
        struct decimal adjusted = steps->of[C_ADJUSTED][at];
        struct decimal divisor = decimal_max(units->forecast[at], units->threshold[at]);
        steps->of[D_THRESHOLD_RATE][at] = decimal_over(adjusted, divisor);
        /* D times the forecast, with the division last so that nothing is lost. */
        steps->of[E_EXPECTED][at] = decimal_rounded(
            decimal_over(decimal_times(adjusted, units->forecast[at]), divisor), CENT_PLACES);
        decimal_add(&difference, decimal_minus(adjusted, steps->of[E_EXPECTED][at]));
    }
    decimal_share(difference, units->factors, RATE_CLASSES, CENT_PLACES, steps->of[F_SPREAD]);
    for (int at = 0; at < RATE_CLASSES; at++) {
        steps->of[G_FINAL][at] = decimal_plus(steps->of[E_EXPECTED][at], steps->of[F_SPREAD][at]);
    }
}

static struct steps take_steps(const struct determinants *units, bool sco,
                               struct decimal requirement)
{
    struct steps steps = {0};
    decimal_share(requirement, units->factors, RATE_CLASSES, CENT_PLACES, steps.of[A_ALLOCATED]);
    for (int at = 0; at < RATE_CLASSES; at++) {
        int row = units->rows[at];
        struct decimal required =
            sheet_decimal(units->sheet, row, sco ? "sco_required" : "src_required");
        struct decimal collected =
            sheet_decimal(units->sheet, row, sco ? "sco_collected" : "src_collected");
        steps.of[B_SHORTFALL][at] =
            decimal_rounded(decimal_minus(required, collected), CENT_PLACES);
        steps.of[C_ADJUSTED][at] =
            decimal_plus(steps.of[A_ALLOCATED][at], steps.of[B_SHORTFALL][at]);
    }
    if (units->triggered) {
        spread_over_classes(units, &steps);
    }
    for (int at = 0; at < RATE_CLASSES; at++) {
        steps.of[H_RATE][at] = decimal_over(steps.of[units->triggered ? G_FINAL : C_ADJUSTED][at],
                                            units->forecast[at]);
    }
    return steps;
}

static void list_step(struct listing *listing, const struct determinants *units, int step,
                      struct decimal figure)
{
    int places = step == H_RATE             ? RATE_PLACES
                 : step == D_THRESHOLD_RATE ? THRESHOLD_RATE_PLACES
                                            : CENT_PLACES;
    bool skipped = !units->triggered && step >= D_THRESHOLD_RATE && step <= G_FINAL;
    listing_text(listing, skipped ? "" : decimal_text(figure, places).text);
}

static void list_rider(struct listing *listing, const struct determinants *units, bool sco,
                       struct decimal requirement)
{
    struct steps steps = take_steps(units, sco, requirement);
    struct decimal totals[STEPS] = {{0}};
    for (int at = 0; at < RATE_CLASSES; at++) {
        listing_text(listing, sco ? "SCO" : "SRC");
        listing_text(listing, rate_class_names[at]);
        listing_text(listing, units->triggers[at] ? "yes" : "no");
        for (int step = 0; step < STEPS; step++) {
            list_step(listing, units, step, steps.of[step][at]);
            decimal_add(&totals[step], steps.of[step][at]);
        }
    }
    listing_text(listing, sco ? "SCO" : "SRC");
    listing_text(listing, "TOTAL");
    listing_text(listing, units->triggered ? "yes" : "no");
    for (int step = 0; step < STEPS; step++) {
        if (step == D_THRESHOLD_RATE || step == H_RATE) {
            listing_text(listing, "");
        } else {
            list_step(listing, units, step, totals[step]);
        }
    }
}

void true_up_list(const struct sheet *classes, const struct tariff *tariff,
                  struct requirements requirements, struct listing *listing)
{
    listing_start(listing, "rider,class,trigger,#a_allocated,#b_shortfall,#c_adjusted,"
                           "#d_threshold_rate,#e_expected,#f_spread,#g_final,#h_rate");
    struct determinants units = {.sheet = classes};
    read_determinants(&units, tariff);
    if (findings_errors(tariff->findings) > 0) {
        return;
    }
    list_rider(listing, &units, false, requirements.src);
    if (requirements.with_sco) {
        list_rider(listing, &units, true, decimal_as_credit(requirements.sco));
    }
}
