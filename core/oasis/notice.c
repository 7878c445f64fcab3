#include "core/oasis/notice.h"

#include "core/oasis/amount.h"
#include "core/results/words.h"
#include "core/run/awards.h"

#define OVERSELLS (1U << REMOVAL_PMAX | 1U << REMOVAL_TIE_EXPORT | 1U << REMOVAL_TIE_IMPORT)

const char *const notice_kind_names[NOTICE_KIND_COUNT + 1] = {"removal", "hold_harmless", "results",
                                                              "cancelled", NULL};

/* The notice that is being written. */
struct notice_draft {
    const struct ruling *ruling;
    const struct week *week;
    const struct tsrs *tsrs;
    const struct agc_duties *duties;
    int participant;
    struct buffer body;
};

static unsigned removal_of(const struct notice_draft *draft, int resource)
{
    const struct ruling *ruling = draft->ruling;
    if (ruling->cycle != NULL) {
        return ruling->cycle->removed[resource];
    }
    unsigned reasons = ruling->study->validation.removed[resource];
    return ruling->oversells_verified ? reasons : reasons & ~OVERSELLS;
}

/* The sums stay out: they would tell what others have offered. */
static void explain_oversell(struct notice_draft *draft, enum removal reason, const char *subject)
{
    const struct validation *validation = &draft->ruling->study->validation;
    for (int at = 0; at < validation->oversell_count; at++) {
        const struct oversell *oversell = &validation->oversells[at];
        if (oversell->reason != reason || !text_equal(oversell->subject, subject)) {
            continue;
        }
        const char *limit = reason == REMOVAL_PMAX         ? "Pmax"
                            : reason == REMOVAL_TIE_EXPORT ? "Export Tie Cap"
                                                           : "Import Tie Cap";
        buffer_print(&draft->body,
                     "    %s oversell (Attachment 4), at its worst on %s.\n"
                     "    Reservations and offers exceed the %s MW limit of %s.\n",
                     limit, calendar_label(&draft->week->calendar, oversell->hour).text,
                     amount_text(oversell->limit_mw).text, subject);
    }
}

static void explain_non_pnc(struct notice_draft *draft)
{
    const struct validation *validation = &draft->ruling->study->validation;
    const struct sufficiency *sufficiency = &validation->sufficiency[draft->participant];
    if (!draft->week->participants[draft->participant].participating) {
        buffer_print(&draft->body, "    You are not participating this week.\n");
        return;
    }
    buffer_print(&draft->body,
                 "    You are a Non-PNC this week (4.4). In the system's peak hour, %s,\n"
                 "    your resources have %s MW against %s MW of load and reserves.\n",
                 calendar_label(&draft->week->calendar, validation->peak_hour).text,
                 amount_text(sufficiency->owned_mw).text,
                 amount_text(sufficiency->required_mw).text);
}

static void explain_removal(struct notice_draft *draft, const struct resource *offer,
                            enum removal reason)
{
    switch (reason) {
    case REMOVAL_NON_PNC:
        explain_non_pnc(draft);
        break;
    case REMOVAL_ATTESTATION:
        buffer_print(&draft->body, "    There is no attestation for your offers (4.7).\n");
        break;
    case REMOVAL_PMAX:
        explain_oversell(draft, reason, draft->week->sources[offer->source].name);
        break;
    case REMOVAL_TIE_EXPORT:
    case REMOVAL_TIE_IMPORT:
        explain_oversell(draft, reason, reason == REMOVAL_TIE_EXPORT ? offer->por : offer->pod);
        break;
    default:
        buffer_print(&draft->body,
                     "    It was selected with one of its own limits on energy or starts\n"
                     "    violated, so Run 1 was repeated without it (8.3).\n");
    }
}

static void name_offer(struct notice_draft *draft, const struct resource *offer,
                       const char *outcome)
{
    buffer_print(&draft->body, "\n  %s (%s%s%s MW from %s): %s\n", offer->name, offer->supplier,
                 offer->supplier[0] != '\0' ? ", " : "", amount_text(offer->pmax).text,
                 draft->week->sources[offer->source].name, outcome);
}

