/* From an element as a flowgate names it to the savecase's branches, and back. */
#ifndef SOLVER_NETWORK_ELEMENTS_H
#define SOLVER_NETWORK_ELEMENTS_H

#include "core/week/savecase.h"
#include "core/week/week.h"

struct element_index {
    const struct savecase *savecase;
    struct element_key *keys; /* sorted */
    int count;
};

/* In the order in which they have a claim to a name that they share. */
enum element_kind {
    ELEMENT_BRANCH,
    ELEMENT_SECTIONED_LINE,
    ELEMENT_THREE_WINDINGS, /* named by any two of its buses */
};

/* An element's flow is what enters it from the bus that is named first. */
struct located_element {
    bool contingent;
    enum element_kind kind;
    int branch;               /* whose flow is the element's */
    int direction;            /* 1, or -1 if the element runs against the branch */
    int parts[MOST_SECTIONS]; /* the branches that go out with it */
    int part_count;
};

void element_index_build(struct element_index *index, const struct savecase *savecase);

/* STATUS_REFUSED, with a cause to follow the savecase's name, unless just one element fits. Where
 * several have the same buses and circuit, they are 1#1, 1#2 and so on. */
enum status element_locate(const struct element_index *index, const struct element *element,
                           struct located_element *located, struct error *error);

/* The branch, or the three-winding transformer whose first winding it is, without a search. */
struct located_element element_starting_at(const struct savecase *savecase, int branch);

/* For each branch, the name under which element_locate finds it, from its `from` end. The caller
 * frees them. */
struct line_name *element_names(const struct element_index *index);
void element_index_free(struct element_index *index);

#endif
