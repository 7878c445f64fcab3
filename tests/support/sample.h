/* A study from a few lines of CSV, read and validated as a week folder is. */
#ifndef TESTS_SUPPORT_SAMPLE_H
#define TESTS_SUPPORT_SAMPLE_H

#include "core/run/study.h"

/* Each text is a file: its name on the first line, then its content.
 *
 *     struct study *study = SAMPLE(24, "load.csv\nparticipant,hour,load_mw\nA,*,80\nA,5,90",
 *                                  "resources.csv\nresource,participant,source,pmax\nG,A,S,100");
 *
 * A row whose second cell is * stands for each hour that no other row of that name has. A later
 * text replaces an earlier one of the same name. Unless they are given, week.csv has so many hours
 * from Saturday 2021-01-09 and participants.csv has A alone. Errors are left in the findings.
 * Things keep the order in which the test lists them, so that it knows their indices. */
#define SAMPLE(hours, ...) sample_listed(hours, __VA_ARGS__, NULL)

/* Three buses in a ring of equal lines, with the points WEST, NORTH and CITY. A's sink is CITY.
 * The flowgate X, from WEST to CITY, carries 2/3 of what WEST sends there and 1/3 of what NORTH
 * sends. It has no limit until flowgate_limits.csv is given. */
#define SAMPLE_GRID                                                                                \
    sample_savecase, "cases.csv\nfile\nring.raw", "participants.csv\nparticipant,sink\nA,CITY",    \
        "points.csv\npoint,bus\nWEST,1\nNORTH,2\nCITY,3",                                          \
        "flowgates.csv\nflowgate,role,from_bus,to_bus\nX,MONITORED,1,3"

extern const char sample_savecase[];

/* A week that takes every step of the cycle. Its README has the results. */
#define SAMPLE_FOLDER "tests/data/river"

/* Each gives a study with its network, which the caller frees with sample_free. */
struct study *sample_study(int hours, const char *const *files); /* ended by NULL */
__attribute__((sentinel)) struct study *sample_listed(int hours, ...);
struct study *sample_in_own_order(int hours, const char *const *files); /* as a folder is */
struct study *sample_folder(const char *path);
void sample_free(struct study *study);

/* Every finding as "severity: file:line: column: cause" on a line. The caller frees it. */
char *sample_findings(const struct study *study);

/* The index of a resource or offer that has to be there. */
int sample_resource(const struct study *study, const char *name);

#endif
