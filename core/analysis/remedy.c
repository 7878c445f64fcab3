#include "core/analysis/remedy.h"

#include <math.h>

#include "core/analysis/candidates.h"
#include "core/analysis/phrase.h"

enum {
    ENOUGH_REMEDIES = 6, /* that clear the shortfall and make no other violation */
    MOST_REDISPATCHES = 16,
    MOST_THOROUGH_REDISPATCHES = 256,
    DECIMALS = 2,
};

static void list_hours(struct listing *listing, const struct week *week, int first, int last)
{
    listing_print(listing, "%d", first + 1);
    listing_print(listing, "%d", last + 1);
    listing_text(listing, phrase_hours(&week->calendar, first, last).text);
}

void shortfalls_list(const struct cycle *cycle, struct listing *listing)
{
    const struct week *week = &cycle->study->week;
    int count = 0;
    struct flexibility_shortfall *shortfalls = shortfalls_find(cycle, &count);
    listing_start(listing, "participant,#from_hour,#to_hour,time,#worst_mw,#tolerance_mw");
    for (int i = 0; i < count; i++) {
        const struct participant *participant = &week->participants[shortfalls[i].participant];
        listing_text(listing, participant->name);
        list_hours(listing, week, shortfalls[i].first_hour, shortfalls[i].last_hour);
        listing_number(listing, shortfalls[i].worst_mw, DECIMALS);
        listing_number(listing, participant->flex_tolerance_mw, DECIMALS);
    }
    free(shortfalls);
}

/* Redispatches one candidate, and keeps it if it helps. One that is refused is passed over. */
static enum status try_candidate(struct remedies *remedies, const struct cycle *cycle,
                                 struct adjustment adjustment, dispatch_function dispatch,
                                 struct error *error)
{
    const struct flexibility_shortfall *shortfall = &remedies->shortfall;
    struct cycle adjusted;
    remedies->redispatched++;
    enum status status = adjustment_apply(&adjusted, cycle, &adjustment, dispatch, error);
    if (status != STATUS_OK) {
        return status == STATUS_REFUSED ? STATUS_OK : status;
    }
    struct remedy remedy = {.adjustment = adjustment,
                            .difference = difference_of(cycle, &adjusted)};
    struct series missed = flexibility_missed(&adjusted, shortfall->participant);
    for (int hour = shortfall->first_hour; hour <= shortfall->last_hour; hour++) {
        remedy.left_mw = fmax(remedy.left_mw, missed.at[hour]);
    }
    remedy.clears =
        flexibility_tolerated(&cycle->study->week, shortfall->participant, remedy.left_mw);
    if (remedy.clears || remedy.left_mw < shortfall->worst_mw - REPORTED_AMOUNT) {
        *APPEND(struct remedy, remedies->items, remedies->count) = remedy;
    }
    cycle_free(&adjusted);
    return STATUS_OK;
}

static int count_clearing(const struct remedies *remedies, bool harmless_only)
{
    int count = 0;
    for (int i = 0; i < remedies->count; i++) {
        const struct remedy *remedy = &remedies->items[i];
        count += remedy->clears && (!harmless_only || remedy->difference.made == 0);
    }
    return count;
}

static bool ranks_before(const struct remedy *a, const struct remedy *b)
{
    if (a->clears != b->clears) {
        return a->clears;
    }
    if ((a->difference.made == 0) != (b->difference.made == 0)) {
        return a->difference.made == 0;
    }
    return a->difference.production_cost < b->difference.production_cost;
}

static void rank(struct remedies *remedies)
{
    for (int i = 1; i < remedies->count; i++) {
        struct remedy remedy = remedies->items[i];
        int place = i;
        for (; place > 0 && ranks_before(&remedy, &remedies->items[place - 1]); place--) {
            remedies->items[place] = remedies->items[place - 1];
        }
        remedies->items[place] = remedy;
    }
    int clearing = count_clearing(remedies, false);
    remedies->count = clearing > 0 ? clearing : remedies->count;
}

static bool worth_trying(const struct remedies *remedies, const struct week *week,
                         const struct remedy_candidate *candidate, bool thorough)
{
    bool may_clear =
        flexibility_tolerated(week, remedies->shortfall.participant, candidate->left_mw);
    return (thorough || count_clearing(remedies, true) < ENOUGH_REMEDIES) &&
           (may_clear || count_clearing(remedies, false) == 0);
}

