#include "core/week/week.h"

#include "core/week/build/builder.h"

void week_build(struct week *week, const struct submission *submission, struct findings *findings)
{
    *week = (struct week){.submission = submission};
    struct week_builder builder = {.week = week, .findings = findings};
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
    build_check_open_references(&builder);
    build_check_capacity(&builder);
    builder_free(&builder);
}

void week_free(struct week *week)
{
    for (int point = 0; point < week->point_count; point++) {
        free(week->points[point].parts);
    }
    for (int flowgate = 0; flowgate < week->flowgate_count; flowgate++) {
        free(week->flowgates[flowgate].elements);
    }
    for (int pocket = 0; pocket < week->pocket_count; pocket++) {
        free(week->pockets[pocket].sources);
    }
    for (int nomogram = 0; nomogram < week->nomogram_count; nomogram++) {
        free(week->nomograms[nomogram].name);
        free(week->nomograms[nomogram].sources);
    }
    free(week->home_areas);
    free(week->participants);
    free(week->resources);
    free(week->sources);
    free(week->points);
    free(week->flowgates);
    free(week->pockets);
    free(week->nomograms);
    free(week->ties);
    free(week->interchanges);
    free(week->reservations);
    free(week->heat_blocks);
    names_free(&week->participant_names);
    names_free(&week->resource_names);
    names_free(&week->source_names);
    names_free(&week->point_names);
    names_free(&week->flowgate_names);
    names_free(&week->pocket_names);
    *week = (struct week){0};
}
