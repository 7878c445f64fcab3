#include "core/analysis/episodes.h"

#include <math.h>

static int compare_subjects(const struct violation *left, const struct violation *right)
{
    return left->constraint != right->constraint ? (int)left->constraint - (int)right->constraint
           : left->kind != right->kind           ? (int)left->kind - (int)right->kind
                                                 : left->subject - right->subject;
}

static int compare_violations(const void *left_item, const void *right_item)
{
    const struct violation *left = left_item;
    const struct violation *right = right_item;
    int order = compare_subjects(left, right);
    return order != 0 ? order : left->hour - right->hour;
}

static int compare_ranks(const void *left_item, const void *right_item)
{
    const struct episode *left = left_item;
    const struct episode *right = right_item;
    if ((left->run0_amount > 0) != (right->run0_amount > 0)) {
        return left->run0_amount > 0 ? 1 : -1;
    }
    if (left->penalty_dollars != right->penalty_dollars) {
        return left->penalty_dollars > right->penalty_dollars ? -1 : 1;
    }
    return compare_violations(&left->worst, &right->worst);
}

static double run0_amount(const struct cycle *cycle, const struct episode *episode)
{
    const struct evaluation *run0 = &cycle->runs[RUN_0].evaluation;
    double amount = 0;
    for (int at = 0; at < run0->violation_count; at++) {
        const struct violation *violation = &run0->violations[at];
        if (violation->hour >= episode->first_hour && violation->hour <= episode->last_hour &&
            violation_reported(violation) && compare_subjects(violation, &episode->worst) == 0) {
            amount = fmax(amount, violation->amount);
        }
    }
    return amount;
}

/* Takes over the violations. */
static struct episode *group(const struct cycle *cycle, struct violation *violations, int total,
                             int *count)
{
    struct episode *episodes = NEW(struct episode, total);
    qsort(violations, (size_t)total, sizeof *violations, compare_violations);
    *count = 0;
    for (int at = 0; at < total; at++) {
        const struct violation *violation = &violations[at];
        if (!violation_reported(violation)) {
            continue;
        }
        if (*count == 0 || compare_subjects(&episodes[*count - 1].worst, violation) != 0 ||
            violation->hour > episodes[*count - 1].last_hour + 1) {
            episodes[(*count)++].first_hour = violation->hour;
        }
        struct episode *episode = &episodes[*count - 1];
        episode->last_hour = violation->hour;
        episode->worst = violation->amount > episode->worst.amount ? *violation : episode->worst;
        episode->penalty_dollars +=
            violation->amount * cycle->study->week.penalty[violation->constraint];
    }
    for (int at = 0; at < *count; at++) {
        episodes[at].run0_amount = run0_amount(cycle, &episodes[at]);
    }
    qsort(episodes, (size_t)*count, sizeof *episodes, compare_ranks);
    free(violations);
    return episodes;
}

struct episode *episodes_of_run(const struct cycle *cycle, enum run_id run, int *count)
{
    const struct evaluation *evaluation = &cycle->runs[run].evaluation;
    int total = evaluation->violation_count;
    return group(cycle, COPY(struct violation, evaluation->violations, total), total, count);
}

struct episode *episodes_relaxed(const struct cycle *cycle, int *count)
{
    struct violation *violations = NEW(struct violation, cycle->relaxation_count);
    for (int at = 0; at < cycle->relaxation_count; at++) {
        violations[at] = cycle->relaxations[at].violation;
    }
    return group(cycle, violations, cycle->relaxation_count, count);
}
