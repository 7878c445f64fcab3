#include "solver/network/transfer.h"

#include "solver/network/lodf.h"

static enum status build_lodf(struct lodf *lodf, const struct grid *grid,
                              const struct transfer *transfer, struct error *error)
{
    struct element_index index;
    element_index_build(&index, grid->savecase);
    struct located_element *located = NEW(struct located_element, transfer->element_count);
    enum status status = STATUS_OK;
    for (int at = 0; at < transfer->element_count && status == STATUS_OK; at++) {
        struct error cause;
        if (element_locate(&index, &transfer->elements[at], &located[at], &cause) != STATUS_OK) {
            status = FAIL(error, STATUS_REFUSED, "the savecase %s", cause.message);
        }
    }
    if (status == STATUS_OK) {
        status = lodf_build(lodf, grid, located, transfer->element_count, error);
    }
    free(located);
    element_index_free(&index);
    return status;
}

static enum status send(const struct grid *grid, const struct transfer *transfer, double *angles,
                        struct error *error)
{
    int source = savecase_find_bus(grid->savecase, transfer->source_bus);
    int sink = savecase_find_bus(grid->savecase, transfer->sink_bus);
    if (source == NONE || sink == NONE) {
        return FAIL(error, STATUS_REFUSED, "the savecase has no bus %d",
                    source == NONE ? transfer->source_bus : transfer->sink_bus);
    }
    if (grid->islands.reference_of[source] != grid->islands.reference_of[sink]) {
        return FAIL(error, STATUS_REFUSED,
                    "buses %d and %d are not connected: one is isolated, or on another island",
                    transfer->source_bus, transfer->sink_bus);
    }
    angles[source] += 1;
    angles[sink] -= 1;
    grid_solve(grid, angles);
    return STATUS_OK;
}

enum status transfer_factor(const struct savecase *savecase, const struct transfer *transfer,
                            double *factor, bool *islanded, struct error *error)
{
    struct grid grid;
    struct lodf lodf = {0};
    double *angles = NEW(double, savecase->bus_count);
    enum status status = grid_start(&grid, savecase, error);
    status = status != STATUS_OK ? status : build_lodf(&lodf, &grid, transfer, error);
    status = status != STATUS_OK ? status : send(&grid, transfer, angles, error);
    *factor = lodf_flow(&lodf, angles);
    *islanded = lodf.islanded;
    free(angles);
    lodf_free(&lodf);
    grid_free(&grid);
    return status;
}
