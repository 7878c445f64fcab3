/* Who has which role, and whether this is a database for training. */
#ifndef STORE_DB_ADMINISTRATION_USERS_H
#define STORE_DB_ADMINISTRATION_USERS_H

#include "core/process/state.h"
#include "store/db/connection/database.h"
#include "store/db/stamp.h"

enum role users_role(struct database *database, const char *login);

/* Whose desk the login works at; "" unless it has the role of participant. */
void users_participant(struct database *database, const char *login, char name[PARTICIPANT_SIZE]);

/* Whether a participant has ever had a login, from when on a login needs a role even to look. */
bool users_closed(struct database *database);

/* ROLE_NONE removes the login. `participant` is NULL for every role but ROLE_PARTICIPANT. */
void users_set_role(struct database *database, const char *login, enum role role,
                    const char *participant, struct stamp stamp);
int users_operators(struct database *database);
void users_list(struct database *database, struct listing *listing);

bool users_in_training(struct database *database);
void users_start_training(struct database *database);

#endif