enum status remedies_find(struct remedies *remedies, const struct cycle *cycle,
                          const struct flexibility_shortfall *shortfall,
                          const struct remedy_search *search, struct error *error)
{
    struct remedy_candidates candidates = candidates_find(cycle, shortfall);
    *remedies = (struct remedies){.shortfall = *shortfall,
                                  .considered = candidates.considered,
                                  .allowed = candidates.allowed,
                                  .promising = candidates.count};
    bool thorough = search->effort == EFFORT_THOROUGH;
    int most =
        (int)fmin(candidates.count, thorough ? MOST_THOROUGH_REDISPATCHES : MOST_REDISPATCHES);
    enum status status = STATUS_OK;
    for (int i = 0; status == STATUS_OK && i < most; i++) {
        struct solve_progress progress = {.stage = "redispatch",
                                          .fraction = (double)i / most,
                                          .objective = INFINITY,
                                          .lower_bound = -INFINITY};
        if (!worth_trying(remedies, &cycle->study->week, &candidates.items[i], thorough)) {
            break;
        }
        if (search->progress && !search->progress(search->context, &progress)) {
            remedies->cancelled = true;
            break;
        }
        status =
            try_candidate(remedies, cycle, candidates.items[i].adjustment, search->dispatch, error);
    }
    free(candidates.items);
    rank(remedies);
    if (status != STATUS_OK) {
        remedies_free(remedies);
    }
    return status;
}

void remedies_list(const struct remedies *remedies, const struct week *week,
                   struct listing *listing)
{
    listing_start(listing, REMEDY_COLUMNS);
    for (int i = 0; i < remedies->count; i++) {
        const struct remedy *remedy = &remedies->items[i];
        listing_print(listing, "%d", i + 1);
        listing_text(listing, adjustment_kind_names[remedy->adjustment.kind]);
        listing_text(listing, week->resources[remedy->adjustment.resource].name);
        list_hours(listing, week, remedy->adjustment.first_hour, remedy->adjustment.last_hour);
        listing_number(listing, remedy->difference.production_cost, DECIMALS);
        listing_text(listing, remedy->clears ? "yes" : "no");
        listing_number(listing, remedy->left_mw, DECIMALS);
        listing_print(listing, "%d", remedy->difference.made);
        listing_text(listing, remedy->difference.failed > 0 ? "fails" : "passes");
    }
}

char *remedies_summary(const struct remedies *remedies, const struct week *week)
{
    const struct flexibility_shortfall *shortfall = &remedies->shortfall;
    const struct participant *participant = &week->participants[shortfall->participant];
    struct buffer text = {0};
    buffer_print(&text, "%s is %s MW short of flexibility in %s, and accepts %s MW. ",
                 participant->name, phrase_mw(shortfall->worst_mw).text,
                 phrase_hours(&week->calendar, shortfall->first_hour, shortfall->last_hour).text,
                 phrase_mw(participant->flex_tolerance_mw).text);
    const char *plural = remedies->count == 1 ? "" : "s";
    const char *verb_ending = remedies->count == 1 ? "s" : "";
    if (remedies->cancelled) {
        buffer_print(&text, "The search was cancelled before its end. ");
    }
    if (remedies->count == 0) {
        buffer_print(&text, "Found no adjustment that clears it.");
    } else if (remedies->items[0].clears) {
        buffer_print(&text, "Found %d adjustment%s that clear%s it.", remedies->count, plural,
                     verb_ending);
    } else {
        buffer_print(&text,
                     "Found no adjustment that clears it alone, but %d that reduce%s it: apply one "
                     "and search again.",
                     remedies->count, verb_ending);
    }
    buffer_print(&text, " (%d considered, %d within the rules, %d promising, %d redispatched.)",
                 remedies->considered, remedies->allowed, remedies->promising,
                 remedies->redispatched);
    return buffer_take(&text);
}

void remedies_free(struct remedies *remedies)
{
    free(remedies->items);
    remedies->items = NULL;
    remedies->count = 0;
}
