#include "core/process/second_chance.h"

#include "core/oasis/own_rows.h"

static const unsigned oversold =
    1U << REMOVAL_PMAX | 1U << REMOVAL_TIE_EXPORT | 1U << REMOVAL_TIE_IMPORT;

static bool was_removed(const struct final_removal *removal, const struct week *week,
                        const struct resource *offer)
{
    const struct week *then = &removal->study->week;
    for (int at = 0; at < removal->oversell->offer_count; at++) {
        const struct resource *removed = &then->resources[removal->oversell->offers[at]];
        if (text_equal(removed->name, offer->name) ||
            (text_equal(then->participants[removed->participant].name,
                        week->participants[offer->participant].name) &&
             text_equal(then->sources[removed->source].name, week->sources[offer->source].name))) {
            return true;
        }
    }
    return false;
}

/* Whether the participants' rows of that time oversell it under the other tables of `present`. */
static bool still_oversold(const struct final_removal *removal, const struct submission *present)
{
    struct study *trial = NEW(struct study, 1);
    submission_copy(&trial->submission, present);
    for (int at = 0; at < OWN_TABLE_COUNT; at++) {
        struct sheet *sheet = &trial->submission.sheets[own_tables[at]];
        sheet_free(sheet);
        sheet_copy(sheet, &removal->study->submission.sheets[own_tables[at]]);
    }
    study_build(trial);
    bool found = false;
    for (int at = 0; at < trial->validation.oversell_count; at++) {
        const struct oversell *oversell = &trial->validation.oversells[at];
        found = found || (oversell->reason == removal->oversell->reason &&
                          text_equal(oversell->subject, removal->oversell->subject));
    }
    study_free(trial);
    free(trial);
    return found;
}

enum comeback second_chance_of(const struct final_removal *removal, const struct study *study,
                               int resource)
{
    if (resource == NONE || resource < study->week.owned_count ||
        (study->validation.removed[resource] & oversold) != 0 ||
        !was_removed(removal, &study->week, &study->week.resources[resource])) {
        return COMEBACK_NONE;
    }
    return still_oversold(removal, &study->submission) ? COMEBACK_BARRED : COMEBACK_CORRECTED;
}
