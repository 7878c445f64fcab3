/* An offer that a rule took out, with that rule's arithmetic. */
#include <math.h>

#include "core/analysis/phrase.h"
#include "core/analysis/why/reasons.h"

static void add_non_pnc(struct why *why, const struct study *study, int index)
{
    const struct participant *participant = &study->week.participants[index];
    const struct sufficiency *sufficiency = &study->validation.sufficiency[index];
    if (!participant->participating) {
        why_add(why, "%s is not participating this week.", participant->name);
        return;
    }
    why_add(why, "%s owns %s MW against the %s MW of load and reserves in the peak hour, %s.",
            participant->name, phrase_mw(sufficiency->owned_mw).text,
            phrase_mw(sufficiency->required_mw).text,
            calendar_label(&study->week.calendar, study->validation.peak_hour).text);
}

static void add_oversell(struct why *why, const struct study *study, int offer, enum removal reason)
{
    for (int i = 0; i < study->validation.oversell_count; i++) {
        const struct oversell *oversell = &study->validation.oversells[i];
        for (int k = 0; oversell->reason == reason && k < oversell->offer_count; k++) {
            if (oversell->offers[k] == offer) {
                why_add(why, "in %s, %s MW reserved and %s MW offered exceed %s's limit of %s MW.",
                        calendar_label(&study->week.calendar, oversell->hour).text,
                        phrase_mw(oversell->reserved_mw).text, phrase_mw(oversell->offered_mw).text,
                        oversell->subject, phrase_mw(oversell->limit_mw).text);
            }
        }
    }
}

static void add_terms(struct why *why, const struct period_limits *limits, const char *period)
{
    if (limits->min_mwh > 0) {
        why_add(why, " It asks a take of %s MWh a %s.", phrase_mw(limits->min_mwh).text, period);
    }
    if (isfinite(limits->max_mwh)) {
        why_add(why, " It allows %s MWh a %s.", phrase_mw(limits->max_mwh).text, period);
    }
    if (isfinite(limits->max_starts)) {
        why_add(why, " It allows %g start%s a %s.", limits->max_starts,
                limits->max_starts == 1 ? "" : "s", period);
    }
}

static void add_reason(struct why *why, const struct cycle *cycle,
                       const struct appraisal *appraisal, enum removal reason)
{
    const struct resource *resource = appraisal->offer;
    const char *participant = cycle->study->week.participants[resource->participant].name;
    const struct hold_harmless *test = &cycle->tests[resource->participant];
    switch (reason) {
    case REMOVAL_NON_PNC:
        add_non_pnc(why, cycle->study, resource->participant);
        break;
    case REMOVAL_ATTESTATION:
        why_add(why, "%s has not attested.", participant);
        break;
    case REMOVAL_OFFER_PARAMETER:
        why_add(why, "Run 1 selected it only by breaking one of its own terms.");
        add_terms(why, &resource->daily, "day");
        add_terms(why, &resource->weekly, "week");
        break;
    case REMOVAL_HOLD_HARMLESS:
        why_add(why, "%s's production cost rose by %s, from %s in Run 0 to %s.", participant,
                phrase_price(hold_harmless_rise(test)).text, phrase_price(test->run0_cost).text,
                phrase_price(test->run1_cost).text);
        if (test->served_mwh > 0) {
            why_add(why, " That pays for %s MWh of load that Run 0 left unserved.",
                    phrase_mw(test->served_mwh).text);
        }
        if (cycle_verdict_close(cycle, test)) {
            why_add(why, " This is a close call: the rise is within the search's noise.");
        }
        break;
    default:
        if (appraisal->for_participant) {
            why_add(why, "what is reserved and what is offered exceed the limit.");
        } else {
            add_oversell(why, cycle->study, appraisal->index, reason);
        }
    }
}

struct why why_removed(const struct cycle *cycle, const struct appraisal *appraisal)
{
    static const char *const rules[REMOVAL_COUNT] = {
        [REMOVAL_NON_PNC] = "the Non-PNC rule (4.4)",
        [REMOVAL_ATTESTATION] = "the attestation rule (4.7)",
        [REMOVAL_PMAX] = "the Pmax check (Attachment 4)",
        [REMOVAL_TIE_EXPORT] = "the Tie Cap check on exports (Attachment 4)",
        [REMOVAL_TIE_IMPORT] = "the Tie Cap check on imports (Attachment 4)",
        [REMOVAL_OFFER_PARAMETER] = "the offer parameter rule (8.3)",
        [REMOVAL_HOLD_HARMLESS] = "Hold Harmless (9.2)",
    };
    struct why why = why_say(CAUSE_REMOVED, NONE, 0, "Removed");
    const char *joint = "";
    for (int reason = 0; reason < REMOVAL_COUNT; reason++) {
        if (appraisal->award.reasons & (1U << reason)) {
            why_add(&why, "%s by %s: ", joint, rules[reason]);
            add_reason(&why, cycle, appraisal, (enum removal)reason);
            joint = " Also";
        }
    }
    return why;
}
