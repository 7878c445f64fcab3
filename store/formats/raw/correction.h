/* Impedance correction tables, which scale a transformer's reactance by its ratio or its angle. */
#ifndef STORE_FORMATS_RAW_CORRECTION_H
#define STORE_FORMATS_RAW_CORRECTION_H

#include "store/formats/raw/reader.h"

/* Reads the table that the current record begins. */
void raw_read_correction(struct raw_reader *reader);

/* Before version 28, a record of transformer adjustment data names a branch's table. The draft
 * must be sorted. */
void raw_read_adjustment(struct raw_reader *reader);

/* The factor for a winding, from the sorted draft. It is 1, with a warning, if the table is not
 * there. */
double raw_correction_factor(struct raw_reader *reader, const struct raw_winding *winding);

#endif
