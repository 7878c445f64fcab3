/* From the records of a whole file to the savecase's branches, loads and generation. */
#ifndef STORE_FORMATS_RAW_ASSEMBLE_H
#define STORE_FORMATS_RAW_ASSEMBLE_H

#include "store/formats/raw/reader.h"

/* The order of the file's records leaves no trace in the savecase. */
void raw_assemble(struct raw_reader *reader);

#endif
