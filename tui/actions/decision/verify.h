/* The check that anyone can make of a package, without a database or a solver. */
#ifndef TUI_ACTIONS_DECISION_VERIFY_H
#define TUI_ACTIONS_DECISION_VERIFY_H

#include "core/base/findings.h"

struct package_verification {
    struct findings differences; /* each is an error; a warning names what is taken on trust */
    int files_matched;           /* by their sums */
    bool partial;  /* a participant's package, of which only the sums can be checked */
    char *summary; /* of the results as they work out; NULL if they cannot be */
};

/* STATUS_FAILED if anything differs, STATUS_REFUSED if there is no such folder. The caller frees
 * the verification whatever the status. */
enum status verify_package(struct package_verification *verification, const char *path,
                           struct error *error);
void verification_free(struct package_verification *verification);

#endif
