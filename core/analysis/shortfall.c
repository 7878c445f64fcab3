#include "core/analysis/shortfall.h"

#include <math.h>

/* The largest of the participant's three flexibility violations in each hour. */
struct series flexibility_missed(const struct cycle *cycle, int participant)
{
    const struct evaluation *evaluation = &cycle->runs[RUN_1].evaluation;
    struct series missed = {0};
    for (int i = 0; i < evaluation->violation_count; i++) {
        const struct violation *violation = &evaluation->violations[i];
        if (constraint_is_flexibility(violation->constraint) && violation->subject == participant) {
            missed.at[violation->hour] = fmax(missed.at[violation->hour], violation->amount);
        }
    }
    return missed;
}

struct flexibility_shortfall *shortfalls_find(const struct cycle *cycle, int *count)
{
    const struct week *week = &cycle->study->week;
    struct flexibility_shortfall *shortfalls = NULL;
    *count = 0;
    for (int index = 0; cycle->runs[RUN_1].done && index < week->participant_count; index++) {
        struct series missed = flexibility_missed(cycle, index);
        struct flexibility_shortfall *open = NULL;
        for (int hour = 0; hour < week->calendar.hours; hour++) {
            if (flexibility_tolerated(week, index, missed.at[hour])) {
                open = NULL;
                continue;
            }
            if (!open) {
                open = APPEND(struct flexibility_shortfall, shortfalls, *count);
                *open = (struct flexibility_shortfall){.participant = index, .first_hour = hour};
            }
            open->last_hour = hour;
            open->worst_mw = fmax(open->worst_mw, missed.at[hour]);
        }
    }
    return shortfalls;
}