/* Each of the four writers gives the subject, or NULL if no such notice is due. */
static const char *write_removal(struct notice_draft *draft)
{
    const struct week *week = draft->week;
    const char *subject = NULL;
    buffer_print(&draft->body, "Weekly Operations has acted on these offers of yours:\n");
    for (int at = week->owned_count; at < week->resource_count; at++) {
        const struct resource *offer = &week->resources[at];
        unsigned reasons = removal_of(draft, at) & ~(1U << REMOVAL_HOLD_HARMLESS);
        if (offer->participant != draft->participant) {
            continue;
        }
        if (reasons != 0) {
            char *words = removal_words(reasons);
            struct figure room;
            char *outcome = text_format("removed (%s)", words_of_cell("reason", words, &room));
            subject = "offers removed";
            name_offer(draft, offer, outcome);
            free(outcome);
            free(words);
        } else if (draft->ruling->study->validation.energy_only[at]) {
            subject = subject != NULL ? subject : "offers made energy only";
            name_offer(draft, offer, "energy only");
            buffer_print(&draft->body,
                         "    Neither the plant's NRIS nor your AGC reservations cover your AGC\n"
                         "    and reserve offers from it (Attachment 1).\n");
        }
        for (int reason = 0; reason < REMOVAL_COUNT; reason++) {
            if (reasons & (1U << reason)) {
                explain_removal(draft, offer, reason);
            }
        }
    }
    buffer_print(&draft->body, "\nPlease tell each supplier, and refer its questions to Weekly "
                               "Operations.\n");
    return draft->ruling->verdict == VERDICT_CANCELLED ? NULL : subject;
}

static void state_costs(struct notice_draft *draft, const char *difference, double amount)
{
    const struct hold_harmless *test = &draft->ruling->cycle->tests[draft->participant];
    buffer_print(&draft->body, "  Run 0, without offers   $%s\n  Run 1, with offers      $%s\n",
                 text_grouped(test->run0_cost, 2).text, text_grouped(test->run1_cost, 2).text);
    buffer_print(&draft->body, "  %-23s $%s\n", difference, text_grouped(amount, 2).text);
}

static const char *write_hold_harmless(struct notice_draft *draft)
{
    const struct cycle *cycle = draft->ruling->cycle;
    if (cycle == NULL || !cycle->tests[draft->participant].failed ||
        draft->ruling->verdict == VERDICT_CANCELLED) {
        return NULL;
    }
    const struct hold_harmless *test = &cycle->tests[draft->participant];
    buffer_print(&draft->body, "You failed the Hold Harmless test (9.2): taking part would have "
                               "raised\nyour projected production cost.\n\n");
    state_costs(draft, "Increase", hold_harmless_rise(test));
    for (int at = draft->week->owned_count; at < draft->week->resource_count; at++) {
        const struct resource *offer = &draft->week->resources[at];
        if (offer->participant == draft->participant &&
            (cycle->removed[at] & (1U << REMOVAL_HOLD_HARMLESS))) {
            name_offer(draft, offer, "removed");
        }
    }
    buffer_print(&draft->body,
                 "\nYou are treated as a Non-PNC for this week, with your resources at their\n"
                 "Run 0 schedule. You may still contract with a supplier, and reserve the\n"
                 "transmission service through the AFC process.\n");
    return "Hold Harmless test failed";
}

static void state_grant(struct notice_draft *draft, const struct tsr *tsr)
{
    name_offer(draft, tsr->resource, tsr_status_names[tsr->status]);
    if (tsr->assignment_ref[0] != '\0') {
        buffer_print(&draft->body, "    OASIS request %s\n", tsr->assignment_ref);
    }
    for (int day = 0; day < WEEK_DAYS; day++) {
        if (tsr->granted_mw[day] > 0) {
            buffer_print(&draft->body, "    %s %s  %s MW\n", weekday_names[day],
                         date_text(date_plus(draft->week->calendar.saturday, day)).text,
                         amount_text(tsr->granted_mw[day]).text);
        }
    }
}

static void state_duties(struct notice_draft *draft)
{
    const char *heading = "\nYour AGC reservations on OASIS (Attachment 2):\n\n";
    for (int at = 0; at < draft->duties->count; at++) {
        const struct agc_duty *duty = &draft->duties->items[at];
        if (duty->action == AGC_WAIT ||
            !text_equal(duty->reservation->customer_code,
                        draft->week->participants[draft->participant].name)) {
            continue;
        }
        buffer_print(&draft->body, "%s  %s: %s", heading, duty->reservation->assignment_ref,
                     agc_action_names[duty->action]);
        if (duty->action == AGC_UNDESIGNATE) {
            buffer_print(&draft->body, " down to %s MW", amount_text(duty->keep_mw).text);
        }
        buffer_print(&draft->body, " by %s\n    %s\n", central_text(duty->due).text, duty->reason);
        heading = "";
    }
}

