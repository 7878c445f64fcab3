#include "tui/actions/runs/solve.h"

#include "solver/solver.h"
#include "store/formats/package/package.h"
#include "store/formats/publish.h"

enum status solve_check_folder(const char *folder, struct error *error)
{
    return publish_check(folder, error);
}

enum status solve_cycle(struct cycle *cycle, const struct solve_settings *settings,
                        pass_function announce, struct error *error)
{
    struct cycle_driver driver = {
        .solve = solver_solve, .settings = *settings, .announce = announce};
    return cycle_run(cycle, &driver, error);
}

enum status solve_publish(const struct cycle *cycle, const char *folder, struct error *error)
{
    return package_write(&(struct package){.cycle = cycle}, folder, error);
}
