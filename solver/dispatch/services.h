/* Shares each participant's requirements out among its units, once their outputs are known. */
#ifndef SOLVER_DISPATCH_SERVICES_H
#define SOLVER_DISPATCH_SERVICES_H

#include "solver/dispatch/layout.h"

/* Fills in what the free units of the schedule hold. With a solved layout, the shortfalls and the
 * minimum takes' flexibility are the program's; with NULL, each requirement gets what is left. */
void services_share(const struct model *model, const struct dispatch_layout *layout,
                    struct schedule *schedule);

#endif