static const char *write_results(struct notice_draft *draft)
{
    const struct ruling *ruling = draft->ruling;
    bool approved = ruling->verdict == VERDICT_APPROVED;
    if (!approved && ruling->verdict != VERDICT_REJECTED) {
        return NULL;
    }
    buffer_print(&draft->body, "%s\n",
                 approved ? "The ICT has approved the results."
                          : "The ICT has rejected the results, so every offer is refused (8.3).");
    int offers = 0;
    for (int at = 0; at < draft->tsrs->count; at++) {
        const struct tsr *tsr = &draft->tsrs->items[at];
        if (tsr->resource != NULL && tsr->resource->participant == draft->participant) {
            state_grant(draft, tsr);
            offers++;
        }
    }
    bool took_part = ruling->study->validation.takes_part[draft->participant];
    if (approved && took_part && !ruling->cycle->tests[draft->participant].failed) {
        const struct hold_harmless *test = &ruling->cycle->tests[draft->participant];
        buffer_print(&draft->body, "\nYour projected production cost:\n\n");
        state_costs(draft, "Savings", -hold_harmless_rise(test));
    }
    state_duties(draft);
    if (offers > 0) {
        buffer_print(&draft->body, "\nPlease pass the results on to your suppliers (2.4).\n");
    }
    if (offers == 0 && !took_part) {
        return NULL;
    }
    return approved ? "results approved" : "results rejected";
}

static const char *write_cancelled(struct notice_draft *draft)
{
    if (draft->ruling->verdict != VERDICT_CANCELLED) {
        return NULL;
    }
    buffer_print(&draft->body,
                 "The WPP is cancelled for this week.\n\n  %s\n\n"
                 "No offer is accepted, and no transmission service is granted through it.\n"
                 "Service that you already hold is not affected.\n",
                 draft->ruling->cancellation);
    state_duties(draft);
    return "cancelled";
}

static void add_notice(struct notices *notices, enum notice_kind kind, struct notice_draft *draft)
{
    static const char *(*const writers[NOTICE_KIND_COUNT])(struct notice_draft *) = {
        write_removal, write_hold_harmless, write_results, write_cancelled};
    const struct participant *participant = &draft->week->participants[draft->participant];
    struct figure saturday = date_text(draft->week->calendar.saturday);
    buffer_print(&draft->body, "To %s, on the WPP Operating Week of Saturday %s\n\n",
                 participant->name, saturday.text);
    const char *subject = writers[kind](draft);
    if (subject != NULL) {
        buffer_print(&draft->body, "\nWeekly Operations\n");
        *APPEND(struct notice, notices->items, notices->count) = (struct notice){
            .kind = kind,
            .participant = participant->name,
            .address = sheet_text(&draft->week->submission->sheets[TABLE_PARTICIPANTS],
                                  participant->row, "email"),
            .subject = text_format("WPP %s, %s: %s", saturday.text, participant->name, subject),
            .body = buffer_take(&draft->body),
        };
    }
    buffer_free(&draft->body);
}

void notices_make(struct notices *notices, const struct ruling *ruling, const struct tsrs *tsrs)
{
    *notices = (struct notices){0};
    const struct week *week = &ruling->study->week;
    struct agc_duties duties;
    agc_duties_make(&duties, tsrs);
    for (int kind = 0; kind < NOTICE_KIND_COUNT; kind++) {
        for (int participant = 0; participant < week->participant_count; participant++) {
            struct notice_draft draft = {ruling, week, tsrs, &duties, participant, {0}};
            add_notice(notices, kind, &draft);
        }
    }
    agc_duties_free(&duties);
}

void notices_free(struct notices *notices)
{
    for (int at = 0; at < notices->count; at++) {
        free(notices->items[at].subject);
        free(notices->items[at].body);
    }
    free(notices->items);
    *notices = (struct notices){0};
}

void notices_list(const struct notices *notices, struct listing *listing)
{
    listing_start(listing, "kind,participant,to,subject");
    for (int at = 0; at < notices->count; at++) {
        const struct notice *notice = &notices->items[at];
        listing_text(listing, notice_kind_names[notice->kind]);
        listing_text(listing, notice->participant);
        listing_text(listing, notice->address);
        listing_text(listing, notice->subject);
    }
}
