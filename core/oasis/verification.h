/* Offer input verification (Attachment 3): the offers from one source, as the WPP received them. */
#ifndef CORE_OASIS_VERIFICATION_H
#define CORE_OASIS_VERIFICATION_H

#include "core/week/week.h"

struct offer_verification {
    const char *source;
    struct listing offers; /* the week's start, offers.csv's columns, and the offers' other rows */
    bool mixed;            /* of several suppliers, who must not see each other's prices */
};

struct offer_verifications {
    struct offer_verification *items;
    int count;
};

/* One for each source that has offers: of that supplier, or with NULL of any. */
void verifications_make(struct offer_verifications *verifications, const struct week *week,
                        const char *supplier);
void verifications_free(struct offer_verifications *verifications);

#endif
