/* What is said of an offer's week as a whole, around the reason of its main cause. */
#include <math.h>

#include "core/analysis/phrase.h"
#include "core/analysis/why/reasons.h"

void why_add_days(struct why *why, const bool days[WEEK_DAYS])
{
    int left = 0;
    for (int day = 0; day < WEEK_DAYS; day++) {
        left += days[day] ? 1 : 0;
    }
    for (int day = 0; day < WEEK_DAYS; day++) {
        if (days[day]) {
            left--;
            why_add(why, "%s%s", weekday_names[day], left > 1 ? ", " : left == 1 ? " and " : "");
        }
    }
}

struct why why_granted_days(const struct appraisal *appraisal)
{
    static const char *const extents[] = {"in full", "in part"};
    struct why why = why_say(CAUSE_GRANTED, NONE, 0, "%s", "");
    for (int extent = 0; extent < COUNT_OF(extents); extent++) {
        bool days[WEEK_DAYS] = {false};
        bool any = false;
        for (int day = 0; day < appraisal->week->calendar.days; day++) {
            double mw = appraisal->selected_mw[day];
            days[day] =
                mw > 0 && (mw >= appraisal->offered_mw[day] - REPORTED_AMOUNT) == (extent == 0);
            any = any || days[day];
        }
        if (any) {
            why_add(&why, "%s %s on ", why.text[0] == '\0' ? "Granted" : ";", extents[extent]);
            why_add_days(&why, days);
        }
    }
    why_add(&why, "%s", why.text[0] != '\0' ? ". " : "");
    return why;
}

void why_add_margin(struct why *why, const struct appraisal *appraisal)
{
    struct margin margin = appraisal->award.margin;
    if (!margin.sought) {
        return;
    }
    if (isfinite(margin.dollars)) {
        why_add(why, " The best week found %s it costs %s more%s.", margin.won ? "without" : "with",
                phrase_dollars(margin.dollars).text,
                margin.close_call ? ", which is a close call" : "");
    } else {
        why_add(why, " No week was found %s.",
                margin.won ? "without it" : "in which it runs within its terms");
    }
    if (!margin.won && isfinite(margin.break_even)) {
        why_add(why,
                " With every start and service counted, it would have won at an all-in price of "
                "%s/MWh.",
                phrase_price(margin.break_even).text);
    } else if (!margin.won && !isnan(margin.break_even)) {
        why_add(why, " No price would have won: it loses even if its energy is free.");
    }
}
