/* Turns a run's problem into the solver's model. */
#ifndef SOLVER_MODEL_BUILD_H
#define SOLVER_MODEL_BUILD_H

#include "solver/model/model.h"

/* The problem must outlive the model, which the caller frees with model_free. */
void model_build(struct model *model, const struct problem *problem);

#endif
