#include "core/analysis/why/reasons.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "core/analysis/phrase.h"

/* Congestion that makes less of a gap in price than this goes unmentioned. */
#define NOTABLE_SHARE 0.25

struct why why_say(enum cause cause, int hour, double amount, const char *format, ...)
{
    struct why why = {.cause = cause, .hour = hour, .flowgate = NONE, .amount = amount};
    va_list values;
    va_start(values, format);
    vsnprintf(why.text, sizeof why.text, format, values);
    va_end(values);
    return why;
}

void why_add(struct why *why, const char *format, ...)
{
    size_t used = strlen(why->text);
    va_list values;
    va_start(values, format);
    vsnprintf(why->text + used, sizeof why->text - used, format, values);
    va_end(values);
}

/* Two decimals, or as many as show two digits of a small factor. */
static struct figure factor_text(double factor)
{
    const double most_decimals = 6;
    return text_fixed(factor, (int)fmin(fmax(1 - floor(log10(fabs(factor))), 2), most_decimals));
}

struct why why_congested(const struct appraisal *appraisal, int hour)
{
    const struct week *week = appraisal->week;
    const struct prices *prices = &appraisal->run->solution.prices;
    struct figure time = calendar_label(&week->calendar, hour);
    int flowgate = appraisal->flowgate[hour];
    if (flowgate == NONE) {
        const struct source *source = &week->sources[appraisal->offer->source];
        double price = prices->plant[appraisal->offer->source].at[hour];
        return why_say(CAUSE_PLANT_LIMIT, hour, price,
                       "Held back by plant %s, which is at its Pmax of %s MW in %s. That takes "
                       "%s/MWh off its value.",
                       source->name, phrase_mw(source->pmax_mw).text, time.text,
                       phrase_price(price).text);
    }
    double factor =
        network_response(appraisal->run->problem.network, week, appraisal->offer, flowgate, hour);
    double charge = factor * prices->flowgate[flowgate].at[hour];
    struct why why = why_say(
        CAUSE_FLOWGATE, hour, charge,
        "Held back by flowgate %s, which carries %s of %s MW in %s. Each MW adds %s MW to it, "
        "which takes %s/MWh off its value.",
        week->flowgates[flowgate].name,
        phrase_mw(appraisal->run->evaluation.flow_mw[flowgate].at[hour]).text,
        phrase_mw(appraisal->run->problem.flowgate_limit_mw[flowgate].at[hour]).text, time.text,
        factor_text(factor).text, phrase_price(charge).text);
    why.flowgate = flowgate;
    return why;
}

struct why why_dear(const struct appraisal *appraisal, int hour, const char *energy, double cost)
{
    const struct week *week = appraisal->week;
    const char *participant = week->participants[appraisal->offer->participant].name;
    struct figure time = calendar_label(&week->calendar, hour);
    double value = appraisal->value.at[hour];
    double flexibility = appraisal_flexibility_price(appraisal, hour);
    if (flexibility > SAME_PRICE && value + flexibility > cost - SAME_PRICE) {
        return why_say(CAUSE_FLEXIBILITY, hour, cost - value,
                       "It would crowd out flexibility that %s needs, priced at %s/MWh in %s. "
                       "There %s costs %s/MWh and is worth %s.",
                       participant, phrase_price(flexibility).text, time.text, energy,
                       phrase_price(cost).text, phrase_price(value).text);
    }
    struct why why = why_say(CAUSE_TOO_DEAR, hour, cost - value,
                             "Too dear by %s/MWh: in %s %s costs %s/MWh and is worth %s to %s.",
                             phrase_price(cost - value).text, time.text, energy,
                             phrase_price(cost).text, phrase_price(value).text, participant);
    if (appraisal->flowgate[hour] != NONE &&
        appraisal->congestion.at[hour] >= NOTABLE_SHARE * (cost - value)) {
        why_add(&why, " Congestion, most of all on %s, accounts for %s/MWh of the gap.",
                week->flowgates[appraisal->flowgate[hour]].name,
                phrase_price(fmin(appraisal->congestion.at[hour], cost - value)).text);
    }
    return why;
}
