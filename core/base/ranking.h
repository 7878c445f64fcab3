/* Items put in order by what they are like, one comparison after another. Each step gives the items
 * a key and splits those that were equal so far, so a later step only breaks an earlier one's ties.
 * The ranks never depend on how the items are numbered. */
#ifndef CORE_BASE_RANKING_H
#define CORE_BASE_RANKING_H

#include <stdbool.h>

struct ranking {
    int count;
    int *rank;                /* [item]: how many come before it; equal items share theirs */
    bool *tied;               /* [item]: another has its rank */
    struct ranking_key *keys; /* [item] */
    struct ranking_link *links;
    int link_count;
};

/* All items start equal. */
void ranking_start(struct ranking *ranking, int count);
void ranking_free(struct ranking *ranking);

/* Each adds to the item's key for the next split. Smaller keys come first. No value may be NAN. */
void ranking_add(struct ranking *ranking, int item, double value);
void ranking_add_all(struct ranking *ranking, int item, const double *values, int count);
void ranking_add_text(struct ranking *ranking, int item, const char *text);

/* Says that two items belong together, in the first or the second of two ways. */
void ranking_link(struct ranking *ranking, int item, int other, bool second_way);

/* Splits equal items by their keys, and then by the ranks of the items that they are linked to. */
void ranking_split(struct ranking *ranking);

#endif
