#include "core/run/close_calls.h"

#include <math.h>

#define NOISE_SHARE 1e-4
#define CENTS 100.0

enum {
    OFFERS_PER_CLOSE_CALL = 5
};

double close_calls_noise(double production_cost, double gained, double unproven)
{
    double noise = fmin(fmax(NOISE_SHARE * fabs(production_cost), gained), unproven);
    return fmax(round(CENTS * noise), 1) / CENTS;
}

void close_calls_mark(struct margin *margins, int count, double noise)
{
    for (struct margin *margin = margins; margin < margins + count; margin++) {
        int as_close = 0;
        for (const struct margin *other = margins; other < margins + count; other++) {
            as_close += other->sought && other->dollars <= margin->dollars ? 1 : 0;
        }
        margin->close_call =
            margin->sought && margin->dollars <= noise && as_close * OFFERS_PER_CLOSE_CALL <= count;
    }
}
