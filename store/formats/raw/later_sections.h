/* The sections after the transformers. Programs differ in which of them they write, so none can
 * refuse a file: a record that bears on the flows is used, or is named in a warning. */
#ifndef STORE_FORMATS_RAW_LATER_SECTIONS_H
#define STORE_FORMATS_RAW_LATER_SECTIONS_H

#include "store/formats/raw/reader.h"

/* Reads to the end of the file. The draft must be sorted. */
void raw_read_later_sections(struct raw_reader *reader);

#endif
