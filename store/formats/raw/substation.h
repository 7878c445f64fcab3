/* Node-breaker data: the nodes of each substation, the switches between them, and the node at
 * which each piece of equipment ends. */
#ifndef STORE_FORMATS_RAW_SUBSTATION_H
#define STORE_FORMATS_RAW_SUBSTATION_H

#include "store/formats/raw/reader.h"

/* Reads the section, and connects the sorted draft's equipment as the switches stand. */
void raw_read_substations(struct raw_reader *reader);

#endif
