#include "core/base/machine.h"

#include <sched.h>
#include <time.h>

double machine_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

int machine_threads(int asked)
{
    cpu_set_t cores;
    if (asked > 0) {
        return asked;
    }
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}
