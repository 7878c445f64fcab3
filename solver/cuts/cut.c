#include "solver/cuts/cut.h"

void cut_list_free(struct cut_list *cuts)
{
    for (int at = 0; at < cuts->count; at++) {
        free(cuts->items[at].terms);
    }
    free(cuts->items);
    *cuts = (struct cut_list){0};
}
