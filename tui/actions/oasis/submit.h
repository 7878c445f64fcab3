/* What participants hand in for a stored week: their files (4.4) and their attestations (4.7). */
#ifndef TUI_ACTIONS_OASIS_SUBMIT_H
#define TUI_ACTIONS_OASIS_SUBMIT_H

#include "tui/actions/opened_week.h"

/* An operator, or the participant itself, takes in its folder, until the runs begin. What
 * reading and checking have to say is added to `findings`. */
enum status submit_files(struct opened_week *week, const char *participant, const char *folder,
                         struct findings *findings, struct error *error);

struct attest_request {
    const char *participant;
    bool withdraw;
    const char *signed_by; /* these two may be NULL */
    const char *note;
};

/* An operator, the ICT or the participant records an attestation or its withdrawal, and `attested`
 * in the inputs follows. */
enum status submit_attestation(struct opened_week *week, const struct attest_request *request,
                               struct error *error);

/* Each fills a new listing, whatever the status. A row for each participant: participant, offers,
 * attested (yes, no or assumed), and the record of it if there is one (signed_by, time, login,
 * note). */
enum status submit_list_participants(struct opened_week *week, struct listing *listing,
                                     struct error *error);

/* Every record, the latest first: participant, attested, signed_by, time, login, note. */
enum status submit_list_attestations(struct opened_week *week, struct listing *listing,
                                     struct error *error);

/* Adds a warning for each participant whose offers rest on an attestation that nobody recorded. */
enum status submit_warn_of_assumed(struct opened_week *week, struct findings *findings,
                                   struct error *error);

/* The participant, or an operator for it, marks its data as submitted (4.4). */
enum status submit_mark(struct opened_week *week, const char *participant, struct error *error);

/* Fills a new listing, whatever the status: participant, submitted (yes, no or "changed since"),
 * time, login. At a desk, like the lists above, it has only the participant's own rows. */
enum status submit_list_marks(struct opened_week *week, struct listing *listing,
                              struct error *error);

#endif
