/* The sections before the transformers. Each function reads the current record. */
#ifndef STORE_FORMATS_RAW_EQUIPMENT_H
#define STORE_FORMATS_RAW_EQUIPMENT_H

#include "store/formats/raw/reader.h"

void raw_read_bus(struct raw_reader *reader);
void raw_read_load(struct raw_reader *reader);
void raw_read_generator(struct raw_reader *reader);
void raw_read_rating_set(struct raw_reader *reader);
void raw_read_branch(struct raw_reader *reader);
void raw_read_switch(struct raw_reader *reader);

#endif
