#include "core/week/week.h"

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
    free(week->twin_group);
    for (enum week_list list = 0; list < LIST_COUNT; list++) {
        free(week->as_read[list]);
    }
    free(week->heat_blocks);
    names_free(&week->participant_names);
    names_free(&week->resource_names);
    names_free(&week->source_names);
    names_free(&week->point_names);
    names_free(&week->flowgate_names);
    names_free(&week->pocket_names);
    names_free(&week->tie_names);
    *week = (struct week){0};
}

bool week_is_home_area(const struct week *week, int area)
{
    for (int at = 0; at < week->home_area_count; at++) {
        if (week->home_areas[at] == area) {
            return true;
        }
    }
    return week->home_area_count == 0;
}
