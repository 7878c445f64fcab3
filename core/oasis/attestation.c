#include "core/oasis/attestation.h"

bool attestation_assumed(const struct week *week, int participant, const struct listing *records)
{
    const struct participant *subject = &week->participants[participant];
    if (sheet_has(&week->submission->sheets[TABLE_PARTICIPANTS], subject->row, "attested")) {
        return false;
    }
    for (int row = 0; records != NULL && row < listing_rows(records); row++) {
        if (text_equal(listing_cell(records, row, listing_column(records, "participant")),
                       subject->name)) {
            return !text_equal(listing_cell(records, row, listing_column(records, "attested")),
                               "yes");
        }
    }
    return true;
}

static bool has_offers(const struct week *week, int participant)
{
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        if (week->resources[offer].participant == participant) {
            return true;
        }
    }
    return false;
}

void attestation_warn(const struct week *week, const struct listing *records,
                      struct findings *findings)
{
    const struct sheet *sheet = &week->submission->sheets[TABLE_PARTICIPANTS];
    for (int at = 0; at < week->participant_count; at++) {
        if (attestation_assumed(week, at, records) && has_offers(week, at)) {
            findings_add(
                findings, SEVERITY_WARNING,
                sheet_place(sheet, week->participants[at].row, "attested"),
                "the attestation of %s is assumed: nobody has recorded it, and its requests "
                "are preconfirmed on it (4.7)",
                week->participants[at].name);
        }
    }
}
