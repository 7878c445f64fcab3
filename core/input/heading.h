/* A column's heading or a setting's name as a person wrote it, perhaps with a unit. */
#ifndef CORE_INPUT_HEADING_H
#define CORE_INPUT_HEADING_H

#include "core/input/sheet.h"

/* From the worst to the best. */
enum heading_fit {
    HEADING_UNKNOWN,
    HEADING_WRONG_UNIT, /* "pmin (%)": the unit is not known, or measures something else */
    HEADING_CONVERTED,  /* "pmax (kW)", "pmax_mw", or "Load, GW" for load_mw */
    HEADING_OWN,        /* "Pmax", or "pmax (MW)" */
};

struct heading {
    enum heading_fit fit;
    int column;    /* NONE if it is unknown */
    double factor; /* that brings a value to the column's unit */
};

struct heading heading_match(const struct column_spec *columns, int count, const char *text);

/* Why a heading whose unit is wrong is refused. */
void heading_refuse(const struct column_spec *column, const char *text, struct error *error);

#endif
