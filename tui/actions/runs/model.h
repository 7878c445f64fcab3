/* One run written as a mixed-integer program, so that another solver can check ours. */
#ifndef TUI_ACTIONS_RUNS_MODEL_H
#define TUI_ACTIONS_RUNS_MODEL_H

#include "core/run/cycle.h"

enum model_file {
    MODEL_PROGRAM,
    MODEL_HIGHS_START,
    MODEL_CBC_START,
    MODEL_FILE_COUNT,
};

struct model_order {
    enum run_id run;
    const char *path;
    const char *package;  /* the start's; may be NULL */
    double least_loading; /* see formulation_make */
};

struct model_result {
    char *paths[MODEL_FILE_COUNT]; /* the starts' are NULL without a package */
    int rows;
    int columns;
    int binaries;
    double start_objective;
    double package_objective; /* differs where the package's run had relaxed limits */
};

/* Writes new files for the study run: with the limits as submitted, and the valid offers or none.
 * The study needs its network and no errors. The caller frees the result whatever the status. */
enum status model_write(const struct study *study, const struct model_order *order,
                        struct model_result *result, struct error *error);
void model_result_free(struct model_result *result);

#endif
