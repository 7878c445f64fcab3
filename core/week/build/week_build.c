#include "core/week/build/week_build.h"

#include "core/week/build/builder.h"
#include "core/week/order/order.h"

void week_build(struct week *week, struct submission *submission, struct findings *findings)
{
    *week = (struct week){.submission = submission};
    struct week_builder builder = {
        .week = week, .offers = &submission->sheets[TABLE_OFFERS], .findings = findings};
    builder_survey(&builder);
    build_settings(&builder);
    build_transmission(&builder);
    build_participants(&builder);
    build_plants(&builder);
    build_resources(&builder);
    build_costs(&builder);
    build_schedules(&builder);
    build_pockets(&builder);
    build_reservations(&builder);
    build_resales(&builder);
    build_check_open_references(&builder);
    build_check_capacity(&builder);
    build_check_reasonableness(&builder);
    builder_free(&builder);
    week_order(week);
    build_sales(week);
}
