/* How the ascent moves a price: by the recent mean of its rule's excess over that excess's recent
 * size (the Adam rule), so that all move by like steps whatever their rules' sizes. A price that
 * is pushed the same way again and again speeds up, since it may have to rise to its penalty. */
#ifndef SOLVER_SEARCH_STEP_SIZE_H
#define SOLVER_SEARCH_STEP_SIZE_H

#include <math.h>

#include "solver/model/hourly.h"

#define MEAN_MEMORY 0.85
#define SIZE_MEMORY 0.99
#define STEADY_DIRECTION 0.9
#define ACCELERATION_GROWTH 1.2
#define ACCELERATION_DECAY 0.5
#define LONGEST_STEP 0.2

struct step_size {
    double length; /* a price moves by about this share of `scale` plus its own size */
    double scale;
    double floor;
    double cap;
};

/* What is remembered of one price, or of an array of them. */
struct momentum {
    double *mean;
    double *square;
    double *acceleration;
};

INLINED double step_multiplier(struct step_size step_size, double price, double excess,
                               struct momentum momentum, int at)
{
    /* Room to spare says little about a price that is already at its floor. */
    excess = price <= step_size.floor ? greater(excess, -sqrt(momentum.square[at])) : excess;
    double mean = MEAN_MEMORY * momentum.mean[at] + (1 - MEAN_MEMORY) * excess;
    double square = SIZE_MEMORY * momentum.square[at] + (1 - SIZE_MEMORY) * excess * excess;
    double direction = mean / (sqrt(square) + 1e-9);
    double faster = lesser(ACCELERATION_GROWTH * (1 + momentum.acceleration[at]) - 1,
                           LONGEST_STEP / step_size.length);
    double slower = ACCELERATION_DECAY * momentum.acceleration[at];
    double acceleration = direction * copysign(1, excess) > STEADY_DIRECTION ? faster : slower;
    momentum.mean[at] = mean;
    momentum.square[at] = square;
    momentum.acceleration[at] = acceleration;
    return clamp(price + (1 + acceleration) * step_size.length * (step_size.scale + fabs(price)) *
                             direction,
                 step_size.floor, step_size.cap);
}

#endif
