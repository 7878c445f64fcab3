/* What the savecases mean for the flowgates: response factors and fixed flow (5.2.1). */
#ifndef CORE_WEEK_NETWORK_H
#define CORE_WEEK_NETWORK_H

#include "core/week/week.h"

/* The factors of one savecase. */
struct factor_set {
    double *factor; /* [point * flowgate_count + flowgate]: MW per MW injected at the point */
    bool *islanded; /* [flowgate]: its contingency splits the network, so it is not enforced */
};

/* A flowgate's elements by their buses' names and kV, with " + " between several. */
struct flowgate_lines {
    char *monitored;
    char *contingent; /* "" if it has none */
};

/* A copper plate is {0}. */
struct network {
    int flowgate_count;
    int point_count;
    struct factor_set *sets;
    int set_count;
    int set_of_hour[WEEK_HOURS];
    struct series *fixed_mw;      /* [flowgate] */
    struct flowgate_lines *lines; /* [flowgate] */
};

/* MW on the flowgate per MW sent from one point to the other; 0 if either is NONE. */
double network_transfer(const struct network *network, int flowgate, int hour, int from_point,
                        int to_point);

/* MW on the flowgate per MW that the resource sends to its participant's sink. */
double network_response(const struct network *network, const struct week *week,
                        const struct resource *resource, int flowgate, int hour);

bool network_islanded(const struct network *network, int flowgate, int hour);
void network_free(struct network *network);

#endif
