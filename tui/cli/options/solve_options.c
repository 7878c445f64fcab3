#include "tui/cli/options/solve_options.h"

#include <math.h>

/* In the settings 0 stands for the default, so a 0 that was asked for becomes this. */
#define NEXT_TO_NOTHING 1e-9
#define MOST_PERCENT 100
#define MOST_SECONDS 1e7

enum {
    MOST_THREADS = 256
};

static enum status read_positive(const struct arguments *arguments, const char *name, double most,
                                 double *value, struct error *error)
{
    enum status status = option_number(arguments, name, 0, most, value, error);
    if (option_given(arguments, name)) {
        *value = fmax(*value, NEXT_TO_NOTHING);
    }
    return status;
}

enum status solve_options_read(const struct arguments *arguments, struct solve_settings *settings,
                               struct error *error)
{
    int effort = (int)settings->effort;
    enum status status = option_choice(arguments, "effort", effort_names, &effort, error);
    settings->effort = (enum effort)effort;
    if (status == STATUS_OK) {
        status = read_positive(arguments, "gap", MOST_PERCENT, &settings->gap_percent, error);
    }
    if (status == STATUS_OK) {
        status = read_positive(arguments, "time-limit", MOST_SECONDS, &settings->time_limit_seconds,
                               error);
    }
    if (status == STATUS_OK) {
        status = option_integer(arguments, "threads", 1, MOST_THREADS, &settings->threads, error);
    }
    return status;
}
