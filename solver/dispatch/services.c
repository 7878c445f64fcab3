#include "solver/dispatch/services.h"

#include "solver/model/participant_rows.h"

/* A unit in one hour and one direction. */
struct holder {
    struct service_capability can;
    double room_mw[SPEEDS]; /* between its output and each edge */
    double *held_mw[SPEEDS];
};

/* What the holder could still give to the speeds from intra-hour up to `speed`, in all. */
static double reach_mw(const struct holder *holder, enum speed speed)
{
    return greater(0, lesser(holder->can.limit_mw[speed],
                             holder->room_mw[speed] - *holder->held_mw[SPEED_AGC]));
}

static void give(double *held_mw, double most_mw, double *wanted_mw)
{
    double mw = greater(0, lesser(most_mw - *held_mw, *wanted_mw));
    *held_mw += mw;
    *wanted_mw -= mw;
}

/* AGC goes first where it takes nothing from the others, then where it takes only from the hourly
 * service, then anywhere. That leaves the most for both. */
static void share_agc(struct holder *holders, int count, double wanted_mw)
{
    for (int spared = SPEED_HOURLY; spared >= SPEED_AGC; spared--) {
        for (struct holder *holder = holders; holder < holders + count; holder++) {
            double kept_mw = spared != SPEED_AGC ? holder->can.limit_mw[spared] : 0;
            give(holder->held_mw[SPEED_AGC],
                 lesser(holder->can.limit_mw[SPEED_AGC], holder->room_mw[SPEED_AGC] - kept_mw),
                 &wanted_mw);
        }
    }
}

static void share(struct holder *holders, int count, const double *wanted_mw)
{
    share_agc(holders, count, wanted_mw[SPEED_AGC]);
    double left_mw = wanted_mw[SPEED_INTRA];
    double later_mw = wanted_mw[SPEED_HOURLY] + lesser(0, left_mw);
    for (struct holder *holder = holders; holder < holders + count; holder++) {
        give(holder->held_mw[SPEED_INTRA], reach_mw(holder, SPEED_INTRA), &left_mw);
    }
    for (struct holder *holder = holders; holder < holders + count; holder++) {
        give(holder->held_mw[SPEED_HOURLY],
             reach_mw(holder, SPEED_HOURLY) - *holder->held_mw[SPEED_INTRA], &later_mw);
    }
}

static struct holder holder_of(const struct model *model, const struct unit *unit,
                               enum direction direction, int hour, struct dispatch *dispatch)
{
    int age = direction == DOWNWARD ? resource_age(unit->resource, dispatch->on, hour) : 1;
    struct holder holder = {.can = unit_capability(model, unit, direction, hour, age)};
    for (int speed = 0; speed < SPEEDS; speed++) {
        holder.held_mw[speed] = &dispatch->held_mw[service_of[direction][speed]][hour];
        holder.room_mw[speed] =
            (direction == UPWARD ? 1 : -1) * (holder.can.edge_mw[speed] - dispatch->mw[hour]);
        if (!dispatch->on[hour]) {
            holder.can.limit_mw[speed] = holder.can.offline_mw[speed];
            holder.room_mw[speed] = holder.can.offline_mw[speed];
        }
    }
    return holder;
}

/* The requirements, less the shortfalls that the program chose. */
static void find_wanted(const struct model *model, const struct dispatch_layout *layout,
                        int participant, enum direction direction, int hour, double *wanted_mw)
{
    const struct problem *problem = model->problem;
    for (int speed = 0; speed < SPEEDS; speed++) {
        enum service service = service_of[direction][speed];
        int shortfall = model->participants[participant].shortfall[service];
        wanted_mw[speed] = problem->needs[participant].service_mw[service].at[hour];
        if (layout != NULL && shortfall != NONE) {
            int column = layout->shortfall_at[shortfall * model->hours + hour];
            wanted_mw[speed] -= column != NONE ? layout->sifting.columns[column].lp.value : 0;
        }
    }
}

static void share_hour(const struct model *model, const struct dispatch_layout *layout,
                       const struct row *balance, enum direction direction, int hour,
                       struct schedule *schedule, struct holder *holders)
{
    double wanted_mw[SPEEDS];
    find_wanted(model, layout, balance->subject, direction, hour, wanted_mw);
    if (wanted_mw[SPEED_AGC] + wanted_mw[SPEED_INTRA] + wanted_mw[SPEED_HOURLY] <= 0) {
        return;
    }
    int count = 0;
    for (int at = 0; at < balance->member_count; at++) {
        int index = balance->members[at].unit;
        const struct unit *unit = &model->units[index];
        struct holder holder =
            holder_of(model, unit, direction, hour, &schedule->resources[unit->index]);
        if (direction == UPWARD || !unit->has_take) {
            holders[count++] = holder;
        } else if (layout != NULL && layout->units[index].slots[hour].held_column != NONE) {
            for (int speed = 0; speed < SPEEDS; speed++) {
                *holder.held_mw[speed] =
                    greater(0, layout_held_mw(layout, &layout->units[index].slots[hour], speed));
                wanted_mw[speed] -= *holder.held_mw[speed];
            }
        }
    }
    share(holders, count, wanted_mw);
}

void services_share(const struct model *model, const struct dispatch_layout *layout,
                    struct schedule *schedule)
{
    struct holder *holders = NEW(struct holder, model->unit_count);
    for (const struct row *row = model->rows; row < model->rows + model->row_count; row++) {
        for (int hour = 0; hour < model->hours && row->kind == ROW_BALANCE; hour++) {
            share_hour(model, layout, row, UPWARD, hour, schedule, holders);
            share_hour(model, layout, row, DOWNWARD, hour, schedule, holders);
        }
    }
    free(holders);
}
