#include "tui/actions/runs/solve.h"

#include "solver/solver.h"
#include "store/formats/package/package.h"
#include "store/formats/publish.h"
#include "tui/actions/review/scan_grid.h"

enum status solve_check_folder(const char *folder, struct error *error)
{
    return publish_check(folder, error);
}

enum status solve_driven(struct cycle *cycle, struct cycle_driver driver, struct error *error)
{
    driver.solve = solver_solve;
    return cycle_run(cycle, &driver, error);
}

enum status solve_cycle(struct cycle *cycle, const struct solve_settings *settings,
                        pass_function announce, struct error *error)
{
    return solve_driven(cycle, (struct cycle_driver){.settings = *settings, .announce = announce},
                        error);
}

enum status solve_publish(const struct cycle *cycle, const char *folder, struct error *error)
{
    return package_write(&(struct package){.cycle = cycle, .scan = scan_grid}, folder, error);
}
