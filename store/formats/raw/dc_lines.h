/* The sections of two-terminal and voltage source converter (VSC) DC lines. */
#ifndef STORE_FORMATS_RAW_DC_LINES_H
#define STORE_FORMATS_RAW_DC_LINES_H

#include "store/formats/raw/reader.h"

/* Each reads the line that the current record begins, with its two converters. One that is in
 * service and scheduled to carry power is added to the savecase. */
void raw_read_two_terminal(struct raw_reader *reader);
void raw_read_vsc(struct raw_reader *reader);

#endif
