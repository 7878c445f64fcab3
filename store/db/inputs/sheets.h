/* Input tables, kept cell by cell under their columns' names, and each only once. */
#ifndef STORE_DB_INPUTS_SHEETS_H
#define STORE_DB_INPUTS_SHEETS_H

#include "core/input/sheet.h"
#include "store/db/connection/database.h"
#include "store/db/digest.h"

struct digest sheets_digest(const struct sheet *sheet);

/* Gives the id of the stored sheet. */
int64_t sheets_store(struct database *database, const struct sheet *sheet);

/* Fills a started sheet of the same table, and checks it against its digest. */
void sheets_load(struct database *database, int64_t id, struct sheet *sheet);

#endif
