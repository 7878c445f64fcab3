/* The range of reasonableness (4.4): warnings about values that are allowed, but unlikely. */
#include "core/input/usual.h"
#include "core/week/build/builder.h"

static void check_tables(struct week_builder *builder)
{
    const struct week *week = builder->week;
    struct names cost_curves = {0};
    for (int index = 0; index < week->resource_count; index++) {
        struct entry entry = entry_of_resource(builder, &week->resources[index]);
        if (entry_has_cost_curve(&entry)) {
            names_add(&cost_curves, week->resources[index].name, index);
        }
    }
    for (enum table_id table = 0; table < TABLE_COUNT; table++) {
        bool curves = table == TABLE_CURVES;
        if (!builder->oversized[table] && !(curves && builder->damaged[TABLE_RESOURCES])) {
            usual_check(&week->submission->sheets[table], curves ? &cost_curves : NULL,
                        builder->findings);
        }
    }
    names_free(&cost_curves);
}

void build_check_reasonableness(struct week_builder *builder)
{
    check_tables(builder);
    build_check_resource_slips(builder);
    build_check_load_slips(builder);
    build_check_grid_slips(builder);
}
